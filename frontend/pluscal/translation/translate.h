// From an algorithm to TLA+, with the names and the behaviour that TLC's translator gives it.
#pragma once

#include <map>

#include "frontend/pluscal/syntax/options.h"

namespace fairway::frontend::pluscal {

/// Where an action of the translation comes from.
struct StepOrigin {
  std::string routine;  ///< The process or procedure; empty in the body of an algorithm without processes.
  std::string label;
};

struct Translation {
  DerivedText tla;  ///< Whole lines.
  std::string algorithm_checksum = {};
  std::map<std::string, StepOrigin> steps = {};  ///< By the name of the action.
  bool has_processes = false;
  bool is_fair_algorithm = false;
};

/// `begin` is the offset of `--algorithm` or `--fair`. Throws a Refusal.
Translation translate(std::string_view text, size_t begin, Options options);

}  // namespace fairway::frontend::pluscal

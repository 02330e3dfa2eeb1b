// What the arguments of the `fairway` command ask for.
#pragma once

#include <string>
#include <vector>

#include "runtime/console/options.h"
#include "runtime/console/request.h"

namespace fairway::driver {

struct CommandLine {
  enum class Command {
    kCheck,
    kEmit,
    kCompare,
    kInduct,
    kSimulate,
    kReplay,
    kInit,
    kPlusCal,
    kTlc,
    kStandalone,
    kShowText
  };

  Command command = Command::kShowText;
  std::string text;  ///< The help or the version.
  Request request;
  CheckOptions check;
  CompareOptions compare;
  InductOptions induct;
  PlusCalOptions pluscal;
  bool simulates = false;
  bool accepts_bounded = false;
  Simulation simulation;
  bool full_states = false;
  std::string html;
  std::string dot;
  std::string itf;
  std::string trace;  ///< Of `replay`.

  // Of `emit`; the first also of `init`.
  std::string output;  ///< "-" for standard output.
  std::string depfile;
  bool ir = false;
  bool passes = false;
  std::string types;  ///< The name of their namespace, if a header with the types is wanted.
};

}  // namespace fairway::driver

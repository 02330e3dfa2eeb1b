// What a Dafny model's text tells of the configuration that it needs. How large an instance can be searched is for the
// driver to find out, by trying.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "frontend/load.h"

namespace fairway::frontend::dafny {

struct Survey {
  /// An abstract type, or a datatype whose values the model only compares.
  struct Identities {
    std::string type;
    std::vector<std::string> values;  ///< As many as an instance may have.
  };

  /// A constant, a function without a body, or a parameter that stands for a constant.
  struct Constant {
    enum class Kind { kNumber, kSet, kSequence, kOther };

    std::string name;
    Kind kind = Kind::kOther;
    size_t elements = 0;      ///< Of a set or sequence: its element type, as an index in `identities`.
    std::string value = "*";  ///< Where no particular number or collection is tried.
    bool is_parameter_of_init = false;
    bool is_also_refined = true;  ///< Whether its line suits the refined machine too.
  };

  std::vector<std::string> behaviour;  ///< Whole lines.
  std::vector<std::string> other_behaviours;
  std::vector<std::string> invariants;
  std::vector<std::string> other_invariants;
  /// Those with a usual name that cannot be checked, each with the reason.
  std::vector<std::pair<std::string, std::string>> refused_invariants;
  std::vector<Identities> identities;
  std::vector<Constant> constants;
  std::vector<std::string> axioms;
  std::vector<std::string> inputs;
  std::vector<std::string> wide_integers;  ///< Types such as uint32, whose own range is too large to try.
  std::vector<std::string> text_types;     ///< `string` and `char`, where the model has them.
  std::vector<int64_t> numbers;            ///< Those that comparisons mention, ascending.
  /// What an expression writes before a variable's name, such as `v.`.
  std::string state_prefix;

  /// Empty, or the function that maps the state to that of the machine in `refined_behaviour`.
  std::string abstraction;
  std::vector<std::string> refined_behaviour;
};

/// Nothing if the model is refused, and then the workspace's diagnostics say why. Needs a large stack.
std::optional<Survey> survey(const Request& request, Workspace& workspace);

}  // namespace fairway::frontend::dafny

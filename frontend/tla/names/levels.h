// Whether an expression is a constant, or speaks of a state, a step or a behaviour; and the rules that TLA+ sets on
// that, such as that nothing is primed twice.
#pragma once

#include <unordered_map>

#include "frontend/tla/ast.h"
#include "ir/diagnostics.h"

namespace fairway::frontend::tla {

enum class Level { kConstant, kState, kAction, kTemporal };

/// "a constant", "an action" and so on.
std::string describe(Level level);

class Levels {
 public:
  explicit Levels(ir::Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  /// Reports every fault in the module's own units.
  void check(const Module& module);
  /// With constants for its parameters.
  Level of(const Target& target);
  Level of_expression(const Node& node) { return of(node).level(); }

 private:
  /// The level is the highest of `least` and the levels of what stands for `parameters`. Those include variables,
  /// for which an instance may put a constant.
  struct Estimate {
    Level least = Level::kConstant;
    std::set<const Declaration*> parameters = {};

    /// With constants for all parameters but the variables.
    Level level() const;
    void raise(const Estimate& other);
  };

  void check(const Declaration& unit);
  void check_instance(const Declaration& unit);
  Estimate of(const Node& node);
  Estimate of_operation(const Node& node);
  Estimate of_name(const Node& node);
  Estimate of_definition(const Declaration& definition);
  Estimate of_target(const Target& target);
  Estimate limited(const Node& node, Level limit, const std::string& role);
  Level limit_of(const Declaration& parameter) const;
  void check_under_temporal(const Node& node, ir::Op step);
  bool tolerates_stuttering(const Node& node, ir::Op step);

  ir::Diagnostics& diagnostics_;
  std::unordered_map<const Node*, Estimate> known_;
  std::set<const Declaration*> in_progress_;
  /// The highest level that may stand for a parameter, where a use of it sets one.
  std::unordered_map<const Declaration*, Level> limits_;
};

}  // namespace fairway::frontend::tla

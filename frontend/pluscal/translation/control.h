// Cuts a body into steps, one for each label, in which control is explicit: `while`, `goto`, `call`, `return` and
// running on to the next label all become assignments to `pc` and `stack`.
#pragma once

#include <span>

#include "frontend/pluscal/syntax/ast.h"
#include "frontend/pluscal/syntax/options.h"

namespace fairway::frontend::pluscal {

using Statements = std::span<const Statement>;

/// Statements of one block up to its next label, and the label where control goes behind them.
struct Run {
  Statements statements;
  std::string next;
};

/// The part of a block before its first label, which may be empty. `next` is the label behind the block.
Run unlabelled_run(const Block& block, const std::string& next);
/// The parts of the block that start with a label.
std::vector<Run> labelled_runs(const Block& block, const std::string& next);

bool holds_label(const Statement& statement);
/// By variable, and otherwise as written.
std::vector<Assignment> sorted_assignments(const Statement& statement);

/// What the translation needs for control.
struct ControlNeeds {
  bool pc = true;       ///< Not if every process is an endless loop of one step.
  bool may_end = true;  ///< Not if some process is an endless loop.
};
ControlNeeds control_needs(const Algorithm& algorithm, const Options& options);

/// The procedures that a routine's text calls, and then those that they reach.
std::vector<std::string> reached_procedures(const Algorithm& algorithm, const Routine& routine);

struct Step {
  Name label;
  Block statements;
};

class Control {
 public:
  Control(const Algorithm& algorithm, const Routine& routine, bool has_pc)
      : algorithm_(algorithm), routine_(routine), has_pc_(has_pc) {}

  /// Where control goes behind the body.
  std::string end_label() const;
  std::vector<Step> steps() const;
  /// A run without a `while`, with its jumps made explicit.
  Block explicit_run(const Run& run, Span origin) const;

 private:
  void add_steps(const Block& block, const std::string& next, std::vector<Step>& steps) const;
  void add_inner_steps(const Run& run, std::vector<Step>& steps) const;
  /// True if no path through the block jumps, so that the caller can add one jump for all.
  bool make_jumps_explicit(Block& block, const std::string& next) const;
  Block call(const Statement& statement, const std::string& next) const;
  Block leave(Span origin) const;

  const Algorithm& algorithm_;
  const Routine& routine_;
  bool has_pc_;
};

}  // namespace fairway::frontend::pluscal

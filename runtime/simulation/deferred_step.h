// Evaluates what TLCDefer has put off, once a simulation has chosen a step.
//
// Neither engine tells which uses lie on the way to a successor. So the state is expanded again and again, with ever
// more uses false: one belongs to the step if the successor cannot do without it.
#pragma once

#include "runtime/explore/expander.h"
#include "runtime/library/run.h"

namespace fairway {

class DeferredStep {
 public:
  DeferredStep(const TransitionSystem& system, const SearchOptions& options, const Monitor& monitor);

  /// Before the state is expanded.
  void note_registers();
  /// `number` and `level` are those with which `from` was expanded. Gives what failed, if anything.
  std::optional<Fault> finish(StateId number, uint64_t level, const Word* from, const Word* to);

 private:
  const TransitionSystem& system_;
  Expander expander_;
  Slice slice_;
  std::optional<Registers> registers_;  ///< Unless the steps leave them alone.
};

}  // namespace fairway

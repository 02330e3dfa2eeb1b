// One program on both engines: the evaluator, which is the oracle, and generated code.
#pragma once

#include <functional>
#include <future>
#include <memory>
#include <string>
#include <vector>

#include "ir/builder.h"
#include "ir/program.h"
#include "runtime/transition_system.h"

namespace fairway::testing {

using State = std::vector<Value>;

/// Runs the work on a large stack. Gives the message of what it throws, and otherwise what it returns.
std::string run_guarded(const std::function<std::string()>& work);

/// Emits the program at once, and compiles it on another thread. The future throws if the compiler fails.
std::future<std::unique_ptr<TransitionSystem>> compile_checker(const ir::Program& program, ir::Builder& builder);

// The rest needs a ModelScope.

std::string text_of(const State& state);

/// The query's value, or its error with the kind, the place and the whole text. `next` may be empty.
std::string answer(const TransitionSystem& system, Query query, const State& state, const State& next = {});
bool is_error(const std::string& answer);
/// Of two operands that both fail, either may be evaluated first. So two errors have to read alike only at one place.
bool agree(const std::string& first, const std::string& second);

struct Steps {
  std::vector<State> states;       ///< After an error, some of those that came before it.
  std::vector<std::string> texts;  ///< Each step with its action, in order; or just the error.
};

/// The initial states if `from` is empty.
Steps steps_from(const TransitionSystem& system, const State& from);

/// As the search asks for them, without names: the text of each in order, or just the error.
std::vector<std::string> successors_of(const TransitionSystem& system, const State& from);

}  // namespace fairway::testing

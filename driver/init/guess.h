// Guesses a configuration for a Dafny model, by trying instances on the evaluator.
//
// The front end's survey says what the model leaves open. From there, this looks for a smallest instance in which a
// step can be taken, bounds what keeps growing in it, and then enlarges one thing at a time for as long as the search
// still ends within a limit on states and work. It stops early at an instance that shows a violation.
#pragma once

#include "frontend/load.h"
#include "runtime/console/options.h"

namespace fairway::driver {

/// What stands for the file's name in a message.
inline constexpr const char* kGuessedConfig = "(the guessed configuration)";

struct Guess {
  std::string config;
  bool runs = false;  ///< Whether it has an initial state.
  /// What the user should know beyond the text, as whole lines.
  std::string remarks = {};
  /// Empty, or the function that maps the state to that of the specification which `refined_config` configures.
  std::string abstraction = {};
  std::string refined_config = {};
};

/// Throws a Failure if the model is refused. Needs a large stack.
Guess guess_config(const Request& request, frontend::Workspace& workspace, const CheckOptions& options);

}  // namespace fairway::driver

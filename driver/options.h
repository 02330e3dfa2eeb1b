// How a model is to be checked.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "runtime/search/search.h"

namespace fairway::driver {

enum class Engine {
  kInterpret,
  kNative,
  kNativeIfPossible,  ///< The evaluator, with a note, where there is no compiler.
  kAuto,              ///< The evaluator at once, and the compiled checker if the model proves large enough.
};

/// Takes whole lines that the user should see before the result: warnings and notes.
using Notify = std::function<void(std::string_view lines)>;

struct CheckOptions {
  Engine engine = Engine::kNativeIfPossible;
  SearchOptions search = {};
  std::string cache_folder = {};  ///< Empty for the user's.
  Notify notify = [](std::string_view) {};
  /// Called before a compilation that the user has to wait for.
  std::function<void()> compiling = [] {};
};

}  // namespace fairway::driver

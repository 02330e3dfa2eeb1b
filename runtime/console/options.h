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
  kAuto,  ///< The evaluator at once, and the compiled checker if the model proves large enough.
};

/// Takes whole lines that the user should see before the result: warnings and notes.
using Notify = std::function<void(std::string_view lines)>;

struct CheckOptions {
  Engine engine = Engine::kAuto;
  SearchOptions search = {};
  std::string cache_folder = {};  ///< Empty for the user's.
  Notify notify = [](std::string_view) {};
  /// Told of what the user has to wait for, other than a search.
  std::function<void(std::string_view)> status = [](std::string_view) {};
  double guess_seconds = 32;  ///< Guessing a configuration stops then, whatever work is left.
  bool explain = false;       ///< Of `emit`: say how each variable is represented.
};

/// What `induct` is asked: names of the model's definitions.
struct InductOptions {
  std::string invariant;
  std::string implies;  ///< Empty if there is none.
};

/// What `pluscal` is asked.
struct PlusCalOptions {
  std::string flags;  ///< As the words of an options line.
  bool only_checks = false;
  bool forces = false;
};

/// What `compare` is asked, besides the first model.
struct CompareOptions {
  std::string model_b;
  std::string config_b;  ///< Empty for the .cfg beside the model.
  std::string map;       ///< Empty if variables pair by name.
  bool refines = false;
};

}  // namespace fairway::driver

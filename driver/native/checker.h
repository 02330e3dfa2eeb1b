// Generated C++ as a TransitionSystem in this process: taken from the cache, or compiled into it.
#pragma once

#include <memory>
#include <string>

#include "backend/emit.h"
#include "driver/native/cache.h"
#include "driver/native/compiler.h"
#include "runtime/transition_system.h"

namespace fairway::driver {

/// A loaded checker is never unloaded, since results point at its constants.
class NativeChecker {
 public:
  /// The compiler and the cache must outlive this object, and `info` the systems that it gives.
  NativeChecker(backend::Parts parts, const ModelInfo& info, const Compiler& compiler, const Cache& cache);

  /// Null if the cache has no entry that loads.
  std::unique_ptr<TransitionSystem> load_cached() const;
  /// How many can be compiled at once.
  size_t parts() const { return parts_.sources.size(); }
  /// Whether some of it was compiled before, as after an edit.
  bool has_cached_part() const;
  /// Throws a Failure.
  std::unique_ptr<TransitionSystem> compile(const Cancelled& cancelled) const;

 private:
  std::unique_ptr<TransitionSystem> open(const std::string& path) const;
  /// Gives the paths of the parts' object files, which the cache keeps too.
  std::vector<std::string> compile_parts(const Cancelled& cancelled) const;

  backend::Parts parts_;
  const ModelInfo& info_;
  const Compiler& compiler_;
  const Cache& cache_;
  std::vector<std::string> part_keys_;
  std::string key_;
};

}  // namespace fairway::driver

// Generated C++ as a TransitionSystem in this process: taken from the cache, or compiled into it.
#pragma once

#include <memory>
#include <string>

#include "driver/native/cache.h"
#include "driver/native/compiler.h"
#include "runtime/transition_system.h"

namespace fairway::driver {

/// A loaded checker is never unloaded, since results point at its constants.
class NativeChecker {
 public:
  /// The compiler and the cache must outlive this object.
  NativeChecker(std::string source_text, const Compiler& compiler, const Cache& cache);

  /// Null if the cache has no entry that loads.
  std::unique_ptr<TransitionSystem> load_cached() const;
  /// Throws a Failure.
  std::unique_ptr<TransitionSystem> compile(const Cancelled& cancelled) const;

 private:
  std::string source_text_;
  const Compiler& compiler_;
  const Cache& cache_;
  std::string key_;
};

}  // namespace fairway::driver

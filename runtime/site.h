// Places in a model's source, and the error that evaluation raises at one.
#pragma once

#include <cstdint>

namespace fairway {

/// A span of model text. Plain data, so that generated code holds a constant table of them.
struct Site {
  const char* file;
  uint32_t line;     ///< From 1.
  uint32_t column;   ///< From 1, in code points.
  uint32_t length;   ///< Code points of the span that lie on its first line.
  const char* text;  ///< That whole line, without its line end.
};

/// Where an operation stands in the model; null when unknown.
using At = const Site*;

/// Throws an EvalError (runtime/error.h).
[[noreturn]] void fail(At at, const char* message);

}  // namespace fairway

// Assertions of Fairway's own invariants. A fault in a model is an error with a place, never an assertion.
#pragma once

namespace fairway {

#ifdef FAIRWAY_ASSERTIONS
inline constexpr bool kAssertions = true;
#else
inline constexpr bool kAssertions = false;
#endif

/// Prints the broken invariant and aborts.
[[noreturn]] void assertion_failed(const char* file, int line, const char* condition, const char* message);

}  // namespace fairway

/// `message` states what holds. Without FAIRWAY_ASSERTIONS the condition is still type-checked, but never evaluated.
#define FAIRWAY_ASSERT(condition, message)         \
  (!::fairway::kAssertions || (condition) ? void() \
                                          : ::fairway::assertion_failed(__FILE__, __LINE__, #condition, message))

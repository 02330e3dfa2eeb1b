// What each thread needs in order to evaluate: an arena for temporaries, and the model's conventions.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

class Symbols;

struct Context {
  char* next;  ///< The arena is one range of address space, reserved by the thread's outermost ModelScope.
  char* end;
  uint64_t epoch;           ///< Counts the times that a long loop gave memory back; see Lazy.
  const char* stack_limit;  ///< Recursion stops with an error below this address.
  const Symbols* symbols;
  bool strict;             ///< Comparing values of different types is an error, as in TLC.
  bool quiet;              ///< The model's Print statements write nothing; set while a trace is rebuilt.
  uint64_t cut_by_assume;  ///< Paths that an `assume` of the model ended on this thread.
};

extern constinit thread_local Context context __attribute__((tls_model("initial-exec")));

/// Readies this thread to evaluate a model. Scopes nest; temporaries made within one end with it.
class ModelScope {
 public:
  ModelScope(const Symbols& symbols, bool strict);
  ~ModelScope();
  ModelScope(const ModelScope&) = delete;
  ModelScope& operator=(const ModelScope&) = delete;

 private:
  Context outer_;
  char* reserved_ = nullptr;
};

/// Frees the temporaries that were made during its life. Scopes nest.
class ArenaScope {
 public:
  ArenaScope() = default;
  ~ArenaScope() { context.next = mark_; }
  ArenaScope(const ArenaScope&) = delete;
  ArenaScope& operator=(const ArenaScope&) = delete;

 private:
  char* mark_ = context.next;
};

/// While it lives, a thread that starts to evaluate gets no larger an arena, and filling it throws std::bad_alloc.
class ArenaLimit {
 public:
  explicit ArenaLimit(size_t bytes);
  ~ArenaLimit();
  ArenaLimit(const ArenaLimit&) = delete;
  ArenaLimit& operator=(const ArenaLimit&) = delete;
};

[[noreturn]] void fail_arena_full();
[[noreturn]] void fail_too_deep(At at);

/// A temporary whose items the caller fills in.
inline Object& allocate(Kind kind, size_t size, Value keys = kNothing) {
  const size_t bytes = sizeof(Object) + size * sizeof(Value);
  if (size > UINT32_MAX || bytes > static_cast<size_t>(context.end - context.next)) fail_arena_full();
  auto* object = reinterpret_cast<Object*>(context.next);
  context.next += bytes;
  *object = {static_cast<uint32_t>(size), kind, false, keys};
  return *object;
}

inline Value temporary(const Object& object) { return Value::pointer(Value::kTemporary, &object); }

/// Called on entry to a recursive function.
inline void check_depth(At at) {
  if (static_cast<const char*>(__builtin_frame_address(0)) < context.stack_limit) fail_too_deep(at);
}

/// The same for generated code, where it also keeps the compiler from making an endless loop of a runaway recursion.
struct RecursiveCall {
  explicit RecursiveCall(At at) { check_depth(at); }
  ~RecursiveCall() { asm volatile(""); }
  RecursiveCall(const RecursiveCall&) = delete;
  RecursiveCall& operator=(const RecursiveCall&) = delete;
};

}  // namespace fairway

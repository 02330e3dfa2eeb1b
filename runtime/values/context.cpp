#include "runtime/values/context.h"

#include <pthread.h>
#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <new>

#include "runtime/support/address_space.h"

namespace fairway {

constinit thread_local Context context __attribute__((tls_model("initial-exec"))) = {};

namespace {

constexpr size_t kLargestArena = size_t{8} << 30;
constexpr size_t kSmallestArena = size_t{16} << 20;
/// Room for the operators that a model's deepest call still runs, and for reporting the error.
constexpr size_t kStackReserve = size_t{512} << 10;

#ifdef FAIRWAY_SANITIZED
/// The address sanitizer loses track of an exception that unwinds more than 64 MiB.
constexpr size_t kDeepestRecursion = size_t{48} << 20;
#else
/// Enough for some hundred thousand calls, and little enough that a runaway recursion is reported at once.
constexpr size_t kDeepestRecursion = size_t{192} << 20;
#endif

std::atomic<size_t> arena_limit = kLargestArena;

// Only the pages that are touched cost memory. A limit on address space gets a smaller arena.
void reserve_arena() {
  for (size_t bytes = bytes_for_a_thread(kSmallestArena, arena_limit); bytes >= kSmallestArena; bytes /= 4) {
    void* start = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED) continue;  // NOLINT(performance-no-int-to-ptr)
    context.next = static_cast<char*>(start);
    context.end = context.next + bytes;
    return;
  }
  throw std::bad_alloc();
}

const char* find_stack_limit() {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return nullptr;
  void* lowest = nullptr;
  size_t size = 0;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  return static_cast<const char*>(lowest) + std::max(kStackReserve, size - std::min(size, kDeepestRecursion));
}

}  // namespace

ModelScope::ModelScope(const Symbols& symbols, bool strict) : outer_(context) {
  if (context.next == nullptr) {
    reserve_arena();
    reserved_ = context.next;
    context.stack_limit = find_stack_limit();
  }
  context.symbols = &symbols;
  context.strict = strict;
}

ModelScope::~ModelScope() {
  if (reserved_ != nullptr) munmap(reserved_, static_cast<size_t>(context.end - reserved_));
  outer_.epoch = context.epoch;
  outer_.cut_by_assume = context.cut_by_assume;
  context = outer_;
}

// A Sweeper waits for tens of megabytes before it frees any.
ArenaLimit::ArenaLimit(size_t bytes) {
  arena_limit = std::clamp(bytes / kSmallestArena * kSmallestArena, 3 * kSmallestArena, kLargestArena);
}
ArenaLimit::~ArenaLimit() { arena_limit = kLargestArena; }

void fail_arena_full() {
  if (arena_limit < kLargestArena) throw std::bad_alloc();
  fail(nullptr, "the values computed for one state do not fit in memory; use smaller constants or smaller sets");
}

void fail_too_deep(At at) { fail(at, "the recursion is too deep; check that it reaches its base case"); }

}  // namespace fairway

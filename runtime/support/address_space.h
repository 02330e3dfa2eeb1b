// Address space costs nothing until it is touched, so ranges that must not move are reserved far larger than they will
// get. Under `ulimit -v` it counts against the limit, and then a Reservation is mapped piece by piece as it fills.
#pragma once

#include <cstddef>

namespace fairway {

/// RLIMIT_AS in bytes; 0 if there is none.
size_t address_space_limit();

/// How many workers leave most of the limit to the states. Each needs a stack and an arena.
unsigned most_workers();
/// Says how many workers are about to start, which share what a limit leaves for stacks and arenas.
void expect_workers(unsigned count);
/// For a stack or an arena: `most`, unless the process has a limit.
size_t bytes_for_a_thread(size_t least, size_t most);

/// A range that is zero at first, and grows in place.
class Reservation {
 public:
  /// Of `most` bytes, or as near to that as the system allows. Throws std::bad_alloc if that is below `least`.
  Reservation(size_t least, size_t most);
  ~Reservation();
  Reservation(const Reservation&) = delete;
  Reservation& operator=(const Reservation&) = delete;

  char* start() const { return start_; }
  size_t capacity() const { return capacity_; }
  size_t usable() const { return usable_; }
  /// Makes the first `bytes` usable, or throws std::bad_alloc. One thread at a time.
  void extend(size_t bytes);

 private:
  char* start_ = nullptr;
  size_t capacity_ = 0;
  size_t usable_ = 0;
};

}  // namespace fairway

// A ticket lock for at most kTickets threads at a time. kTickets is a power of two.
#pragma once

#include <atomic>
#include <thread>

template <unsigned kTickets>
class TicketLock {
 public:
  void lock() {
    const unsigned ticket = draw();
    while (!is_turn_of(ticket)) std::this_thread::yield();
  }
  void unlock() { serving_.fetch_add(1, std::memory_order_release); }

  // The two halves of lock(), each one atomic step.
  unsigned draw() { return next_.fetch_add(1, std::memory_order_relaxed) % kTickets; }
  bool is_turn_of(unsigned ticket) const {
    const unsigned serving = serving_.load(std::memory_order_acquire) % kTickets;
#ifdef PLANT_BUG
    return ticket <= serving;  // Right until the tickets wrap.
#else
    return ticket == serving;
#endif
  }

 private:
  std::atomic<unsigned> next_ = 0;
  std::atomic<unsigned> serving_ = 0;
};

// The other processes of a search, as the explorer sees them. This class is a process on its own; ranks/exchange.h
// overrides it for MPI, where every rank has to make the same calls.
#pragma once

#include <functional>
#include <span>

#include "runtime/storage/rows.h"

namespace fairway {

class Round;

class Peers {
 public:
  virtual ~Peers() = default;

  virtual uint32_t rank() const { return 0; }
  virtual size_t size() const { return 1; }
  /// The rank that stores the state.
  virtual uint32_t holder_of(const Word* /*state*/) { return 0; }
  virtual uint64_t bytes_sent() const { return 0; }

  /// Work of this process alone. With others, an exception is kept for the next `sum`, where all of them throw.
  virtual void attempt(const std::function<void()>& work) { work(); }
  /// Replaces each number by its sum over all processes.
  virtual void sum(std::span<uint64_t> /*numbers*/) {}

  /// Every process has the same initial states in its round. Leaves there those that this one holds.
  virtual void keep_own(Round& /*round*/) {}
  /// Sends the round's successors to their holders, and puts those that arrive in their place.
  virtual void swap_successors(Round& /*round*/) {}
  /// Gives every process the state and the parent that one has.
  virtual void broadcast(size_t /*from*/, Row& /*state*/, Link& /*parent*/) {}
};

}  // namespace fairway

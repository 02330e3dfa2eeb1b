// What a search needs of MPI. The runtime itself does not link to it; runtime/mpi does.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace fairway {

/// Every rank makes the same calls in the same order, never from two threads at once.
class Network {
 public:
  virtual ~Network() = default;

  virtual size_t rank() const = 0;
  virtual size_t size() const = 0;
  virtual size_t ranks_on_this_machine() const = 0;

  /// Replaces each number by its sum over all ranks.
  virtual void sum(std::span<uint64_t> numbers) = 0;
  /// Takes a message for each rank, and gives the message from each.
  virtual std::vector<std::string> exchange(const std::vector<std::string>& messages) = 0;
};

}  // namespace fairway

// The ranks that search together, which is just one without MPI.
//
// A rank that fails must still take part in every exchange, or the others would wait for ever. So it keeps its
// exception and does no more work, until all ranks next agree and throw together.
#pragma once

#include <cstring>
#include <exception>
#include <utility>

#include "runtime/ranks/network.h"

namespace fairway {

class Team {
 public:
  /// `network` may be null.
  explicit Team(Network* network) : network_(network != nullptr && network->size() > 1 ? network : nullptr) {}

  size_t rank() const { return network_ != nullptr ? network_->rank() : 0; }
  size_t size() const { return network_ != nullptr ? network_->size() : 1; }
  /// The one rank whose result is reported.
  bool is_reporter() const { return reporter_ == rank(); }
  void set_reporter(size_t rank) { reporter_ = rank; }

  /// Work of this rank alone.
  template <class Work>
  void attempt(const Work& work) {
    if (network_ == nullptr) return work();
    try {
      if (!trouble_) work();
    } catch (...) {
      trouble_ = std::current_exception();
    }
  }
  /// Whether an exception that is on its way was thrown on every rank.
  bool has_failed_together() const { return failed_together_ || network_ == nullptr; }

  // Every rank has to call the methods below.

  /// Sums the numbers, or throws if the attempt of any rank has failed.
  void agree(std::span<uint64_t> numbers = {}) {
    if (network_ != nullptr) agree_over_network(numbers);
  }
  template <class Work>
  void together(const Work& work) {
    attempt(work);
    agree();
  }

  std::vector<std::string> exchange(const std::vector<std::string>& messages) {
    return network_ != nullptr ? network_->exchange(messages) : messages;
  }
  /// The message of that rank.
  std::string broadcast(size_t from, const std::string& message) {
    return exchange(std::vector(size(), from == rank() ? message : ""))[from];
  }
  /// Plain data of each rank.
  template <class T>
  std::vector<T> gather(const T& own) {
    std::vector<T> all;
    for (const std::string& bytes :
         exchange(std::vector(size(), std::string(reinterpret_cast<const char*>(&own), sizeof own)))) {
      std::memcpy(&all.emplace_back(), bytes.data(), sizeof own);
    }
    return all;
  }

 private:
  void agree_over_network(std::span<uint64_t> numbers);

  Network* network_;
  size_t reporter_ = 0;
  std::exception_ptr trouble_;
  bool failed_together_ = false;
};

}  // namespace fairway

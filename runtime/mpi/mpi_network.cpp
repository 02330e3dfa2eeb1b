// The search's network, on MPI. fairway_add_checker compiles this file into a checker that asks for MPI, so that it
// meets the MPI of the user's own machines. MPI's default for errors holds: a rank that is lost ends the job.
#include <mpi.h>

#include <climits>
#include <memory>
#include <stdexcept>

#include "runtime/ranks/network.h"

namespace fairway {
namespace {

class MpiNetwork final : public Network {
 public:
  MpiNetwork() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    if (provided < MPI_THREAD_SERIALIZED) throw std::runtime_error("this MPI cannot be called from a thread");
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
    MPI_Comm machine;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &neighbours_);
    MPI_Comm_free(&machine);
  }
  ~MpiNetwork() override { MPI_Finalize(); }

  size_t rank() const override { return static_cast<size_t>(rank_); }
  size_t size() const override { return static_cast<size_t>(size_); }
  size_t ranks_on_this_machine() const override { return static_cast<size_t>(neighbours_); }

  void sum(std::span<uint64_t> numbers) override {
    MPI_Allreduce(MPI_IN_PLACE, numbers.data(), count_of(numbers.size()), MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
  }

  std::vector<std::string> exchange(const std::vector<std::string>& messages) override {
    std::vector<int> sent;
    for (const std::string& message : messages) sent.push_back(count_of(message.size()));
    std::vector<int> coming(size());
    MPI_Alltoall(sent.data(), 1, MPI_INT, coming.data(), 1, MPI_INT, MPI_COMM_WORLD);

    std::vector<std::string> received(size());
    std::vector<MPI_Request> requests;
    for (size_t other = 0; other < size(); ++other) {
      const auto peer = static_cast<int>(other);
      received[other].resize(static_cast<size_t>(coming[other]));
      if (coming[other] > 0)
        MPI_Irecv(received[other].data(), coming[other], MPI_CHAR, peer, 0, MPI_COMM_WORLD, &requests.emplace_back());
      if (sent[other] > 0)
        MPI_Isend(messages[other].data(), sent[other], MPI_CHAR, peer, 0, MPI_COMM_WORLD, &requests.emplace_back());
    }
    MPI_Waitall(count_of(requests.size()), requests.data(), MPI_STATUSES_IGNORE);
    return received;
  }

 private:
  static int count_of(size_t size) {
    if (size > INT_MAX) throw std::length_error("the successors of one round are too many for an MPI message");
    return static_cast<int>(size);
  }

  int rank_ = 0;
  int size_ = 1;
  int neighbours_ = 1;
};

}  // namespace

std::unique_ptr<Network> join_ranks() { return std::make_unique<MpiNetwork>(); }

}  // namespace fairway

#include "runtime/support/large_stack.h"

#include <system_error>
#include <utility>

#include "runtime/support/address_space.h"

namespace fairway {
namespace {

constexpr size_t kLargestStack = size_t{512} << 20;
constexpr size_t kSmallestStack = size_t{8} << 20;

}  // namespace

// A system that does not overcommit memory gets a smaller stack.
LargeStackThread::LargeStackThread(std::function<void()> work) : work_(std::move(work)) {
  int failure = 0;
  for (size_t bytes = bytes_for_a_thread(kSmallestStack, kLargestStack); bytes >= kSmallestStack; bytes /= 4) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, bytes);
    failure = pthread_create(&thread_, &attributes, &run, this);
    pthread_attr_destroy(&attributes);
    if (failure == 0) return;
  }
  throw std::system_error(failure, std::generic_category(), "cannot start a thread");
}

LargeStackThread::~LargeStackThread() {
  if (!joined_) pthread_join(thread_, nullptr);
}

void LargeStackThread::join() {
  if (!std::exchange(joined_, true)) pthread_join(thread_, nullptr);
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
}

void* LargeStackThread::run(void* self) {
  auto& thread = *static_cast<LargeStackThread*>(self);
  try {
    thread.work_();
  } catch (...) {
    thread.thrown_ = std::current_exception();
  }
  return nullptr;
}

void run_on_large_stack(std::function<void()> work) { LargeStackThread(std::move(work)).join(); }

}  // namespace fairway

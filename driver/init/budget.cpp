#include "driver/init/budget.h"

#include <chrono>

#include "runtime/console/failure.h"

namespace fairway::driver {

Budget::Budget(const CheckOptions& options)
    : user_stop_(options.search.stop), watch_([this, seconds = options.guess_seconds](const std::stop_token& done) {
        constexpr std::chrono::milliseconds kPause(10);
        const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
        for (; !done.stop_requested() && !stop_; std::this_thread::sleep_for(kPause))
          stop_ = std::chrono::steady_clock::now() > end || (user_stop_ != nullptr && *user_stop_);
      }) {}

void Budget::throw_if_user_stopped() const {
  if (user_stop_ != nullptr && *user_stop_) throw Failure(Verdict::kIncomplete, "it was stopped");
}

}  // namespace fairway::driver

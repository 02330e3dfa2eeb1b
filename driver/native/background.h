// Work in a process of its own, so that it can go on after this one has answered and ended.
#pragma once

#include <sys/types.h>

#include <optional>
#include <string>

#include "driver/native/process.h"

namespace fairway::driver {

class BackgroundJob {
 public:
  /// Forks, so no other thread may be at work. The child has no terminal and none of our files.
  explicit BackgroundJob(const std::function<void(const Cancelled&)>& work);
  /// Cancels the work and waits for it, unless it was released. Our death cancels it too.
  ~BackgroundJob();
  BackgroundJob(const BackgroundJob&) = delete;
  BackgroundJob& operator=(const BackgroundJob&) = delete;

  /// Nothing while it runs. Then the message of its failure, which is empty if there was none.
  const std::optional<std::string>& outcome();
  /// Lets it run to its end.
  void release();

 private:
  pid_t child_;
  int socket_;
  bool is_released_ = false;
  std::optional<std::string> outcome_;
};

}  // namespace fairway::driver

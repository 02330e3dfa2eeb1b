#include "runtime/library/host.h"

#include <map>
#include <mutex>

#include "runtime/error.h"

namespace fairway {
namespace {

std::mutex mutex;
std::map<std::string, std::string> warnings;

}  // namespace

Host& host() {
  static Host settings;
  return settings;
}

void expect_leave_to_write(const std::string& path, At at) {
  if (!host().may_write) fail(at, "the model wants to write " + path + "; allow that with --allow-write");
}

void expect_leave_to_run(const std::string& program, At at) {
  if (host().may_run_commands) return;
  fail(at, "the model wants to run " + program +
               "; allow that with --allow-exec, or with FAIRWAY_ALLOW_EXEC=1 in the environment of `fairway tlc`");
}

void add_library_warning(const std::string& topic, const std::string& text) {
  const std::lock_guard lock(mutex);
  warnings.try_emplace(topic, text);
}

std::vector<std::string> take_library_warnings() {
  const std::lock_guard lock(mutex);
  std::vector<std::string> taken;
  taken.reserve(warnings.size());
  for (auto& [topic, text] : warnings) taken.push_back(std::move(text));
  warnings.clear();
  return taken;
}

}  // namespace fairway

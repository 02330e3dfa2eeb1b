#include "runtime/support/cgroups.h"

#include <algorithm>
#include <fstream>

namespace fairway {
namespace {

// A file that says `max` or -1 sets no limit.
void lower_to_group(const std::string& folder, GroupLimits& limits) {
  for (const char* file : {"/memory.max", "/memory.high", "/memory.limit_in_bytes"}) {
    if (int64_t bytes = 0; std::ifstream(folder + file) >> bytes && bytes > 0)
      limits.bytes = std::min(limits.bytes, static_cast<uint64_t>(bytes));
  }
  int64_t quota = 0;
  int64_t period = 0;
  const bool is_limited =
      std::ifstream(folder + "/cpu.max") >> quota >> period ||
      (std::ifstream(folder + "/cpu.cfs_quota_us") >> quota && std::ifstream(folder + "/cpu.cfs_period_us") >> period);
  if (is_limited && quota > 0 && period > 0)
    limits.cores = std::min(limits.cores, static_cast<uint64_t>((quota + period - 1) / period));
}

}  // namespace

GroupLimits group_limits(const std::string& root) {
  GroupLimits limits;
  std::ifstream groups(root + "/proc/self/cgroup");
  // A line is `number:controllers:path`. In version 1 of cgroups, the controllers name a folder; in version 2 it has
  // none.
  for (std::string line; std::getline(groups, line);) {
    const size_t first = line.find(':') + 1;
    const size_t second = line.find(':', first);
    if (second == std::string::npos) continue;
    const std::string mount = root + "/sys/fs/cgroup/" + line.substr(first, second - first);
    for (std::string path = line.substr(second + 1);; path.resize(path.rfind('/'))) {
      lower_to_group(mount + path, limits);
      if (path.find('/') == std::string::npos) break;
    }
  }
  return limits;
}

}  // namespace fairway

// What batch systems and containers let the process use of the machine.
#pragma once

#include <cstdint>
#include <string>

namespace fairway {

/// The least that the process's cgroups, or those above them, allow. UINT64_MAX stands for no limit.
struct GroupLimits {
  uint64_t bytes = UINT64_MAX;
  uint64_t cores = UINT64_MAX;  ///< A share of the time is rounded up.
};

/// `root` is put in front of /proc and /sys.
GroupLimits group_limits(const std::string& root = "");

}  // namespace fairway

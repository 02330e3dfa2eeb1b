#include "runtime/support/cgroups.h"

#include <unistd.h>

#include <catch2/catch.hpp>
#include <filesystem>
#include <fstream>

namespace fairway {

TEST_CASE("the least limit of a cgroup and of those above it counts") {
  const std::filesystem::path root =
      std::filesystem::temp_directory_path() / ("fairway-cgroups-" + std::to_string(getpid()));
  const auto write = [&](const std::string& file, const char* text) {
    std::filesystem::create_directories((root / file).parent_path());
    std::ofstream(root / file) << text << '\n';
  };
  write("proc/self/cgroup", "0::/jobs/7");
  write("sys/fs/cgroup/jobs/7/memory.max", "max");
  write("sys/fs/cgroup/jobs/7/cpu.max", "max 100000");
  CHECK(group_limits(root).bytes == UINT64_MAX);
  CHECK(group_limits(root).cores == UINT64_MAX);

  write("sys/fs/cgroup/jobs/7/memory.high", "3000");
  write("sys/fs/cgroup/jobs/memory.max", "5000");
  write("sys/fs/cgroup/jobs/cpu.max", "250000 100000");
  CHECK(group_limits(root).bytes == 3000);
  CHECK(group_limits(root).cores == 3);

  write("proc/self/cgroup", "4:cpu,cpuacct:/old\n3:memory:/old");
  write("sys/fs/cgroup/cpu,cpuacct/old/cpu.cfs_quota_us", "50000");
  write("sys/fs/cgroup/cpu,cpuacct/old/cpu.cfs_period_us", "100000");
  write("sys/fs/cgroup/memory/old/memory.limit_in_bytes", "9000");
  CHECK(group_limits(root).bytes == 9000);
  CHECK(group_limits(root).cores == 1);
  std::filesystem::remove_all(root);
}

}  // namespace fairway

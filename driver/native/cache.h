// The folder of compiled checkers.
//
// An entry is a shared object, or an object file that is part of one, followed by a checksum. It appears by a rename,
// so runs can share the folder without locks, and it is verified before use, because loading a truncated shared object
// would crash the program.
#pragma once

#include <optional>
#include <string>

namespace fairway::driver {

class Cache {
 public:
  /// An empty `folder` stands for FAIRWAY_CACHE or the XDG cache. In place of one that is unwritable, or that others
  /// could plant code in, a temporary folder serves.
  explicit Cache(const std::string& folder);
  ~Cache();
  Cache(const Cache&) = delete;
  Cache& operator=(const Cache&) = delete;

  /// Why nothing is kept beyond this run; empty if all is well.
  const std::string& problem() const { return problem_; }

  /// The path of a sound entry.
  std::optional<std::string> find(const std::string& key) const;
  /// The start of file names that no other run uses. What is left behind under them is pruned in time.
  std::string scratch_stem() const;
  /// The file to lock while the entry is being made.
  std::string lock_path(const std::string& key) const;
  /// Makes an entry of a scratch file, and gives its path.
  std::string store(const std::string& key, const std::string& scratch_file) const;

 private:
  std::string entry(const std::string& key) const;

  std::string folder_;
  std::string problem_;
};

}  // namespace fairway::driver

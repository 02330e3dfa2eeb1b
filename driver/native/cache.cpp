#include "driver/native/cache.h"

#include <fcntl.h>
#include <llvm/ADT/StringRef.h>
#include <llvm/Support/CachePruning.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/xxhash.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "driver/files.h"
#include "runtime/console/failure.h"

namespace fairway::driver {
namespace {

namespace fs = llvm::sys::fs;

// LLVM prunes only files whose names start like this, so a user's own files in the folder are safe.
constexpr const char* kPrefix = "/llvmcache-";
constexpr std::chrono::hours kUnusedLifetime(30 * 24);
constexpr uint64_t kMostBytes = uint64_t{1} << 30;
constexpr size_t kChecksumBytes = sizeof(uint64_t);

std::string default_folder() {
  if (const char* named = std::getenv("FAIRWAY_CACHE"); named != nullptr && *named != '\0') return named;
  if (const char* xdg = std::getenv("XDG_CACHE_HOME"); xdg != nullptr && *xdg == '/') {
    return std::string(xdg) + "/fairway";
  }
  llvm::SmallString<128> home;
  return (llvm::sys::path::home_directory(home) ? std::string(home) : std::string()) + "/.cache/fairway";
}

/// Creates the folder if need be. Says what is wrong with it, if anything.
std::string prepare(const std::string& folder) {
  if (const auto error = fs::create_directories(folder, /*IgnoreExisting=*/true, fs::owner_all)) return error.message();
  struct stat status = {};
  if (stat(folder.c_str(), &status) != 0 || access(folder.c_str(), W_OK) != 0) return std::strerror(errno);
  if (!S_ISDIR(status.st_mode)) return "it is not a folder";
  if (status.st_uid != geteuid()) return "it belongs to another user";
  if ((status.st_mode & (S_IWGRP | S_IWOTH)) != 0) return "others can write to it (chmod 700 mends that)";
  return "";
}

std::string make_temporary_folder() {
  llvm::SmallString<128> parent;
  llvm::sys::path::system_temp_directory(/*erasedOnReboot=*/true, parent);
  std::string folder = absolute_path(std::string(parent)) + "/fairway-XXXXXX";
  if (mkdtemp(folder.data()) == nullptr) {
    throw system_failure("cannot create a folder in " + std::string(parent) + ": " + std::strerror(errno));
  }
  return folder;
}

// The key is part of it, so that a sound file under the wrong name counts as damaged.
std::string checksum(llvm::StringRef key, llvm::StringRef library) {
  const uint64_t sum = llvm::xxHash64(key) ^ llvm::xxHash64(library);
  return {reinterpret_cast<const char*>(&sum), kChecksumBytes};
}

}  // namespace

Cache::Cache(const std::string& folder) : folder_(absolute_path(folder.empty() ? default_folder() : folder)) {
  const std::string problem = prepare(folder_);
  if (problem.empty()) return;
  problem_ = "the cache " + folder_ + " is not used: " + problem;
  folder_ = make_temporary_folder();
}

Cache::~Cache() {
  if (problem_.empty()) return;
  // The log of a failed compilation stays, since the user has been given its path.
  std::error_code error;
  for (fs::directory_iterator file(folder_, error), end; !error && file != end; file.increment(error)) {
    if (file->path().ends_with(".so") || file->path().ends_with(".timestamp")) fs::remove(file->path());
  }
  fs::remove(folder_);
}

std::string Cache::entry(const std::string& key) const { return folder_ + kPrefix + key + ".so"; }

std::string Cache::lock_path(const std::string& key) const { return folder_ + kPrefix + key + ".lock"; }

std::optional<std::string> Cache::find(const std::string& key) const {
  std::string path = entry(key);
  const std::string content = read_file(path).value_or("");
  if (content.size() <= kChecksumBytes) return std::nullopt;
  if (!content.ends_with(checksum(key, llvm::StringRef(content).drop_back(kChecksumBytes)))) return std::nullopt;
  // Pruning goes by the time of last access, which many file systems do not keep.
  utimensat(AT_FDCWD, path.c_str(), nullptr, 0);
  return path;
}

std::string Cache::scratch_stem() const {
  llvm::SmallString<32> random;
  fs::createUniquePath("%%%%%%%%%%%%%%%%", random, /*MakeAbsolute=*/false);
  return folder_ + kPrefix + std::string(random);
}

std::string Cache::store(const std::string& key, const std::string& scratch_file) const {
  llvm::CachePruningPolicy policy;
  policy.Expiration = kUnusedLifetime;
  policy.MaxSizeBytes = kMostBytes;
  llvm::pruneCache(folder_, policy);

  const std::optional<std::string> library = read_file(scratch_file);
  if (!library) throw system_failure("cannot read the compiler's output " + scratch_file);
  write_file(scratch_file, *library + checksum(key, *library));
  fs::setPermissions(scratch_file, fs::owner_all);
  std::string path = entry(key);
  if (const auto error = fs::rename(scratch_file, path)) {
    throw system_failure("cannot write " + path + ": " + error.message());
  }
  return path;
}

}  // namespace fairway::driver

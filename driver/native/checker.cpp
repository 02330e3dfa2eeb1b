#include "driver/native/checker.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <future>

#include "driver/files.h"
#include "runtime/console/failure.h"
#include "runtime/storage/worker_pool.h"

namespace fairway::driver {
namespace {

/// Longer code runs mostly while the runtime learns from it, so optimising would cost more than it saves.
constexpr size_t kMostBytesToOptimise = 200'000;

/// The files of one compilation, which go away with it.
struct Scratch {
  explicit Scratch(const std::string& stem) : source(stem + ".cpp"), output(stem + ".tmp"), log(stem + ".log") {}
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::remove(output.c_str());
    if (keep_evidence) return;
    std::remove(source.c_str());
    std::remove(log.c_str());
  }

  std::string source;
  std::string output;
  std::string log;
  bool keep_evidence = false;

  void require(bool has_succeeded) {
    if (has_succeeded) return;
    keep_evidence = true;
    throw system_failure("the C++ compiler failed on the generated checker; its output is in " + log +
                         "\nUse --engine interpret to check the model without a compiler.");
  }
};

/// Waits for another run that compiles the same checker. Where locks do not work, both compile.
class CompileLock {
 public:
  CompileLock(std::string path, const Cancelled& cancelled)
      : path_(std::move(path)), file_(::open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600)) {
    constexpr int kPollMicroseconds = 10'000;
    while (flock(file_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK && !cancelled()) usleep(kPollMicroseconds);
  }
  ~CompileLock() {
    if (flock(file_, LOCK_EX | LOCK_NB) == 0) std::remove(path_.c_str());
    close(file_);
  }
  CompileLock(const CompileLock&) = delete;
  CompileLock& operator=(const CompileLock&) = delete;

 private:
  std::string path_;
  int file_;
};

}  // namespace

NativeChecker::NativeChecker(backend::Parts parts, const ModelInfo& info, const Compiler& compiler, const Cache& cache)
    : parts_(std::move(parts)), info_(info), compiler_(compiler), cache_(cache) {
  std::string all;
  for (const std::string& source : parts_.sources) all += part_keys_.emplace_back(compiler.digest(source));
  key_ = compiler.digest(all);
}

// Null if it does not load, and then dlerror() says why.
std::unique_ptr<TransitionSystem> NativeChecker::open(const std::string& path) const {
  void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  const auto entry =
      library == nullptr ? nullptr : reinterpret_cast<typed::CodeEntry>(dlsym(library, typed::kCodeEntry));
  if (entry == nullptr) return nullptr;
  return std::unique_ptr<TransitionSystem>(
      typed::make_system(*entry(), info_, {parts_.origins.data(), parts_.origins.size()}));
}

std::unique_ptr<TransitionSystem> NativeChecker::load_cached() const {
  const std::optional<std::string> path = cache_.find(key_);
  return path ? open(*path) : nullptr;
}

bool NativeChecker::has_cached_part() const {
  return std::ranges::any_of(part_keys_, [&](const std::string& key) { return cache_.find(key).has_value(); });
}

std::vector<std::string> NativeChecker::compile_parts(const Cancelled& cancelled) const {
  std::vector<std::string> objects(parts_.sources.size());
  std::vector<size_t> missing;
  for (size_t part = 0; part < objects.size(); ++part) {
    objects[part] = cache_.find(part_keys_[part]).value_or("");
    if (objects[part].empty()) missing.push_back(part);
  }
  std::ranges::sort(missing, std::greater(), [&](size_t part) { return parts_.sources[part].size(); });
  size_t bytes = 0;
  for (const std::string& source : parts_.sources) bytes += source.size();
  std::atomic<size_t> started = 0;
  const auto work = [&] {
    for (size_t turn = started++; turn < missing.size(); turn = started++) {
      const size_t part = missing[turn];
      Scratch files(cache_.scratch_stem());
      write_file(files.source, parts_.sources[part]);
      files.require(compiler_.compile(files.source, bytes < kMostBytesToOptimise, files.output, files.log, cancelled));
      objects[part] = cache_.store(part_keys_[part], files.output);
    }
  };
  std::vector<std::future<void>> jobs;
  while (jobs.size() < std::min<size_t>(missing.size(), available_cores()))
    jobs.push_back(std::async(std::launch::async, work));
  for (std::future<void>& job : jobs) job.get();
  return objects;
}

std::unique_ptr<TransitionSystem> NativeChecker::compile(const Cancelled& cancelled) const {
  const CompileLock lock(cache_.lock_path(key_), cancelled);
  if (cancelled()) throw interruption();
  if (std::unique_ptr<TransitionSystem> cached = load_cached()) return cached;
  Scratch files(cache_.scratch_stem());
  const bool is_one_part = parts_.sources.size() == 1;
  if (is_one_part) write_file(files.source, parts_.sources.front());
  files.require(compiler_.link(is_one_part ? std::vector{files.source} : compile_parts(cancelled), files.output,
                               files.log, cancelled));
  std::unique_ptr<TransitionSystem> system = open(cache_.store(key_, files.output));
  if (!system) throw system_failure(std::string("cannot load the compiled checker: ") + dlerror());
  return system;
}

}  // namespace fairway::driver

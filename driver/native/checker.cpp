#include "driver/native/checker.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

#include "driver/files.h"
#include "runtime/console/failure.h"

namespace fairway::driver {
namespace {

/// The files of one compilation, which go away with it.
struct Scratch {
  explicit Scratch(const std::string& stem) : source(stem + ".cpp"), library(stem + ".tmp"), log(stem + ".log") {}
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::remove(library.c_str());
    if (keep_evidence) return;
    std::remove(source.c_str());
    std::remove(log.c_str());
  }

  std::string source;
  std::string library;
  std::string log;
  bool keep_evidence = false;
};

/// Waits for another run that compiles the same checker. Where locks do not work, both compile.
class CompileLock {
 public:
  CompileLock(std::string path, const Cancelled& cancelled)
      : path_(std::move(path)), file_(open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600)) {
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

/// Null if it does not load, and then dlerror() says why.
CheckerEntry open_library(const std::string& path) {
  void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  return library == nullptr ? nullptr : reinterpret_cast<CheckerEntry>(dlsym(library, kCheckerEntry));
}

}  // namespace

NativeChecker::NativeChecker(std::string source_text, const Compiler& compiler, const Cache& cache)
    : source_text_(std::move(source_text)), compiler_(compiler), cache_(cache), key_(compiler.digest(source_text_)) {}

std::unique_ptr<TransitionSystem> NativeChecker::load_cached() const {
  const std::optional<std::string> path = cache_.find(key_);
  const CheckerEntry entry = path ? open_library(*path) : nullptr;
  return std::unique_ptr<TransitionSystem>(entry == nullptr ? nullptr : entry());
}

std::unique_ptr<TransitionSystem> NativeChecker::compile(const Cancelled& cancelled) const {
  const CompileLock lock(cache_.lock_path(key_), cancelled);
  if (cancelled()) throw interruption();
  if (std::unique_ptr<TransitionSystem> cached = load_cached()) return cached;
  Scratch files(cache_.scratch_stem());
  write_file(files.source, source_text_);
  if (!compiler_.compile(files.source, files.library, files.log, cancelled)) {
    files.keep_evidence = true;
    throw system_failure("the C++ compiler failed on the generated checker; its output is in " + files.log +
                         "\nUse --engine interpret to check the model without a compiler.");
  }
  const CheckerEntry entry = open_library(cache_.store(key_, files.library));
  if (entry == nullptr) throw system_failure(std::string("cannot load the compiled checker: ") + dlerror());
  return std::unique_ptr<TransitionSystem>(entry());
}

}  // namespace fairway::driver

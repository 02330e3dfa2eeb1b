#include "runtime/support/file.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <system_error>
#include <utility>

#include "runtime/support/interrupted.h"

namespace fairway {

File::File(std::string path, int flags) : name_(std::move(path)) {
  descriptor_ = open(name_.c_str(), flags | O_CLOEXEC, 0666);
  if (descriptor_ < 0) fail("open");
}

File File::temporary(const std::string& folder) {
  File file;
  file.name_ = "a temporary file in " + folder;
  std::string path = folder + "/fairway-XXXXXX";
  file.descriptor_ = mkostemp(path.data(), O_CLOEXEC);
  if (file.descriptor_ < 0) file.fail("make");
  unlink(path.c_str());
  return file;
}

File& File::operator=(File&& other) noexcept {
  std::swap(descriptor_, other.descriptor_);
  std::swap(name_, other.name_);
  return *this;
}

File::~File() {
  if (is_open()) close(descriptor_);
}

void File::fail(const char* verb) const {
  const std::string reason = std::generic_category().message(errno);
  throw Interrupted{std::string("it cannot ") + verb + ' ' + name_ + ": " + reason, /*cannot_go_on=*/true};
}

uint64_t File::size() const {
  struct stat status = {};
  if (fstat(descriptor_, &status) != 0) fail("read");
  return static_cast<uint64_t>(status.st_size);
}

void File::read(uint64_t offset, void* bytes, size_t count) const {
  for (size_t done = 0; done < count;) {
    errno = ENODATA;
    const ssize_t got =
        pread(descriptor_, static_cast<char*>(bytes) + done, count - done, static_cast<off_t>(offset + done));
    if (got <= 0 && errno != EINTR) fail("read");
    if (got > 0) done += static_cast<size_t>(got);
  }
}

void File::write(uint64_t offset, std::string_view bytes) const {
  for (size_t done = 0; done < bytes.size();) {
    const ssize_t put =
        pwrite(descriptor_, bytes.data() + done, bytes.size() - done, static_cast<off_t>(offset + done));
    if (put < 0 && errno != EINTR) fail("write");
    if (put > 0) done += static_cast<size_t>(put);
  }
}

void File::truncate(uint64_t size) const {
  if (this->size() > size && ftruncate(descriptor_, static_cast<off_t>(size)) != 0) fail("write");
}

void File::sync() const {
  if (fsync(descriptor_) != 0 && errno != EINVAL) fail("write");
}

// A file system without locks goes unguarded.
bool File::try_lock() const { return flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK; }

}  // namespace fairway

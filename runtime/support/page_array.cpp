#include "runtime/support/page_array.h"

#include <sys/mman.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <new>

#include "runtime/support/address_space.h"

namespace fairway {
namespace {

constexpr size_t kLeastBytes = size_t{64} << 10;

// The thread sanitizer does not see mremap, and would report races on addresses that are used again.
#ifdef __SANITIZE_THREAD__
constexpr bool kCanRemap = false;
#else
constexpr bool kCanRemap = true;
#endif

void* checked(void* start) {
  if (start == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
  return start;
}

}  // namespace

Pages::~Pages() {
  if (start_ != nullptr) munmap(start_, bytes_);
}

void Pages::grow(size_t bytes) {
  const size_t rounded = std::bit_ceil(std::max(bytes, kLeastBytes));
  const size_t step = address_space_limit() == 0 ? rounded : std::max(rounded / 16, kLeastBytes);
  bytes = (bytes + step - 1) / step * step;
  if (start_ != nullptr && kCanRemap) {
    start_ = checked(mremap(start_, bytes_, bytes, MREMAP_MAYMOVE));
    bytes_ = bytes;
  } else {
    Pages larger;
    larger.start_ = checked(mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    larger.bytes_ = bytes;
    if (start_ != nullptr) std::memcpy(larger.start_, start_, bytes_);
    swap(larger);
  }
  if (bytes_ >= 2 * kHugeBytes) madvise(start_, bytes_, MADV_HUGEPAGE);
}

void Pages::release(size_t offset, size_t bytes) { madvise(static_cast<char*>(start_) + offset, bytes, MADV_DONTNEED); }

}  // namespace fairway

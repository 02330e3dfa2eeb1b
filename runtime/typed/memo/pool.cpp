#include "runtime/typed/memo/pool.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace fairway::typed {
namespace {

size_t words_for(size_t bytes) { return (bytes + sizeof(Word) - 1) / sizeof(Word); }

}  // namespace

Pool::Free** Pool::list_for(size_t bytes) {
  const size_t words = words_for(bytes);
  if (words < kExactWords) return &free_[words];
  return std::has_single_bit(words) ? &free_[kExactWords + static_cast<size_t>(std::countr_zero(words))] : nullptr;
}

void* Pool::allocate(size_t bytes) {
  constexpr size_t kBlockWords = size_t{1} << 13;
  if (Free** list = list_for(bytes); list != nullptr && *list != nullptr) return std::exchange(*list, (*list)->next);
  const size_t words = words_for(bytes);
  if (words > room_.size()) {
    const size_t size = std::max(words, kBlockWords);
    room_ = {blocks_.emplace_back(std::make_unique_for_overwrite<Word[]>(size)).get(), size};
    bytes_ += size * sizeof(Word);
  }
  Word* first = room_.data();
  room_ = room_.subspan(words);
  return first;
}

void Pool::reclaim() {
  for (const auto& [start, bytes] : released_) {
    if (Free** list = list_for(bytes)) *list = new (start) Free{*list};
  }
  released_.clear();
}

}  // namespace fairway::typed

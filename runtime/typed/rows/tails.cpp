#include "runtime/typed/rows/tails.h"

#include <algorithm>

#include "runtime/storage/rows.h"

namespace fairway::typed {

Word Tails::hash_of(std::span<const Word> tail) {
  Word hash = tail.size();
  size_t i = 0;
  for (; i + 1 < tail.size(); i += 2) hash = mix(hash * 3 + tail[i], tail[i + 1]);
  return mix(hash, i < tail.size() ? tail[i] : 0) * 0x9e3779b97f4a7c15;
}

uint32_t Tails::number_of(std::span<const Word> tail, Word hash) {
  const auto is_wanted = [&](uint32_t number) {
    const Word* kept = &words_[number];
    return kept[0] == tail.size() && same_row(kept + 1, tail.data(), tail.size());
  };
  if (const auto number = index_.find(hash, is_wanted)) return *number;
  const std::lock_guard lock(mutex_);
  if (const auto number = index_.find(hash, is_wanted)) return *number;
  const uint32_t number = words_.add(tail.size() + 1);
  words_[number] = tail.size();
  std::ranges::copy(tail, &words_[number] + 1);
  index_.add(hash, number);
  return number;
}

}  // namespace fairway::typed

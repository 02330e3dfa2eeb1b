// The operations on packed values. A code of up to 62 bits is a non-negative int64_t, and a longer one is Bits.
#pragma once

#include "runtime/values/value.h"

namespace fairway {

inline constexpr uint32_t kWidestNumber = 62;

template <size_t kWords>
struct Bits {
  Word words[kWords];

  friend bool operator==(const Bits& a, const Bits& b) {
    Word difference = 0;
    for (size_t i = 0; i < kWords; ++i) difference |= a.words[i] ^ b.words[i];
    return difference == 0;
  }
  friend Bits operator|(Bits a, const Bits& b) {
    for (size_t i = 0; i < kWords; ++i) a.words[i] |= b.words[i];
    return a;
  }
  friend Bits operator&(Bits a, const Bits& b) {
    for (size_t i = 0; i < kWords; ++i) a.words[i] &= b.words[i];
    return a;
  }
  friend Bits operator~(Bits a) {
    for (Word& word : a.words) word = ~word;
    return a;
  }
};

constexpr Word low_bits(uint32_t width) { return width >= 64 ? ~Word{0} : (Word{1} << width) - 1; }

/// At most 64 bits, which may lie in two words.
[[gnu::always_inline]] inline Word read_bits(const Word* words, Word offset, uint32_t width) {
  const Word shift = offset % 64;
  Word bits = words[offset / 64] >> shift;
  if (shift + width > 64) bits |= words[offset / 64 + 1] << (64 - shift);
  return bits & low_bits(width);
}

[[gnu::always_inline]] inline void write_bits(Word* words, Word offset, uint32_t width, Word bits) {
  const Word shift = offset % 64;
  Word* word = words + offset / 64;
  word[0] = (word[0] & ~(low_bits(width) << shift)) | bits << shift;
  if (shift + width > 64) word[1] = (word[1] & ~(low_bits(width) >> (64 - shift))) | bits >> (64 - shift);
}

/// The code of `kWidth` bits that starts at an offset within another.
template <uint32_t kWidth>
[[gnu::always_inline]] inline int64_t field(int64_t whole, int64_t offset) {
  return whole >> offset & static_cast<int64_t>(low_bits(kWidth));
}

template <uint32_t kWidth, size_t kWords>
[[gnu::always_inline]] inline auto field(const Bits<kWords>& whole, int64_t offset) {
  if constexpr (kWidth <= kWidestNumber && kWords == 1) {
    return static_cast<int64_t>(whole.words[0] >> offset & low_bits(kWidth));
  } else if constexpr (kWidth <= kWidestNumber) {
    return static_cast<int64_t>(read_bits(whole.words, static_cast<Word>(offset), kWidth));
  } else {
    Bits<(kWidth + 63) / 64> part;
    for (uint32_t done = 0; done < kWidth; done += 64) {
      part.words[done / 64] =
          read_bits(whole.words, static_cast<Word>(offset) + done, kWidth - done < 64 ? kWidth - done : 64);
    }
    return part;
  }
}

/// A copy with another code there.
template <uint32_t kWidth>
[[gnu::always_inline]] inline int64_t with_field(int64_t whole, int64_t offset, int64_t part) {
  return (whole & ~static_cast<int64_t>(low_bits(kWidth) << offset)) | part << offset;
}

template <uint32_t kWidth, size_t kWords>
[[gnu::always_inline]] inline Bits<kWords> with_field(Bits<kWords> whole, int64_t offset, int64_t part) {
  if constexpr (kWords == 1) {
    whole.words[0] = (whole.words[0] & ~(low_bits(kWidth) << offset)) | static_cast<Word>(part) << offset;
  } else {
    write_bits(whole.words, static_cast<Word>(offset), kWidth, static_cast<Word>(part));
  }
  return whole;
}

template <uint32_t kWidth, size_t kWords, size_t kPartWords>
[[gnu::always_inline]] inline Bits<kWords> with_field(Bits<kWords> whole, int64_t offset,
                                                      const Bits<kPartWords>& part) {
  for (uint32_t done = 0; done < kWidth; done += 64) {
    write_bits(whole.words, static_cast<Word>(offset) + done, kWidth - done < 64 ? kWidth - done : 64,
               part.words[done / 64]);
  }
  return whole;
}

// Bit sets. A negative index stands for an element outside the universe.

inline bool has_bit(int64_t set, int64_t index) { return (set >> (index & 63) & 1) != 0; }

template <size_t kWords>
bool has_bit(const Bits<kWords>& set, int64_t index) {
  return index >= 0 && (set.words[index / 64] >> index % 64 & 1) != 0;
}

template <class Set>
Set only_bit(int64_t index) {
  Set set{};
  if constexpr (requires { set.words; }) {
    for (size_t i = 0; i < sizeof(Set) / sizeof(Word); ++i)
      set.words[i] = Word{static_cast<Word>(index) / 64 == i} << (index & 63);
  } else {
    set = index >= 0 ? int64_t{1} << index : 0;
  }
  return set;
}

inline int64_t count_bits(int64_t set) { return __builtin_popcountll(static_cast<Word>(set)); }

template <size_t kWords>
int64_t count_bits(const Bits<kWords>& set) {
  int64_t count = 0;
  for (const Word word : set.words) count += __builtin_popcountll(word);
  return count;
}

}  // namespace fairway

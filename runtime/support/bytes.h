// Numbers and texts as bytes, for checkpoints and for messages between ranks. docs/checkpoint-format.md has the format.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace fairway {

static_assert(std::endian::native == std::endian::little, "words are stored as they lie in memory");

/// The bytes are not what a writer gave.
struct Malformed {};

inline void put_number(std::string& out, uint64_t number) {
  for (; number >= 0x80; number >>= 7) out += static_cast<char>(number | 0x80);
  out += static_cast<char>(number);
}

inline void put_signed(std::string& out, int64_t number) {
  put_number(out, static_cast<uint64_t>(number) << 1 ^ static_cast<uint64_t>(number >> 63));
}

inline void put_text(std::string& out, std::string_view text) {
  put_number(out, text.size());
  out += text;
}

/// Every method throws Malformed at the end of the bytes.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  bool at_end() const { return rest_.empty(); }

  std::string_view take(uint64_t count) {
    if (count > rest_.size()) throw Malformed();
    rest_.remove_prefix(count);
    return {rest_.data() - count, count};
  }
  uint64_t number(uint64_t most = UINT64_MAX) {
    uint64_t number = 0;
    for (int shift = 0; shift < 64; shift += 7) {
      const auto byte = static_cast<uint8_t>(take(1)[0]);
      number |= uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80 && number <= most) return number;
      if (byte < 0x80) break;
    }
    throw Malformed();
  }
  /// Of things that follow and take a byte each at least.
  uint64_t count() { return number(rest_.size()); }
  int64_t signed_number() {
    const uint64_t folded = number();
    return static_cast<int64_t>(folded >> 1 ^ (0 - (folded & 1)));
  }
  std::string_view text() { return take(number()); }
  template <class T>
  void array(T* items, size_t count) {
    if (count > 0) std::memcpy(items, take(count * sizeof(T)).data(), count * sizeof(T));
  }

 private:
  std::string_view rest_;
};

/// Each step is a bijection, so a change within one word always changes the sum.
inline uint64_t checksum(std::string_view bytes, uint64_t sum = 0) {
  const auto add = [&](uint64_t word) { sum = std::rotl((sum ^ word) * 0x9e3779b97f4a7c15, 29) + 1; };
  add(bytes.size());
  uint64_t word = 0;
  for (; bytes.size() >= sizeof word; bytes.remove_prefix(sizeof word)) {
    std::memcpy(&word, bytes.data(), sizeof word);
    add(word);
  }
  word = 0;
  bytes.copy(reinterpret_cast<char*>(&word), bytes.size());
  add(word);
  return sum;
}

}  // namespace fairway

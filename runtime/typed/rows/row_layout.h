// How states become rows of bits, in a way that can grow while rows are stored.
//
// A protocol has millions of states but few parts: perhaps a hundred distinct messages, and a few hundred logs. Nobody
// knows which in advance, so they are numbered as they are met. A state is a list of cells, and a cell holds the number
// of its value in a dictionary. A set of messages has a cell of one bit for each message met so far, and a bag a cell
// for each message's count; zero means absent.
//
// A cell starts with one bit. When a number does not fit, the cell gets the next free bit of the row as its new highest
// one. That bit is zero in every stored row, so all of them keep their meaning: nothing is rewritten or guessed.
//
//     x = 0, y = "a"      bit 0 is x's, bit 1 is y's       row  00
//     x = 1, y = "a"                                       row  01
//     x = 2, y = "b"      x gets bit 2                     row 110
//
// This wide row is what steps work on. What is stored has a fixed width: the wide row itself while that fits, and
// otherwise its first bits and the number of its tail among all tails. Tails repeat, so they cost little.
//
// The layout is a hint. A state that does not have its form, or for which the bits have run out, is numbered as a
// whole.
#pragma once

#include <deque>
#include <optional>
#include <unordered_map>

#include "runtime/typed/description.h"
#include "runtime/typed/rows/dictionary.h"
#include "runtime/typed/rows/tails.h"

namespace fairway::typed {

inline constexpr size_t kWideWords = Tail::kMostWords;
inline constexpr size_t kMostStoredWords = 4;
inline constexpr size_t kWordBits = 64;
inline constexpr uint32_t kNone = UINT32_MAX;

/// A variable or a part of one.
struct Part {
  enum class Kind : uint8_t { kCell, kFunction, kCollection };

  Kind kind;
  uint32_t index = 0;     ///< Of the cell or the collection.
  Value keys = kNothing;  ///< Of a function, as in its Object: kNothing for 1..n.
  std::vector<Part> parts = {};
};

/// All threads share it. Each follows its changes with Cells of its own.
class RowLayout {
 public:
  struct Change {
    enum class Kind : uint8_t { kCell, kBit };

    Kind kind;
    uint32_t cell;
    uint32_t position = 0;         ///< Of the new bit.
    Dictionary* values = nullptr;  ///< Of the new cell; null for a member.
    uint32_t collection = kNone;
    Value key = kNothing;
  };

  /// Needs a ModelScope.
  explicit RowLayout(const Code& code);

  size_t width() const { return width_; }
  const std::vector<Part>& variables() const { return variables_; }
  size_t collection_count() const { return collections_.size(); }
  Storage::Kind kind_of(uint32_t collection) const { return collections_[collection].kind; }

  size_t version() const { return version_.load(std::memory_order_acquire); }
  std::vector<Change> changes_since(size_t version) const;
  // Both do nothing once the bits have run out. A collection takes only keys that can be compared with each other, so
  // that an absent key is never a type error.
  void add_key(uint32_t collection, Value key);
  void widen(uint32_t cell, size_t bits);
  bool is_full() const { return is_full_.load(std::memory_order_acquire); }

  /// The last word of a stored row keeps these bits of the wide row, also when it has a tail.
  static constexpr Word kAlwaysKept = (Word{1} << StableWords::kIndexBits) - 1;
  bool has_tail(const Word* stored) const { return (stored[width_ - 1] & kHasTail) != 0; }
  /// The wide row has `used` words.
  void store(const Word* wide, size_t used, Word* stored);
  /// The last word of a stored row with that tail, without the bits that are always kept.
  Word last_word(const Tail& tail);
  static Word with_tail(uint32_t number) { return kHasTail | Word{number} << StableWords::kIndexBits; }
  /// The wide row from the stored row's last word on, without the bits that are always kept.
  Tail tail_of(const Word* wide, size_t used) const;
  /// Calls `visit(index, word)` for the words of a stored row's tail that are not zero, counted as in the wide row.
  template <class Visit>
  void for_each_tail_word(const Word* stored, const Visit& visit) const {
    const size_t last = width_ - 1;
    if (has_tail(stored))
      return tails_.for_each_word(tail_number(stored), [&](size_t index, Word word) { visit(last + index, word); });
    if ((stored[last] & ~kAlwaysKept) != 0) visit(last, stored[last] & ~kAlwaysKept);
  }
  void prefetch_tail(const Word* stored) const { tails_.prefetch(tail_number(stored)); }
  Tails& tails() { return tails_; }

  bool is_whole(const Word* stored) const {
    return (stored[width_ - 1] & (kHasTail | kIsWhole)) == (kHasTail | kIsWhole);
  }
  bool has_wholes() const { return has_wholes_.load(std::memory_order_acquire); }
  void store_whole(Value interned_tuple, Word* stored);
  const Object& whole(const Word* stored) const { return wholes_.value(tail_number(stored)).object(); }

 private:
  struct Collection {
    Storage::Kind kind;
    Dictionary* values;
    std::unordered_map<Word, uint32_t> cells = {};
    Value sample = kNothing;  ///< A key that is no model value.
  };
  static constexpr Word kHasTail = Word{1} << 63;
  static constexpr Word kIsWhole = Word{1} << 62;

  uint32_t tail_number(const Word* stored) const {
    return static_cast<uint32_t>(stored[width_ - 1] >> StableWords::kIndexBits & kAlwaysKept);
  }
  Part read_part(const Code& code, size_t& entry, std::vector<Dictionary*>& dictionaries);
  uint32_t add_cell(Dictionary* values, uint32_t collection, Value key);
  bool add_bit(uint32_t cell);

  size_t width_;
  std::vector<Part> variables_;
  std::deque<Dictionary> dictionaries_;
  Tails tails_;
  Dictionary wholes_;
  std::atomic<size_t> version_ = 0;
  std::atomic<bool> is_full_ = false;
  std::atomic<bool> has_wholes_ = false;

  mutable std::mutex mutex_;
  std::vector<Change> changes_;
  std::vector<Collection> collections_;
  std::vector<uint32_t> widths_;  ///< By cell.
  size_t fixed_cells_ = SIZE_MAX;
  uint32_t reserved_bits_;
  uint32_t next_reserved_ = 0;
  uint32_t next_free_;
};

}  // namespace fairway::typed

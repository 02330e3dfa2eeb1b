// The successors that one worker has lately passed on, in a table that forgets.
//
// Two steps that commute lead from neighbours in the search to one state, so most repeats come soon. Finding one here
// takes no branch and no wait for memory, and spares its constraints, its key and the visited set.
#pragma once

#include <array>

#include "runtime/storage/rows.h"

namespace fairway {

class RecentRows {
 public:
  /// So many new rows may come between two calls of count_cut_repeats.
  static constexpr size_t kMostAtOnce = size_t{1} << 15;

  explicit RecentRows(size_t width) : entries_((width + 1) << kSlotBits), is_cut_(kRemembered) {}

  void forget() { next_ += kRemembered; }
  /// Makes room for so many calls of is_new. The new rows count from 0 until the next time.
  void begin(size_t count) {
    first_ = next_;
    repeats_.resize(count + 1);
    repeat_count_ = 0;
  }
  /// Adds the row if it `counts`.
  template <class Width>
  bool is_new(const Word* row, Width width, bool counts) {
    Word* entry = &entries_[(hash_row(row, width) >> (64 - kSlotBits)) * (width + 1)];
    const bool is_known = same_row(entry + 1, row, width) & (next_ - entry[0] <= kRemembered - kMostAtOnce);
    const bool is_added = counts & !is_known;
    repeats_[repeat_count_] = static_cast<uint16_t>(entry[0]);
    repeat_count_ += (counts & is_known) ? 1 : 0;
    Word* place = is_added ? entry : spare_.data();
    place[0] = next_;
    copy_row(row, place + 1, width);
    is_cut_[next_ % kRemembered] = 0;
    next_ += is_added ? 1 : 0;
    return is_added;
  }
  void note_cut(size_t new_row) { is_cut_[(first_ + new_row) % kRemembered] = 1; }
  /// Since begin.
  size_t count_cut_repeats() const {
    size_t count = 0;
    for (size_t i = 0; i < repeat_count_; ++i) count += is_cut_[repeats_[i]];
    return count;
  }

 private:
  static constexpr int kSlotBits = 13;
  static constexpr size_t kRemembered = size_t{1} << 16;

  std::vector<Word> entries_;  ///< Each is the number of a row, and the row.
  std::array<Word, 8> spare_ = {};
  std::vector<uint8_t> is_cut_;  ///< By number, in a ring.
  Word next_ = kRemembered;
  Word first_ = 0;
  std::vector<uint16_t> repeats_;  ///< Places in the ring.
  size_t repeat_count_ = 0;
};

}  // namespace fairway

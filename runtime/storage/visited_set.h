// The exact set of visited states, which numbers them as one worker would, however many insert at once.
//
// Keys are stored once, in the order of their numbers. A slot of the hash table holds 32 bits of a key's hash and its
// number, so the table grows without reading a key. Keys arrive in rounds of bundles. Each key of a round gets a
// provisional number from its position, and of equal keys the lowest number keeps the slot, whoever came first. Then
// the winners are counted and get their final numbers. This is the method of deterministic reservations.
#pragma once

#include <span>
#include <vector>

#include "runtime/storage/rows.h"
#include "runtime/storage/worker_pool.h"
#include "runtime/support/page_array.h"

namespace fairway {

class VisitedSet {
 public:
  /// The keys that one task inserts. The caller sets the first two members.
  struct Bundle {
    const Word* keys = nullptr;
    size_t count = 0;

    struct Claim {
      uint32_t index;  ///< In the bundle.
      uint32_t slot;
    };
    struct Takeover {
      StateId loser;
      StateId winner;
    };
    StateId base = 0;            ///< The provisional number of the first key.
    std::vector<StateId> found;  ///< For each key, the number that its slot held.
    std::vector<Claim> claims;   ///< After commit(), the keys that were new, in order.
    std::vector<Takeover> takeovers;
  };

  explicit VisitedSet(size_t width);

  size_t size() const { return size_; }
  const Word* key(StateId state) const { return keys_.data() + size_t{state} * width_; }

  // A round is these four steps, each finished before the next. Bundles may be inserted and committed in parallel.
  void open_round(std::span<Bundle* const> bundles, WorkerPool& pool);
  void insert(Bundle& bundle);
  void count_winners(std::span<Bundle* const> bundles);
  void commit(Bundle& bundle);

  /// The final number of a key of this round, once the winners are counted.
  StateId number_of(const Bundle& bundle, size_t index) const;

  /// About what the table itself takes with so many keys.
  size_t slot_bytes_for(size_t count) const;
  /// Sets `is_present[n]` for each of these keys that has the number n. The keys are distinct; threads may call it at
  /// once between rounds.
  void mark_present(const Word* keys, size_t count, uint8_t* is_present) const;

 private:
  template <class Width>
  void insert_keys(Bundle& bundle, Width width);
  template <class Width>
  StateId place(Bundle& bundle, uint32_t index, Word tag, size_t slot, Width width);
  void grow(int slot_bits, WorkerPool& pool);
  bool has_won(StateId provisional) const;
  StateId final_number(StateId winner) const;

  size_t width_;
  size_t size_ = 0;
  int slot_bits_;
  PageArray<Word> slots_;
  PageArray<Word> keys_;

  // By provisional number, counted from the first of the round.
  StateId round_base_ = 0;
  std::vector<Word> won_;                ///< A bit for each.
  std::vector<StateId> winners_before_;  ///< For each word of `won_`.
  PageArray<StateId> lost_to_;
};

}  // namespace fairway

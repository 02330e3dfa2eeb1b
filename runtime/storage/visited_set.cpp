#include "runtime/storage/visited_set.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>

#include "runtime/support/monitor.h"

namespace fairway {
namespace {

constexpr int kWordBits = 64;
constexpr int kFirstSlotBits = 10;
constexpr int kMostSlotBits = 32;
constexpr Word kTagMask = ~Word{UINT32_MAX};
/// Linear probing slows down past the first; the second holds even if every key of a round is new.
constexpr double kUsualLoad = 0.7;
constexpr double kWorstLoad = 0.9;
/// How many keys each stage of an insert is ahead of the next: about as many cache misses as a core can have open.
constexpr size_t kLead = 16;

// An empty slot is zero.
Word make_slot(Word tag, StateId state) { return tag | (Word{state} + 1); }
StateId state_in(Word slot) { return static_cast<StateId>(slot) - 1; }
bool has_tag(Word slot, Word tag) { return (slot & kTagMask) == tag; }

Word read(Word& slot) { return std::atomic_ref(slot).load(std::memory_order_acquire); }
bool replace(Word& slot, Word& expected, Word desired) {
  return std::atomic_ref(slot).compare_exchange_strong(expected, desired, std::memory_order_acq_rel);
}

Word bit_of(size_t position) { return Word{1} << position % kWordBits; }

}  // namespace

VisitedSet::VisitedSet(size_t width) : width_(width), slot_bits_(kFirstSlotBits), slots_(size_t{1} << kFirstSlotBits) {}

void VisitedSet::open_round(std::span<Bundle* const> bundles, WorkerPool& pool) {
  size_t positions = 0;
  for (Bundle* bundle : bundles) {
    bundle->base = static_cast<StateId>(size_ + positions);
    positions += (bundle->count + kWordBits - 1) / kWordBits * kWordBits;  // No two bundles share a word of `won_`.
  }
  const double needed =
      std::max(static_cast<double>(size_) / kUsualLoad, static_cast<double>(size_ + positions) / kWorstLoad);
  const auto slot_bits = static_cast<int>(std::bit_width(static_cast<size_t>(needed)));
  if (slot_bits > kMostSlotBits)
    throw Interrupted{"it reached the most states that can be stored, about 3 billion", true};
  if (slot_bits > slot_bits_) grow(slot_bits, pool);

  keys_.reserve((size_ + positions) * width_);
  round_base_ = static_cast<StateId>(size_);
  won_.assign(positions / kWordBits, 0);
  lost_to_.reserve(positions);
}

// A slot's position is the top of its hash, so the new table fills from front to back as the old one is given up.
void VisitedSet::grow(int slot_bits, WorkerPool& pool) {
  const size_t old_count = size_t{1} << slot_bits_;
  const size_t chunk = std::min(old_count, Pages::kHugeBytes / sizeof(Word));
  const size_t mask = (size_t{1} << slot_bits) - 1;
  PageArray<Word> larger(mask + 1);
  pool.run(old_count / chunk, [&](size_t task, size_t /*worker*/) {
    for (const Word entry : std::span(slots_.data() + task * chunk, chunk)) {
      if (entry == 0) continue;
      size_t slot = entry >> (kWordBits - slot_bits);
      for (Word empty = 0; !replace(larger[slot], empty, entry); empty = 0) slot = (slot + 1) & mask;
    }
    slots_.release(task * chunk, chunk);
  });
  slots_ = std::move(larger);
  slot_bits_ = slot_bits;
}

void VisitedSet::insert(Bundle& bundle) {
  bundle.found.resize(bundle.count);
  bundle.claims.clear();
  bundle.takeovers.clear();
  with_width(width_, [&](auto width) { insert_keys(bundle, width); });
}

// Three stages, so that neither of a key's two cache misses is waited for: fetch its slot; find the slot with its tag
// and fetch the key that is there; compare.
template <class Width>
void VisitedSet::insert_keys(Bundle& bundle, Width width) {
  constexpr size_t kRing = 4 * kLead;
  std::array<Word, kRing> tags;
  std::array<size_t, kRing> places;
  Word* const slots = slots_.data();
  const Word* const keys = keys_.data();
  const size_t count = bundle.count;
  const size_t mask = (size_t{1} << slot_bits_) - 1;
  const int shift = kWordBits - slot_bits_;

  const auto fetch_slot = [&](size_t index) {
    const Word tag = hash_row(bundle.keys + index * width, width) & kTagMask;
    tags[index % kRing] = tag;
    __builtin_prefetch(&slots[tag >> shift]);
  };
  const auto fetch_key = [&](size_t index) {
    const Word tag = tags[index % kRing];
    size_t slot = tag >> shift;
    Word entry = read(slots[slot]);
    while (entry != 0 && !has_tag(entry, tag)) entry = read(slots[slot = (slot + 1) & mask]);
    places[index % kRing] = slot;
    __builtin_prefetch(keys + static_cast<StateId>(std::max<Word>(entry, 1) - 1) * size_t{width});
  };
  const size_t lead = std::min(kLead, count);
  for (size_t step = 0; step < count + 2 * lead; ++step) {
    if (step < count) fetch_slot(step);
    if (step - lead < count) fetch_key(step - lead);
    if (const size_t index = step - 2 * lead; index < count) {
      bundle.found[index] =
          place(bundle, static_cast<uint32_t>(index), tags[index % kRing], places[index % kRing], width);
    }
  }
}

template <class Width>
StateId VisitedSet::place(Bundle& bundle, uint32_t index, Word tag, size_t slot, Width width) {
  const Word* key = bundle.keys + index * size_t{width};
  const StateId own = bundle.base + index;
  const auto stored = [&](StateId state) { return keys_.data() + state * size_t{width}; };
  for (Word entry = read(slots_[slot]);;) {
    if (entry != 0) {
      if (!has_tag(entry, tag) || !same_row(stored(state_in(entry)), key, width)) {
        slot = (slot + 1) & ((size_t{1} << slot_bits_) - 1);
        entry = read(slots_[slot]);
        continue;
      }
      if (state_in(entry) < own) return state_in(entry);
    }
    copy_row(key, stored(own), width);
    if (!replace(slots_[slot], entry, make_slot(tag, own))) continue;
    if (entry != 0) bundle.takeovers.push_back({state_in(entry), own});
    bundle.claims.push_back({index, static_cast<uint32_t>(slot)});
    won_[(own - round_base_) / kWordBits] |= bit_of(own - round_base_);
    return own;
  }
}

void VisitedSet::count_winners(std::span<Bundle* const> bundles) {
  for (const Bundle* bundle : bundles) {
    for (const auto [loser, winner] : bundle->takeovers) {
      won_[(loser - round_base_) / kWordBits] &= ~bit_of(loser - round_base_);
      lost_to_[loser - round_base_] = winner;
    }
  }
  winners_before_.resize(won_.size());
  for (size_t word = 0; word < won_.size(); ++word) {
    winners_before_[word] = static_cast<StateId>(size_);
    size_ += static_cast<size_t>(std::popcount(won_[word]));
  }
}

void VisitedSet::commit(Bundle& bundle) {
  std::erase_if(bundle.claims, [&](Bundle::Claim claim) { return !has_won(bundle.base + claim.index); });
  if (bundle.claims.empty()) return;
  for (const Bundle::Claim claim : bundle.claims) __builtin_prefetch(&slots_[claim.slot], 1);
  StateId state = final_number(bundle.base + bundle.claims.front().index);
  for (const auto [index, slot] : bundle.claims) {
    copy_row(bundle.keys + index * width_, keys_.data() + state * width_, width_);
    slots_[slot] = make_slot(slots_[slot] & kTagMask, state++);
  }
}

size_t VisitedSet::slot_bytes_for(size_t count) const {
  const auto bits = static_cast<int>(std::bit_width(static_cast<size_t>(static_cast<double>(count) / kUsualLoad)));
  return sizeof(Word) << std::max(bits, slot_bits_);
}

void VisitedSet::mark_present(const Word* keys, size_t count, uint8_t* is_present) const {
  with_width(width_, [&](auto width) {
    const size_t mask = (size_t{1} << slot_bits_) - 1;
    const int shift = kWordBits - slot_bits_;
    std::array<Word, kLead> tags;
    for (size_t step = 0; step < count + kLead; ++step) {
      Word& tag = tags[step % kLead];
      for (size_t slot = step >= kLead ? tag >> shift : 0; step >= kLead && slots_[slot] != 0;
           slot = (slot + 1) & mask) {
        const StateId state = state_in(slots_[slot]);
        if (has_tag(slots_[slot], tag) && same_row(key(state), keys + (step - kLead) * width, width))
          is_present[state] = 1;
      }
      if (step >= count) continue;
      tag = hash_row(keys + step * width, width) & kTagMask;
      __builtin_prefetch(&slots_[tag >> shift]);
    }
  });
}

StateId VisitedSet::number_of(const Bundle& bundle, size_t index) const {
  StateId state = bundle.found[index];
  if (state < round_base_) return state;
  while (!has_won(state)) state = lost_to_[state - round_base_];
  return final_number(state);
}

bool VisitedSet::has_won(StateId provisional) const {
  return (won_[(provisional - round_base_) / kWordBits] & bit_of(provisional - round_base_)) != 0;
}

StateId VisitedSet::final_number(StateId winner) const {
  const size_t position = winner - round_base_;
  const Word earlier = won_[position / kWordBits] & (bit_of(position) - 1);
  return winners_before_[position / kWordBits] + static_cast<StateId>(std::popcount(earlier));
}

}  // namespace fairway

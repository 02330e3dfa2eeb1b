#include "runtime/typed/memo/units.h"

#include <algorithm>

#include "runtime/typed/memo/postponed.h"

namespace fairway::typed {
namespace {

/// Steps that depend on more bits than this are not worth a leaf for each combination.
constexpr size_t kMostSharedBits = 11;
constexpr uint32_t kMostLongWalks = 4;
constexpr uint32_t kMissesPerReview = 128;
constexpr uint32_t kMissesPerLambdaReview = 512;
constexpr uint32_t kMissesBeforeResting = 1024;
constexpr uint32_t kMostHitsDemanded = 16;
constexpr uint32_t kLongestRest = uint32_t{1} << 20;

constexpr size_t kMostCaptures = 48;
constexpr int32_t kPatience = 1 << 12;
constexpr int32_t kRest = 1 << 17;
constexpr int32_t kMostDoublings = 12;

void add_cell(std::span<Word>& row, const Cell& cell, Pool& pool) {
  for (const Bits bits : cell.bits) {
    if (bits.word >= row.size()) {
      const size_t size = std::bit_ceil(bits.word + size_t{1});
      pool.release(row);
      row = {std::ranges::copy(row, pool.make<Word>(size)).out - row.size(), size};
    }
    row[bits.word] |= bits.mask;
  }
}

}  // namespace

void Unit::forget() {
  if (root.kind != Node::Kind::kEmpty) habits->dropped_trees->push_back(root);
  root = {};
  recent.is_known = false;
  read = written = {};
  collections = 0;
}

// Every tree starts with misses, so the demand for hits grows with its age.
bool Unit::review() {
  ++misses;
  if (has_inner_steps && !splits_steps && read.count() > kMostSharedBits) {
    splits_steps = true;
    has_inner_values = false;
    forget();
    return true;
  }
  // A lambda with thousands of units must not learn this in each of them.
  if (has_inner_values && !splits_values && misses > 1 && read.count() > kMostSharedBits) {
    habits->hits += hits - std::exchange(hits_told, hits);
    if (++habits->misses % kMissesPerLambdaReview == 0)
      habits->splits_values |= std::exchange(habits->hits, 0) < 2 * kMissesPerLambdaReview;
    splits_values = habits->splits_values;
    if (splits_values) forget();
  }
  if (misses % kMissesPerReview != 0) return false;
  const uint32_t earned = std::exchange(hits, 0);
  hits_told = 0;
  if (has_inner_values && !splits_values) {
    if (earned >= kMissesPerReview * std::min(misses / kMissesPerReview, kMostHitsDemanded) / 2) return false;
    splits_values = true;
    misses = 0;
    forget();
  } else if (misses >= kMissesBeforeResting && earned < kMissesPerReview / 2) {
    rest = std::min(kLongestRest / 8, misses) * 8;
  }
  return false;
}

bool Unit::review_long_walk() {
  if (++long_walks < kMostLongWalks) return false;
  long_walks = 0;
  if (has_inner_steps && !splits_steps) {
    splits_steps = true;
    has_inner_values = false;
    forget();
    return true;
  }
  if (has_inner_values && !splits_values) {
    splits_values = true;
    misses = 0;
    forget();
  }
  return false;
}

Family::Member& Family::member(uint32_t cell, Pool& pool) {
  const auto place = [&](uint32_t wanted) -> Member& {
    size_t index = wanted;
    while (members[index & (members.size() - 1)].cell != wanted && members[index & (members.size() - 1)].cell != kNone)
      ++index;
    return members[index & (members.size() - 1)];
  };
  if (find(cell) != nullptr) return place(cell);
  if (2 * size_t{++member_count} > members.size()) {
    const size_t size = std::max<size_t>(2 * members.size(), 4);
    pool.release(members);
    for (const Member& old : std::exchange(members, {pool.make<Member>(size), size})) {
      if (old.cell != kNone) place(old.cell) = old;
    }
  }
  return place(cell) = {cell};
}

void Family::exclude(const Cell& cell, Pool& pool) { add_cell(never, cell, pool); }
void Family::note_tried(const Cell& cell, Pool& pool) { add_cell(tried, cell, pool); }

Habits& Units::habits_of(const Closure& closure, Role role) {
  const Word hash =
      mix(reinterpret_cast<Word>(closure.code), static_cast<Word>(role.kind) << 8 | static_cast<Word>(role.loop));
  Habits& habits = habits_[hash % habits_.size()];
  habits.dropped_trees = &dropped_trees_;
  return habits;
}

void Units::reclaim(size_t width) {
  for (const Node& root : std::exchange(dropped_trees_, {})) release_tree(root, width, pool_);
  pool_.reclaim();
}

Unit& Units::lend(const Closure& closure, Role role, Any argument) {
  if (spare_.empty()) spare_.push_back(all_.emplace_back(pool_.make<Unit>()));
  Unit& unit = *spare_.back() = {};
  spare_.pop_back();
  unit.role = role;
  unit.closure = closure;
  unit.argument = argument;
  unit.habits = &habits_of(closure, role);
  unit.splits_values = unit.habits->splits_values;
  return unit;
}

Unit*& Units::slot_of(const Closure& closure, Role role, Any argument, Word hash) {
  for (size_t index = hash;; ++index) {
    Unit*& unit = table_[index & (table_.size() - 1)];
    if (unit == nullptr) return unit;
    if (unit->hash == hash && unit->closure.code == closure.code && unit->role == role &&
        unit->closure.size == closure.size && unit->argument.held().is(argument.held()) &&
        same_row(static_cast<const Word*>(unit->closure.captures), static_cast<const Word*>(closure.captures),
                 closure.size))
      return unit;
  }
}

Unit* Units::find(const Closure& closure, Role role, Any argument, bool insists) {
  Habits& account = habits_of(closure, role);
  auto hash = reinterpret_cast<Word>(&account);
  if (account.rest > 0 && !insists) {
    --account.rest;
    return nullptr;
  }
  std::array<Word, kMostCaptures> captures;
  if (closure.size > kMostCaptures || !make_permanent(closure, captures.data())) return nullptr;
  Closure kept = {closure.code, captures.data(), closure.size, closure.line};
  argument = permanent(argument.held());
  hash = mix(hash, argument.held().word());
  for (size_t i = 0; i < kept.size; ++i) hash = mix(hash, captures[i]);

  Unit*& slot = slot_of(kept, role, argument, hash);
  if (slot != nullptr) {
    account.credit = std::min(account.credit + 1, kPatience);
    return slot;
  }
  if (!insists && --account.credit < -kPatience) {
    account.credit = 0;
    account.rest = kRest << std::min(account.rests++, kMostDoublings);
  }
  Word* copy = pool_.make<Word>(kept.size);
  kept.captures = std::copy_n(captures.begin(), kept.size, copy) - kept.size;
  Unit* unit = slot = all_.emplace_back(pool_.make<Unit>());
  unit->role = role;
  unit->closure = kept;
  unit->argument = argument;
  unit->hash = hash;
  unit->habits = &account;
  unit->splits_values = account.splits_values;
  if (2 * ++in_table_ > table_.size()) {
    for (Unit* each : std::exchange(table_, std::vector<Unit*>(2 * table_.size()))) {
      if (each != nullptr) slot_of(each->closure, each->role, each->argument, each->hash) = each;
    }
  }
  return unit;
}

}  // namespace fairway::typed

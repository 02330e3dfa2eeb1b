// The closures that one thread remembers, and how it judges whether that pays.
#pragma once

#include <utility>

#include "runtime/typed/memo/deferred.h"
#include "runtime/typed/memo/tree.h"
#include "runtime/typed/rows/cells.h"

namespace fairway::typed {

class BatchResults;

/// What a unit does with its closure and its argument.
struct Role {
  enum class Kind : uint8_t {
    kValue,   ///< Calls it; or, with a `loop`, runs that over the argument.
    kSteps,   ///< Calls it, for the states that it adds.
    kFamily,  ///< Only holds a Family.
    kTotal,   ///< Has no closure and no tree: it counts its argument.
  };

  Kind kind;
  Loop loop = Loop::kNone;

  bool operator==(const Role&) const = default;
};

/// Bits of a wide row, folded: positions that are 256 apart count as one.
class Footprint {
 public:
  void add(Bits bits) { words_[bits.word % words_.size()] |= bits.mask; }
  bool meets(const Footprint& other) const {
    Word both = 0;
    for (size_t i = 0; i < words_.size(); ++i) both |= words_[i] & other.words_[i];
    return both != 0;
  }
  size_t count() const {
    size_t count = 0;
    for (const Word word : words_) count += static_cast<size_t>(std::popcount(word));
    return count;
  }

 private:
  std::array<Word, 4> words_ = {};
};

/// What the units of one lambda have in common.
struct Habits {
  int32_t credit = 0;   ///< Units that were used again, less those that were made.
  int32_t rest = 0;     ///< So many further calls get no unit.
  int32_t rests = 0;    ///< Each is twice as long as the last.
  uint32_t misses = 0;  ///< Of young units that take in the values that they ask for.
  uint32_t hits = 0;
  bool splits_values = false;
  std::vector<Node>* dropped_trees = nullptr;
};

/// A closure with its argument, and what it has given so far.
struct Unit {
  Node root;
  uint32_t hits;  ///< Since the last review.
  uint32_t rest;  ///< So many further runs leave the tree alone.
  /// Its last value, and the bits of the row's first two words that this came from, through the units that it calls
  /// too. Neighbours in a search differ in few bits, so it often still holds.
  struct Recent {
    std::array<Word, 2> mask;
    std::array<Word, 2> bits;
    Word result;
    bool is_known;
    Word load;  ///< While it rests: the state that gave the result.
  } recent;
  /// What it has given for the batch that has this stamp; see BatchWalk.
  Word batch_stamp;
  BatchResults* batch_results;

  Role role;
  // A unit first takes in the closures that it runs. When that makes its tree too large, each gets a unit of its own.
  bool splits_values;
  bool splits_steps;
  bool has_inner_values;
  bool has_inner_steps;
  bool depends_on_family;
  uint32_t misses;
  uint32_t long_walks;
  uint32_t hits_told;  ///< To its habits.
  Closure closure;
  Any argument;
  Word hash;
  Family* family;
  Habits* habits;

  // What makes its tree stale: a cell that it read or wrote gets wider, or a collection that it read whole a new key.
  Footprint read;
  Footprint written;
  Word collections;

  void forget();
  /// After a miss. Whether it splits its steps from now on.
  bool review();
  /// The same, after a batch has taken many ways through its tree.
  bool review_long_walk();
  /// It gives the same in every state, now and after any change of the layout.
  bool is_constant() const { return root.kind == Node::Kind::kLeaf && collections == 0 && !depends_on_family; }
};

/// A closure that is run on the keys of a collection, and the keys for which that can matter.
struct Family {
  /// Whether the key is a witness, or gives steps.
  enum class Outcome : uint8_t { kUnknown, kNever, kAlways, kVaries };
  struct Member {
    uint32_t cell = kNone;
    Outcome outcome = Outcome::kUnknown;
    Unit* unit = nullptr;
  };

  Unit* holder;
  uint32_t collection;
  Side side;
  std::span<Word> never;      ///< By word of the wide row: the bits of keys whose outcome is kNever.
  std::span<Word> tried;      ///< The same for those that have been run without a state.
  std::span<Member> members;  ///< A hash table of the keys whose outcome is kAlways, or that have a unit.
  uint32_t member_count;
  uint32_t probed;  ///< So many of the collection's first keys have an outcome.
  struct Dependent {
    Unit* unit;
    Dependent* next;
  } * dependents;  ///< Their trees test the bits that are not in `never`.
  bool has_stale_dependents;
  bool is_listed;

  const Member* find(uint32_t cell) const {
    for (size_t index = cell; !members.empty(); ++index) {
      const Member& each = members[index & (members.size() - 1)];
      if (each.cell == cell || each.cell == kNone) return each.cell == cell ? &each : nullptr;
    }
    return nullptr;
  }
  /// Adds it if it is new. Good until the next call.
  Member& member(uint32_t cell, Pool& pool);
  void exclude(const Cell& cell, Pool& pool);
  void note_tried(const Cell& cell, Pool& pool);
  bool has_tried(Bits bits) const { return bits.word < tried.size() && (tried[bits.word] & bits.mask) != 0; }
  /// What the closure gives for a witness.
  Value witness() const { return Value::boolean(holder->role.loop != Loop::kAll); }
  Word relevant(Bits bits) const { return bits.word < never.size() ? bits.mask & ~never[bits.word] : bits.mask; }
};

class Units {
 public:
  Units() : table_(kFirstSlots) {}

  /// Null if the closure's units are hardly ever used again, unless `insists`.
  Unit* find(const Closure& closure, Role role, Any argument, bool insists = false);

  Pool& pool() { return pool_; }
  /// While no tree is being walked: makes the memory of what was dropped available. `width` is that of a stored row.
  void reclaim(size_t width);
  const std::vector<Unit*>& all() const { return all_; }
  /// Those that have or had dependents.
  std::vector<Family*>& families() { return families_; }
  size_t bytes() const { return pool_.bytes() + (table_.size() + all_.size()) * sizeof(void*); }

  /// A unit that only its family knows. One that turns out constant is given back, and serves again.
  Unit& lend(const Closure& closure, Role role, Any argument);
  void take_back(Unit& unit) { spare_.push_back(&unit); }

 private:
  static constexpr size_t kFirstSlots = 256;

  Habits& habits_of(const Closure& closure, Role role);
  Unit*& slot_of(const Closure& closure, Role role, Any argument, Word hash);

  Pool pool_;
  std::vector<Unit*> table_;
  std::vector<Unit*> all_;
  size_t in_table_ = 0;
  std::vector<Unit*> spare_;
  std::vector<Node> dropped_trees_;
  std::vector<Family*> families_;
  std::array<Habits, 4096> habits_;  ///< By the closure's code.
};

}  // namespace fairway::typed

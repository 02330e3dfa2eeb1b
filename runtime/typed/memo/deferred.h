// Values that stand for parts of the state which have not been read yet.
//
// Generated code gets the same State every time: each variable is a deferred value. `s.log[i]` picks the cell of one
// server and reads only that, and `s.log.with(i, x)` reads nothing at all. `s.messages | Set::of({m})` is the set of
// the state with one edit. So a step touches only the bits that matter to it, which is what makes it worth remembering.
//
// They are Objects of further kinds, tagged as symbolic sets are. Only this folder sees them: converting to Value
// resolves them. None depends on the state at hand, so they can be interned and kept.
#pragma once

#include "runtime/typed/rows/row_layout.h"

namespace fairway::typed {

/// A step has two states. kChanges is the bits in which they differ.
enum class Side : uint8_t { kCurrent, kNext, kChanges };

inline constexpr auto kDeferredCell = static_cast<Kind>(64);  ///< Its items are a cell and a side.
/// A function whose keys are known, and some of whose items are deferred.
inline constexpr auto kOpenFunction = static_cast<Kind>(65);
inline constexpr auto kDeferredCollection = static_cast<Kind>(66);
/// The elements of a set, in any order, some of them deferred. The solver builds a next state from sets of one choice.
inline constexpr auto kOpenSet = static_cast<Kind>(68);
/// The union of its items, which are sets of the state without edits.
inline constexpr auto kOpenUnion = static_cast<Kind>(69);
/// What a Later holds until it is needed.
inline constexpr auto kPostponed = static_cast<Kind>(67);

inline bool is_kind(Value value, Kind kind) { return value.is_symbolic() && value.object().kind == kind; }
inline bool is_deferred(Value value) { return value.is_symbolic() && value.object().kind >= kDeferredCell; }
inline Value deferred(const Object& object) { return Value::pointer(Value::kSymbolic, &object); }

/// The part of a state as one interned value.
Value place_of(const Part& part, Side side);

/// The element of a set that has just one, deferred or not; otherwise kNothing.
inline Value only_element(Value set) {
  const bool has_one = (is_kind(set, kOpenSet) || set.is_listed_set()) && set.object().size == 1;
  return has_one ? set.object()[0] : kNothing;
}
Value singleton(Value element);
/// kNothing unless each is a set of the state without edits, or such a union.
Value open_union(Value a, Value b);

/// Reads a deferred cell, and leaves any other value as it is.
Value opened(Value value);

/// A set or function of the state, with some of its keys added, changed or removed.
class Edited {
 public:
  explicit Edited(Value collection) : object_(&collection.object()) {}
  static Value whole(uint32_t collection, Side side, bool is_set);

  Value held() const { return deferred(*object_); }
  uint32_t collection() const { return static_cast<uint32_t>((*object_)[0].number()); }
  Side side() const { return static_cast<Side>((*object_)[1].number()); }
  /// A set, or the domain of a function.
  bool is_set() const { return (*object_)[2].truth(); }
  /// Whether it has all that its cells hold, as the domain of a function has not.
  bool is_complete() const;

  size_t edit_count() const { return (object_->size - kHeader) / 2; }
  uint32_t edited_cell(size_t edit) const { return static_cast<uint32_t>((*object_)[kHeader + 2 * edit].number()); }
  /// kNothing for a removal.
  Value edited_value(size_t edit) const { return (*object_)[kHeader + 2 * edit + 1]; }
  /// Beyond this, listing the collection costs less than looking through its edits.
  bool has_room_for(size_t edits) const { return edit_count() + edits <= kMostEdits; }

  /// kNone if the key cannot have a cell.
  uint32_t cell_of(Value key) const;
  /// kNothing if it is absent.
  Value at(uint32_t cell) const;
  Edited with(uint32_t cell, Value item) const;
  Edited as_set(bool is_set) const;
  Value listed() const;

 private:
  static constexpr size_t kHeader = 3;
  static constexpr size_t kMostEdits = 24;

  Object& copy(size_t extra) const;

  const Object* object_;
};

/// `same`, reading no more of the state than it must.
bool same_deferred(Value a, Value b);

}  // namespace fairway::typed

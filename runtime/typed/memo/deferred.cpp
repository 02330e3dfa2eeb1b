#include "runtime/typed/memo/deferred.h"

#include <algorithm>

#include "runtime/operators/sets.h"
#include "runtime/typed/memo/machine.h"
#include "runtime/values/compare.h"
#include "runtime/values/construct.h"

namespace fairway::typed {
namespace {

Value integer(Side side) { return Value::integer(static_cast<int64_t>(side)); }
uint32_t cell_in(Value place) { return static_cast<uint32_t>(place.object()[0].number()); }

Value make_deferred(Kind kind, List<Value> items, Value keys = kNothing) {
  Object& object = allocate(kind, items.size(), keys);
  std::ranges::copy(items, object.items());
  return deferred(object);
}

bool is_any_function(Value value) { return value.is_function() || is_kind(value, kOpenFunction); }

bool same_collections(Edited a, Edited b) {
  std::vector<Bits> unedited;
  if (a.side() != b.side()) unedited = machine->cells().collection(a.collection()).bits;
  for (const Edited each : {a, b}) {
    for (size_t edit = 0; edit < each.edit_count(); ++edit) {
      const uint32_t cell = each.edited_cell(edit);
      if (!same(a.at(cell), b.at(cell))) return false;
      for (const Bits edited : machine->cells()[cell].bits) {
        for (Bits& bits : unedited) bits.mask &= bits.word == edited.word ? ~edited.mask : ~Word{0};
      }
    }
  }
  if (a.side() == b.side()) return true;
  machine->depend_on_keys(a.collection());
  return !machine->has_any(unedited, Side::kChanges);
}

}  // namespace

Value place_of(const Part& part, Side side) {
  if (part.kind == Part::Kind::kCell)
    return intern_constant(make_deferred(kDeferredCell, {{Value::integer(part.index), integer(side)}}));
  if (part.kind == Part::Kind::kCollection)
    return Edited::whole(part.index, side, machine->cells().layout().kind_of(part.index) == Storage::Kind::kMembers);
  std::vector<Value> items;
  for (const Part& inner : part.parts) items.push_back(place_of(inner, side));
  return intern_constant(make_deferred(kOpenFunction, {items.data(), items.size()}, part.keys));
}

Value singleton(Value element) {
  return is_deferred(element) ? make_deferred(kOpenSet, {{element}}) : make_object(Kind::kSet, {{element}});
}

Value open_union(Value a, Value b) {
  std::vector<Value> parts;
  for (const Value set : {a, b}) {
    if (is_kind(set, kOpenUnion)) {
      parts.insert(parts.end(), set.object().begin(), set.object().end());
    } else if (is_kind(set, kDeferredCollection) && Edited(set).is_set() && Edited(set).edit_count() == 0) {
      parts.push_back(set);
    } else {
      return kNothing;
    }
  }
  return make_deferred(kOpenUnion, {parts.data(), parts.size()});
}

Value opened(Value value) {
  if (!is_kind(value, kDeferredCell)) return value;
  return machine->read(cell_in(value), static_cast<Side>(value.object()[1].number()));
}

Value resolve(Value value) {
  const Object& object = value.object();
  if (object.kind == kDeferredCell) return opened(value);
  if (object.kind == kDeferredCollection) return Edited(value).listed();
  if (object.kind == kOpenSet) {
    Collector set(object.size);
    for (const Value element : object) set.add(Any(element).value());
    return set.set();
  }
  if (object.kind == kOpenUnion) {
    Value all = resolve(object[0]);
    for (size_t i = 1; i < object.size; ++i) all = set_union(all, resolve(object[i]), nullptr);
    return all;
  }
  if (object.kind != kOpenFunction) return value;
  Object& function = allocate(object.keys.is(kNothing) ? Kind::kSequence : Kind::kFunction, object.size, object.keys);
  for (size_t i = 0; i < object.size; ++i) function.items()[i] = Any(object[i]).value();
  return temporary(function);
}

Value Edited::whole(uint32_t collection, Side side, bool is_set) {
  return intern_constant(
      make_deferred(kDeferredCollection, {{Value::integer(collection), integer(side), Value::boolean(is_set)}}));
}

bool Edited::is_complete() const {
  return is_set() == (machine->cells().layout().kind_of(collection()) == Storage::Kind::kMembers);
}

uint32_t Edited::cell_of(Value key) const { return machine->cells().cell_of(collection(), intern(key)); }

Value Edited::at(uint32_t cell) const {
  for (size_t edit = edit_count(); edit-- > 0;) {
    if (edited_cell(edit) == cell) return edited_value(edit);
  }
  return machine->read(cell, side());
}

Object& Edited::copy(size_t extra) const {
  Object& result = allocate(kDeferredCollection, object_->size + extra);
  std::ranges::copy(*object_, result.items());
  return result;
}

Edited Edited::with(uint32_t cell, Value item) const {
  Object& result = copy(2);
  result.items()[object_->size] = Value::integer(cell);
  result.items()[object_->size + 1] = storable(item);
  return Edited(deferred(result));
}

Edited Edited::as_set(bool is_set) const {
  Object& result = copy(0);
  result.items()[2] = Value::boolean(is_set);
  return Edited(deferred(result));
}

Value Edited::listed() const {
  const Cells& cells = machine->cells();
  machine->depend_on_keys(collection());
  PresentCells present(collection(), side());
  for (size_t edit = 0; edit < edit_count(); ++edit) present.include(edited_cell(edit));
  Object& keys = allocate(Kind::kSet, present.size());
  Object& items = allocate(Kind::kSequence, is_set() ? 0 : present.size());
  keys.size = 0;
  for (size_t i = 0; i < present.size(); ++i) {
    const Value item = is_set() && edit_count() == 0 ? kTrue : at(present[i]);
    if (item.is(kNothing)) continue;
    if (!is_set()) items.items()[keys.size] = item;
    keys.items()[keys.size++] = cells[present[i]].key;
  }
  if (is_set()) return temporary(keys);
  Object& function = allocate_function(temporary(keys));
  std::copy_n(items.begin(), keys.size, function.items());
  return temporary(function);
}

bool same_deferred(Value a, Value b) {
  if (a.is(b)) return true;
  if (is_kind(a, kDeferredCell) && is_kind(b, kDeferredCell) && cell_in(a) == cell_in(b))
    return !machine->has_any(machine->cells()[cell_in(a)].bits, Side::kChanges);
  a = opened(a);
  b = opened(b);
  if (!is_deferred(a) && !is_deferred(b)) return same(a, b);
  if (is_any_function(a) && is_any_function(b)) {
    const Object& x = a.object();
    const Object& y = b.object();
    return x.size == y.size && same(x.keys, y.keys) && std::equal(x.begin(), x.end(), y.begin(), same_deferred);
  }
  if (is_kind(a, kDeferredCollection) && is_kind(b, kDeferredCollection)) {
    const Edited x(a);
    const Edited y(b);
    if (x.collection() == y.collection() && x.is_complete() && y.is_complete()) return same_collections(x, y);
  }
  if (is_kind(b, kDeferredCollection)) std::swap(a, b);
  if (is_kind(a, kDeferredCollection) && Edited(a).edit_count() == 0 &&
      (Edited(a).is_set() ? b.is_listed_set() : b.is_function()) && b.object().size == 0) {
    machine->depend_on_keys(Edited(a).collection());
    return !machine->has_any(machine->cells().collection(Edited(a).collection()).bits, Edited(a).side());
  }
  return same(Any(a).value(), Any(b).value());
}

}  // namespace fairway::typed

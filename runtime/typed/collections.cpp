// Each operation first tries to do without reading all of a deferred operand. Where it cannot, and for every error, it
// resolves its operands and calls the operator that the evaluator calls.
#include "runtime/typed/collections.h"

#include <algorithm>
#include <cstring>

#include "runtime/typed/memo/projection.h"
#include "runtime/typed/memo/totals.h"
#include "runtime/values/construct.h"
#include "runtime/values/membership.h"

namespace fairway::typed::untyped {
namespace {

/// Its keys and the number of its items can be seen without reading the state.
bool has_known_keys(Value value) {
  return !value.is_immediate() && (value.object().kind <= Kind::kFunction || value.object().kind == kOpenFunction);
}

bool is_empty(Value set) { return set.is_listed_set() && set.object().size == 0; }

bool is_known_sequence(Value value) { return has_known_keys(value) && value.object().keys.is(kNothing); }

ptrdiff_t index_of(const Object& function, Value key) {
  if (function.keys.is(kNothing)) return key.word() - 1 < function.size ? key.number() - 1 : -1;
  const Object& keys = function.keys.object();
  // Comparing words is much cheaper than comparing objects.
  const uint32_t most = key.is_immediate() ? 16 : key.object().interned ? 64 : 0;
  for (uint32_t i = 0, scanned = std::min(keys.size, most); i < scanned; ++i) {
    if (keys[i].is(key)) return i;
  }
  return position(keys, key);
}

Value keys_of(const Object& function) {
  return function.keys.is(kNothing) ? range(1, function.size, nullptr) : function.keys;
}

Value with_known_item(Value function, ptrdiff_t index, Value item) {
  if (!is_deferred(function) && !is_deferred(item)) return with_item(function, index, item);
  const Object& old = function.object();
  item = is_deferred(item) ? item : storable(item);
  Object& result = allocate(kOpenFunction, old.size, old.keys);
  std::ranges::copy(old, result.items());
  result.items()[index] = item;
  return deferred(result);
}

std::optional<Edited> edited(Value value, bool is_set) {
  if (!is_kind(value, kDeferredCollection) || Edited(value).is_set() != is_set) return std::nullopt;
  return Edited(value);
}

/// A function of the state, and the cell of one key.
struct Entry {
  Edited function;
  uint32_t cell;
};

std::optional<Entry> entry_of(Value collection, Any key, bool is_set = false) {
  const std::optional<Edited> function = edited(collection, is_set);
  const uint32_t cell = function && function->has_room_for(1) ? function->cell_of(key.value()) : kNone;
  return cell != kNone ? std::optional(Entry{*function, cell}) : std::nullopt;
}

/// Edits the collection at each element of a set, or each key of a function. kNothing if one cannot have a cell.
template <class NewItem>
Value edit_each(Edited collection, const Object& others, const NewItem& new_item) {
  if (!collection.has_room_for(others.size)) return kNothing;
  for (size_t i = 0; i < others.size; ++i) {
    const uint32_t cell = collection.cell_of(others.kind == Kind::kSet ? others[i] : key_at(others, i));
    if (cell == kNone) return kNothing;
    collection = collection.with(cell, new_item(collection, cell, others[i]));
  }
  return collection.held();
}

Value with_all(Value set, Value elements, Value membership) {
  const std::optional<Edited> members = edited(set, true);
  if (!members || !elements.is_listed_set()) return kNothing;
  return edit_each(*members, elements.object(), [&](Edited, uint32_t, Value) { return membership; });
}

Any combine_bags(Any a, Any b, Arithmetic operation, Value (*listed_operation)(Value, Value, At), Line line) {
  const At at = site(line);
  const Value other = b.value();
  const std::optional<Edited> bag = edited(a.held(), false);
  bool is_bag =
      bag && machine->cells().layout().kind_of(bag->collection()) == Storage::Kind::kCounts && other.is_function();
  for (size_t edit = 0; is_bag && edit < bag->edit_count(); ++edit) {
    const Value count = bag->edited_value(edit);
    is_bag = count.is(kNothing) || (count.is_integer() && count.number() > 0);
  }
  const auto new_count = [&](Edited so_far, uint32_t cell, Value change) {
    const Value old = so_far.at(cell);
    const int64_t count = operation(old.is(kNothing) ? 0 : old.number(), as_int(change, at), at);
    return count > 0 ? Value::integer(count) : kNothing;
  };
  const Value result = is_bag ? edit_each(*bag, other.object(), new_count) : kNothing;
  return result.is(kNothing) ? listed_operation(a.value(), other, at) : result;
}

bool is_surely_in(Any element, Value set);

Any test_member(const void* set, Any element) { return is_surely_in(element, *static_cast<const Value*>(set)); }

// What a type invariant asks, part by part, so that each answer is remembered by that part alone. False if in doubt.
bool is_surely_in(Any element, Value set) {
  const Value held = element.held();
  const Object& described = set.object();
  if (described.kind == Kind::kPowerSet && edited(held, true))
    return loop(Loop::kAll, element, {test_member, described.begin(), 1, 0}).held().truth();
  const bool is_product = described.kind == Kind::kProduct;
  if (!is_kind(held, kOpenFunction) || (!is_product && described.kind != Kind::kFunctionSet))
    return membership(element.value(), set) == Member::kYes;
  const Object& function = held.object();
  if (is_product ? function.size != described.size || !same(function.keys, described.keys)
                 : !described[0].is_listed_set() || !same(keys_of(function), described[0]))
    return false;
  for (size_t i = 0; i < function.size; ++i) {
    if (!machine->memo()
             .value({test_member, described.begin() + (is_product ? i : 1), 1, 0}, Loop::kNone, function[i])
             .held()
             .truth())
      return false;
  }
  return true;
}

bool has_element(Any set, Any element, Line line) {
  if (const auto member = entry_of(set.held(), element, true)) return !member->function.at(member->cell).is(kNothing);
  const bool is_described = set.held().is_symbolic() && !is_deferred(set.held());
  if (is_described && is_deferred(element.held()) &&
      machine->memo().value({test_member, &set, 1, 0}, Loop::kNone, element).held().truth())
    return true;
  const Value wanted = element.value();
  const Value elements = set.value();
  const Member found = elements.is_set() ? membership(wanted, elements) : Member::kUnlike;
  return found != Member::kUnlike ? found == Member::kYes : is_in(wanted, elements, site(line, Doing::kMember));
}

Int count_items(Any sequence, Any /*unused*/, Line line) {
  const Value held = opened(sequence.held());
  return is_known_sequence(held) ? int64_t{held.object().size} : length(Any(held).value(), site(line));
}

bool has_key(Any function, Any key, Line line) {
  const Value held = opened(function.held());
  if (const std::optional<Entry> entry = entry_of(held, key)) return !entry->function.at(entry->cell).is(kNothing);
  const At at = site(line, Doing::kMember);
  if (is_kind(held, kOpenFunction)) return is_in(key.value(), keys_of(held.object()), at);
  const Value plain = Any(held).value();
  return is_in(key.value(), domain(plain, plain.is_function() ? at : site(line)), at);
}

template <Doing kDoing>
Any value_at(Any function, Any key, Line line) {
  const Value held = opened(function.held());
  const Value wanted = key.value();
  if (has_known_keys(held)) {
    if (const ptrdiff_t index = index_of(held.object(), wanted); index >= 0) return held.object().begin()[index];
  } else if (const std::optional<Entry> entry = entry_of(held, wanted)) {
    if (const Value item = entry->function.at(entry->cell); !item.is(kNothing)) return item;
  }
  return apply(Any(held).value(), wanted, site(line, kDoing));
}

Int count_elements(Any set, Any /*unused*/, Line line) { return cardinality(set, site(line)); }

}  // namespace

Any loop(Loop kind, Any set, const Closure& body) {
  // A recursion over a set picks any element in each round, which costs less than to look it up.
  if (kind == Loop::kChoose && body.size == 0 && machine->memo().mode() == Memo::Mode::kRemembering &&
      set.held().is_listed_set() && !is_empty(set.held()) && body(set.held().object()[0]).held().truth())
    return set.held().object()[0];
  return machine->memo().value(body, kind, set);
}

Any union_of(Any sets, Line line) {
  if (is_kind(sets.held(), kOpenSet)) {
    const Object& all = sets.held().object();
    const Value* first = std::ranges::find_if_not(all, is_empty);
    if (is_kind(*first, kOpenSet) && std::all_of(first + 1, all.end(), is_empty)) return *first;
  }
  return big_union(sets.value(), site(line));
}

Any selections_of(Any choices, Line line) {
  const Value held = choices.held();
  const auto has_one = [](Value set) { return !only_element(set).is(kNothing); };
  const auto has_at_most_one = [&](Value set) { return has_one(set) || is_empty(set); };
  if (!is_kind(held, kOpenFunction) || !std::ranges::all_of(held.object(), has_at_most_one))
    return selections(choices.value(), site(line));
  if (std::ranges::any_of(held.object(), is_empty)) return set_of({});
  Object& chosen = allocate(Kind::kSequence, held.object().size);
  std::ranges::transform(held.object(), chosen.items(), only_element);
  return singleton(function_of(held.object().keys, chosen.begin(), chosen.size).held());
}

Any set_of(List<Any> elements) {
  if (std::ranges::any_of(elements, is_deferred, &Any::held)) {
    Object& open = allocate(kOpenSet, elements.size());
    std::ranges::transform(elements, open.items(), &Any::held);
    return deferred(open);
  }
  if (elements.size() == 1) return make_object(Kind::kSet, {{elements[0].held()}});
  Collector set(elements.size() + 1);
  for (const Any element : elements) set.add(element.value());
  return set.set();
}

Any function_of(Any keys, const void* items, size_t count) {
  Object& function = allocate(keys.held().is(kNothing) ? Kind::kSequence : Kind::kFunction, count, keys.held());
  if (count > 0) std::memcpy(function.items(), items, count * sizeof(Value));
  for (Value& item : std::span(function.items(), count)) {
    if (is_deferred(item)) {
      function.kind = kOpenFunction;
    } else {
      item = storable(item);
    }
  }
  return function.kind == kOpenFunction ? deferred(function) : temporary(function);
}

bool contains(Any set, Any element, Line line) { return projected<has_element>(set, element, line).held().truth(); }

bool within(Any element, Any low, Any high, Line line) {
  const int64_t first = number_of(low, line);
  const int64_t last = number_of(high, line);
  const Value wanted = element.value();
  return is_in_range(wanted, first, last, wanted.is_integer() ? nullptr : site(line, Doing::kMember));
}

bool is_subset_of(Any subset, Any set, Line line) {
  if (edited(subset.held(), true) && !is_deferred(set.held()) && set.held().is_set()) {
    const std::array<Any, 2> captures = {set, line};
    const auto is_member = [](const void* captured, Any element) -> Any {
      const auto* words = static_cast<const Any*>(captured);
      return contains(words[0], element, static_cast<Line>(words[1].held().number()));
    };
    return loop(Loop::kAll, subset, {is_member, captures.data(), 2, line}).held().truth();
  }
  const Value elements = subset.value();
  if (edited(set.held(), true) && elements.is_listed_set())
    return std::ranges::all_of(elements.object(), [&](Value element) { return contains(set, element, line); });
  return is_subset(elements, set.value(), site(line, Doing::kMember));
}

Any united(Any a, Any b, Line line) {
  if (is_deferred(a.held()) && is_deferred(b.held())) {
    if (const Value both = open_union(a.held(), b.held()); !both.is(kNothing)) return both;
  }
  const bool edits_a = edited(a.held(), true).has_value();
  const Value other = (edits_a ? b : a).value();
  if (const Value result = with_all((edits_a ? a : b).held(), other, kTrue); !result.is(kNothing)) return result;
  return edits_a ? set_union(a.value(), other, site(line)) : set_union(other, b.value(), site(line));
}

Any without(Any a, Any b, Line line) {
  if (a.held().is_listed_set() && b.held().is_listed_set() && b.held().object().size == 1 && !is_empty(a.held()) &&
      a.held().object()[0].is(b.held().object()[0]))
    return make_object(Kind::kSet, {a.held().object().begin() + 1, a.held().object().size - size_t{1}});
  const Value from = edited(a.held(), true) ? a.held() : a.value();
  if (const std::optional<Edited> removed = edited(b.held(), true); removed && from.is_listed_set()) {
    Collector kept;
    size_t seen = 0;
    for (const Value element : from.object()) {
      const uint32_t cell = removed->cell_of(element);
      if (cell == kNone) break;
      if (removed->at(cell).is(kNothing)) kept.add(element);
      ++seen;
    }
    if (seen == from.object().size) return kept.sorted_set();
  }
  const Value other = b.value();
  const Value result = with_all(from, other, kNothing);
  return result.is(kNothing) ? set_difference(Any(from).value(), other, site(line)) : result;
}

Any look_up(Any function, Any key, Line line, Doing doing) {
  if (const Value held = function.held(); key.held().is_immediate() && has_known_keys(held)) {
    if (const ptrdiff_t index = index_of(held.object(), key.held()); index >= 0) return held.object().begin()[index];
  }
  if (!is_kind(function.held(), kDeferredCell)) key = key.value();
  return doing == Doing::kField ? projected<value_at<Doing::kField>>(function, key, line)
                                : projected<value_at<Doing::kLookUp>>(function, key, line);
}

Any item(Any sequence, Any index, Line line) {
  const Value held = opened(sequence.held());
  const int64_t offset = number_of(index, line);
  if (is_known_sequence(held) && static_cast<Word>(offset) < held.object().size) return held.object().begin()[offset];
  return item_at(Any(held).value(), offset, site(line, Doing::kLookUp));
}

Any replaced(Any sequence, Any index, Any item, Line line) {
  const Value held = opened(sequence.held());
  const int64_t offset = number_of(index, line);
  if (is_known_sequence(held) && static_cast<Word>(offset) < held.object().size)
    return with_known_item(held, offset, item.held());
  return replace_item(Any(held).value(), offset, item.value(), site(line, Doing::kUpdate));
}

Int length_of(Any sequence, Line line) { return as<Int>(projected<count_items>(sequence, 0, line)); }

Int size_of(Any set, Line line) {
  if (edited(set.held(), true) && has_total(set.held())) return as<Int>(machine->memo().total(set.held()));
  return as<Int>(projected<count_elements>(set, 0, line));
}

Int total_of(Any function, Line line) {
  if (edited(function.held(), false) && has_total(function.held()))
    return as<Int>(machine->memo().total(function.held()));
  return as<Int>(sum_of_values(function, site(line)));
}

bool has(Any function, Any key, Line line) { return projected<has_key>(function, key, line).held().truth(); }

Any domain_of(Any function, Line line) {
  const Value held = opened(function.held());
  if (has_known_keys(held)) return keys_of(held.object());
  if (const std::optional<Edited> entries = edited(held, false)) return entries->as_set(true).held();
  return domain(Any(held).value(), site(line));
}

Any restricted(Any function, Any keys, Line line) {
  const std::optional<Edited> entries = edited(function.held(), false);
  const std::optional<Edited> kept = edited(keys.held(), true);
  bool only_removes = entries && kept && entries->collection() == kept->collection() &&
                      entries->side() == kept->side() && entries->edit_count() <= kept->edit_count();
  for (size_t edit = 0; only_removes && edit < kept->edit_count(); ++edit) {
    only_removes = edit >= entries->edit_count() ? kept->edited_value(edit).is(kNothing)
                                                 : kept->edited_cell(edit) == entries->edited_cell(edit) &&
                                                       kept->edited_value(edit).is(entries->edited_value(edit));
  }
  if (only_removes) return kept->as_set(false).held();
  Tabulation result(keys.value(), site(line, Doing::kLoop));
  for (const Value key : result) result.add(look_up(function, key, line, Doing::kLookUp));
  return result.result();
}

Any updated(Any function, Any key, const Closure& change) {
  Value held = opened(function.held());
  if (const std::optional<Entry> entry = entry_of(held, key)) {
    const Value old = entry->function.at(entry->cell);
    return old.is(kNothing) ? held : entry->function.with(entry->cell, change(old)).held();
  }
  if (!has_known_keys(held)) {
    held = Any(held).value();
    as_function(held, site(change.line, Doing::kUpdate));
  }
  const ptrdiff_t index = index_of(held.object(), key.value());
  return index < 0 ? held : with_known_item(held, index, change(held.object().begin()[index]).held());
}

Any with(Any function, Any key, Any item, Line line) {
  const auto give = [](const void* captured, Any /*old*/) { return *static_cast<const Any*>(captured); };
  return updated(function, key, {give, &item, 1, line});
}

Any put(Any function, Any key, Any item, Line line) {
  const Value held = opened(function.held());
  if (const std::optional<Entry> entry = entry_of(held, key)) return entry->function.with(entry->cell, item).held();
  const ptrdiff_t index = has_known_keys(held) ? index_of(held.object(), key.value()) : -1;
  if (index >= 0) return with_known_item(held, index, item.held());
  return fairway::put(Any(held).value(), key.value(), item.value(), site(line, Doing::kUpdate));
}

Any merged(Any preferred, Any other, Line line) {
  const bool edits_preferred = edited(preferred.held(), false).has_value();
  const Value listed = (edits_preferred ? other : preferred).value();
  const Any rest = edits_preferred ? preferred : other;
  if (const std::optional<Edited> entries = edited(rest.held(), false); entries && listed.is_function()) {
    const Value result = edit_each(*entries, listed.object(), [&](Edited so_far, uint32_t cell, Value item) {
      const Value old = edits_preferred ? so_far.at(cell) : kNothing;
      return old.is(kNothing) ? item : old;
    });
    if (!result.is(kNothing)) return result;
  }
  return edits_preferred ? merge_functions(rest, listed, site(line)) : merge_functions(listed, rest, site(line));
}

Any bag_sum(Any a, Any b, Line line) {
  const bool swaps = !edited(a.held(), false) && edited(b.held(), false) && is_a_bag(a.value(), nullptr);
  return combine_bags(swaps ? b : a, swaps ? a : b, add, bag_plus, line);
}

Any bag_difference(Any a, Any b, Line line) { return combine_bags(a, b, subtract, bag_minus, line); }

Any tag(Any variant, Any key, Line line) {
  const Value held = opened(variant.held());
  return held.is_string() ? Any(held) : look_up(held, key, line, Doing::kField);
}

}  // namespace fairway::typed::untyped

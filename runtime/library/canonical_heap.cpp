// Names the objects of a heap by its structure alone, so that heaps that differ only in names become equal.
//
// Most objects are found along an ordered path from the root: through fields, indices, and keys that hold no unnamed
// object. They are numbered as they are met. The rest hang in sets or are keys of maps, where the order would be that
// of the old names: think of a set of tokens, some of which point to each other. Naming those is graph canonisation,
// done here the usual way (McKay, "Practical Graph Isomorphism"). Each object gets a colour from its contents and from
// the places that refer to it, until the colours settle. If two still have one colour, each in turn is singled out, and
// the least result counts. A choice that leads to a result already seen mirrors an earlier one and is skipped, which
// keeps n equal tokens from costing n! tries. Colours are hashes, and a collision only costs another such choice.
#include <algorithm>
#include <vector>

#include "runtime/library/objects.h"
#include "runtime/operators/functions.h"
#include "runtime/values/compare.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"

namespace fairway {
namespace {

/// For each old number.
using Colours = std::vector<Word>;

Word mixed(Word a, Word b) {
  const Word product = (a ^ (b + 0x9e3779b97f4a7c15 + (a << 6))) * 0xbf58476d1ce4e5b9;
  return product ^ product >> 31;
}

size_t number_of(Value reference) { return static_cast<size_t>(reference.object()[number_place(reference)].number()); }

class Namer {
 public:
  Namer(Value root, const Object& heap)
      : root_(root), references_(heap.size + 1), contents_(heap.size + 1), names_(heap.size + 1) {
    for (size_t i = 0; i < heap.size; ++i) {
      const size_t number = number_of(key_at(heap, i));
      references_.at(number) = key_at(heap, i);
      contents_[number] = heap[i];
    }
  }

  Value run() {
    follow(root_, /*only_ordered=*/true);
    for (size_t i = 0; i < found_.size(); ++i) follow(contents_[found_[i]], true);
    ordered_ = found_.size();
    if (!has_skipped_) return renamed_heap();
    follow(root_, false);
    for (size_t i = 0; i < found_.size(); ++i) follow(contents_[found_[i]], false);
    Colours colours(names_.size());
    for (size_t i = 0; i < ordered_; ++i) colours[found_[i]] = i + 1;
    return least(colours, /*takes_first=*/false);
  }

 private:
  static bool holds_reference(Value value) {
    if (value.is_immediate()) return false;
    const Object& whole = value.object();
    return number_place(value) >= 0 || (whole.kind == Kind::kFunction && holds_reference(whole.keys)) ||
           std::any_of(whole.begin(), whole.end(), holds_reference);
  }

  void follow(Value value, bool only_ordered) {
    if (value.is_immediate()) return;
    const Object& whole = value.object();
    if (number_place(value) >= 0) {
      if (names_[number_of(value)] != 0) return;
      found_.push_back(number_of(value));
      names_[found_.back()] = found_.size();
    } else if (only_ordered && whole.size > 1 && whole.kind != Kind::kSequence &&
               holds_reference(whole.kind == Kind::kSet ? value : whole.keys)) {
      has_skipped_ = true;
    } else {
      if (whole.kind == Kind::kFunction) follow(whole.keys, only_ordered);
      for (const Value item : whole) follow(item, only_ordered);
    }
  }

  Value renamed(Value value) const {
    if (!holds_reference(value)) return value;
    if (const int place = number_place(value); place >= 0)
      return with_item(value, place, Value::integer(static_cast<int64_t>(names_[number_of(value)])));
    const Object& whole = value.object();
    std::vector<Value> items;
    for (const Value item : whole) items.push_back(renamed(item));
    if (whole.kind == Kind::kSet) return make_set({items.data(), items.size()});
    if (whole.kind == Kind::kSequence || !holds_reference(whole.keys))
      return make_object(whole.kind, {items.data(), items.size()}, whole.keys);
    std::vector<Value> keys;
    for (const Value key : whole.keys.object()) keys.push_back(renamed(key));
    return make_function({keys.data(), keys.size()}, {items.data(), items.size()});
  }

  Value renamed_heap() const {
    std::vector<Value> keys;
    std::vector<Value> objects;
    for (const size_t number : found_) {
      keys.push_back(renamed(references_[number]));
      objects.push_back(renamed(contents_[number]));
    }
    return make_tuple({{renamed(root_), make_function({keys.data(), keys.size()}, {objects.data(), objects.size()})}});
  }

  static Word hash(Value value, const Colours& colours) {
    // A symbol's rank is left out, since it depends on how much of the model was translated.
    if (value.is_string() || value.is_model_value()) return value.word() & ((Word{1} << kSymbolHashBits) - 1);
    if (value.is_immediate()) return value.word();
    if (number_place(value) >= 0) return colours[number_of(value)];
    Word sum = static_cast<Word>(value.object().kind);
    for (size_t i = 0; i < value.object().size; ++i) sum += entry_hash(value.object(), i, colours);
    return sum;
  }

  static Word entry_hash(const Object& whole, size_t index, const Colours& colours) {
    return mixed(whole.kind == Kind::kSet ? 0 : hash(key_at(whole, index), colours), hash(whole[index], colours));
  }

  /// Adds to each object's sum the places within the value that refer to it.
  static void spread(Value value, Word place, const Colours& colours, Colours& sums) {
    if (value.is_immediate()) return;
    if (number_place(value) >= 0) {
      sums[number_of(value)] += mixed(place, 0);
      return;
    }
    const Object& whole = value.object();
    for (size_t i = 0; i < whole.size; ++i) {
      const Word entry = mixed(place, entry_hash(whole, i, colours));
      spread(whole[i], entry, colours, sums);
      if (whole.kind == Kind::kFunction) spread(key_at(whole, i), ~entry, colours, sums);
    }
  }

  /// Refines the colours until they settle, and gives the objects that no ordered path names, by colour.
  std::vector<size_t> settle(Colours& colours) const {
    std::vector<size_t> order(found_.begin() + static_cast<ptrdiff_t>(ordered_), found_.end());
    for (size_t count = 0; count < order.size();) {
      Colours sums(colours.size());
      spread(root_, 0, colours, sums);
      for (const size_t number : found_) spread(contents_[number], colours[number], colours, sums);
      for (const size_t number : order)
        sums[number] = mixed(mixed(colours[number], sums[number]), hash(contents_[number], colours));
      for (const size_t number : order) colours[number] = sums[number];
      std::ranges::sort(order, {}, [&](size_t number) { return colours[number]; });
      size_t distinct = 1;
      for (size_t i = 1; i < order.size(); ++i) distinct += colours[order[i]] != colours[order[i - 1]] ? 1 : 0;
      if (distinct <= count) break;
      count = distinct;
    }
    return order;
  }

  /// The least result of any way to tell the objects apart, or else the result of the first way.
  Value least(Colours colours, bool takes_first) {
    const std::vector<size_t> order = settle(colours);
    const auto tie = std::ranges::adjacent_find(order, {}, [&](size_t number) { return colours[number]; });
    if (tie == order.end()) {
      for (size_t i = 0; i < order.size(); ++i) names_[order[i]] = ordered_ + i + 1;
      return renamed_heap();
    }
    Value best = kNothing;
    std::vector<Value> seen;
    singled_.push_back(*tie);
    for (auto each = tie; each != order.end() && colours[*each] == colours[*tie]; ++each) {
      Colours singled = colours;
      singled[*each] = mixed(singled[*each], 1);
      singled_.back() = *each;
      if (takes_first) {
        best = least(singled, true);
        break;
      }
      // Two choices mirror each other only if the results also agree on what was singled out.
      std::vector<Value> outcome{least(singled, true)};
      for (const size_t number : singled_) outcome.push_back(Value::integer(static_cast<int64_t>(names_[number])));
      const Value first = make_tuple({outcome.data(), outcome.size()});
      if (std::ranges::any_of(seen, [&](Value earlier) { return same(earlier, first); })) continue;
      seen.push_back(first);
      const Value result = least(singled, false);
      if (best.is(kNothing) || compare(result, best) < 0) best = result;
    }
    singled_.pop_back();
    return best;
  }

  Value root_;
  // By old number.
  std::vector<Value> references_;
  std::vector<Value> contents_;
  std::vector<size_t> names_;  ///< The new number, or 0.

  std::vector<size_t> found_;
  std::vector<size_t> singled_;
  size_t ordered_ = 0;  ///< How many of `found_` lie on ordered paths.
  bool has_skipped_ = false;
};

}  // namespace

Value canonical_heap(Value root, Value heap, At at) { return Namer(storable(root), as_function(heap, at)).run(); }

}  // namespace fairway

#include "runtime/typed/memo/loops.h"

#include <algorithm>

#include "runtime/typed/memo/machine.h"

namespace fairway::typed {
namespace {

Any round_of(const Closure& body, Value element) { return machine->memo().value(body, Loop::kNone, element); }
bool passes(const Closure& test, Value element) { return round_of(test, element).held().truth(); }

Any over_family(Loop kind, Family& family, Any set, const Closure& test) {
  Memo& memo = machine->memo();
  if (kind == Loop::kAll || kind == Loop::kAny) return memo.has_witness(family) == (kind == Loop::kAny);
  memo.depend_on(family);
  const PresentCells present(family);
  Collector kept(present.size() + 1);
  for (size_t i = 0; i < present.size(); ++i) {
    if (!memo.is_witness(family, present[i])) continue;
    if (kind == Loop::kChoose) return machine->cells()[present[i]].key;
    kept.add(machine->cells()[present[i]].key);
  }
  if (kind == Loop::kChoose) fail_no_witness(set, site(test.line));
  return kept.sorted_set();
}

/// A loop over a union, as the captures of a closure: these, and then those of the test.
enum UnionSlot : size_t { kSets, kKind, kCode, kSize, kLine, kFirstCapture };
constexpr size_t kMostCaptures = 32;

/// Runs the loop over each set, also after a witness.
Any has_witness_in_some(const void* captured, Any /*argument*/) {
  const auto* words = static_cast<const Value*>(captured);
  const auto kind = static_cast<Loop>(words[kKind].number());
  const Closure test = {std::bit_cast<Closure::Code>(words[kCode].word()), words + kFirstCapture,
                        static_cast<uint32_t>(words[kSize].number()), static_cast<Line>(words[kLine].number())};
  bool found = false;
  for (const Value set : words[kSets].object())
    found |= machine->memo().value(test, kind, set).held().truth() == (kind == Loop::kAny);
  return found;
}

// None if the test fails in one of the sets: only the order of all elements tells whether a witness comes before that.
std::optional<bool> has_witness_in_union(Loop kind, Value sets, const Closure& test) {
  if (test.size > kMostCaptures || machine->memo().mode() != Memo::Mode::kRemembering) return std::nullopt;
  std::array<Word, kFirstCapture + kMostCaptures> words = {
      sets.word(), static_cast<Word>(kind), std::bit_cast<Word>(test.code), test.size, static_cast<Word>(test.line)};
  std::copy_n(static_cast<const Word*>(test.captures), test.size, words.begin() + kFirstCapture);
  const Closure each = {has_witness_in_some, words.data(), static_cast<uint32_t>(kFirstCapture + test.size), test.line};
  return succeeds(each) ? std::optional(each(0).held().truth()) : std::nullopt;
}

}  // namespace

Any run_loop(Loop kind, Any set, const Closure& body) {
  if (kind == Loop::kIsDefined) return machine->memo().succeeds(body);
  if (const Value only = only_element(set.held()); !only.is(kNothing)) {
    if (kind == Loop::kImage) return singleton(round_of(body, only).held());
    if (kind == Loop::kAll || kind == Loop::kAny) return passes(body, only);
    if (kind == Loop::kWhere) return passes(body, only) ? set : untyped::set_of({});
  }
  if ((kind == Loop::kAll || kind == Loop::kAny) && is_kind(set.held(), kOpenUnion)) {
    if (const auto found = has_witness_in_union(kind, set.held(), body)) return *found == (kind == Loop::kAny);
  }
  if (kind != Loop::kImage && kind != Loop::kTabulate) {
    if (Family* family = machine->memo().family(body, kind, set.held())) return over_family(kind, *family, set, body);
  }
  const Value elements = set.value();
  const At at = elements.is_listed_set() ? nullptr : site(body.line, Doing::kLoop);
  if (kind == Loop::kWhere) {
    Filter filter(elements, at);
    for (const Value element : filter) {
      if (passes(body, element)) filter.keep(element);
    }
    return filter.result();
  }
  if (kind == Loop::kImage) {
    const Preimage preimage(elements, at);
    Collector image;
    for (const Value element : preimage) image.add(round_of(body, element));
    return image.set();
  }
  if (kind == Loop::kTabulate) {
    // Items stay deferred, so that copying most of an array reads none of it.
    const Value keys = listed(elements, at);
    Object& function = allocate_function(keys);
    bool is_open = false;
    for (size_t i = 0; i < function.size; ++i) {
      const Value item = round_of(body, keys.object()[i]).held();
      is_open |= is_deferred(item);
      function.items()[i] = is_deferred(item) ? item : storable(item);
    }
    if (!is_open) return temporary(function);
    function.kind = kOpenFunction;
    return deferred(function);
  }
  for (const Value element : Sweep(elements, at)) {
    if (passes(body, element) == (kind != Loop::kAll))
      return kind == Loop::kChoose ? Any(element) : Any(kind == Loop::kAny);
  }
  if (kind == Loop::kChoose) fail_no_witness(elements, site(body.line));
  return kind == Loop::kAll;
}

}  // namespace fairway::typed

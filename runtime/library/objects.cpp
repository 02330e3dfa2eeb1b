#include "runtime/library/objects.h"

#include <string>

#include "runtime/error.h"
#include "runtime/operators/functions.h"
#include "runtime/values/compare.h"
#include "runtime/values/expect.h"

namespace fairway {
namespace {

bool spells_number_key(Value key) {
  constexpr Word kHashBits = (Word{1} << kSymbolHashBits) - 1;
  constexpr Word kHash = hash_text(kNumberKey, sizeof kNumberKey - 1) & kHashBits;
  return key.is_string() && (key.word() & kHashBits) == kHash;
}

/// `whole` with the store's value at the store's path from `step` on.
Value stored(Value whole, const Object& store, size_t step, At at) {
  if (step + 1 == store.size) return store[step];
  const Value key = store[step];
  if (!key.is_integer()) return put(whole, key, stored(apply(whole, key, at), store, step + 1, at), at);
  const Object& elements = as_sequence(whole, at);
  if (key.number() < 0 || key.number() >= elements.size) {
    fail(at, "the index " + std::to_string(key.number()) + " is outside an array of length " +
                 std::to_string(elements.size));
  }
  return with_item(whole, key.number(), stored(elements[key.number()], store, step + 1, at));
}

bool has_same_path(const Object& a, const Object& b) {
  for (size_t i = 0; i + 1 < a.size && a.size == b.size; ++i) {
    if (!same(a[i], b[i])) return false;
  }
  return a.size == b.size;
}

}  // namespace

int number_place(Value value) {
  if (value.is_immediate() || value.object().kind != Kind::kFunction || value.object().size != 2) return -1;
  const Object& keys = value.object().keys.object();
  return spells_number_key(keys[0]) ? 0 : spells_number_key(keys[1]) ? 1 : -1;
}

Value object_at(Value heap, Value reference, At at) {
  if (number_place(reference) < 0) fail(at, "this is null");
  const ptrdiff_t index = find_key(heap, reference, at);
  if (index < 0) fail(at, "this object does not exist yet in the state in which it is read");
  return heap.object()[index];
}

Value after_stores(Value heap, Value stores, At at) {
  const Object& all = as_set(stores, at);
  for (size_t i = 0; i < all.size; ++i) {
    // Tuples of one length are in lexical order, so those with one path are neighbours.
    if (i > 0 && has_same_path(all[i - 1].object(), all[i].object()))
      throw EvalError(EvalError::Kind::kAssertion, at, "this gives two different values to one field or element");
    heap = stored(heap, all[i].object(), 0, at);
  }
  return heap;
}

}  // namespace fairway

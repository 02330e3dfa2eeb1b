#include "runtime/traces/saved_trace.h"

#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/intern.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

Value with_leaves(Value value, Value (*change)(Value leaf)) {
  if (value.is_immediate() || value.is_symbolic()) return change(value);
  const Object& object = value.object();
  std::vector<Value> items;
  for (const Value item : object) items.push_back(with_leaves(item, change));
  if (object.kind == Kind::kSet) return make_set({items.data(), items.size()});
  std::vector<Value> keys;
  for (size_t i = 0; i < object.size; ++i) keys.push_back(with_leaves(key_at(object, i), change));
  return make_function({keys.data(), keys.size()}, {items.data(), items.size()});
}

}  // namespace

Value as_saved(Value value) {
  const ArenaScope temporaries;
  return intern(with_leaves(value, [](Value leaf) {
    if (leaf.is_symbolic()) return make_string(to_text(leaf));
    return leaf.is_model_value() ? make_string(text_of(leaf)) : leaf;
  }));
}

Value as_likely_meant(Value saved) {
  const ArenaScope temporaries;
  return intern(with_leaves(saved, [](Value leaf) {
    const Value model_value = leaf.is_string() ? context.symbols->model_value(text_of(leaf)) : kNothing;
    return model_value.is(kNothing) ? leaf : model_value;
  }));
}

}  // namespace fairway

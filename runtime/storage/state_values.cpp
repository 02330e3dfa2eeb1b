#include "runtime/storage/state_values.h"

#include "runtime/values/context.h"

namespace fairway {

std::vector<Value> values_of(const TransitionSystem& system, const Word* state) {
  const ArenaScope temporaries;
  std::vector<Value> values(system.info().variables.size());
  system.decode(state, values.data());
  for (Value& value : values) value = intern(value);
  return values;
}

Row row_of(const TransitionSystem& system, const std::vector<Value>& values) {
  const ArenaScope temporaries;
  Row row(system.width());
  system.encode(values.data(), row.data());
  return row;
}

}  // namespace fairway

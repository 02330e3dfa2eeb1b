#include "runtime/storage/state_values.h"

#include "runtime/library/support.h"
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

Value state_record(const ModelInfo& info, const std::vector<Value>& values) {
  std::vector<std::pair<std::string_view, Value>> fields;
  for (size_t i = 0; i < values.size(); ++i) fields.emplace_back(info.variables[i].name, values[i]);
  return record_of(fields);
}

}  // namespace fairway

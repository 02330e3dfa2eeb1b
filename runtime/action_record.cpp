#include "runtime/action_record.h"

#include <algorithm>

#include "runtime/formats.h"
#include "runtime/library/support.h"
#include "runtime/values/construct.h"
#include "runtime/values/symbols.h"

namespace fairway {

bool is_same_place(At a, At b) {
  return a != nullptr && b != nullptr && a->line == b->line && a->column == b->column &&
         std::string_view(a->file) == b->file;
}

Value action_record(const ModelInfo& info, std::string_view name, At at, std::span<const Value> arguments) {
  const Value plain = named_place(name, at);
  const auto* action = std::ranges::find_if(info.actions, [&](const ActionInfo& each) {
    return each.format != kNoFormat && each.name == name && is_same_place(each.at, at);
  });
  if (action == info.actions.end() || is_typed(info)) return plain;
  const List<FormatPart> parameters = parts_of(info.formats[action->format], info);
  if (parameters.size() != arguments.size()) return plain;

  std::vector<Value> names;
  std::vector<std::pair<std::string_view, Value>> bindings;
  for (size_t i = 0; i < arguments.size(); ++i) {
    names.push_back(make_string(parameters[i].name));
    bindings.emplace_back(parameters[i].name, arguments[i]);
  }
  return record_of({{"name", make_string(name)},
                    {"location", field_of(plain, "location", at)},
                    {"context", record_of(bindings)},
                    {"parameters", make_tuple({names.data(), names.size()})}});
}

}  // namespace fairway

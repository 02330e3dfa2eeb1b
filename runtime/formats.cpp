#include "runtime/formats.h"

#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"

namespace fairway {

Value field_named(const Object& record, std::string_view name) {
  for (size_t i = 0; i < record.size; ++i) {
    if (key_at(record, i).is_string() && text_of(key_at(record, i)) == name) return record[i];
  }
  return kNothing;
}

const ValueFormat* constructor_of(Value record, const ValueFormat& datatype, const ModelInfo& info) {
  const Value tag = field_named(record.object(), datatype.name);
  for (const FormatPart& choice : parts_of(datatype, info)) {
    const ValueFormat& constructor = info.formats[choice.format];
    if (datatype.part_count == 1 || (tag.is_string() && text_of(tag) == constructor.name)) return &constructor;
  }
  return nullptr;
}

}  // namespace fairway

#include "runtime/report/typed_itf.h"

#include "runtime/formats.h"
#include "runtime/report/json.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

using Form = ValueFormat::Kind;

std::string constructed_itf(Value value, const ValueFormat& datatype, const ModelInfo& info) {
  const ValueFormat* constructor = is_record(value) ? constructor_of(value, datatype, info) : nullptr;
  if (constructor == nullptr) return to_itf(value);
  const Object& record = value.object();
  JsonObject json;
  for (size_t i = 0; i < record.size; ++i) {
    const std::string_view name = text_of(key_at(record, i));
    if (name.starts_with('#')) return to_itf(value);
    uint32_t format = kNoFormat;
    for (const FormatPart& field : parts_of(*constructor, info)) format = name == field.name ? field.format : format;
    json.add(name, typed_itf(record[i], format, info));
  }
  return json.text();
}

}  // namespace

std::string typed_itf(Value value, uint32_t format, const ModelInfo& info) {
  if (format == kNoFormat || !(value.is_function() || value.is_listed_set())) return to_itf(value);
  const ValueFormat& form = info.formats[format];
  const Object& object = value.object();
  const List<FormatPart> parts = parts_of(form, info);
  const auto part = [&](Value item, size_t index) {
    return typed_itf(item, index < parts.size() ? parts[index].format : kNoFormat, info);
  };
  const auto item = [&](size_t i) { return part(object[i], form.kind == Form::kTuple ? i : 0); };
  const auto entry = [&](size_t i) { return '[' + part(key_at(object, i), 0) + ", " + part(object[i], 1) + ']'; };
  if (value.is_listed_set()) return JsonObject().add("#set", json_array(object.size, item)).text();
  switch (form.kind) {
    case Form::kSequence:
    case Form::kTuple: return json_array(object.size, item);
    case Form::kMultiset:
    case Form::kMap: return JsonObject().add("#map", json_array(object.size, entry)).text();
    case Form::kDatatype: return constructed_itf(value, form, info);
    default: return to_itf(value);
  }
}

}  // namespace fairway

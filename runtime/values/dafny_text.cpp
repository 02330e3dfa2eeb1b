// Values in the messages about a Dafny file. Where no type is known, a tuple looks like a sequence, a multiset like a
// map, and a constructor's name shows only where its datatype has several.
#include "runtime/values/dafny_text.h"

#include <utility>

#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

constexpr size_t kLongest = 400;

const TypedMessages::Writer* typed_message_writer = nullptr;

void append(std::string& text, Value value) {
  if (value.is_immediate() || value.is_symbolic()) {
    text += value.is_boolean() ? (value.truth() ? "true" : "false") : to_short_text(value);
    return;
  }
  if (const auto typed = typed_message_writer != nullptr ? (*typed_message_writer)(value) : std::nullopt) {
    const size_t cut = typed->find(", ", kLongest);
    text += cut == std::string::npos ? *typed : typed->substr(0, cut) + ", ...";
    return;
  }
  const Object& whole = value.object();
  const bool has_fields = is_record(value);
  std::string name = whole.kind == Kind::kFunction && !has_fields ? "map" : "";
  std::string parts;
  for (size_t i = 0; i < whole.size; ++i) {
    const std::string_view field = has_fields ? text_of(key_at(whole, i)) : "";
    if ((field == "tag" || field == "_tag" || field == "_class") && whole[i].is_string()) {
      name = text_of(whole[i]);
    } else if (!parts.ends_with("...")) {
      if (!parts.empty()) parts += ", ";
      if (whole.kind == Kind::kFunction && !has_fields) append(parts, key_at(whole, i));
      if (whole.kind == Kind::kFunction && !field.starts_with('_')) parts += std::string(field) + " := ";
      append(parts, whole[i]);
      if (parts.size() > kLongest && i + 1 < whole.size) parts += ", ...";
    }
  }
  const char* brackets = has_fields ? "()" : whole.kind == Kind::kSet ? "{}" : "[]";
  text += name + brackets[0] + parts + brackets[1];
}

}  // namespace

TypedMessages::TypedMessages(Writer writer) : writer_(std::move(writer)) { typed_message_writer = &writer_; }
TypedMessages::~TypedMessages() { typed_message_writer = nullptr; }

bool is_in_dafny(At at) { return at != nullptr && std::string_view(at->file).ends_with(".dfy"); }

std::string to_short_text(Value value, At at) {
  if (!is_in_dafny(at)) return to_short_text(value);
  std::string text;
  append(text, value);
  return text;
}

}  // namespace fairway

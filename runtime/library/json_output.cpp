#include "runtime/library/json_output.h"

#include "runtime/library/support.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

class JsonWriter {
 public:
  explicit JsonWriter(At at) : at_(at) {}

  void value(Value value) {
    if (value.is_integer()) {
      text += to_text(value);
    } else if (value.is_boolean()) {
      text += value.truth() ? "true" : "false";
    } else if (value.is_immediate()) {
      string(text_of(value));
    } else if (value.is_set() || value.is_sequence()) {
      array(value.is_set() ? as_set(value, at_) : value.object());
    } else {
      object(value.object());
    }
  }

  void object(const Object& function) {
    text += '{';
    for (size_t i = 0; i < function.size; ++i) {
      if (i > 0) text += ',';
      string(function.kind == Kind::kSequence ? std::to_string(i) : unquoted(key_at(function, i)));
      text += ':';
      value(function[i]);
    }
    text += '}';
  }

  std::string text;

 private:
  void array(const Object& items) {
    text += '[';
    for (size_t i = 0; i < items.size; ++i) {
      if (i > 0) text += ',';
      value(items[i]);
    }
    text += ']';
  }

  void string(std::string_view content) {
    constexpr std::string_view kSpecial = "\"\\\b\f\n\r\t";
    text += '"';
    for (const char c : content) {
      const auto code = static_cast<uint8_t>(c);
      if (const size_t special = kSpecial.find(c); special != std::string_view::npos) {
        text += {'\\', "\"\\bfnrt"[special]};
      } else if (code < ' ') {
        text += {'\\', 'u', '0', '0', "01"[code / 16], "0123456789abcdef"[code % 16]};
      } else {
        text += c;
      }
    }
    text += '"';
  }

  At at_;
};

}  // namespace

Value to_json(Value value, At at) {
  JsonWriter writer(at);
  writer.value(value);
  return make_string(writer.text);
}

Value to_json_array(Value value, At at) {
  if (value.is_immediate()) fail_type(at, "a sequence or a set", value);
  return to_json(value, at);
}

Value to_json_object(Value value, At at) {
  JsonWriter writer(at);
  writer.object(as_function(value, at));
  return make_string(writer.text);
}

Value to_json_lines(Value values, At at) {
  JsonWriter writer(at);
  for (const Value value : as_sequence(values, at)) {
    writer.value(value);
    writer.text += '\n';
  }
  return make_string(writer.text);
}

}  // namespace fairway

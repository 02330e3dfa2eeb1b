#include "runtime/values/text.h"

#include <cstdint>

#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"

namespace fairway {
namespace {

bool is_identifier(std::string_view text) {
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  bool has_letter = false;
  for (const char c : text) {
    if (!is_letter(c) && c != '_' && (c < '0' || c > '9')) return false;
    has_letter = has_letter || is_letter(c);
  }
  return has_letter;
}

class Printer {
 public:
  explicit Printer(size_t limit) : limit_(limit) {}

  std::string finish(Value value) && {
    print(value);
    if (text_.size() <= limit_) return std::move(text_);
    size_t end = limit_;
    while ((static_cast<uint8_t>(text_[end]) & 0xC0U) == 0x80U) --end;
    return text_.substr(0, end) + "...";
  }

 private:
  void print(Value value) {
    if (value.is_integer()) {
      text_ += std::to_string(value.number());
    } else if (value.is_boolean()) {
      text_ += value.is(kNothing) ? "(nothing)" : value.truth() ? "TRUE" : "FALSE";
    } else if (value.is_string()) {
      text_ += quoted(text_of(value));
    } else if (value.is_model_value()) {
      text_ += text_of(value);
    } else {
      print_object(value.object());
    }
  }

  void print_object(const Object& object) {
    switch (object.kind) {
      case Kind::kSequence: return join(object, "<<", ", ", ">>");
      case Kind::kFunction:
        return has_field_names(object) ? pairs(object, "[", " |-> ", ", ", "]")
                                       : pairs(object, "(", " :> ", " @@ ", ")");
      case Kind::kSet: return join(object, "{", ", ", "}");
      case Kind::kInterval: return join(object, "", "..", "");
      case Kind::kPowerSet: return join(object, "SUBSET (", "", ")");
      case Kind::kFunctionSet: return join(object, "[", " -> ", "]");
      case Kind::kProduct:
        return object.keys.is(kNothing) ? join(object, "(", " \\X ", ")") : pairs(object, "[", " : ", ", ", "]");
      case Kind::kSequenceSet: return join(object, "Seq(", "", ")");
      case Kind::kUnion: return join(object, "(", " \\cup ", ")");
      case Kind::kIntersection: return join(object, "(", " \\cap ", ")");
      case Kind::kDifference: return join(object, "(", " \\ ", ")");
      case Kind::kNaturals: return join(object, "Nat", "", "");
      case Kind::kIntegers: return join(object, "Int", "", "");
      case Kind::kStrings: return join(object, "STRING", "", "");
      case Kind::kAnything: return join(object, "ANY", "", "");
    }
  }

  static bool has_field_names(const Object& function) {
    for (const Value key : function.keys.object()) {
      if (!key.is_string() || !is_identifier(text_of(key))) return false;
    }
    return true;
  }

  void join(const Object& object, const char* open, const char* separator, const char* close) {
    text_ += open;
    for (size_t i = 0; i < object.size && text_.size() <= limit_; ++i) {
      if (i > 0) text_ += separator;
      print(object[i]);
    }
    text_ += close;
  }

  void pairs(const Object& object, const char* open, const char* arrow, const char* separator, const char* close) {
    text_ += open;
    for (size_t i = 0; i < object.size && text_.size() <= limit_; ++i) {
      if (i > 0) text_ += separator;
      if (*open == '[') {
        text_ += text_of(key_at(object, i));
      } else {
        print(key_at(object, i));
      }
      text_ += arrow;
      print(object[i]);
    }
    text_ += close;
  }

  size_t limit_;
  std::string text_;
};

}  // namespace

std::string to_text(Value value) { return Printer(SIZE_MAX).finish(value); }

std::string to_short_text(Value value) { return Printer(400).finish(value); }

std::string quoted(std::string_view text) {
  constexpr std::string_view kSpecial = "\"\\\n\t\r\f";
  constexpr std::string_view kEscaped = "\"\\ntrf";
  std::string result = "\"";
  for (const char c : text) {
    const size_t special = kSpecial.find(c);
    if (special != std::string_view::npos) result += '\\';
    result += special != std::string_view::npos ? kEscaped[special] : c;
  }
  return result + '"';
}

bool is_record(Value value) {
  if (!value.is_function() || value.is_sequence()) return false;
  const Object& keys = value.object().keys.object();
  return keys[0].is_string() && keys[keys.size - 1].is_string();
}

}  // namespace fairway

#include "runtime/typed/constant_text.h"

#include <algorithm>
#include <charconv>
#include <map>
#include <mutex>

#include "runtime/values/intern.h"
#include "runtime/values/text.h"

namespace fairway::typed {
namespace {

bool is_name_byte(char byte) { return std::isalnum(static_cast<unsigned char>(byte)) != 0 || byte == '_'; }

bool is_name(std::string_view text) {
  return !text.empty() && std::isalpha(static_cast<unsigned char>(text[0])) != 0 &&
         std::ranges::all_of(text, is_name_byte) && text != "TRUE" && text != "FALSE";
}

// Any bytes can stand between the marks.
void write_quoted(std::string& out, std::string_view text, char mark) {
  out += mark;
  for (const char byte : text) {
    if (byte == mark || byte == '\\' || byte == '\0') out += '\\';
    out += byte == '\0' ? '0' : byte;
  }
  out += mark;
}

void write(std::string& out, Value value);

void write_items(std::string& out, const char* open, const Object& object, const char* close) {
  out += open;
  for (size_t i = 0; i < object.size; ++i) {
    if (i > 0) out += ", ";
    write(out, object[i]);
  }
  out += close;
}

void write_function(std::string& out, const Object& function) {
  const Object& keys = function.keys.object();
  const bool has_fields = std::ranges::all_of(keys, [](Value key) { return key.is_string() && is_name(text_of(key)); });
  out += has_fields ? '[' : '(';
  for (size_t i = 0; i < function.size; ++i) {
    if (i > 0) out += has_fields ? ", " : " @@ ";
    has_fields ? void(out += text_of(keys[i])) : write(out, keys[i]);
    out += has_fields ? " |-> " : " :> ";
    write(out, function[i]);
  }
  out += has_fields ? ']' : ')';
}

void write(std::string& out, Value value) {
  if (value.is_string()) return write_quoted(out, text_of(value), '"');
  if (value.is_model_value() && !is_name(text_of(value))) return write_quoted(out, text_of(value), '`');
  if (value.is_immediate()) {
    out += value.is(kNothing)       ? "_"
           : value.is_model_value() ? std::string(text_of(value))
           : value.is_integer()     ? std::to_string(value.number())
           : value.truth()          ? "TRUE"
                                    : "FALSE";
    return;
  }
  const Object& object = value.object();
  if (object.kind == Kind::kSet) return write_items(out, "{", object, "}");
  if (object.kind == Kind::kSequence) return write_items(out, "<<", object, ">>");
  if (object.kind == Kind::kFunction) return write_function(out, object);
  out += '#' + std::to_string(static_cast<int>(object.kind)) + '(';
  write(out, object.keys);
  write_items(out, object.size > 0 ? ", " : "", object, ")");
}

/// The text is our own, so it is well-formed, and its sets and keys are in order.
class Reader {
 public:
  Reader(std::string_view text, const Symbols& symbols) : rest_(text), symbols_(symbols) {}

  Value value() {
    if (take("{")) return object(Kind::kSet, items("}"));
    if (take("<<")) return object(Kind::kSequence, items(">>"));
    if (take("[")) return function("]", " |-> ", ", ");
    if (take("(")) return function(")", " :> ", " @@ ");
    if (take("\"")) return symbols_.string(quoted('"'));
    if (take("`")) return symbols_.model_value(quoted('`'));
    if (take("_")) return kNothing;
    if (take("#")) {
      const auto kind = static_cast<Kind>(number());
      take("(");
      const Value keys = value();
      return object(kind, items(")"), keys);
    }
    if (std::isalpha(static_cast<unsigned char>(rest_[0])) == 0) return Value::integer(number());
    const std::string_view word = name();
    return word == "TRUE" || word == "FALSE" ? Value::boolean(word == "TRUE") : symbols_.model_value(word);
  }

 private:
  bool take(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  int64_t number() {
    int64_t result = 0;
    rest_.remove_prefix(
        static_cast<size_t>(std::from_chars(rest_.data(), rest_.data() + rest_.size(), result).ptr - rest_.data()));
    return result;
  }

  std::string_view name() {
    const std::string_view word(rest_.begin(), std::ranges::find_if_not(rest_, is_name_byte));
    rest_.remove_prefix(word.size());
    return word;
  }

  std::string quoted(char mark) {
    std::string text;
    for (; rest_[0] != mark; rest_.remove_prefix(1)) {
      const bool is_escaped = take("\\");
      text += is_escaped && rest_[0] == '0' ? '\0' : rest_[0];
    }
    rest_.remove_prefix(1);
    return text;
  }

  std::vector<Value> items(std::string_view close) {
    std::vector<Value> all;
    while (!take(close)) {
      take(", ");
      all.push_back(value());
    }
    return all;
  }

  Value function(std::string_view close, std::string_view arrow, std::string_view separator) {
    std::vector<Value> keys;
    std::vector<Value> values;
    for (; !take(close); take(separator)) {
      keys.push_back(close == "]" ? symbols_.string(name()) : value());
      take(arrow);
      values.push_back(value());
    }
    return object(Kind::kFunction, values, object(Kind::kSet, keys));
  }

  static Value object(Kind kind, const std::vector<Value>& items, Value keys = kNothing) {
    const ArenaScope temporaries;
    Object& made = allocate(kind, items.size(), keys);
    std::ranges::copy(items, made.items());
    return intern_constant(Value::pointer(kind > Kind::kSet ? Value::kSymbolic : Value::kTemporary, &made));
  }

  std::string_view rest_;
  const Symbols& symbols_;
};

}  // namespace

std::string constant_text(Value value) {
  std::string text;
  write(text, value);
  return text;
}

const Symbols& symbols_of(const Vocabulary& vocabulary) {
  static std::mutex mutex;
  static auto* const all = new std::map<const Vocabulary*, Symbols>;
  const std::lock_guard lock(mutex);
  const auto [entry, is_new] = all->try_emplace(&vocabulary);
  if (is_new) {
    for (const char* text : vocabulary.strings) entry->second.declare_string(text);
    for (const char* name : vocabulary.model_values) entry->second.declare_model_value(name);
  }
  return entry->second;
}

Any parse_constant(const Vocabulary& vocabulary, const char* text) {
  const Symbols& symbols = symbols_of(vocabulary);
  const ModelScope scope(symbols, false);
  return Reader(text, symbols).value();
}

}  // namespace fairway::typed

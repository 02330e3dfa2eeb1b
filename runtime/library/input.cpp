#include "runtime/library/input.h"

#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>

#include "runtime/error.h"
#include "runtime/operators.h"
#include "runtime/values/symbols.h"

namespace fairway {
namespace {

constexpr int kDeepestNesting = 1000;

std::optional<int64_t> integer_in(std::string_view text, int base = 10) {
  int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base);
  return error == std::errc() && end == text.data() + text.size() && Value::fits(number) ? std::optional(number)
                                                                                         : std::nullopt;
}

void append_utf8(std::string& text, int64_t code) {
  const int following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr int kLeads[] = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(kLeads[following] | code >> 6 * following);
  for (int i = following - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
}

class JsonFile {
 public:
  JsonFile(Value path, At at) : at_(at) {
    if (!path.is_string()) fail_type(at, "the name of a file", path);
    path_ = text_of(path);
    if (std::error_code error; std::filesystem::is_directory(path_, error))
      fail(at, "cannot read " + path_ + ": it is a folder; name a file in it");
    const std::ifstream file(path_, std::ios::binary);
    if (!file) fail(at, "cannot read " + path_ + "; a relative path starts in the current folder");
    std::ostringstream text;
    text << file.rdbuf();
    text_ = text.str();
    accept("\xEF\xBB\xBF");
  }

  bool takes_anything = false;

  bool at_end() {
    next_ = std::min(text_.find_first_not_of(" \t\r\n", next_), text_.size());
    return next_ == text_.size();
  }

  [[noreturn]] void expected(const std::string& what) const {
    const auto line = 1 + std::count(text_.begin(), text_.begin() + static_cast<ptrdiff_t>(next_), '\n');
    fail(at_, path_ + ':' + std::to_string(line) + ": expected " + what);
  }

  Value value(int depth = 0) {
    if (depth > kDeepestNesting) expected("at most " + std::to_string(kDeepestNesting) + " levels of nesting");
    if (takes_anything && accept_non_value()) return make_set({});
    if (accept("true")) return kTrue;
    if (accept("false")) return kFalse;
    if (accept("\"")) return string();
    if (accept("[")) return compound("]", depth);
    if (accept("{")) return compound("}", depth);
    const size_t end = std::min(text_.find_first_not_of("+-.0123456789eE", next_), text_.size());
    const std::optional<int64_t> number = integer_in(std::string_view(text_).substr(next_, end - next_));
    if (!number) expected("a JSON value; TLA+ has none for null or a fraction");
    next_ = end;
    return Value::integer(*number);
  }

 private:
  bool accept(std::string_view token) {
    const bool found = !at_end() && text_.compare(next_, token.size(), token) == 0;
    next_ += found ? token.size() : 0;
    return found;
  }

  bool accept_non_value() {
    if (accept("null")) return true;
    const size_t end = std::min(text_.find_first_not_of("+-.0123456789eE", next_), text_.size());
    const std::string_view number = std::string_view(text_).substr(next_, end - next_);
    if (number.find_first_of("0123456789") == std::string_view::npos || integer_in(number)) return false;
    next_ = end;
    return true;
  }

  void expect(const std::string& token) {
    if (!accept(token)) expected('\'' + token + '\'');
  }

  Value compound(const std::string& close, int depth) {
    std::vector<Value> keys;
    std::vector<Value> items;
    while (!accept(close)) {
      if (!items.empty()) expect(",");
      if (close == "}") {
        expect("\"");
        keys.push_back(string());
        expect(":");
      }
      items.push_back(value(depth + 1));
    }
    if (keys.empty()) return make_tuple({items.data(), items.size()});
    // Of two members with one name, the last counts.
    std::ranges::reverse(keys);
    std::ranges::reverse(items);
    return make_function({keys.data(), keys.size()}, {items.data(), items.size()});
  }

  char character() {
    if (next_ == text_.size() || text_[next_] == '\n') expected("the end of a string");
    return text_[next_++];
  }

  int64_t code_unit() {
    const std::optional<int64_t> unit = integer_in(std::string{character(), character(), character(), character()}, 16);
    if (!unit || *unit < 0) expected("four hexadecimal digits");
    return *unit;
  }

  Value string() {
    std::string text;
    for (char c = character(); c != '"'; c = character()) {
      if (c != '\\') {
        text += c;
      } else if (c = character(); c == 'u') {
        int64_t code = code_unit();
        if (code >> 10 == 0x36 && text_.compare(next_, 2, "\\u") == 0) {
          next_ += 2;
          code = 0x10000 + ((code & 0x3FF) << 10) + (code_unit() & 0x3FF);
        }
        append_utf8(text, code);
      } else {
        const size_t escape = std::string_view("\"\\/bfnrt").find(c);
        if (escape == std::string_view::npos) expected("an escape that JSON has");
        text += "\"\\/\b\f\n\r\t"[escape];
      }
    }
    return make_string(text);
  }

  At at_;
  std::string path_;
  std::string text_;
  size_t next_ = 0;
};

}  // namespace

Value read_json(Value path, At at) {
  JsonFile file(path, at);
  const Value value = file.value();
  if (!file.at_end()) file.expected("the end of the file; ndJsonDeserialize reads several values");
  return value;
}

Value read_json_lines(Value path, At at) {
  JsonFile file(path, at);
  Collector values;
  while (!file.at_end()) values.add(file.value());
  return values.sequence();
}

Value read_any_json(const char* path) {
  JsonFile file(make_string(path), nullptr);
  file.takes_anything = true;
  const Value value = file.value();
  if (!file.at_end()) file.expected("the end of the file");
  return value;
}

Value read_environment(At /*at*/) {
  std::vector<Value> names;
  std::vector<Value> texts;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view setting = *entry;
    names.push_back(make_string(setting.substr(0, setting.find('='))));
    texts.push_back(make_string(setting.substr(setting.find('=') + 1)));
  }
  return make_function({names.data(), names.size()}, {texts.data(), texts.size()});
}

int64_t parse_integer(Value text, At at) {
  const std::optional<int64_t> number = text.is_string() ? integer_in(text_of(text)) : std::nullopt;
  if (!number) fail_type(at, "a string of digits", text);
  return *number;
}

}  // namespace fairway

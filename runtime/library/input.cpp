#include "runtime/library/input.h"

#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <ctime>
#include <mutex>
#include <optional>
#include <set>
#include <utility>

#include "runtime/error.h"
#include "runtime/library/host.h"
#include "runtime/library/run.h"
#include "runtime/library/support.h"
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

std::mutex logs_mutex;
std::set<std::string> logs_read;

class JsonFile {
 public:
  JsonFile(Value path, At at) : at_(at), path_(as_path(path, at)), text_(contents_of(path_, at)) {
    accept("\xEF\xBB\xBF");
  }

  bool takes_anything = false;

  bool at_end() {
    next_ = std::min(text_.find_first_not_of(" \t\r\n", next_), text_.size());
    return next_ == text_.size();
  }

  size_t offset() const { return next_; }
  std::string place(size_t offset) const {
    return path_ + ':' +
           std::to_string(1 + std::count(text_.begin(), text_.begin() + static_cast<ptrdiff_t>(offset), '\n'));
  }

  [[noreturn]] void expected(const std::string& what) const { fail(at_, place(next_) + ": expected " + what); }

  Value value(int depth = 0) {
    if (depth > kDeepestNesting) expected("at most " + std::to_string(kDeepestNesting) + " levels of nesting");
    if (takes_anything && accept_non_value()) return make_set({});
    if (accept("true")) return kTrue;
    if (accept("false")) return kFalse;
    if (accept("\"")) return string();
    if (accept("[")) return compound("]", depth);
    if (accept("{")) return compound("}", depth);
    return number();
  }

 private:
  Value number() {
    const size_t end = std::min(text_.find_first_not_of("+-.0123456789eE", next_), text_.size());
    const std::string_view written = std::string_view(text_).substr(next_, end - next_);
    std::optional<int64_t> number = integer_in(written);
    if (!number) number = whole_part(written);
    next_ = end;
    return Value::integer(*number);
  }

  // As in TLC, so that a log may hold times.
  int64_t whole_part(std::string_view written) {
    long double exact = 0;
    const auto [end, error] = std::from_chars(written.begin(), written.end(), exact);
    if (error == std::errc::invalid_argument || end != written.end()) expected("a JSON value; TLA+ has none for null");
    if (error != std::errc() || std::abs(exact) >= Value::kIntegerLimit) expected("a number between -2^61 and 2^61");
    if (exact != std::trunc(exact) && !std::exchange(has_fractions_, true)) {
      add_library_warning(path_, path_ + " has fractions, such as " + std::string(written) +
                                     ", of which the model sees only the whole part");
    }
    return static_cast<int64_t>(exact);
  }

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
  bool has_fractions_ = false;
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
  {
    const std::lock_guard lock(logs_mutex);
    logs_read.insert(as_path(path, at));
  }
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

std::string place_in_logs(Value entry, size_t repeats) {
  const std::lock_guard lock(logs_mutex);
  for (const std::string& path : logs_read) {
    try {
      for (JsonFile file(make_string(path), nullptr); !file.at_end();) {
        const size_t start = file.offset();
        if (same(file.value(), entry) && repeats-- == 0) return file.place(start);
      }
    } catch (const EvalError&) {
      // It has gone or changed since it was read.
      continue;
    }
  }
  return "";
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

int64_t read_clock(At /*at*/) { return std::time(nullptr); }

int64_t parse_integer(Value text, At at) {
  const std::optional<int64_t> number = text.is_string() ? integer_in(text_of(text)) : std::nullopt;
  if (!number) fail_type(at, "a string of digits", text);
  return *number;
}

}  // namespace fairway

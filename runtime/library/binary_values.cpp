// A value is a byte for its kind and then its parts; numbers are big-endian. Each string, set and function gets the
// next number as it begins, and a later part may refer back to it by that number.
#include "runtime/library/binary_values.h"

#include <fcntl.h>

#include "runtime/error.h"
#include "runtime/library/support.h"
#include "runtime/operators/sets.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

enum Mark : uint8_t {
  kBoolean = 0,
  kInteger = 1,
  kString = 3,
  kRecord = 4,
  kSet = 5,
  kTuple = 7,
  kFunction = 9,
  kInterval = 23,
  kEarlier = 26,
};

enum Keys : uint8_t { kKeysAreInterval = 0, kKeysAreUnsorted = 2 };

constexpr int64_t kLargestShort = 0x7fff;
constexpr int kDeepestNesting = 1000;

void expect_uncompressed(bool is_compressed, At at) {
  if (is_compressed) fail(at, "Fairway has no compressed files of values; pass FALSE");
}

class Writer {
 public:
  explicit Writer(At at) : at_(at) {}

  void value(Value value) {
    if (value.is_boolean()) {
      bytes += {kBoolean, static_cast<char>(value.truth() ? 1 : 0)};
    } else if (value.is_integer() && value.number() == static_cast<int32_t>(value.number())) {
      number(kInteger, 1);
      number(value.number());
    } else if (value.is_string()) {
      number(kString, 1);
      // TLC's own number for the string, and for a variable of that name.
      for (const int64_t field : {int64_t{-1}, int64_t{-1}, static_cast<int64_t>(text_of(value).size())}) number(field);
      bytes += text_of(value);
    } else if (value.is_immediate()) {
      fail_type(at_, "a value without model values and with integers of 32 bits, as the file's format needs", value);
    } else {
      compound(value.is_set() ? listed(value, at_) : value);
    }
  }

  std::string bytes;

 private:
  void number(int64_t value, int size = 4) {
    while (size-- > 0) bytes += static_cast<char>(value >> (8 * size));
  }
  void count(int64_t value) { value > kLargestShort ? number(-value) : number(value, 2); }

  void compound(Value whole) {
    const Object& parts = whole.object();
    const Mark mark = whole.is_set() ? kSet : whole.is_sequence() ? kTuple : is_record(whole) ? kRecord : kFunction;
    bytes += static_cast<char>(mark);
    // A negative size asks the reader to sort.
    mark == kSet || mark == kRecord ? number(-int64_t{parts.size}) : count(parts.size);
    if (mark == kFunction) number(kKeysAreUnsorted, 1);
    for (size_t i = 0; i < parts.size; ++i) {
      if (parts.kind == Kind::kFunction) value(key_at(parts, i));
      value(parts[i]);
    }
  }

  At at_;
};

class Reader {
 public:
  Reader(std::string path, At at) : at_(at), path_(std::move(path)), bytes_(contents_of(path_, at)) {}

  Value value(int depth = 0) {
    const auto mark = static_cast<Mark>(take(1)[0]);
    if (mark == kBoolean) return Value::boolean(number(1) != 0);
    if (mark == kInteger) return Value::integer(number());
    if (mark == kInterval) {
      const int64_t low = number();
      return range(low, number(), at_);
    }
    if (mark == kEarlier) {
      const auto index = static_cast<size_t>(count());
      if (index >= earlier_.size() || earlier_[index].is(kNothing)) refuse();
      return earlier_[index];
    }
    const size_t index = earlier_.size();
    earlier_.push_back(kNothing);
    const Value whole = mark == kString ? string() : compound(mark, depth);
    return earlier_[index] = whole;
  }

 private:
  [[noreturn]] void refuse() const {
    fail(at_, path_ + " is not an uncompressed file of IOSerialize, or it holds a model value");
  }

  std::string_view take(int64_t size) {
    if (size < 0 || static_cast<size_t>(size) > bytes_.size() - next_) refuse();
    next_ += static_cast<size_t>(size);
    return std::string_view(bytes_).substr(next_ - static_cast<size_t>(size), static_cast<size_t>(size));
  }

  int64_t number(int size = 4) {
    const std::string_view digits = take(size);
    int64_t result = static_cast<uint8_t>(digits[0]) >= 0x80 ? -1 : 0;
    for (const char digit : digits) result = result * 256 + static_cast<uint8_t>(digit);
    return result;
  }

  int64_t count() {
    const int64_t high = number(2);
    return high >= 0 ? high : -(high * 0x10000 + (number(2) & 0xffff));
  }

  Value string() {
    take(8);
    return make_string(take(number()));
  }

  Value compound(Mark mark, int depth) {
    if (depth > kDeepestNesting || (mark != kSet && mark != kRecord && mark != kTuple && mark != kFunction)) refuse();
    const int64_t size = mark == kSet || mark == kRecord ? std::abs(number()) : count();
    const bool is_on_interval = mark == kFunction && number(1) == kKeysAreInterval;
    const int64_t first_key = is_on_interval ? number() : 1;
    if (is_on_interval) number();
    std::vector<Value> keys;
    std::vector<Value> items;
    for (int64_t i = 0; i < size; ++i) {
      const bool has_key = mark == kRecord || (mark == kFunction && !is_on_interval);
      keys.push_back(has_key ? value(depth + 1) : Value::integer(first_key + i));
      items.push_back(value(depth + 1));
    }
    if (mark == kSet) return make_set({items.data(), items.size()});
    return make_function({keys.data(), keys.size()}, {items.data(), items.size()});
  }

  At at_;
  std::string path_;
  std::string bytes_;
  size_t next_ = 0;
  std::vector<Value> earlier_;
};

}  // namespace

bool write_binary_value(Value value, Value path, bool is_compressed, At at) {
  expect_uncompressed(is_compressed, at);
  Writer writer(at);
  writer.value(value);
  write_to(as_path(path, at), writer.bytes, O_CREAT | O_TRUNC, at);
  return true;
}

Value read_binary_value(Value path, bool is_compressed, At at) {
  expect_uncompressed(is_compressed, at);
  return Reader(as_path(path, at), at).value();
}

}  // namespace fairway

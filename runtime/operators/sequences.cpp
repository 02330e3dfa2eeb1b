#include "runtime/operators/sequences.h"

#include <algorithm>

#include "runtime/error.h"
#include "runtime/operators/functions.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

bool starts_code_point(char byte) { return (static_cast<uint8_t>(byte) & 0xC0U) != 0x80U; }

size_t byte_offset(std::string_view text, int64_t code_points) {
  size_t offset = 0;
  for (; offset < text.size(); ++offset) {
    if (starts_code_point(text[offset]) && code_points-- == 0) break;
  }
  return offset;
}

Value part(Value sequence, int64_t begin, int64_t end) {
  if (sequence.is_string()) {
    const std::string_view text = text_of(sequence);
    const size_t first = byte_offset(text, begin);
    return make_string(text.substr(first, byte_offset(text, end) - first));
  }
  const Object& items = sequence.object();
  return end - begin == items.size ? sequence : make_tuple({items.begin() + begin, static_cast<size_t>(end - begin)});
}

Value joined(const Object& first, List<Value> second) {
  Object& result = allocate(Kind::kSequence, first.size + second.size());
  std::copy(second.begin(), second.end(), std::copy(first.begin(), first.end(), result.items()));
  return temporary(result);
}

[[noreturn]] void fail_outside(const std::string& what, Value sequence, At at) {
  fail(at, what + " is out of range for " + to_short_text(sequence, at) + ", whose length is " +
               std::to_string(length(sequence, at)));
}

void expect_index(Value sequence, int64_t index, At at) {
  if (index < 0 || index >= length(sequence, at)) fail_outside("the index " + std::to_string(index), sequence, at);
}

[[noreturn]] void fail_outside(int64_t from, int64_t to, Value sequence, At at) {
  fail_outside("the part from " + std::to_string(from) + " to " + std::to_string(to), sequence, at);
}

}  // namespace

int64_t length(Value sequence, At at) {
  if (!sequence.is_string()) return as_sequence(sequence, at).size;
  const std::string_view text = text_of(sequence);
  return std::count_if(text.begin(), text.end(), starts_code_point);
}

Value head(Value sequence, At at) {
  const Object& items = as_sequence(sequence, at);
  if (items.size == 0) fail(at, "the empty sequence has no head");
  return items[0];
}

Value tail(Value sequence, At at) {
  const int64_t size = length(sequence, at);
  if (size == 0) fail(at, "the empty sequence has no tail");
  return part(sequence, 1, size);
}

Value append(Value sequence, Value item, At at) { return joined(as_sequence(sequence, at), {{storable(item)}}); }

Value concat(Value a, Value b, At at) {
  if (a.is_string() && b.is_string()) return make_string(std::string(text_of(a)).append(text_of(b)));
  if (a.is_string()) fail_type(at, "a string", b);
  const Object& first = as_sequence(a, at);
  const Object& second = as_sequence(b, at);
  if (first.size == 0 || second.size == 0) return first.size == 0 ? b : a;
  return joined(first, {second.begin(), second.size});
}

Value sub_sequence(Value sequence, int64_t first, int64_t last, At at) {
  const int64_t size = length(sequence, at);
  if (last < first) return part(sequence, 0, 0);
  if (first < 1 || last > size) fail_outside(first, last, sequence, at);
  return part(sequence, first - 1, last);
}

Value item_at(Value sequence, int64_t index, At at) {
  expect_index(sequence, index, at);
  return sequence.is_string() ? part(sequence, index, index + 1) : sequence.object().begin()[index];
}

Value slice(Value sequence, int64_t begin, int64_t end, At at) {
  if (begin < 0 || begin > end || end > length(sequence, at)) fail_outside(begin, end, sequence, at);
  return part(sequence, begin, end);
}

Value replace_item(Value sequence, int64_t index, Value item, At at) {
  expect_index(sequence, index, at);
  if (!sequence.is_string()) return with_item(sequence, index, item);
  return concat(concat(part(sequence, 0, index), item, at), part(sequence, index + 1, length(sequence, at)), at);
}

}  // namespace fairway

#include "runtime/library/conversions.h"

#include <algorithm>
#include <vector>

#include "runtime/error.h"
#include "runtime/operators/sequences.h"
#include "runtime/values/compare.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {

Value code_point(Value character, At at) {
  if (!character.is_string() || length(character, at) != 1) fail_type(at, "a character", character);
  const std::string_view bytes = text_of(character);
  uint32_t code = static_cast<uint8_t>(bytes[0]) & (bytes.size() == 1 ? 0x7FU : 0x7FU >> bytes.size());
  for (const char byte : bytes.substr(1)) code = code << 6U | (static_cast<uint8_t>(byte) & 0x3FU);
  return Value::integer(code);
}

Value character_at(Value code, At at) {
  const int64_t number = as_int(code, at);
  if (number < 0 || number > 0x10FFFF || (number >= 0xD800 && number < 0xE000)) {
    fail(at, "no character has the code " + std::to_string(number));
  }
  auto rest = static_cast<uint32_t>(number);
  if (rest < 0x80) return make_string(std::string(1, static_cast<char>(rest)));
  // UTF-8, from the last byte to the first, which has room for fewer bits with each byte after it.
  std::string bytes;
  do {
    bytes.insert(bytes.begin(), static_cast<char>(0x80U | (rest & 0x3FU)));
    rest >>= 6U;
  } while (rest >= 0x40U >> bytes.size());
  bytes.insert(bytes.begin(), static_cast<char>(0xFF80U >> bytes.size() | rest));
  return make_string(bytes);
}

Value split_characters(Value text, At at) {
  Collector characters;
  for (int64_t i = 0, size = length(text, at); i < size; ++i) characters.add(item_at(text, i, at));
  return characters.sequence();
}

Value count_items(Value sequence, At at) {
  const Object& items = as_sequence(sequence, at);
  const Value distinct = make_set({items.begin(), items.size});
  Object& counts = allocate_function(distinct);
  std::transform(distinct.object().begin(), distinct.object().end(), counts.items(), [&](Value element) {
    return Value::integer(std::count_if(items.begin(), items.end(), [&](Value item) { return same(item, element); }));
  });
  return temporary(counts);
}

Value map_of_items(Value pairs, At at) {
  std::vector<Value> keys;
  std::vector<Value> values;
  for (const Value pair : as_set(pairs, at)) {
    const Object& parts = as_sequence(pair, at);
    if (!keys.empty() && same(keys.back(), parts[0]))
      fail(at, "this map has two values for " + to_short_text(parts[0], at));
    keys.push_back(parts[0]);
    values.push_back(parts[1]);
  }
  return make_function({keys.data(), keys.size()}, {values.data(), values.size()});
}

}  // namespace fairway

#include "runtime/packed/shape.h"

#include <stdexcept>

#include "runtime/operators/sets.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/handle.h"

namespace fairway {
namespace {

bool write(const Shape& shape, int64_t code, Word* words, Word offset) {
  if (code > 0) write_bits(words, offset, shape.width, static_cast<Word>(code));
  return code >= 0;
}

void set_bit(Word* words, Word index) { words[index / 64] |= Word{1} << index % 64; }

bool pack_function(const Shape& shape, const Object& function, Word* words, Word offset) {
  const Object& keys = shape.values->object();
  if (function.size != keys.size) return false;
  const bool has_those_keys = function.keys.is(*shape.values);
  for (size_t i = 0; i < keys.size; offset += shape.parts[i++]->width) {
    if (!has_those_keys && !same(key_at(function, i), keys[i])) return false;
    if (!try_pack(*shape.parts[i], function[i], words, offset)) return false;
  }
  return true;
}

bool pack_set(const Shape& shape, const Object& set, Word* words, Word offset) {
  for (const Value element : set) {
    const ptrdiff_t index = position(shape.values->object(), element);
    if (index < 0) return false;
    set_bit(words, offset + static_cast<Word>(index));
  }
  return true;
}

Value unpack_set(const Shape& shape, const Word* words, Word offset) {
  const Object& universe = shape.values->object();
  Object& set = allocate(Kind::kSet, universe.size);
  set.size = 0;
  for (uint32_t done = 0; done < shape.width; done += 64) {
    Word rest = read_bits(words, offset + done, shape.width - done < 64 ? shape.width - done : 64);
    for (; rest != 0; rest &= rest - 1)
      set.items()[set.size++] = universe[done + static_cast<uint32_t>(__builtin_ctzll(rest))];
  }
  context.next = reinterpret_cast<char*>(set.items() + set.size);
  return temporary(set);
}

}  // namespace

void fail_shape() { throw ShapeTooNarrow(); }

Value no_witness(Value set, At at) { fail_no_witness(set, at); }

void fail_to_fail() { throw std::logic_error("an expression that failed during translation has a value"); }

bool try_pack(const Shape& shape, Value value, Word* words, Word offset) {
  if (shape.kind >= Shape::Kind::kEnumeration && value.is_symbolic()) value = storable(value);
  switch (shape.kind) {
    case Shape::Kind::kAny: return write(shape, handle_of(value), words, offset);
    case Shape::Kind::kBoolean: return value.is_boolean() && write(shape, value.truth() ? 1 : 0, words, offset);
    case Shape::Kind::kInteger:
      return value.is_integer() && value.number() <= shape.high &&
             write(shape, value.number() - shape.low, words, offset);
    case Shape::Kind::kEnumeration: return write(shape, position(shape.values->object(), value), words, offset);
    case Shape::Kind::kStruct: return value.is_function() && pack_function(shape, value.object(), words, offset);
    default: return value.is_listed_set() && pack_set(shape, value.object(), words, offset);
  }
}

Value unpack(const Shape& shape, const Word* words, Word offset) {
  const auto code = [&] { return shape.width == 0 ? 0 : static_cast<int64_t>(read_bits(words, offset, shape.width)); };
  switch (shape.kind) {
    case Shape::Kind::kAny: return from_handle(code());
    case Shape::Kind::kBoolean: return Value::boolean(code() != 0);
    case Shape::Kind::kInteger: return Value::integer(shape.low + code());
    case Shape::Kind::kEnumeration: return shape.values->object().begin()[code()];
    case Shape::Kind::kBitSet: return unpack_set(shape, words, offset);
    default: {
      Object& function = allocate_function(*shape.values);
      for (size_t i = 0; i < function.size; offset += shape.parts[i++]->width)
        function.items()[i] = unpack(*shape.parts[i], words, offset);
      return temporary(function);
    }
  }
}

void project(const Shape& shape, Value set, Word* words, At at) {
  const Object& universe = shape.values->object();
  if (!set.is_set()) fail_type(at, "a set", set);
  if (set.is_listed_set() && set.object().size < universe.size) {
    for (const Value element : set.object()) {
      if (const ptrdiff_t index = position(universe, element); index >= 0) set_bit(words, static_cast<Word>(index));
    }
    return;
  }
  for (size_t i = 0; i < universe.size; ++i) {
    if (membership(universe[i], set) == Member::kYes) set_bit(words, i);
  }
}

}  // namespace fairway

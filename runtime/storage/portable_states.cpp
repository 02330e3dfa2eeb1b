#include "runtime/storage/portable_states.h"

#include <algorithm>

#include "runtime/storage/state_values.h"
#include "runtime/support/file.h"
#include "runtime/values/construct.h"
#include "runtime/values/context.h"
#include "runtime/values/handle.h"

namespace fairway {
namespace {

constexpr uint32_t kWidestNumber = 62;
constexpr uint64_t kMostBits = uint64_t{1} << 24;
constexpr int kDeepestShape = 100;

Word read_bits(const Word* row, Word offset, uint32_t width) {
  const Word shift = offset % 64;
  const Word high = shift + width > 64 ? row[offset / 64 + 1] << (64 - shift) : 0;
  return (row[offset / 64] >> shift | high) & ((Word{1} << width) - 1);
}

const Object& decoded(const TransitionSystem& system, const Word* state) {
  Object& variables = allocate(Kind::kSequence, system.info().variables.size());
  system.decode(state, variables.items());
  return variables;
}

void require(bool condition) {
  if (!condition) throw Malformed();
}

}  // namespace

StateLayout::StateLayout(const TransitionSystem& system) : system_(system) {
  put_number(description_, 0);
  put_number(description_, system.info().variables.size());
  for (const VariableInfo& variable : system.info().variables) put_text(description_, variable.name);
}

Word StateLayout::content_hash(const Word* state) const {
  const ArenaScope temporaries;
  const Word hash = fairway::content_hash(temporary(decoded(system_, state)));
  return hash_row(&hash, 1);
}

void StateWriter::write(const Word* state, std::string& definitions, std::string& rows) {
  const ArenaScope temporaries;
  for (const Value value : decoded(layout_.system(), state)) values_.write(definitions, rows, value);
}

StateReader::StateReader(const StateLayout& own, std::string_view description) : own_(own) {
  ByteReader in(description);
  row_.resize(in.number(kMostBits / 64));
  const List<VariableInfo> variables = own.system().info().variables;
  require(in.number() == variables.size());
  for (const VariableInfo& variable : variables) {
    require(in.text() == variable.name);
    if (row_.empty()) continue;
    const Word offset = in.number(kMostBits);
    variables_.emplace_back(read_shape(in, 0), offset);
    require(offset + variables_.back().first.width <= row_.size() * 64);
  }
  require(in.at_end());
}

StateReader::StoredShape StateReader::read_shape(ByteReader& in, int depth) const {
  using Form = StoredShape::Kind;
  require(depth < kDeepestShape);
  StoredShape shape{static_cast<Form>(in.number(static_cast<uint64_t>(Form::kBitSet))),
                    static_cast<uint32_t>(in.number(kMostBits))};
  if (shape.kind == Form::kInteger) shape.low = in.signed_number();
  if (shape.kind >= Form::kEnumeration) shape.values.resize(in.count());
  for (Value& value : shape.values) value = values_.read(in);
  uint64_t width_of_parts = 0;
  for (size_t i = 0; shape.kind == Form::kStruct && i < shape.values.size(); ++i) {
    width_of_parts += shape.parts.emplace_back(read_shape(in, depth + 1)).width;
  }
  require(shape.kind == Form::kStruct   ? shape.width == width_of_parts
          : shape.kind == Form::kBitSet ? shape.width == shape.values.size()
                                        : shape.width <= kWidestNumber && Value::fits(shape.low));
  return shape;
}

Value StateReader::value_at(const StoredShape& shape, Word offset) const {
  using Form = StoredShape::Kind;
  if (shape.kind < Form::kStruct) {
    const Word code = shape.width == 0 ? 0 : read_bits(row_.data(), offset, shape.width);
    if (shape.kind == Form::kAny) return values_.named(code);
    if (shape.kind == Form::kBoolean) return Value::boolean(code != 0);
    require(shape.kind == Form::kInteger ? Value::fits(shape.low + static_cast<int64_t>(code))
                                         : code < shape.values.size());
    return shape.kind == Form::kInteger ? Value::integer(shape.low + static_cast<int64_t>(code)) : shape.values[code];
  }
  std::vector<Value> items;
  for (size_t i = 0; i < shape.values.size(); ++i) {
    if (shape.kind == Form::kStruct) {
      items.push_back(value_at(shape.parts[i], offset));
      offset += shape.parts[i].width;
    } else if (read_bits(row_.data(), offset + i, 1) != 0) {
      items.push_back(shape.values[i]);
    }
  }
  const List<Value> parts = {items.data(), items.size()};
  return shape.kind == Form::kStruct ? make_function({shape.values.data(), shape.values.size()}, parts)
                                     : make_set(parts);
}

void StateReader::read(ByteReader& in, Word* state) {
  if (!row_.empty()) in.array(row_.data(), row_.size());
  const ArenaScope temporaries;
  Object& values = allocate(Kind::kSequence, own_.system().info().variables.size());
  for (size_t i = 0; i < values.size; ++i)
    values.items()[i] = row_.empty() ? values_.read_temporary(in) : value_at(variables_[i].first, variables_[i].second);
  own_.system().encode(values.begin(), state);
}

}  // namespace fairway

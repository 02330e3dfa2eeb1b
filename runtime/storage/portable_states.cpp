#include "runtime/storage/portable_states.h"

#include <algorithm>

#include "runtime/storage/state_values.h"
#include "runtime/support/file.h"
#include "runtime/values/construct.h"
#include "runtime/values/context.h"
#include "runtime/values/handle.h"

namespace fairway {
namespace {

using Form = Shape::Kind;

// A kind is stored as its index here, which never changes.
constexpr Form kKinds[] = {Form::kAny,         Form::kBoolean, Form::kInteger,
                           Form::kEnumeration, Form::kStruct,  Form::kBitSet};
constexpr uint64_t kMostBits = uint64_t{1} << 24;
constexpr int kDeepestShape = 100;

int64_t handle_at(const Word* row, Word offset) { return static_cast<int64_t>(read_bits(row, offset, kHandleWidth)); }

void require(bool condition) {
  if (!condition) throw Malformed();
}

}  // namespace

StateLayout::StateLayout(const TransitionSystem& system) : system_(system) {
  const auto* packed = dynamic_cast<const PackedSystem*>(&system);
  const size_t variables = system.info().variables.size();
  is_packed_ = packed != nullptr;
  width_ = is_packed_ ? system.width() : variables / 2 + 1;
  put_number(description_, width_);
  put_number(description_, variables);
  for (uint32_t i = 0; i < variables; ++i) {
    const Shape any = {Form::kAny, kHandleWidth};
    const PackedVariable variable = is_packed_ ? packed->layout()[i] : PackedVariable{&any, i * kHandleWidth};
    put_text(description_, system.info().variables[i].name);
    put_number(description_, variable.offset);
    describe(*variable.shape, variable.offset);
  }
}

void StateLayout::describe(const Shape& shape, uint32_t offset) {
  put_number(description_, static_cast<uint64_t>(std::ranges::find(kKinds, shape.kind) - kKinds));
  put_number(description_, shape.width);
  if (shape.kind == Form::kAny) handle_offsets_.push_back(offset);
  if (shape.kind == Form::kInteger) put_signed(description_, shape.low);
  if (shape.values == nullptr) return;
  put_number(description_, shape.values->object().size);
  for (const Value value : shape.values->object()) put_value(description_, value);
  for (const Shape* part : shape.parts) {
    describe(*part, offset);
    offset += part->width;
  }
}

const Word* StateLayout::row_of(const Word* state, Row& buffer) const {
  if (is_packed_) return state;
  buffer.assign(width_, 0);
  const std::vector<Value> values = values_of(system_, state);
  for (size_t i = 0; i < values.size(); ++i) {
    write_bits(buffer.data(), handle_offsets_[i], kHandleWidth, static_cast<Word>(handle_of(values[i])));
  }
  return buffer.data();
}

Word StateLayout::content_hash(const Word* state, Row& buffer) const {
  if (handle_offsets_.empty()) return hash_row(state, width_);
  if (row_of(state, buffer) == state) buffer.assign(state, state + width_);
  for (const uint32_t offset : handle_offsets_) {
    const Word hash = mix(fairway::content_hash(from_handle(handle_at(buffer.data(), offset))), offset);
    write_bits(buffer.data(), offset, kHandleWidth, hash & low_bits(kHandleWidth));
  }
  return hash_row(buffer.data(), width_);
}

void StateWriter::write(const Word* state, std::string& definitions, std::string& rows) {
  const Word* row = layout_.row_of(state, buffer_);
  for (const uint32_t offset : layout_.handle_offsets()) values_.define(definitions, handle_at(row, offset));
  rows += bytes_of(row, layout_.width());
}

StateReader::StateReader(const StateLayout& own, std::string_view description)
    : own_(own), is_own_layout_(own.is_packed() && description == own.description()) {
  ByteReader in(description);
  row_.resize(in.number(kMostBits / 64));
  const List<VariableInfo> variables = own.system().info().variables;
  require(in.number() == variables.size() && !row_.empty());
  for (const VariableInfo& variable : variables) {
    require(in.text() == variable.name);
    const Word offset = in.number(kMostBits);
    variables_.emplace_back(read_shape(in, 0), offset);
    require(offset + variables_.back().first.width <= row_.size() * 64);
  }
  require(in.at_end());
}

StateReader::StoredShape StateReader::read_shape(ByteReader& in, int depth) const {
  require(depth < kDeepestShape);
  StoredShape shape{kKinds[in.number(std::size(kKinds) - 1)], static_cast<uint32_t>(in.number(kMostBits))};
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
  if (is_own_layout_) {
    in.array(state, row_.size());
    for (const uint32_t offset : own_.handle_offsets()) {
      const Value value = values_.named(read_bits(state, offset, kHandleWidth));
      write_bits(state, offset, kHandleWidth, static_cast<Word>(handle_of(value)));
    }
    return;
  }
  in.array(row_.data(), row_.size());
  const ArenaScope temporaries;
  std::vector<Value> values;
  for (const auto& [shape, offset] : variables_) values.push_back(value_at(shape, offset));
  own_.system().encode(values.data(), state);
}

}  // namespace fairway

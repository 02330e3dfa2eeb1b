#include "runtime/storage/portable_values.h"

#include <algorithm>

#include "runtime/operators.h"
#include "runtime/values/handle.h"
#include "runtime/values/symbols.h"

namespace fairway {
namespace {

// These numbers are stored, and never change.
enum Tag : Word { kFalseTag, kTrueTag, kInteger, kString, kModelValue, kName, kFirstCompound };
constexpr Kind kCompounds[] = {Kind::kSequence, Kind::kFunction,     Kind::kSet,        Kind::kInterval,
                               Kind::kPowerSet, Kind::kFunctionSet,  Kind::kProduct,    Kind::kSequenceSet,
                               Kind::kUnion,    Kind::kIntersection, Kind::kDifference, Kind::kNaturals,
                               Kind::kIntegers, Kind::kStrings,      Kind::kAnything};
constexpr Word kLastListed = kFirstCompound + 2;
constexpr int kDeepestInline = 10'000;

// Keys stand beside their items, since the reader may order them otherwise.
template <class PutPart>
void put_shallow(std::string& out, Value value, const PutPart& put_part) {
  if (value.is_boolean()) return put_number(out, value.truth() ? kTrueTag : kFalseTag);
  if (value.is_immediate()) {
    put_number(out, value.is_integer() ? kInteger : value.is_string() ? kString : kModelValue);
    return value.is_integer() ? put_signed(out, value.number()) : put_text(out, text_of(value));
  }
  const Object& object = value.object();
  put_number(out, kFirstCompound + static_cast<Word>(std::ranges::find(kCompounds, object.kind) - kCompounds));
  put_number(out, object.size);
  for (size_t i = 0; i < object.size; ++i) {
    if (object.kind == Kind::kFunction || object.kind == Kind::kProduct) {
      put_part(object.keys.is(kNothing) ? Value::integer(static_cast<int64_t>(i) + 1) : object.keys.object()[i]);
    }
    put_part(object[i]);
  }
}

}  // namespace

void put_value(std::string& out, Value value) {
  put_shallow(out, value, [&](Value part) { put_value(out, part); });
}

void ValueWriter::define(std::string& out, int64_t handle) {
  const auto index = static_cast<size_t>(handle);
  if (index >= defined_.size()) defined_.resize(index + 1);
  if (defined_[index]) return;
  defined_[index] = true;
  std::string own;
  put_number(own, index);
  put_shallow(own, from_handle(handle), [&](Value part) {
    if (part.is_immediate() || part.is_symbolic()) return put_value(own, part);
    define(out, handle_of(part));
    put_number(own, kName);
    put_number(own, static_cast<Word>(handle_of(part)));
  });
  out += own;
}

void ValueWriter::write(std::string& definitions, std::string& out, Value value) {
  if (value.is_integer() || value.is_boolean() || value.tag() == Value::kTemporary)
    return put_shallow(out, value, [&](Value part) { write(definitions, out, part); });
  const int64_t handle = handle_of(value);
  define(definitions, handle);
  put_number(out, kName);
  put_number(out, static_cast<Word>(handle));
}

Value ValueReader::read_temporary(ByteReader& in, int depth) const {
  ByteReader ahead = in;
  const Word tag = ahead.number();
  if (tag < kFirstCompound || tag > kLastListed || depth > kDeepestInline) return read(in, depth);
  in = ahead;
  const Kind kind = kCompounds[tag - kFirstCompound];
  Object& items = allocate(kind == Kind::kSet ? kind : Kind::kSequence, in.count());
  Object& keys = allocate(Kind::kSequence, kind == Kind::kFunction ? items.size : 0);
  for (size_t i = 0; i < items.size; ++i) {
    if (kind == Kind::kFunction) keys.items()[i] = storable(read_temporary(in, depth + 1));
    items.items()[i] = storable(read_temporary(in, depth + 1));
  }
  if (kind == Kind::kFunction) return make_function({keys.begin(), keys.size}, {items.begin(), items.size});
  return kind == Kind::kSet ? finish_set(items) : temporary(items);
}

void ValueReader::read_definitions(std::string_view bytes) {
  for (ByteReader in(bytes); !in.at_end();) {
    const Word name = in.number();
    const Value value = read(in);
    if (!names_.insert(&name).is_new) throw Malformed();
    values_.push_back(value);
  }
}

Value ValueReader::named(Word name) const {
  const std::optional<uint32_t> index = names_.find(&name);
  if (!index) throw Malformed();
  return values_[*index];
}

Value ValueReader::read(ByteReader& in, int depth) const {
  const Word tag = in.number(kFirstCompound + std::size(kCompounds) - 1);
  Value value = kNothing;
  switch (tag) {
    case kFalseTag:
    case kTrueTag: return Value::boolean(tag == kTrueTag);
    case kInteger: value = Value::integer(in.signed_number()); break;
    case kString: return make_string(in.text());
    case kModelValue: value = context.symbols->model_value(in.text()); break;
    case kName: return named(in.number());
    default: return read_compound(in, tag, depth);
  }
  if (tag == kInteger ? !value.is_integer() : value.is(kNothing)) throw Malformed();
  return value;
}

Value ValueReader::read_compound(ByteReader& in, Word tag, int depth) const {
  if (depth > kDeepestInline) throw Malformed();
  const Kind kind = kCompounds[tag - kFirstCompound];
  const bool has_keys = kind == Kind::kFunction || kind == Kind::kProduct;
  std::vector<Value> keys;
  std::vector<Value> items;
  for (uint64_t left = in.count(); left > 0; --left) {
    if (has_keys) keys.push_back(read(in, depth + 1));
    items.push_back(read(in, depth + 1));
  }
  const ArenaScope temporaries;
  const List<Value> parts = {items.data(), items.size()};
  if (kind == Kind::kSequence) return intern(make_tuple(parts));
  if (kind == Kind::kSet) return intern(make_set(parts));
  if (kind == Kind::kFunction) return intern(make_function({keys.data(), keys.size()}, parts));

  const size_t arity = kind >= Kind::kNaturals ? 0 : kind == Kind::kPowerSet || kind == Kind::kSequenceSet ? 1 : 2;
  const bool has_right_parts =
      std::ranges::all_of(items, kind == Kind::kInterval ? &Value::is_integer : &Value::is_set);
  if (!has_right_parts || (!has_keys && items.size() != arity)) throw Malformed();
  if (!has_keys) return intern_constant(make_symbolic(kind, parts));
  const Object& ordered = make_function({keys.data(), keys.size()}, {keys.data(), keys.size()}).object();
  Object& product = allocate(kind, ordered.size, ordered.keys);
  for (size_t i = 0; i < keys.size(); ++i) product.items()[find_key(temporary(ordered), keys[i], nullptr)] = items[i];
  return intern_constant(Value::pointer(Value::kSymbolic, &product));
}

}  // namespace fairway

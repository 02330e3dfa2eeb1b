#include "runtime/compare/transcoder.h"

#include <algorithm>

#include "runtime/values/context.h"

namespace fairway::comparing {
namespace {

using Form = Shape::Kind;

constexpr uint32_t kWidestLookup = 12;

/// Whether each code of `from` is the code of the same value in `to`.
bool keeps_codes(const Shape& from, const Shape& to) {
  if (from.kind != to.kind) return false;
  switch (from.kind) {
    case Form::kAny:
    case Form::kBoolean: return true;
    case Form::kInteger: return from.low == to.low && from.high <= to.high;
    case Form::kEnumeration:
    case Form::kBitSet: return same(*from.values, *to.values);
    default: return false;
  }
}

/// The codes are the numbers below this count. 0 for a shape whose codes have gaps, or are too many to list.
Word count_of_codes(const Shape& shape) {
  if (shape.width > kWidestLookup) return 0;
  switch (shape.kind) {
    case Form::kInteger: return static_cast<Word>(shape.high - shape.low + 1);
    case Form::kEnumeration: return shape.values->object().size;
    case Form::kBoolean:
    case Form::kBitSet: return Word{1} << shape.width;
    default: return 0;
  }
}

}  // namespace

std::optional<Transcoder> Transcoder::between(const TransitionSystem& a, const TransitionSystem& b,
                                              const Mapping& mapping) {
  const auto* packed_a = dynamic_cast<const PackedSystem*>(&a);
  const auto* packed_b = dynamic_cast<const PackedSystem*>(&b);
  if (packed_a == nullptr || packed_b == nullptr) return std::nullopt;
  const ModelScope scope(a.symbols(), false);
  Transcoder transcoder;
  transcoder.image_words_ = b.width();
  transcoder.is_cheap_ = mapping.computed == kNoQuery;
  for (size_t i = 0; i < mapping.sources.size(); ++i) {
    if (const std::optional<size_t>& source = mapping.sources[i]) {
      transcoder.plan(packed_a->layout()[*source], packed_b->layout()[i]);
    } else {
      transcoder.computed_.push_back(packed_b->layout()[i]);
    }
  }
  return transcoder;
}

void Transcoder::plan(PackedVariable from, PackedVariable to) {
  const Shape& source = *from.shape;
  const Shape& target = *to.shape;
  if (keeps_codes(source, target)) {
    for (uint32_t done = 0; done < source.width; done += 64) {
      add_move({from.offset + done, to.offset + done, std::min(source.width - done, 64U)});
    }
  } else if (source.kind == Form::kStruct && target.kind == Form::kStruct && same(*source.values, *target.values)) {
    for (size_t i = 0; i < source.parts.size(); ++i) {
      plan({source.parts[i], from.offset}, {target.parts[i], to.offset});
      from.offset += source.parts[i]->width;
      to.offset += target.parts[i]->width;
    }
  } else if (count_of_codes(source) > 1 && target.width > 0 && target.width <= kWidestNumber &&
             target.kind != Form::kAny) {
    add_lookup(from, to);
  } else {
    repacks_.push_back({from, to});
    is_cheap_ = is_cheap_ && source.kind == Form::kInteger && target.kind == Form::kInteger;
  }
}

void Transcoder::add_move(Move move) {
  Move* last = moves_.empty() ? nullptr : &moves_.back();
  const bool continues = last != nullptr && last->from + last->width == move.from && last->to + last->width == move.to;
  if (continues && last->width + move.width <= 64) {
    last->width += move.width;
  } else {
    moves_.push_back(move);
  }
}

void Transcoder::add_lookup(PackedVariable from, PackedVariable to) {
  Lookup& lookup = lookups_.emplace_back(Lookup{{from.offset, to.offset, from.shape->width}, {}, to.shape->width});
  for (Word code = 0; code < count_of_codes(*from.shape); ++code) {
    const ArenaScope temporaries;
    Word packed = 0;
    lookup.codes.push_back(try_pack(*to.shape, unpack(*from.shape, &code), &packed) ? static_cast<int64_t>(packed)
                                                                                    : -1);
  }
}

bool Transcoder::write(const Word* state, const Value* computed, Word* image) const {
  for (size_t i = 0; i < image_words_; ++i) image[i] = 0;
  for (const Move& move : moves_) write_bits(image, move.to, move.width, read_bits(state, move.from, move.width));
  for (const Lookup& lookup : lookups_) {
    const int64_t code = lookup.codes[read_bits(state, lookup.place.from, lookup.place.width)];
    if (code < 0) return false;
    write_bits(image, lookup.place.to, lookup.target_width, static_cast<Word>(code));
  }
  for (const auto& [from, to] : repacks_) {
    if (!try_pack(*to.shape, unpack(*from.shape, state, from.offset), image, to.offset)) return false;
  }
  for (const PackedVariable& to : computed_) {
    if (!try_pack(*to.shape, *computed++, image, to.offset)) return false;
  }
  return true;
}

}  // namespace fairway::comparing

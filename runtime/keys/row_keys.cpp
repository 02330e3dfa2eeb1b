#include "runtime/keys/row_keys.h"

#include <algorithm>

namespace fairway {
namespace {

using typed::Bits;
using typed::kNone;
using typed::kWordBits;
using typed::machine;
using typed::Part;

constexpr size_t kCellsInPiece = 3;
constexpr size_t kMostRemembered = size_t{1} << 18;
constexpr size_t kMostRecentBits = 8;
constexpr Word kGoldenRatio = 0x9e3779b97f4a7c15;
constexpr Word kIdentity = 0xfedcba9876543210;

Word with_image(Word permutation, uint32_t point, uint32_t image) {
  return (permutation & ~(Word{15} << 4 * point)) | Word{image} << 4 * point;
}

Word points_in(const SymmetryGroup& group, Value value) {
  if (value.is_immediate())
    return value.is_model_value() && group.point_of(value) >= 0 ? Word{15} << 4 * group.point_of(value) : 0;
  Word points = points_in(group, value.object().keys);
  for (const Value item : value.object()) points |= points_in(group, item);
  return points;
}

/// Null if the layout is not symmetric.
const Part* part_at(const std::vector<Part>& variables, std::span<const Value> keys) {
  const Part* part = &variables[static_cast<size_t>(keys[0].number() - 1)];
  for (const Value key : keys.subspan(1)) {
    if (part->kind != Part::Kind::kFunction) return nullptr;
    const ptrdiff_t index = part->keys.is(kNothing) ? key.number() - 1 : position(part->keys.object(), key);
    if (index < 0) return nullptr;
    part = &part->parts[static_cast<size_t>(index)];
  }
  return part;
}

}  // namespace

RowKeys::RowKeys(const typed::System& system, std::vector<bool> shown, const SymmetryGroup* group)
    : system_(system), shown_(std::move(shown)), group_(group) {
  if (group == nullptr || !group->members().empty() || group->points().size() > kMostPoints) return;
  const ArenaScope temporaries;
  can_sort_ = true;
  signer_.emplace(*group);
  base_.resize(group->points().size());
  signer_->add_part({}, make_tuple({}), true, base_);
  for (size_t i = 0; i < shown_.size(); ++i) {
    std::vector<Value> keys = {Value::integer(static_cast<int64_t>(i) + 1)};
    shown_[i] ? add_part(system.layout().variables()[i], keys) : signer_->add_part(keys, kFalse, false, base_);
  }
}

void RowKeys::add_part(const Part& part, std::vector<Value>& keys) {
  if (part.kind == Part::Kind::kCell) {
    cell_keys_[part.index] = keys;
    if (fixed_.empty() || fixed_.back().cells.size() == kCellsInPiece) fixed_.emplace_back();
    return fixed_.back().cells.push_back(part.index);
  }
  const bool is_set =
      part.kind == Part::Kind::kCollection && system_.layout().kind_of(part.index) == typed::Storage::Kind::kMembers;
  signer_->add_part(keys, is_set ? make_set({}) : make_tuple({}), true, base_);
  if (part.kind == Part::Kind::kCollection) collection_keys_[part.index] = keys;
  for (size_t i = 0; i < part.parts.size(); ++i) {
    keys.push_back(part.keys.is(kNothing) ? Value::integer(static_cast<int64_t>(i) + 1) : part.keys.object()[i]);
    add_part(part.parts[i], keys);
    keys.pop_back();
  }
}

void RowKeys::follow_layout() {
  const typed::Cells& cells = machine->cells();
  version_ = cells.version();
  std::vector<Bits> all;
  for (size_t i = 0; i < shown_.size(); ++i) {
    if (shown_[i]) cells.add_bits_of(system_.layout().variables()[i], all);
  }
  for (const Bits bits : all) mask_[bits.word] = bits.mask;
  if (!can_sort_) return;
  keyed_bits_.clear();
  keyed_.resize(cells.size());
  for (const auto& [collection, keys] : collection_keys_) {
    for (const Bits bits : cells.collection(collection).bits) typed::add_bits(keyed_bits_, bits);
    for (const uint32_t cell : cells.collection(collection).cells) keyed_[cell].cells = {cell};
  }
  for (auto* pieces : {&fixed_, &keyed_}) {
    for (Piece& piece : *pieces) can_sort_ &= fold(piece);
  }
}

bool RowKeys::fold(Piece& piece) {
  std::vector<Bits> all;
  size_t width = 0;
  for (const uint32_t cell : piece.cells) {
    width += machine->cells()[cell].positions.size();
    for (const Bits bits : machine->cells()[cell].bits) typed::add_bits(all, bits);
  }
  if (width == piece.width) return true;
  piece = {std::move(piece.cells), {}, width, ++pieces_numbered_};
  piece.recent.assign(size_t{2} << std::min(width, kMostRecentBits), {0, kNone});
  Word taken = 0;
  for (const Bits bits : all) {
    int turn = 0;
    while ((std::rotl(bits.mask, turn) & taken) != 0) {
      if (++turn == kWordBits) return false;
    }
    taken |= std::rotl(bits.mask, turn);
    piece.folds.emplace_back(bits, turn);
  }
  return true;
}

const std::vector<Value>& RowKeys::keys_to(const typed::Cell& cell, uint32_t index) const {
  return cell.collection == kNone ? cell_keys_.at(index) : collection_keys_.at(cell.collection);
}

inline uint32_t RowKeys::content_of(Piece& piece, const Word* wide) {
  Word folded = 0;
  for (const auto& [bits, turn] : piece.folds) folded |= std::rotl(wide[bits.word] & bits.mask, turn);
  auto& [bits, content] = piece.recent[(folded * kGoldenRatio >> 32) * piece.recent.size() >> 32];
  if (bits == folded && content != kNone) return content;
  const auto [index, is_new] = known_contents_.insert(std::array{piece.number, folded}.data());
  bits = folded;
  return content = is_new ? add_content(piece, wide) : index;
}

uint32_t RowKeys::add_content(const Piece& piece, const Word* wide) {
  Content& content = contents_.emplace_back(Content{{}, 0});
  signatures_.resize(signatures_.size() + base_.size());
  const std::span<Word> signatures = std::span(signatures_).last(base_.size());
  for (const uint32_t index : piece.cells) {
    const typed::Cell& cell = machine->cells()[index];
    const Value value = cell.value_of(cell.code_in(wide));
    content.cells.emplace_back(index, value);
    std::vector<Value> keys = keys_to(cell, index);
    const bool is_member = cell.values == nullptr;
    if (cell.collection != kNone && !is_member) keys.push_back(cell.key);
    is_member ? signer_->add_element(keys, cell.key, signatures) : signer_->add_part(keys, value, false, signatures);
    keys.insert(keys.end(), {cell.key, value});
    for (const Value each : keys) content.points |= points_in(*group_, each);
  }
  return static_cast<uint32_t>(contents_.size() - 1);
}

// Empty if the layout has no place for it.
const std::vector<Bits>& RowKeys::image_of(uint32_t index, Packed permutation) {
  Content& content = contents_[index];
  const auto [number, is_new] = known_images_.insert(std::array{Word{index}, permutation}.data());
  if (is_new) {
    const ArenaScope temporaries;
    typed::Cells& cells = machine->cells();
    Permutation unpacked = group_->identity();
    for (uint32_t& point : unpacked)
      point = (content.points >> 4 * point & 1) != 0 ? permutation >> 4 * point & 15 : point;
    const auto moved = [&](Value value) { return intern(group_->image(unpacked, value)); };
    std::vector<Bits> image = {{0, 0}};
    for (const auto& [source, value] : content.cells) {
      std::vector<Value> keys = keys_to(cells[source], source);
      std::ranges::transform(keys, keys.begin(), moved);
      const Part* part = part_at(system_.layout().variables(), keys);
      const uint32_t collection = cells[source].collection;
      const bool is_alike =
          part != nullptr && part->kind == (collection == kNone ? Part::Kind::kCell : Part::Kind::kCollection) &&
          (collection == kNone || system_.layout().kind_of(collection) == system_.layout().kind_of(part->index));
      const uint32_t target = !is_alike             ? kNone
                              : collection == kNone ? part->index
                                                    : cells.cell_of(part->index, moved(cells[source].key));
      const uint32_t code = target == kNone ? kNone : cells.code_of(target, moved(value));
      if (code == kNone) {
        image.clear();
        break;
      }
      typed::Patch patch;
      patch.write(cells[target], code);
      for (const Bits bits : cells[target].bits) typed::add_bits(image, {bits.word, patch.set[bits.word]});
    }
    if (image.size() > 1) std::ranges::sort(image, std::greater(), &Bits::mask);
    while (image.size() > 1 && image.back().mask == 0) image.pop_back();
    images_.push_back(std::move(image));
  }
  return images_[number];
}

bool RowKeys::write_image(Packed permutation, Word* wide) {
  for (const uint32_t index : present_) {
    const Packed own = permutation & contents_[index].points;
    Image& image = contents_[index].recent[(own * kGoldenRatio >> 32) * kRecentImages >> 32];
    if (image.permutation != own) image = {own, &image_of(index, own)};
    if (image.bits->empty()) return false;
    for (const Bits bits : *image.bits) wide[bits.word] |= bits.mask;
  }
  return true;
}

// As canonical_form does it, as long as ties do not matter.
bool RowKeys::write_sorted(const Word* wide, Word* key) {
  const typed::Cells& cells = machine->cells();
  present_.clear();
  for (Piece& piece : fixed_) present_.push_back(content_of(piece, wide));
  std::array<Word, typed::kWideWords> rest;
  for (const Bits bits : keyed_bits_) rest[bits.word] = wide[bits.word] & bits.mask;
  for (const Bits bits : keyed_bits_) {
    while (rest[bits.word] != 0) {
      Piece& piece =
          keyed_[cells.owner(bits.word * kWordBits + static_cast<size_t>(std::countr_zero(rest[bits.word])))];
      present_.push_back(content_of(piece, wide));
      for (const auto& [own, turn] : piece.folds) rest[own.word] &= ~own.mask;
    }
  }
  const size_t points = base_.size();
  std::array<Word, kMostPoints> signatures;
  for (size_t point = 0; point < points; ++point) {
    Word sum = base_[point];
    for (const uint32_t content : present_) sum += signatures_[content * points + point];
    signatures[point] = sum;
  }

  Packed permutation = kIdentity;
  for (const std::vector<uint32_t>& orbit : group_->orbits()) {
    for (size_t i = 0; i < orbit.size(); ++i) {
      size_t place = 0;
      size_t tied = i;
      for (size_t j = 0; j < orbit.size(); ++j) {
        place += signatures[orbit[j]] < signatures[orbit[i]] || (signatures[orbit[j]] == signatures[orbit[i]] && j < i)
                     ? 1
                     : 0;
        tied = signatures[orbit[j]] == signatures[orbit[i]] && j < i ? j : tied;
      }
      permutation = with_image(permutation, orbit[i], orbit[place]);
      if (tied == i) continue;
      std::array<Word, typed::kWideWords> swapped = {};
      if (!write_image(with_image(with_image(kIdentity, orbit[i], orbit[tied]), orbit[tied], orbit[i]), swapped.data()))
        return false;
      if (!same_row(swapped.data(), wide, cells.used_words())) return false;
    }
  }
  if (permutation == kIdentity) {
    system_.layout().store(wide, cells.used_words(), key);
    return true;
  }
  std::array<Word, typed::kWideWords> image = {};
  if (!write_image(permutation, image.data())) return false;
  system_.layout().store(image.data(), cells.used_words(), key);
  return true;
}

void RowKeys::write_from_values(const Word* state, Word* key) {
  const ArenaScope temporaries;
  Object& variables = allocate(Kind::kSequence, shown_.size());
  system_.decode(state, variables.items());
  for (size_t i = 0; i < shown_.size(); ++i) variables.items()[i] = shown_[i] ? variables[i] : kFalse;
  const Object& least = group_ != nullptr ? canonical_form(*group_, temporary(variables)).object() : variables;
  typed::Patch patch;
  for (size_t i = 0; i < shown_.size(); ++i) {
    if (shown_[i] && !typed::write_part(system_.layout().variables()[i], kNothing, least[i], patch))
      return typed::store_whole(least.begin(), key);
  }
  patch.reach(system_.width());
  system_.layout().store(patch.set.data(), patch.used, key);
}

void RowKeys::write_key(const Word* state, Word* key) {
  const typed::System::Turn turn(system_);
  machine->memo().begin(typed::Memo::Mode::kPlain);
  const typed::Cells& cells = machine->cells();
  if (version_ != cells.version()) follow_layout();
  if (contents_.size() + images_.size() > kMostRemembered) {
    known_contents_.clear();
    known_images_.clear();
    contents_.clear();
    signatures_.clear();
    images_.clear();
    for (auto* pieces : {&fixed_, &keyed_}) {
      for (Piece& piece : *pieces) std::ranges::fill(piece.recent, std::pair(Word{0}, kNone));
    }
  }
  if (system_.layout().is_whole(state) || (group_ != nullptr && !can_sort_)) return write_from_values(state, key);
  std::array<Word, typed::kWideWords> wide = {};
  cells.unfold(state, wide.data());
  for (size_t i = 0; i < cells.used_words(); ++i) wide[i] &= mask_[i];
  if (group_ == nullptr) return system_.layout().store(wide.data(), cells.used_words(), key);
  if (!write_sorted(wide.data(), key)) write_from_values(state, key);
}

}  // namespace fairway

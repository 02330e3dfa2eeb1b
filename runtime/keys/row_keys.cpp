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
    : system_(system), shown_(std::move(shown)), group_(group), tails_(system.layout()) {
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
  fixed_pieces_ = pieces_.size();
}

void RowKeys::add_part(const Part& part, std::vector<Value>& keys) {
  if (part.kind == Part::Kind::kCell) {
    cell_keys_[part.index] = keys;
    if (pieces_.empty() || pieces_.back().cells.size() == kCellsInPiece) pieces_.emplace_back();
    return pieces_.back().cells.push_back(part.index);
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
  forget_row();
  pieces_.resize(fixed_pieces_ + cells.size());
  for (const auto& [collection, keys] : collection_keys_) {
    for (const uint32_t cell : cells.collection(collection).cells) pieces_[fixed_pieces_ + cell].cells = {cell};
  }
  piece_at_.resize(cells.used_words() * kWordBits);
  for (uint32_t piece = 0; piece < pieces_.size(); ++piece) {
    can_sort_ &= fold(pieces_[piece]);
    for (const uint32_t cell : pieces_[piece].cells) {
      for (const size_t position : cells[cell].positions) piece_at_[position] = piece;
    }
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
  if (folded == 0 && &piece >= pieces_.data() + fixed_pieces_) return kNone;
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

RowKeys::Image RowKeys::image_of(uint32_t index, Packed permutation) {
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
    const Bits first = image.empty() ? Bits{0, 0} : image.front();
    images_.push_back({permutation, first.mask, static_cast<uint16_t>(first.word), static_cast<uint16_t>(image.size()),
                       static_cast<uint32_t>(image_bits_.size())});
    if (!image.empty()) image_bits_.insert(image_bits_.end(), image.begin() + 1, image.end());
  }
  return images_[number];
}

bool RowKeys::write_image(Packed permutation, Word* wide) {
  // In a small group, each permutation has a place to itself.
  const size_t slot =
      known_permutations_.size() > kRecentImages ? kRecentImages : known_permutations_.insert(&permutation).index;
  size_t cleared = machine->cells().used_words();
  std::fill_n(wide, cleared, 0);
  for (const Present each : present_) {
    Content& content = contents_[each.content];
    const Packed own = permutation & content.points;
    Image& image = content.recent[slot < kRecentImages ? slot : (own * kGoldenRatio >> 32) * kRecentImages >> 32];
    if (image.permutation != own) [[unlikely]] {
      image = image_of(each.content, own);
      for (; cleared < machine->cells().used_words(); ++cleared) wide[cleared] = 0;
    }
    wide[image.word] |= image.mask;
    if (image.size == 1) continue;
    if (image.size == 0) return false;
    for (const Bits bits : std::span(&image_bits_[image.others], image.size - size_t{1})) wide[bits.word] |= bits.mask;
  }
  return true;
}

void RowKeys::forget_row() {
  for (const Present each : present_) pieces_[each.piece].place = kNone;
  present_.clear();
  row_ = {};
  std::ranges::copy(base_, sums_.begin());
  knows_row_ = false;
}

inline void RowKeys::update(uint32_t index, const Word* wide) {
  Piece& piece = pieces_[index];
  const size_t points = base_.size();
  const uint32_t content = content_of(piece, wide);
  for (const auto& [own, turn] : piece.folds) row_[own.word] ^= (row_[own.word] ^ wide[own.word]) & own.mask;
  if (piece.place == kNone) {
    piece.place = static_cast<uint32_t>(present_.size());
    present_.push_back({index, content});
  } else {
    const uint32_t old = std::exchange(present_[piece.place].content, content);
    for (size_t point = 0; point < points; ++point) sums_[point] -= signatures_[old * points + point];
  }
  if (content != kNone) {
    for (size_t point = 0; point < points; ++point) sums_[point] += signatures_[content * points + point];
    return;
  }
  present_[piece.place] = present_.back();
  pieces_[present_.back().piece].place = piece.place;
  piece.place = kNone;
  present_.pop_back();
}

void RowKeys::follow_row(const Word* wide) {
  for (uint32_t piece = 0; !knows_row_ && piece < fixed_pieces_; ++piece) update(piece, wide);
  knows_row_ = true;
  for (size_t word = 0; word * kWordBits < piece_at_.size(); ++word) {
    while (row_[word] != wide[word])
      update(piece_at_[word * kWordBits + static_cast<size_t>(std::countr_zero(row_[word] ^ wide[word]))], wide);
  }
}

// As canonical_form does it, as long as ties do not matter.
bool RowKeys::sort(const Word* wide, Word* sorted) {
  const typed::Cells& cells = machine->cells();
  follow_row(wide);
  const auto& signatures = sums_;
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
      if (!write_image(with_image(with_image(kIdentity, orbit[i], orbit[tied]), orbit[tied], orbit[i]), sorted))
        return false;
      if (!same_row(sorted, row_.data(), cells.used_words())) return false;
    }
  }
  if (permutation != kIdentity) return write_image(permutation, sorted);
  std::copy_n(row_.begin(), cells.used_words(), sorted);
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

void RowKeys::write_keys(const Word* states, size_t count, Word* keys) {
  const typed::System::Turn turn(system_);
  machine->memo().begin(typed::Memo::Mode::kPlain);
  const typed::Cells& cells = machine->cells();
  const typed::RowLayout& layout = system_.layout();
  const size_t width = layout.width();
  if (contents_.size() + images_.size() > kMostRemembered) {
    forget_row();
    known_contents_.clear();
    known_images_.clear();
    contents_.clear();
    signatures_.clear();
    images_.clear();
    image_bits_.clear();
    for (Piece& piece : pieces_) std::ranges::fill(piece.recent, std::pair(Word{0}, kNone));
  }
  if (version_ != cells.version()) follow_layout();
  tails_.clear();
  std::array<Word, typed::kWideWords> wide;
  std::array<Word, typed::kWideWords> sorted;
  for (size_t first = 0; first < count * width; first += width) {
    const Word* state = states + first;
    const bool has_cells = !layout.is_whole(state) && (group_ == nullptr || can_sort_);
    if (has_cells) cells.unfold(state, wide.data());
    for (size_t i = 0; has_cells && i < cells.used_words(); ++i) wide[i] &= mask_[i];
    if (!has_cells || (group_ != nullptr && !sort(wide.data(), sorted.data()))) {
      write_from_values(state, keys + first);
      continue;
    }
    const Word* least = group_ != nullptr ? sorted.data() : wide.data();
    copy_row(least, keys + first, width);
    keys[first + width - 1] &= typed::RowLayout::kAlwaysKept;
    tails_.add(first + width - 1, layout.tail_of(least, cells.used_words()));
  }
  tails_.write(keys);
}

}  // namespace fairway

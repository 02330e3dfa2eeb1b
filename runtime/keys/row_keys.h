// The keys of compiled code's states, computed on their bits.
//
// A VIEW that lists variables is a mask. Under SYMMETRY, a state is cut into pieces of a few cells; what a piece adds
// to the signatures, and what a permutation makes of it, is worked out once for each value that it takes. Rows
// that come one after another differ in few pieces, so only those are looked at again.
#pragma once

#include <map>

#include "runtime/keys/canonical_form.h"
#include "runtime/typed/rows/tail_queue.h"
#include "runtime/typed/system.h"

namespace fairway {

class RowKeys {
 public:
  /// `shown` has the variables that count, and `group` may be null.
  RowKeys(const typed::System& system, std::vector<bool> shown, const SymmetryGroup* group);

  /// Each is a row of the system's width.
  void write_keys(const Word* states, size_t count, Word* keys);

 private:
  /// A permutation in four bits a point.
  using Packed = Word;
  static constexpr size_t kMostPoints = 16;

  struct Piece {
    std::vector<uint32_t> cells;
    /// Its words, each turned so that together they make one.
    std::vector<std::pair<typed::Bits, int>> folds = {};
    size_t width = 0;  ///< In bits, when it was last folded.
    Word number = 0;   ///< Changes with `folds`.
    /// Its contents by their folded bits, in a table that forgets.
    std::vector<std::pair<Word, uint32_t>> recent = {};
    uint32_t place = typed::kNone;  ///< In `present_`.
  };
  struct Image {
    Packed permutation = ~Word{0};
    Word mask = 0;
    uint16_t word = 0;
    uint16_t size = 0;    ///< In words; 0 where there is none.
    uint32_t others = 0;  ///< Where its further words are in `image_bits_`.
  };
  static constexpr size_t kRecentImages = 8;
  /// A piece with one value.
  struct Content {
    std::vector<std::pair<uint32_t, Value>> cells;
    Packed points;  ///< A mask of those that occur in it.
    std::array<Image, kRecentImages> recent = {};
  };

  void add_part(const typed::Part& part, std::vector<Value>& keys);
  void follow_layout();
  bool fold(Piece& piece);
  uint32_t content_of(Piece& piece, const Word* wide);
  uint32_t add_content(const Piece& piece, const Word* wide);
  const std::vector<Value>& keys_to(const typed::Cell& cell, uint32_t index) const;
  Image image_of(uint32_t index, Packed permutation);
  bool write_image(Packed permutation, Word* wide);
  void forget_row();
  void follow_row(const Word* wide);
  void update(uint32_t index, const Word* wide);
  bool sort(const Word* wide, Word* sorted);
  void write_from_values(const Word* state, Word* key);

  const typed::System& system_;
  std::vector<bool> shown_;
  const SymmetryGroup* group_;
  std::optional<Signer> signer_;
  bool can_sort_ = false;
  size_t version_ = SIZE_MAX;
  std::array<Word, typed::kWideWords> mask_ = {};

  std::map<uint32_t, std::vector<Value>> cell_keys_;
  std::map<uint32_t, std::vector<Value>> collection_keys_;
  std::vector<Word> base_;     ///< The signatures of what every state has.
  std::vector<Piece> pieces_;  ///< Those that every state has come first, then one for each cell.
  size_t fixed_pieces_ = 0;
  std::vector<uint32_t> piece_at_;  ///< By position in the wide row.
  typed::TailQueue tails_;
  Word pieces_numbered_ = 0;

  RowSet known_contents_{2};
  std::vector<Content> contents_;
  std::vector<Word> signatures_;  ///< Of the contents.
  RowSet known_permutations_{1};
  RowSet known_images_{2};
  std::vector<Image> images_;
  std::vector<typed::Bits> image_bits_;

  // The last row.
  struct Present {
    uint32_t piece;
    uint32_t content;
  };
  bool knows_row_ = false;
  std::array<Word, typed::kWideWords> row_ = {};
  std::vector<Present> present_;
  std::array<Word, kMostPoints> sums_ = {};  ///< Its signatures.
};

}  // namespace fairway

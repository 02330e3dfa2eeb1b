// The keys of compiled code's states, computed on their bits.
//
// A VIEW that lists variables is a mask. Under SYMMETRY, a state is cut into pieces of a few cells; what a piece adds
// to the signatures, and what a permutation makes of it, is worked out once for each value that it takes.
#pragma once

#include <map>

#include "runtime/keys/canonical_form.h"
#include "runtime/typed/system.h"

namespace fairway {

class RowKeys {
 public:
  /// `shown` has the variables that count, and `group` may be null.
  RowKeys(const typed::System& system, std::vector<bool> shown, const SymmetryGroup* group);

  /// A row of the system's width.
  void write_key(const Word* state, Word* key);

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
  };
  struct Image {
    Packed permutation = ~Word{0};
    const std::vector<typed::Bits>* bits = nullptr;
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
  const std::vector<typed::Bits>& image_of(uint32_t index, Packed permutation);
  bool write_image(Packed permutation, Word* wide);
  bool write_sorted(const Word* wide, Word* key);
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
  std::vector<Word> base_;  ///< The signatures of what every state has.
  std::vector<Piece> fixed_;
  std::vector<Piece> keyed_;  ///< By cell.
  std::vector<typed::Bits> keyed_bits_;
  Word pieces_numbered_ = 0;

  RowSet known_contents_{2};
  std::vector<Content> contents_;
  std::vector<Word> signatures_;  ///< Of the contents.
  RowSet known_images_{2};
  std::deque<std::vector<typed::Bits>> images_;  ///< Empty where there is none.
  std::vector<uint32_t> present_;                ///< The contents of the state at hand.
};

}  // namespace fairway

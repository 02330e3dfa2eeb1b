// From a packed state of A to the packed image in B, without building the values in between.
//
// Two models of one system mostly have the same shapes in other places. So the layouts are matched once, and an image
// is then a few runs of bits that move, and some small codes that are looked up.
#pragma once

#include "runtime/compare/mapping.h"
#include "runtime/packed/packed_system.h"

namespace fairway::comparing {

class Transcoder {
 public:
  /// Nothing unless both are packed.
  static std::optional<Transcoder> between(const TransitionSystem& a, const TransitionSystem& b,
                                           const Mapping& mapping);

  /// `computed` has the values of the mapping's query. False if B's layout cannot hold the image. Leaves temporaries.
  bool write(const Word* state, const Value* computed, Word* image) const;
  /// Whether writing an image costs less than remembering it.
  bool is_cheap() const { return is_cheap_; }

 private:
  struct Move {
    uint32_t from;
    uint32_t to;
    uint32_t width;
  };
  struct Lookup {
    Move place;
    std::vector<int64_t> codes;  ///< B's for each of A's; -1 where it has none.
    uint32_t target_width;
  };
  struct Repack {
    PackedVariable from;
    PackedVariable to;
  };

  void plan(PackedVariable from, PackedVariable to);
  void add_move(Move move);
  void add_lookup(PackedVariable from, PackedVariable to);

  size_t image_words_ = 0;
  bool is_cheap_ = true;
  std::vector<Move> moves_;
  std::vector<Lookup> lookups_;
  std::vector<Repack> repacks_;
  std::vector<PackedVariable> computed_;
};

}  // namespace fairway::comparing

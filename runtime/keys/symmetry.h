// Symmetry reduction: the group that SYMMETRY generates, and the least image of a state under it.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "runtime/storage/rows.h"
#include "runtime/support/page_array.h"

namespace fairway {

class SymmetryGroup {
 public:
  /// Throws Refused if they are not permutations of model values, or generate too many.
  explicit SymmetryGroup(Value generators);

  /// Permutation 0 is the identity.
  size_t size() const { return permutations_.size(); }
  Value image(uint32_t permutation, Value model_value) const { return apply(permutations_[permutation], model_value); }

 private:
  Value apply(const Word* permutation, Value model_value) const;
  void close(const std::vector<Row>& generators);

  std::vector<Value> points_;  ///< The model values that some generator mentions, ascending.
  RowSet permutations_;        ///< The image of each point.
};

/// Finds least images, comparing variable by variable as TLC does. It keeps caches, so each thread needs its own.
///
/// Each variable narrows the permutations down to those that make it least. What a value does to a set of candidates
/// is remembered, so a state of familiar parts costs one look-up for each variable, whatever the size of the group.
class Canonicaliser {
 public:
  explicit Canonicaliser(const SymmetryGroup& group);

  void make_least(std::span<Value> variables);

 private:
  using Candidates = std::vector<uint32_t>;
  struct Narrowing {
    Value least;
    uint32_t candidates;
  };
  struct CachedImage {
    Value original;
    Value image;
    uint32_t permutation;
  };

  Narrowing narrow(uint32_t candidates, Value interned);
  uint32_t number_of(Candidates candidates);
  void forget();
  Value permuted(uint32_t permutation, Value interned);
  Value permuted_part(uint32_t permutation, Value interned);

  const SymmetryGroup& group_;
  std::map<Candidates, uint32_t> candidate_numbers_;
  std::vector<const Candidates*> candidates_;  ///< The first is the whole group.
  size_t candidates_stored_ = 0;
  RowSet questions_{2};  ///< Candidates and a value.
  std::vector<Narrowing> answers_;
  PageArray<CachedImage> images_;
};

}  // namespace fairway

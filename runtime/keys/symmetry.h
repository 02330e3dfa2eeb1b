// The group that SYMMETRY generates.
#pragma once

#include <span>
#include <vector>

#include "runtime/storage/rows.h"

namespace fairway {

/// For each point, the point that it goes to.
using Permutation = std::vector<uint32_t>;

class SymmetryGroup {
 public:
  /// Throws Refused if they are not permutations of model values, or generate too many to list.
  explicit SymmetryGroup(Value generators);

  bool is_trivial() const { return orbits_.empty() && members_.size() <= 1; }
  /// The model values that some generator mentions, ascending.
  const std::vector<Value>& points() const { return points_; }
  /// -1 for any other value.
  ptrdiff_t point_of(Value value) const;
  Permutation identity() const;

  /// If the group is all the permutations within each of some sets, as it nearly always is: those sets.
  const std::vector<std::vector<uint32_t>>& orbits() const { return orbits_; }
  /// Otherwise, all its permutations.
  const std::vector<Permutation>& members() const { return members_; }

  /// A temporary, unless it is the value itself.
  Value image(const Permutation& permutation, Value value) const;

 private:
  bool find_orbits(const std::vector<Permutation>& generators);
  void list_members(const std::vector<Permutation>& generators);

  std::vector<Value> points_;
  std::vector<std::vector<uint32_t>> orbits_;
  std::vector<Permutation> members_;
};

}  // namespace fairway

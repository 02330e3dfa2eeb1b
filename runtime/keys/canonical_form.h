// One value to stand for all that SYMMETRY makes of a state.
//
// Trying every permutation costs n! images. Instead each symmetric value gets a signature: a hash of the state in which
// it alone is marked, and all others of its set look alike. No permutation changes that, so sorting by it gives every
// state of a class the same image.
//
//     role = (s1 :> Leader @@ s2 :> Follower @@ s3 :> Follower)     signatures 71, 12, 12: s1 goes last
//
// Values with equal signatures can mostly be swapped without changing the state, and then their order does not matter.
// Where it does, as in a ring, each in turn is singled out, which sharpens the others' signatures, and the least of the
// resulting images wins. That is the individualisation and refinement of graph isomorphism programs such as nauty. A
// collision of hashes only makes a tie, so the result is exact.
#pragma once

#include "runtime/keys/symmetry.h"

namespace fairway {

/// Depends on the value's content alone. The result may be a temporary.
Value canonical_form(const SymmetryGroup& group, Value value);

/// The hash of a value is a sum over its parts, each in the context of the keys that lead to it, so the signatures of a
/// state can be added up from those of its parts.
class Signer {
 public:
  /// All the values of an orbit look alike at first.
  explicit Signer(const SymmetryGroup& group);

  /// Of the value that the keys lead to; without its items if `is_shallow`. Adds to the signature of each point.
  void add_part(std::span<const Value> keys, Value part, bool is_shallow, std::span<Word> signatures) const;
  /// The same for one element of a set.
  void add_element(std::span<const Value> keys, Value element, std::span<Word> signatures) const;
  void single_out(uint32_t point, Word colour) { colours_[point] = colour; }

 private:
  Word hash(Word context, Value value, uint32_t marked, bool is_shallow = false) const;
  Word context_of(std::span<const Value> keys, uint32_t marked) const;

  const SymmetryGroup* group_;
  std::vector<Word> colours_;
};

}  // namespace fairway

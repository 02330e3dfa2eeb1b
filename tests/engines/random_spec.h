// Random well-formed models, in which few expressions are harmless.
#pragma once

#include <cstdint>
#include <vector>

#include "tests/support/check.h"

namespace fairway::testing {

/// The invariants named Probe... are not meant to hold. They are expressions to evaluate, in TLA+ of any type, and
/// many fail in some states. Without them, the search is small and ends.
struct RandomSpec {
  std::vector<File> files;
  bool has_symmetry = false;
};

/// Consecutive seeds take the types of their variables in turn, so a few dozen have them all.
RandomSpec random_tla_spec(uint32_t seed);
RandomSpec random_dafny_spec(uint32_t seed);

}  // namespace fairway::testing

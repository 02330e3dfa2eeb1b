// What gives each state of A its image, a state of B.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "runtime/model_info.h"

namespace fairway::comparing {

struct Mapping {
  /// For each of B's variables, the index of the one of A's that it is, if it is one.
  std::vector<std::optional<size_t>> sources = {};
  Query computed = kNoQuery;  ///< Of A: the tuple of the others.
  size_t variables_of_a = 0;

  /// Whether the variables pair one to one. Otherwise several states may have one image.
  bool is_renaming() const {
    return computed == kNoQuery && sources.size() == variables_of_a &&
           std::set(sources.begin(), sources.end()).size() == variables_of_a;
  }
};

}  // namespace fairway::comparing

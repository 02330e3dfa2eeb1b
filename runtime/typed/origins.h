// From a line of generated code to the place in the model, so that the code itself names no places.
#pragma once

#include <vector>

#include "runtime/typed/description.h"

namespace fairway::typed {

class Origins {
 public:
  /// They ascend by line. Of two on one line for one kind of operation, the first counts.
  explicit Origins(List<Origin> origins);

  /// Compilers differ about the line of a call that spans several, so the nearest will do.
  At find(Line line, Doing doing) const {
    const bool is_listed = doing == Doing::kOther && static_cast<size_t>(line) < others_.size();
    const At known = is_listed ? others_[static_cast<size_t>(line)] : nullptr;
    return known != nullptr ? known : find_on_line(line, doing);
  }

 private:
  At find_on_line(Line line, Doing doing) const;
  At find_nearby(Line line, Doing doing) const;

  std::vector<Origin> origins_;
  std::vector<At> others_;       ///< For each line, of Doing::kOther, which calls ask for before they can fail.
  std::vector<uint32_t> first_;  ///< For each line, the first origin on it or after it.
};

}  // namespace fairway::typed

// An action that was translated from a label of an algorithm.
#pragma once

#include <string>

#include "runtime/site.h"

namespace fairway::ir {

struct LabelledAction {
  At at;                ///< That of its definition.
  std::string process;  ///< Or procedure. Empty if the algorithm has no processes.
  std::string label;
};

}  // namespace fairway::ir

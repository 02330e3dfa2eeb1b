// Gives each variable a shape, and rewrites the program to compute on packed states.
#pragma once

#include "ir/builder.h"
#include "ir/program.h"
#include "runtime/packed/packed_system.h"

namespace fairway::ir {

/// From the fastest to the safest.
enum class Shapes : uint8_t {
  kGuessed,  ///< With bounds from type invariants, and for counters. The search may end in ShapeTooNarrow.
  kProved,
  kNone,  ///< A word for each variable.
};

struct PackedProgram {
  /// For the back end only. Its one variable is the whole state, unless the layout is empty.
  Program program;
  std::vector<PackedVariable> layout = {};
  size_t width = 0;              ///< In words.
  std::string explanation = {};  ///< How each variable is represented, and why.
};

PackedProgram pack_states(const Program& program, Builder& builder, Shapes shapes, bool explains = false);

}  // namespace fairway::ir

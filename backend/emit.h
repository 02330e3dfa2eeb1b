// A Program as readable C++.
#pragma once

#include <string>

#include "ir/builder.h"
#include "ir/passes/pack_states.h"

namespace fairway::backend {

/// One translation unit that includes only "runtime/checker.h" and exports kCheckerEntry. The same program always
/// gives the same text, which names source files without their folders.
std::string emit(const ir::PackedProgram& packed, const ir::Builder& builder);

/// With a word for each variable.
inline std::string emit(const ir::Program& program, const ir::Builder& builder) {
  return emit(ir::PackedProgram{program}, builder);
}

}  // namespace fairway::backend

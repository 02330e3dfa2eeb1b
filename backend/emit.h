// A Program as readable C++, in three stages: types (types/), a layout for the state (layout/), and text (cpp/).
#pragma once

#include <string>
#include <vector>

#include "ir/builder.h"
#include "ir/program.h"
#include "runtime/typed/description.h"

namespace fairway::backend {

/// One translation unit that includes only "runtime/checker.h" and exports kCheckerEntry. The same program always
/// gives the same text, which names source files without their folders.
std::string emit(const ir::Program& program, const ir::Builder& builder);

/// The same code in several translation units, which export typed::kCodeEntry. They say nothing of places in the
/// model, and each has only the declarations that it needs, so an edit leaves most of them as they were.
struct Parts {
  std::vector<std::string> sources;
  std::vector<typed::Origin> origins;
};

Parts emit_parts(const ir::Program& program, const ir::Builder& builder);

/// A header with the model's types, for the C++ API, in the namespace fairway::types::`name`.
std::string emit_header(const ir::Program& program, const ir::Builder& builder, const std::string& name);

/// The types and the layout, for people.
std::string explain(const ir::Program& program, const ir::Builder& builder);

}  // namespace fairway::backend

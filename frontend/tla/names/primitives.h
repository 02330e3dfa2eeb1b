// The operators that need no definition.
#pragma once

#include <optional>

#include "frontend/tla/ast.h"
#include "ir/builder.h"

namespace fairway::frontend::tla {

struct Primitive {
  Operation operation;
  size_t arity;
  std::string_view failure = {};  ///< Of a kFail.
};

/// An operator of TLA+ itself, by its canonical name.
std::optional<Primitive> language_operator(std::string_view name, ir::Builder& builder);

/// What a bundled module may write as `_name`: an operation of ir/op.h or ir/natives.h, or an infinite set.
std::optional<Primitive> intrinsic(std::string_view name, ir::Builder& builder);

}  // namespace fairway::frontend::tla

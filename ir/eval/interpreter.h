// A Program as a TransitionSystem, without a C++ compiler.
#pragma once

#include <memory>

#include "ir/builder.h"
#include "ir/program.h"
#include "runtime/transition_system.h"

namespace fairway::ir {

/// The program and the builder must outlive the result. With `fuel`, which the Evaluator describes, it is for one
/// thread.
std::unique_ptr<TransitionSystem> interpret(const Program& program, const Builder& builder, int64_t* fuel = nullptr);

}  // namespace fairway::ir

// A model's steps in the public form. Call these within `evaluate`.
#pragma once

#include "runtime/api/access.h"
#include "runtime/explore/result.h"

namespace fairway::api {

/// A step that a Dafny datatype names gets the constructor as its action, and the fields as its arguments.
Step public_step(const TransitionSystem& system, const TraceStep& step);

/// The initial states if `from` is null.
std::vector<Step> steps_from(const TransitionSystem& system, const Word* from);

}  // namespace fairway::api

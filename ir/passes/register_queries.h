#pragma once

#include "ir/builder.h"
#include "ir/diagnostics.h"
#include "ir/program.h"
#include "ir/spec.h"

namespace fairway::ir {

/// Starts the Program of a specialised spec: its variables, and a query for each formula that is not temporal. Refuses
/// a formula that reads more states than its place allows.
Program register_queries(const Spec& spec, Builder& builder, Diagnostics& diagnostics);

}  // namespace fairway::ir

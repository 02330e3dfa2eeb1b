// Turns the types of a typed notation into the formats by which a trace shows values.
#pragma once

#include <string>

#include "ir/builder.h"
#include "ir/program.h"
#include "ir/spec.h"

namespace fairway::ir {

/// For the variables and the numbered actions. `source` is the Spec as the front end gave it.
void describe_values(const Spec& source, Program& program, Builder& builder);

/// One value, as a trace would show it.
std::string typed_text(Value value, const Type& type);

}  // namespace fairway::ir

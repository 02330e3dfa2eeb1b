// Notes the names of the actions' parameters, which TLCGet("action") and CounterExample give beside their values. They
// become the names of the parts of each action's format.
#pragma once

#include "ir/builder.h"
#include "ir/program.h"
#include "ir/spec.h"

namespace fairway::ir {

/// Whether it uses TLCGet, CounterExample or the like. No other checker has to hold the names.
bool may_ask_for_actions(const Program& program);

/// `source` is the Spec as the front end gave it. A program that has formats stays as it is.
void name_parameters(const Spec& source, Program& program, Builder& builder);

}  // namespace fairway::ir

// Tells the user which part of a violated assumption, invariant or action property is false.
#pragma once

#include "ir/eval/explain.h"
#include "ir/program.h"
#include "runtime/explore/result.h"

namespace fairway::driver {

/// Adds the conjunct and the quantifiers' witnesses to the message of a replayed result, where they say anything new.
void blame_conjunct(Finding& result, const ir::Program& program, const ir::Builder& builder);

/// " for p = 1, q = 2", or nothing.
std::string witnesses_text(const ir::Explanation& explanation);

}  // namespace fairway::driver

// Tells the user which part of a violated invariant or action property is false.
#pragma once

#include "ir/builder.h"
#include "ir/program.h"
#include "runtime/search/result.h"

namespace fairway::driver {

/// Adds the conjunct and the quantifiers' witnesses to the message, where they say more than it does already.
void blame_conjunct(SearchResult& result, const ir::Program& program, const ir::Builder& builder);

}  // namespace fairway::driver

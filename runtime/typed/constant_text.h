// Constants as generated code spells them: in the syntax of TLA+, which reads better than a table and compiles faster.
//
// A set that is described and not listed is `#kind(keys, parts…)`, with the number of its Kind and `_` for no keys.
#pragma once

#include <string>

#include "runtime/typed/description.h"
#include "runtime/values/symbols.h"

namespace fairway::typed {

/// What parse_constant takes.
std::string constant_text(Value value);

/// They live for ever, as the vocabulary must.
const Symbols& symbols_of(const Vocabulary& vocabulary);

}  // namespace fairway::typed

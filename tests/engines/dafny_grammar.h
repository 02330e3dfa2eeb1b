// The forms of random Dafny expressions.
#pragma once

#include "tests/engines/grammar.h"

namespace fairway::testing {

extern const Grammar kDafnyGrammar;
/// What the forms refer to.
extern const char* const kDafnyDefinitions;

}  // namespace fairway::testing

// Gives every variable and expression of a model a type.
//
// TLA+ has no types, but its users think in them. Wherever a value flows from one place to another, or is compared with
// another, the two get one type. This is unification, as in Steensgaard's analysis, and it takes almost linear time.
//
//     pc = [p \in Proc |-> "idle"]         pc is a function from {p1, p2} to {"idle"}
//     pc' = [pc EXCEPT ![p] = "waiting"]   … to {"idle", "waiting"}, and its domain is still the same
//     msgs' = msgs \cup {[to |-> p]}       msgs is a set of records, whose field `to` has the type of pc's keys
//
// Unification never fails. A type that has both integers and records just says so, and its neighbours keep theirs. The
// result of an operator that declares no type is loose: it is named for what it meets, but may be anything. A
// definition that is used on unrelated types is copied, so that Range(f) does not make one type of all that it is
// applied to.
//
// Generated code checks its operands whatever their types. So types decide names and the layout, and little else: where
// one is used to leave a check out, `is_surely` asks.
#pragma once

#include <memory>

#include "backend/types/typed_program.h"

namespace fairway::backend {

/// Needs a ModelScope.
std::unique_ptr<TypedProgram> infer_types(const ir::Program& program);

}  // namespace fairway::backend

// A lemma about a trace and a schedule, as a temporal property. The form is that of Leino's "Modeling Concurrency in
// Dafny":
//
//   lemma L(trace: nat -> State, schedule: nat -> Process, p: Process, n: nat) returns (n': nat)
//     requires Fair(schedule) && IsTrace(trace, schedule) && P(trace(n), p)
//     ensures n <= n' && Q(trace(n'), p)
//
// It says that P leads to Q in the behaviours that the `requires` describe. What these say of the trace and the
// schedule is read clause by clause, and a clause that has no temporal meaning here is refused, never dropped.
#pragma once

#include "frontend/dafny/model/state.h"

namespace fairway::frontend::dafny {

void add_trace_lemma(Definitions& definitions, const State& state, const config::Name& name, ir::Spec& spec);

}  // namespace fairway::frontend::dafny

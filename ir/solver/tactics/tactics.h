// What the solver tries when no conjunct can be taken as it is written. move.h has the rules that a tactic follows.
#pragma once

#include <span>

#include "ir/solver/move.h"

namespace fairway::ir::solver {

struct Tactic {
  const char* name;
  Move (*propose)(Problem&, Context&);
};

/// In the order in which they are asked: from the sure and cheap to the last resort.
std::span<const Tactic> tactics();

// generators.cpp: candidates that the relation offers.
Move generate_parameter(Problem& problem, Context& context);
Move generate_state(Problem& problem, Context& context);
Move generate_wide(Problem& problem, Context& context);
Move branch_on_disjunction(Problem& problem, Context& context);
Move branch_on_condition(Problem& problem, Context& context);
Move eliminate_defined(Problem& problem, Context& context);
Move lift_any_checks(Problem& problem, Context& context);
Move add_consequences(Problem& problem, Context& context);

// inversion.cpp
Move invert_mapping(Problem& problem, Context& context);

// datatypes.cpp
Move split_records(Problem& problem, Context& context);
/// Replaces a datatype or tuple by its fields, in one case for each constructor.
Move split(Problem& problem, Context& context, const Local* unknown);

// collections.cpp
Move name_parts(Problem& problem, Context& context);
/// Passes over a collection whose elements are computed from an unknown that can be fixed first.
Move assemble(Problem& problem, Context& context);
Move assemble_at_once(Problem& problem, Context& context);
/// Gives the length or key set of `whole` an unknown of its own. Says whether that changed anything.
bool name_domain(Problem& problem, Context& context, const Local* whole);

// updates.cpp
Move find_domains_of_updates(Problem& problem, Context& context);
Move look_through_updates(Problem& problem, Context& context);

// types.cpp: candidates from types.
Move enumerate_small_type(Problem& problem, Context& context);
Move enumerate_type(Problem& problem, Context& context);

// last_resort.cpp
Move inline_any_recursive(Problem& problem, Context& context);
Move drop_free_inequalities(Problem& problem, Context& context);
Move drop_idle_naturals(Problem& problem, Context& context);

}  // namespace fairway::ir::solver

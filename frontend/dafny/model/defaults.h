// Fills in what a configuration leaves unsaid, and finds the lines that it says in vain.
#pragma once

#include "frontend/dafny/model/state.h"

namespace fairway::frontend::dafny {

/// Takes Init and Next, or else the one class with `var` fields. Gives the lines that it assumed.
std::string assume_behaviour(const Program& program, At model, config::Config& config);

/// Takes the predicates over the state with the usual names, if the configuration asks nothing.
std::string assume_invariants(const Program& program, TypeTable& table, const State& state, config::Config& config);

/// Reports lines that have no meaning for Dafny, and names that fit nothing in the program.
void check_lines(const Program& program, const config::Config& config, ir::Diagnostics& diagnostics);

/// The predicates over one state: all, or those with that name.
Entities state_predicates(const Program& program, TypeTable& table, const State& state, std::string_view name = "");

}  // namespace fairway::frontend::dafny

// Writes a step as the body of a TLA+ action. A variable that the step has assigned is primed from there on, and each
// branch says which variables it leaves unchanged.
#pragma once

#include <set>

#include "frontend/pluscal/translation/control.h"
#include "frontend/pluscal/translation/output.h"

namespace fairway::frontend::pluscal {

using Variables = std::set<std::string>;

struct StateVariables {
  std::vector<std::string> all;
  /// The local variables that are functions of the process: those of procedures and of sets of processes.
  Variables per_process;
  bool has_stack = false;

  /// With `'` behind each variable in `assigned`, and `[self]` behind each that is per process, unless `self` is empty.
  Expression qualified(const Expression& expression, const Expression& self, const Variables& assigned = {}) const;
};

/// `self` is empty in an algorithm without processes. Throws a Refusal.
void write_action(const Step& step, const StateVariables& variables, const Expression& self, Output& out);

}  // namespace fairway::frontend::pluscal

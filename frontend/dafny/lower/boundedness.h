// Whether a condition can be computed without a bound that the configuration lacks, as far as its text shows.
#pragma once

#include "frontend/dafny/lower/formulas.h"

namespace fairway::frontend::dafny {

/// Which unknowns have values to try, even if nothing in the condition bounds them.
enum class Listed {
  kFinite,      ///< Those whose type is finite or abstract: trying them all is exact.
  kConfigured,  ///< Also those that TYPE and MAX_SIZE bound.
};

bool is_listed(const ir::Type* type, Listed listed);
/// By a membership, an equation, or a bound on either side.
bool is_evidently_bounded(const ir::Local* binder, Term condition);
/// Also if it is null, or calls a function that has no body yet.
bool may_need_bounds(Term term, Listed listed);

}  // namespace fairway::frontend::dafny

#include "ir/passes/specialise.h"

#include "ir/passes/shorten_symmetry.h"
#include "ir/passes/specialiser/impossible_actions.h"
#include "ir/passes/specialiser/specialiser.h"
#include "ir/walk.h"

namespace fairway::ir {

Spec specialise(const Spec& spec, Simplifier& simplifier, Diagnostics& diagnostics) {
  specialiser::Specialiser specialiser(spec.variables, simplifier, diagnostics);
  Spec result = spec;
  result.next_variables = specialiser.next_variables();
  if (spec.symmetry != nullptr) result.symmetry = shorten_symmetry(spec.symmetry, simplifier.builder());
  for (const Expr** root : roots(result)) *root = specialiser.root(*root);
  result.impossible_actions = specialiser::impossible_actions(spec, specialiser.possible());
  return result;
}

}  // namespace fairway::ir

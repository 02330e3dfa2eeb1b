#include "ir/pipeline.h"

#include <stdexcept>

#include "ir/passes/choose_evaluation.h"
#include "ir/passes/describe_values.h"
#include "ir/passes/expand_membership.h"
#include "ir/passes/hoist_constants.h"
#include "ir/passes/note_effects.h"
#include "ir/passes/number_actions.h"
#include "ir/passes/register_queries.h"
#include "ir/passes/specialise.h"
#include "ir/passes/split_behaviour.h"
#include "ir/passes/temporal.h"
#include "ir/solver/solver.h"
#include "ir/verify.h"
#include "runtime/values/context.h"

namespace fairway::ir {
namespace {

// The passes that a constant needs before it can be folded. They share no functions with the run over the whole
// program, which may itself be folding in the middle of one.
class Toolkit {
 public:
  Toolkit(Builder& builder, bool strict, Diagnostics& diagnostics)
      : simplifier_(builder, strict, [this](const Expr* expr) { return expander_.expand(solver_.expression(expr)); }),
        solver_(simplifier_, diagnostics, {}),
        expander_(simplifier_) {}

  Simplifier& simplifier() { return simplifier_; }

 private:
  Simplifier simplifier_;
  Solver solver_;
  MembershipExpander expander_;
};

void solve(const Spec& spec, Program& program, Simplifier& simplifier, Diagnostics& diagnostics) {
  Locals state;
  for (const auto* variables : {&spec.variables, &spec.next_variables}) {
    for (const Local* variable : *variables) insert(state, variable);
  }
  Solver solver(simplifier, diagnostics, state);
  const Expr* none = simplifier.builder().boolean(false);
  program.init = solver.command(spec.init != nullptr ? spec.init : none, spec.variables);
  program.next = solver.command(spec.next != nullptr ? spec.next : none, spec.next_variables);
  for (Program::NamedQuery& query : program.queries) query.expr = solver.expression(query.expr);
}

void expand_membership(Program& program, Simplifier& simplifier) {
  MembershipExpander expander(simplifier);
  for (const Expr** root : roots(program)) *root = expander.expand(*root);
}

}  // namespace

std::optional<Program> compile(const Spec& source, Builder& builder, Diagnostics& diagnostics) {
  const ModelScope scope(builder.symbols(), source.strict);
  Toolkit toolkit(builder, source.strict, diagnostics);
  Simplifier& simplifier = toolkit.simplifier();

  Spec spec = specialise(source, simplifier, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  split_behaviour(spec, simplifier, diagnostics);
  Program program = register_queries(spec, builder, diagnostics);
  add_temporal_checks(spec, program, simplifier, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;

  solve(spec, program, simplifier, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  expand_membership(program, simplifier);
  hoist_constants(program, builder);
  note_effects(program, builder);
  number_actions(spec, program, builder);
  describe_values(source, program, builder);
  choose_evaluation(program, builder);

  const std::vector<std::string> faults = verify(program);
  if (!faults.empty()) throw std::logic_error("a pass left faulty IR: " + faults.front());
  return program;
}

}  // namespace fairway::ir

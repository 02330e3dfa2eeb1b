#include "ir/pipeline.h"

#include <stdexcept>

#include "ir/passes/choose_evaluation.h"
#include "ir/passes/describe_values.h"
#include "ir/passes/expand_membership.h"
#include "ir/passes/find_log.h"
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

void solve(const Spec& spec, Program& program, Simplifier& simplifier, Diagnostics& diagnostics, PassLog* log) {
  Locals state;
  for (const auto* variables : {&spec.variables, &spec.next_variables}) {
    for (const Local* variable : *variables) insert(state, variable);
  }
  const Solver::Trace trace = [log](const std::string& line) { log->remark("tactic " + line); };
  Solver solver(simplifier, diagnostics, state, log != nullptr ? trace : nullptr);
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

std::optional<Program> compile(const Spec& source, Builder& builder, Diagnostics& diagnostics, PassLog* log) {
  const ModelScope scope(builder.symbols(), source.strict);
  Toolkit toolkit(builder, source.strict, diagnostics);
  Simplifier& simplifier = toolkit.simplifier();
  const auto done = [log](std::string_view pass, const auto& result) {
    if (log != nullptr) log->after(pass, result);
  };

  done("front end", source);
  Spec spec = specialise(with_log(source, builder), simplifier, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  done("specialise", spec);
  split_behaviour(spec, simplifier, diagnostics);
  done("split_behaviour", spec);
  Program program = register_queries(spec, builder, diagnostics);
  add_temporal_checks(spec, program, simplifier, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  done("register_queries, temporal", program);

  solve(spec, program, simplifier, diagnostics, log);
  if (diagnostics.has_errors()) return std::nullopt;
  done("solver", program);
  expand_membership(program, simplifier);
  done("expand_membership", program);
  hoist_constants(program, builder);
  done("hoist_constants", program);
  note_effects(program, builder);
  done("note_effects", program);
  number_actions(spec, program, builder);
  done("number_actions", program);
  describe_values(source, program, builder);
  done("describe_values", program);
  choose_evaluation(program, builder);
  done("choose_evaluation", program);

  const std::vector<std::string> faults = verify(program);
  if (!faults.empty()) throw std::logic_error("a pass left faulty IR: " + faults.front());
  return program;
}

}  // namespace fairway::ir

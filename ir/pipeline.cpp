#include "ir/pipeline.h"

#include <stdexcept>

#include "ir/passes/choose_evaluation.h"
#include "ir/passes/describe_values.h"
#include "ir/passes/expand_membership.h"
#include "ir/passes/find_log.h"
#include "ir/passes/hoist_constants.h"
#include "ir/passes/hoist_loop_sets.h"
#include "ir/passes/list_initial_action.h"
#include "ir/passes/name_parameters.h"
#include "ir/passes/narrow_quantifiers.h"
#include "ir/passes/note_effects.h"
#include "ir/passes/number_actions.h"
#include "ir/passes/place_random_choices.h"
#include "ir/passes/register_queries.h"
#include "ir/passes/skip_idle_loops.h"
#include "ir/passes/specialise.h"
#include "ir/passes/split_behaviour.h"
#include "ir/passes/temporal.h"
#include "ir/solver/solver.h"
#include "ir/verify.h"
#include "runtime/support/number_text.h"
#include "runtime/values/context.h"

namespace fairway::ir {
namespace {

// The passes that a constant needs before it can be folded. They share no functions with the run over the whole
// program, which may itself be folding in the middle of one.
class Toolkit {
 public:
  Toolkit(Builder& builder, bool strict, Diagnostics& diagnostics, Effort& effort)
      : simplifier_(builder, strict, [this](const Expr* expr) { return expander_.expand(solver_.expression(expr)); }),
        solver_(simplifier_, diagnostics, effort, {}),
        expander_(simplifier_) {}

  Simplifier& simplifier() { return simplifier_; }
  Solver& solver() { return solver_; }

 private:
  Simplifier simplifier_;
  Solver solver_;
  MembershipExpander expander_;
};

void solve(const Spec& spec, Program& program, Simplifier& simplifier, Diagnostics& diagnostics, Effort& effort,
           PassLog* log, BoundNotes* waiting) {
  Locals state;
  for (const auto* variables : {&spec.variables, &spec.next_variables}) {
    for (const Local* variable : *variables) insert(state, variable);
  }
  const Solver::Trace trace = [log](const std::string& line) { log->remark("tactic " + line); };
  Solver solver(simplifier, diagnostics, effort, state, log != nullptr ? trace : nullptr);
  solver.let_notes_wait(waiting);
  const Expr* none = simplifier.builder().boolean(false);
  program.init = solver.command(spec.init != nullptr ? spec.init : none, spec.variables);
  program.next = solver.command(spec.next != nullptr ? spec.next : none, spec.next_variables);
  for (Program::NamedQuery& query : program.queries) query.expr = solver.expression(query.expr);
}

void expand_membership(Program& program, Simplifier& simplifier) {
  MembershipExpander expander(simplifier);
  for (const Expr** root : roots(program)) *root = expander.expand(*root);
}

std::optional<Program> run_passes(const Spec& source, Builder& builder, Diagnostics& diagnostics, Effort& effort,
                                  PassLog* log, BoundNotes* waiting) {
  const ModelScope scope(builder.symbols(), source.strict);
  Toolkit toolkit(builder, source.strict, diagnostics, effort);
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

  // From here on, a constant that draws on a bound is left to the search.
  toolkit.solver().let_notes_wait(waiting);
  solve(spec, program, simplifier, diagnostics, effort, log, waiting);
  if (diagnostics.has_errors()) return std::nullopt;
  done("solver", program);
  expand_membership(program, simplifier);
  done("expand_membership", program);
  skip_idle_loops(program, simplifier);
  done("skip_idle_loops", program);
  hoist_loop_sets(program, simplifier);
  done("hoist_loop_sets", program);
  narrow_quantifiers(program, simplifier);
  done("narrow_quantifiers", program);
  hoist_constants(program, builder);
  done("hoist_constants", program);
  note_effects(program, builder);
  done("note_effects", program);
  place_random_choices(program, builder);
  done("place_random_choices", program);
  number_actions(spec, program, builder);
  done("number_actions", program);
  describe_values(source, program, builder);
  done("describe_values", program);
  if (may_ask_for_actions(program)) {
    name_parameters(source, program, builder);
    list_initial_action(source, program, builder);
    done("name_parameters, list_initial_action", program);
  }
  choose_evaluation(program, builder);
  done("choose_evaluation", program);

  const std::vector<std::string> faults = verify(program);
  if (!faults.empty()) throw std::logic_error("a pass left faulty IR: " + faults.front());
  return program;
}

/// The name of the last definition that starts before the place.
std::string definition_around(At at, const Spec& source) {
  const Function* around = nullptr;
  for (const Function* function : reachable_functions(roots(source))) {
    const At start = function->at;
    if (at == nullptr || start == nullptr || std::string_view(start->file) != at->file || start->line > at->line)
      continue;
    if (around == nullptr || start->line > around->at->line) around = function;
  }
  return around != nullptr ? around->name : "this relation";
}

}  // namespace

std::optional<Program> compile(const Spec& source, Builder& builder, Diagnostics& diagnostics, PassLog* log,
                               const Effort::Progress& progress, BoundNotes* waiting) {
  Effort effort(progress);
  try {
    return run_passes(source, builder, diagnostics, effort, log, waiting);
  } catch (const Effort::OverBudget& over) {
    diagnostics.error(over.at, definition_around(over.at, source) + " splits into too many cases for the budget of " +
                                   with_commas(over.budget) +
                                   " steps; give variables their values before the disjunctions that only test them");
    return std::nullopt;
  }
}

}  // namespace fairway::ir

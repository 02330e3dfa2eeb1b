#include "ir/passes/note_effects.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "ir/natives.h"
#include "ir/walk.h"
#include "runtime/values/symbols.h"

namespace fairway::ir {
namespace {

template <class Test>
bool reaches_effect(Exprs pending, bool enters_constants, const Test& test) {
  std::unordered_set<const Function*> seen;
  const auto is_wanted = [&](const Expr* node) {
    const bool enters = node->op == Op::kCall && (enters_constants || node->callee->is_command || !node->args.empty());
    if (enters && seen.insert(node->callee).second) pending.push_back(node->callee->body);
    return node->op == Op::kNative && node->native->has_effects && test(*node);
  };
  while (!pending.empty()) {
    const Expr* expr = pending.back();
    pending.pop_back();
    if (any_node(expr, is_wanted)) return true;
  }
  return false;
}

// Whether a native whose name has that part is reached.
bool reaches(const Exprs& exprs, std::string_view part, bool enters_constants = true) {
  return reaches_effect(exprs, enters_constants,
                        [&](const Expr& call) { return call.native->name.find(part) != std::string_view::npos; });
}

// A key that is computed may be any.
bool reads_counts(const Exprs& exprs) {
  constexpr std::string_view kCounts[] = {"distinct", "generated", "queue", "diameter", "stats", "action"};
  return reaches_effect(exprs, /*enters_constants=*/true, [&](const Expr& call) {
    if (call.native->name != "register_value") return false;
    const Expr* key = call.args[0];
    return !key->is_literal() || (key->value.is_string() && std::ranges::count(kCounts, text_of(key->value)) > 0);
  });
}

bool depends_on_run(const Exprs& exprs) {
  return reaches(exprs, "register") || reaches(exprs, "random_", /*enters_constants=*/false);
}

// Only a function without parameters is computed once, so each that uses a register gets one.
void uncache_registers(Program& program, Builder& builder) {
  const auto needs_parameter = [](const Function& function) {
    return function.parameters.empty() && !function.is_command && reaches({function.body}, "register");
  };
  std::function<const Expr*(const Expr*)> rewrite;
  FunctionCopies copies(builder, [&](const Function& original, Function& copy) {
    if (needs_parameter(original)) copy.parameters.push_back(builder.local("again", original.at));
    copy.body = rewrite(original.body);
  });
  rewrite = [&](const Expr* expr) {
    const Expr* rewritten = map_args(builder, expr, rewrite);
    if (expr->op != Op::kCall) return rewritten;
    return copies.call(expr, needs_parameter(*expr->callee) ? Exprs{builder.boolean(true)} : rewritten->args);
  };
  for (const Expr** root : roots(program)) *root = rewrite(*root);
}

}  // namespace

bool repeats_effects(const Expr* expr) {
  return reaches({expr}, "", /*enters_constants=*/false) || reaches({expr}, "register");
}

void note_effects(Program& program, Builder& builder) {
  ModelInfo& info = program.info;
  if (reaches(roots(std::as_const(program)), "register")) uncache_registers(program, builder);
  const Exprs all = roots(std::as_const(program));
  Exprs of_behaviour = {program.init, program.next};
  Exprs of_checks;
  for (Query query = 0; query < program.queries.size(); ++query) {
    const auto is_in = [&](List<Check> checks) { return std::ranges::count(checks, query, &Check::query) > 0; };
    if (is_in(info.assumptions) || is_in(info.postconditions) || query == info.alias || query == info.periodic)
      continue;
    const bool is_check = is_in(info.constraints) || is_in(info.action_constraints) || is_in(info.invariants) ||
                          is_in(info.temporal.initially) || is_in(info.temporal.in_every_state) ||
                          is_in(info.temporal.in_every_step);
    (is_check ? of_checks : of_behaviour).push_back(program.queries[query].expr);
  }
  info.is_random = reaches(all, "random_");
  info.behaviour_depends_on_run = depends_on_run(of_behaviour);
  info.view_depends_on_run = info.view != kNoQuery && depends_on_run({program.queries[info.view].expr});
  info.depends_on_run = info.behaviour_depends_on_run || depends_on_run(of_checks);
  info.reads_counts = reads_counts(of_behaviour) || reads_counts(of_checks);
  info.reads_trace = reaches(of_behaviour, "trace_register") || reaches(of_checks, "trace_register");
  info.sets_registers = reaches(all, "set_register");
  info.reads_outside = reaches(all, "read_");
  info.changes_outside = reaches(all, "write_") || reaches(all, "command") || reaches(all, "clock");
}

}  // namespace fairway::ir

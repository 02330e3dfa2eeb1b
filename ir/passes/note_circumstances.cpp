#include "ir/passes/note_circumstances.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "ir/natives.h"
#include "ir/walk.h"

namespace fairway::ir {
namespace {

// Whether a native whose name has that part is reached.
bool reaches(Exprs pending, std::string_view part, bool enters_constants = true) {
  std::unordered_set<const Function*> seen;
  const auto is_wanted = [&](const Expr* node) {
    const bool enters = node->op == Op::kCall && (enters_constants || node->callee->is_command || !node->args.empty());
    if (enters && seen.insert(node->callee).second) pending.push_back(node->callee->body);
    return node->op == Op::kNative && node->native->has_effects &&
           node->native->name.find(part) != std::string_view::npos;
  };
  while (!pending.empty()) {
    const Expr* expr = pending.back();
    pending.pop_back();
    if (any_node(expr, is_wanted)) return true;
  }
  return false;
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

void note_circumstances(Program& program, Builder& builder) {
  ModelInfo& info = program.info;
  if (reaches(roots(std::as_const(program)), "register")) uncache_registers(program, builder);
  const Exprs all = roots(std::as_const(program));
  Exprs of_behaviour = {program.init, program.next};
  Exprs of_checks;
  for (Query query = 0; query < program.queries.size(); ++query) {
    const auto is_in = [&](List<Check> checks) { return std::ranges::count(checks, query, &Check::query) > 0; };
    if (is_in(info.assumptions) || is_in(info.postconditions) || query == info.alias) continue;
    const bool is_check = is_in(info.constraints) || is_in(info.action_constraints) || is_in(info.invariants);
    (is_check ? of_checks : of_behaviour).push_back(program.queries[query].expr);
  }
  info.is_random = reaches(all, "random_");
  info.behaviour_depends_on_run = depends_on_run(of_behaviour);
  info.depends_on_run = info.behaviour_depends_on_run || depends_on_run(of_checks);
  info.sets_registers = reaches(all, "set_register");
  info.reads_outside = reaches(all, "read_");
}

}  // namespace fairway::ir

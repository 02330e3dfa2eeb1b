#include "ir/passes/hoist_loop_sets.h"

#include <algorithm>

#include "ir/passes/note_effects.h"
#include "ir/walk.h"

namespace fairway::ir {
namespace {

bool is_value_loop(const Expr* expr) { return is_loop(expr->op) && !is_command(expr->op); }

class LoopSetHoister {
 public:
  explicit LoopSetHoister(Simplifier& simplifier)
      : simplifier_(simplifier),
        builder_(simplifier.builder()),
        copies_(builder_, [this](const Function& original, Function& copy) { copy.body = rewrite(original.body); }) {}

  const Expr* rewrite(const Expr* expr) {
    const Expr* set = is_value_loop(expr) ? fixed_set_in(expr) : nullptr;
    if (set == nullptr) {
      const Expr* rewritten = map_args(builder_, expr, [this](const Expr* arg) { return rewrite(arg); });
      return expr->op == Op::kCall ? copies_.call(expr, rewritten->args) : rewritten;
    }
    const Local* shared = builder_.local("elements", set->at);
    return builder_.let(shared, rewrite(set), rewrite(replace(expr, set, shared)));
  }

 private:
  /// The first that reads only what the loop reads from outside, or null.
  const Expr* fixed_set_in(const Expr* loop) {
    const auto is_outside = [&](const Local* local) { return loop->reads(local); };
    const Expr* found = nullptr;
    any_node(loop->body(), [&](const Expr* inner) {
      const Expr* set = is_value_loop(inner) ? inner->args[0] : nullptr;
      if (set != nullptr && !set->free.empty() && std::ranges::all_of(set->free, is_outside) &&
          any_node(set, is_value_loop) && !binds_any(loop, set->free) && simplifier_.facts().of(set).is_silent() &&
          !repeats_effects(set))
        found = set;
      return found != nullptr;
    });
    return found;
  }

  // Copies of one definition may share their binders, so a local can be both read from outside and bound within.
  static bool binds_any(const Expr* expr, const Locals& locals) {
    return any_node(expr, [&](const Expr* node) {
      return std::ranges::any_of(node->binders, [&](const Local* binder) { return contains(locals, binder); });
    });
  }

  const Expr* replace(const Expr* expr, const Expr* set, const Local* shared) {
    if (alike(expr, set)) return builder_.ref(shared, expr->at);
    return map_args(builder_, expr, [&](const Expr* arg) { return replace(arg, set, shared); });
  }

  Simplifier& simplifier_;
  Builder& builder_;
  FunctionCopies copies_;
};

}  // namespace

void hoist_loop_sets(Program& program, Simplifier& simplifier) {
  LoopSetHoister hoister(simplifier);
  for (const Expr** root : roots(program)) *root = hoister.rewrite(*root);
}

}  // namespace fairway::ir

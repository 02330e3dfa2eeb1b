#include "ir/eval/explain.h"

#include "ir/eval/evaluator.h"
#include "runtime/error.h"
#include "runtime/operators/loops.h"
#include "runtime/values/intern.h"

namespace fairway::ir {
namespace {

// Walks down from a predicate whose truth is known, for as long as one part alone accounts for it.
class Explainer {
 public:
  void define(const Local* local, Value value) { scope_.emplace_back(local, scratch_.literal(intern_constant(value))); }

  Explanation explain(const Expr* expr) && {
    for (bool truth = false; expr != nullptr; expr = cause(expr, truth)) {
      const bool is_structure = expr->op == Op::kLet || expr->op == Op::kAssign || expr->op == Op::kRef;
      if (expr->at != nullptr && !is_structure) result_.conjunct = expr->at;
    }
    return std::move(result_);
  }

 private:
  Value evaluate(const Expr* expr) {
    for (auto binding = scope_.rbegin(); binding != scope_.rend(); ++binding) {
      if (expr->reads(binding->first)) expr = scratch_.let(binding->first, binding->second, expr);
    }
    return evaluator_.evaluate(expr);
  }

  bool holds(const Expr* expr) { return evaluate(expr).is(kTrue); }

  // A definition without a value was never used, or the predicate would have none either.
  const Expr* settled(const Expr* expr) {
    try {
      return scratch_.literal(intern_constant(evaluate(expr)));
    } catch (const EvalError& error) {
      return scratch_.fail(error.at(), error.what());
    }
  }

  const Expr* first_that_is(bool truth, const Expr* junction) {
    for (const Expr* arg : junction->args) {
      if (holds(arg) == truth) return arg;
    }
    return nullptr;
  }

  const Expr* witness(const Expr* quantifier, bool truth) {
    for (const Value element : Elements(evaluate(quantifier->args[0]), quantifier->at)) {
      define(quantifier->binder(), element);
      if (holds(quantifier->body()) == truth) {
        result_.witnesses.push_back({quantifier->binder(), intern(element)});
        return quantifier->body();
      }
      scope_.pop_back();
    }
    return nullptr;
  }

  const Expr* enter(const Expr* call) {
    std::vector<std::pair<const Local*, const Expr*>> parameters;
    for (size_t i = 0; i < call->args.size(); ++i) {
      parameters.emplace_back(call->callee->parameters[i], settled(call->args[i]));
    }
    scope_ = std::move(parameters);
    return call->callee->body;
  }

  // The part that makes the expression `truth`, which then becomes the truth of that part. Null at the end.
  const Expr* cause(const Expr* expr, bool& truth) {
    switch (expr->op) {
      case Op::kNot: truth = !truth; return expr->args[0];
      case Op::kBoolean: return expr->args[0];
      // "Not all of these": the earlier ones only bound the witnesses.
      case Op::kAnd: return truth ? (result_.witnesses.empty() ? nullptr : expr->body()) : first_that_is(false, expr);
      case Op::kOr: return truth ? first_that_is(true, expr) : nullptr;
      case Op::kImplies: return truth ? nullptr : expr->args[1];
      case Op::kIf: return expr->args[holds(expr->args[0]) ? 1 : 2];
      case Op::kForall: return truth ? nullptr : witness(expr, false);
      case Op::kExists: return truth ? witness(expr, true) : nullptr;
      case Op::kCall: return enter(expr);
      case Op::kAssign: result_.witnesses.push_back({expr->binder(), intern(evaluate(expr->args[0]))}); [[fallthrough]];
      case Op::kLet: scope_.emplace_back(expr->binder(), settled(expr->args[0])); return expr->body();
      default: return nullptr;
    }
  }

  Builder scratch_;
  eval::Evaluator evaluator_;
  std::vector<std::pair<const Local*, const Expr*>> scope_;
  Explanation result_;
};

}  // namespace

Explanation explain_false(const Program& program, const Builder& builder, Query query, const std::vector<Value>& state,
                          const std::vector<Value>& next) {
  const ModelScope scope(builder.symbols(), program.info.strict);
  context.quiet = true;
  Explainer explainer;
  for (size_t i = 0; i < state.size(); ++i) explainer.define(program.variables[i], state[i]);
  for (size_t i = 0; i < next.size(); ++i) explainer.define(program.next_variables[i], next[i]);
  return std::move(explainer).explain(program.queries[query].expr);
}

}  // namespace fairway::ir

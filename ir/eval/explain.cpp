#include "ir/eval/explain.h"

#include "runtime/operators/loops.h"
#include "runtime/values/intern.h"

namespace fairway::ir {
namespace {

bool ends_a_solution(const Expr* expr) {
  if (expr->op == Op::kIf && expr->args[0]->op == Op::kDefined) return ends_a_solution(expr->args[1]);
  return expr->op == Op::kAssign ? ends_a_solution(expr->body()) : expr->is(kTrue);
}

// Walks down from a predicate whose truth is known, for as long as one part alone accounts for it.
class Explainer {
 public:
  explicit Explainer(Environment& environment) : environment_(environment) {}

  Explanation explain(const Expr* expr) && {
    for (bool truth = false; expr != nullptr; expr = cause(expr, truth)) {
      if (take_whole_binders(expr)) break;
      const bool is_structure = expr->op == Op::kLet || expr->op == Op::kAssign || expr->op == Op::kRef;
      if (expr->at != nullptr && !is_structure) result_.conjunct = expr->at;
    }
    return std::move(result_);
  }

 private:
  Value evaluate(const Expr* expr) { return environment_.evaluate(expr); }
  bool holds(const Expr* expr) { return environment_.holds(expr); }

  const Expr* first_that_is(bool truth, const Expr* junction) {
    for (const Expr* arg : junction->args) {
      if (holds(arg) == truth) return arg;
    }
    return nullptr;
  }

  const Expr* witness(const Expr* quantifier, bool truth) {
    for (const Value element : Elements(evaluate(quantifier->args[0]), quantifier->at)) {
      environment_.define(quantifier->binder(), element);
      if (holds(quantifier->body()) == truth) {
        result_.witnesses.push_back({quantifier->binder(), intern(element)});
        return quantifier->body();
      }
      environment_.scope.pop_back();
    }
    return nullptr;
  }

  // After a solution's last test, the solver puts together the binders that it took apart. Says whether this is that.
  bool take_whole_binders(const Expr* expr) {
    const bool is_tested = expr->op == Op::kIf && expr->args[0]->op == Op::kDefined;
    const Expr* named = is_tested ? expr->args[1] : expr;
    if (named->op != Op::kAssign || named->binder()->type == nullptr || named->at != named->binder()->at) return false;
    if (!ends_a_solution(named)) return false;
    if (is_tested && !holds(expr->args[0])) return true;
    const Local* whole = named->binder();
    std::erase_if(result_.witnesses, [&](const Explanation::Witness& part) {
      return part.local->at == whole->at && part.local->name.starts_with(whole->name + '.');
    });
    result_.witnesses.push_back({whole, intern(evaluate(named->args[0]))});
    take_whole_binders(named->body());
    return true;
  }

  // The part that makes the expression `truth`, which then becomes the truth of that part. Null at the end.
  const Expr* cause(const Expr* expr, bool& truth) {
    switch (expr->op) {
      case Op::kNot: truth = !truth; return expr->args[0];
      case Op::kBoolean: return expr->args[0];
      // "Not all of these": the earlier ones only bound the witnesses.
      case Op::kAnd: {
        if (!truth) return first_that_is(false, expr);
        if (take_whole_binders(expr->body())) return expr->args[expr->args.size() - 2];
        return result_.witnesses.empty() ? nullptr : expr->body();
      }
      case Op::kOr: return truth ? first_that_is(true, expr) : nullptr;
      case Op::kImplies: return truth ? nullptr : expr->args[1];
      case Op::kIf: return expr->args[holds(expr->args[0]) ? 1 : 2];
      case Op::kForall: return truth ? nullptr : witness(expr, false);
      case Op::kExists: return truth ? witness(expr, true) : nullptr;
      case Op::kCall: return environment_.enter(expr);
      case Op::kAssign: result_.witnesses.push_back({expr->binder(), intern(evaluate(expr->args[0]))}); [[fallthrough]];
      case Op::kLet: environment_.define_lazily(expr->binder(), expr->args[0]); return expr->body();
      default: return nullptr;
    }
  }

  Environment& environment_;
  Explanation result_;
};

}  // namespace

Explanation explain_false(const Expr* predicate, Environment& environment) {
  return Explainer(environment).explain(predicate);
}

Explanation explain_false(const Program& program, const Builder& builder, Query query, const std::vector<Value>& state,
                          const std::vector<Value>& next) {
  const ModelScope scope(builder.symbols(), program.info.strict);
  context.quiet = true;
  Environment environment;
  for (size_t i = 0; i < state.size(); ++i) environment.define(program.variables[i], state[i]);
  for (size_t i = 0; i < next.size(); ++i) environment.define(program.next_variables[i], next[i]);
  return explain_false(program.queries[query].expr, environment);
}

}  // namespace fairway::ir

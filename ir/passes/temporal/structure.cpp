#include "ir/passes/temporal/structure.h"

#include <algorithm>

#include "runtime/error.h"
#include "runtime/values/context.h"
#include "runtime/values/expect.h"
#include "runtime/values/intern.h"
#include "runtime/values/text.h"

namespace fairway::ir::temporal {
namespace {

std::string joined(const std::string& outer, const std::string& inner) {
  return outer.empty() || inner.empty() ? outer + inner : outer + ", " + inner;
}

}  // namespace

const Expr* Structure::bare(const Expr* expr) {
  expr = simplifier_.expose(expr);
  return expr->op == Op::kBoolean ? bare(expr->args[0]) : expr;
}

std::vector<Conjunct> Structure::conjuncts(const Expr* formula, Nesting nesting) {
  if (!formula->temporal) return {{formula, "", nesting}};
  formula = opened(formula, nesting);
  Builder& builder = simplifier_.builder();
  const auto wrapped = [&](const Expr* inner, const auto& wrap) {
    std::vector<Conjunct> parts = conjuncts(inner, nesting);
    for (Conjunct& part : parts) part.formula = wrap(part.formula);
    return parts;
  };

  std::vector<Conjunct> whole;
  switch (formula->op) {
    case Op::kAnd:
      for (const Expr* arg : formula->args) whole.push_back({arg, "", nesting});
      break;
    case Op::kForall: whole = instances(formula, nesting); break;
    case Op::kAlways:
      return wrapped(formula->args[0], [&](const Expr* part) {
        return part->op == Op::kAlways ? part : builder.make(Op::kAlways, formula->at, {part});
      });
    case Op::kImplies:
      return wrapped(formula->args[1], [&](const Expr* part) {
        return builder.make(Op::kImplies, formula->at, {formula->args[0], part});
      });
    case Op::kNot:
      if (const Expr* inner = bare(formula->args[0]); inner->op == Op::kEventually) {
        return conjuncts(builder.make(Op::kAlways, formula->at, {simplifier_.negation(inner->args[0])}), nesting);
      }
      return {{formula, "", nesting}};
    default: return {{formula, "", nesting}};
  }

  std::vector<Conjunct> parts;
  for (const Conjunct& outer : whole) {
    for (const Conjunct& inner : conjuncts(outer.formula, outer.nesting)) {
      parts.push_back({inner.formula, joined(outer.instance, inner.instance), inner.nesting});
    }
  }
  return parts;
}

std::vector<Conjunct> Structure::instances(const Expr* quantifier, Nesting nesting) {
  const Expr* bound = quantifier->args[0];
  const std::string& name = quantifier->binder()->name;
  if (nesting.under != kNoQuantifier && is_rigid(bound, nesting.under)) return {keep(quantifier, nesting)};
  if (!bound->free.empty()) {
    diagnostics_.error(bound->at,
                       "the set of " + name +
                           " depends on the state, but its quantifier is around a temporal formula; quantify "
                           "over a constant set, and test membership inside");
    return {};
  }
  std::vector<Value> values;
  try {
    const ArenaScope temporaries;
    for (const Value value : as_set(simplifier_.constant(bound), bound->at)) values.push_back(intern_constant(value));
  } catch (const EvalError& error) {
    diagnostics_.error(
        bound->at, "a quantifier around a temporal formula needs a finite constant set: " + std::string(error.what()));
    return {};
  }
  if (nesting.under != kNoQuantifier || values.size() > spec_.most_copies / nesting.copies)
    return {keep(quantifier, nesting)};
  nesting.copies *= values.size();
  std::vector<Conjunct> bodies;
  for (const Value value : values) {
    const Expr* literal = simplifier_.builder().literal(value, bound->at);
    bodies.push_back({simplifier_.instantiate(quantifier, literal), name + " = " + to_short_text(value), nesting});
  }
  return bodies;
}

Conjunct Structure::keep(const Expr* quantifier, Nesting nesting) {
  constexpr uint32_t kDeepest = 31;
  const uint32_t depth = nesting.under == kNoQuantifier ? 0 : kept_[nesting.under].depth + 1;
  if (depth > kDeepest)
    diagnostics_.error(quantifier->at, "quantifiers around a temporal formula nest too deeply here");
  kept_.push_back({quantifier->binder(), quantifier->args[0], nesting.under, std::min(depth, kDeepest)});
  return {quantifier->body(), "", {static_cast<uint32_t>(kept_.size() - 1), nesting.copies}};
}

bool Structure::is_rigid(const Expr* expr, uint32_t under) {
  Locals unknown = expr->free;
  for (; under != kNoQuantifier; under = kept_[under].outer) erase(unknown, kept_[under].binder);
  return unknown.empty() && !expr->free.empty() && !expr->temporal && !simplifier_.facts().of(expr).effects;
}

const Expr* Structure::opened(const Expr* formula, Nesting nesting) {
  formula = bare(formula);
  const bool is_junction = formula->op == Op::kAnd || formula->op == Op::kOr;
  if (!formula->temporal || (!is_junction && formula->op != Op::kImplies && formula->op != Op::kIf)) return formula;
  const auto end = is_junction ? formula->args.end() : formula->args.begin() + 1;
  const auto condition =
      std::find_if(formula->args.begin(), end, [&](const Expr* arg) { return is_rigid(arg, nesting.under); });
  if (condition == end) return formula;

  Builder& builder = simplifier_.builder();
  const At at = formula->at;
  const auto provided = [&](Op quantifier, const Expr* test, const Expr* body) {
    const Expr* one = builder.make(Op::kSet, at, {builder.boolean(true)});
    const Expr* set = builder.make(Op::kIf, at, {test, one, builder.make(Op::kSet, at, {})});
    return builder.make({.op = quantifier, .at = at, .args = {set, body}, .binders = {builder.local("", at)}});
  };
  if (formula->op == Op::kImplies) return provided(Op::kForall, *condition, formula->args[1]);
  const Expr* otherwise = simplifier_.negation(*condition);
  if (formula->op == Op::kIf) {
    return builder.make(
        Op::kAnd, at,
        {provided(Op::kForall, *condition, formula->args[1]), provided(Op::kForall, otherwise, formula->args[2])});
  }
  Exprs others = formula->args;
  others.erase(others.begin() + (condition - formula->args.begin()));
  const Expr* rest = simplifier_.make(formula->op, at, std::move(others));
  return formula->op == Op::kOr ? provided(Op::kForall, otherwise, rest) : provided(Op::kExists, *condition, rest);
}

const Expr* Structure::for_all_values(const Expr* predicate, uint32_t under) {
  for (; under != kNoQuantifier; under = kept_[under].outer) {
    const auto& [binder, set, outer, depth] = kept_[under];
    predicate = binder->name.empty() ? simplifier_.make(Op::kImplies, predicate->at, {set->args[0], predicate})
                                     : simplifier_.bind(Op::kForall, predicate->at, binder, {set, predicate});
  }
  return predicate;
}

const Expr* Structure::with_arguments(const Expr* expr, uint32_t under, uint32_t& reads) {
  Builder& builder = simplifier_.builder();
  for (; under != kNoQuantifier; under = kept_[under].outer) {
    const KeptQuantifier& kept = kept_[under];
    if (!expr->reads(kept.binder)) continue;
    reads |= 1U << kept.depth;
    expr = builder.let(kept.binder, builder.native("quantified_value", expr->at, {builder.integer(kept.depth)}), expr);
  }
  return expr;
}

bool Structure::is_over_step(const Expr* predicate) const {
  return std::ranges::any_of(spec_.next_variables, [&](const Local* next) { return predicate->reads(next); });
}

std::optional<bool> Structure::when_stuttering(const Expr* predicate) {
  if (!is_over_step(predicate)) return std::nullopt;
  predicate = bare(predicate);
  const auto if_it_is = [](std::optional<bool> truth, bool wanted) { return truth == wanted ? truth : std::nullopt; };
  switch (predicate->op) {
    case Op::kSquare: return true;
    case Op::kAngle: return false;
    case Op::kAnd: return junction_when_stuttering(predicate->args, false);
    case Op::kOr: return junction_when_stuttering(predicate->args, true);
    case Op::kImplies:
      return junction_when_stuttering({simplifier_.negation(predicate->args[0]), predicate->args[1]}, true);
    case Op::kForall: return if_it_is(when_stuttering(predicate->body()), true);
    case Op::kExists: return if_it_is(when_stuttering(predicate->body()), false);
    case Op::kNot:
      if (const std::optional<bool> truth = when_stuttering(predicate->args[0])) return !*truth;
      return std::nullopt;
    default: return std::nullopt;
  }
}

std::optional<bool> Structure::junction_when_stuttering(const Exprs& operands, bool decisive) {
  std::optional<bool> result = !decisive;
  for (const Expr* operand : operands) {
    const std::optional<bool> truth = when_stuttering(operand);
    if (truth == decisive) return decisive;
    if (!truth) result.reset();
  }
  return result;
}

bool Structure::is_liveness(const Expr* formula, bool negated) {
  if (!formula->temporal) return formula->is(Value::boolean(!negated));
  formula = bare(formula);
  const auto is_live = [&](const Expr* operand) { return is_liveness(operand, negated); };
  switch (formula->op) {
    case Op::kWeakFair:
    case Op::kStrongFair:
    case Op::kLeadsTo: return true;
    case Op::kEventually: return !negated || is_live(formula->args[0]);
    case Op::kAlways: return negated || is_live(formula->args[0]);
    case Op::kNot: return is_liveness(formula->args[0], !negated);
    case Op::kForall:
    case Op::kExists: return is_live(formula->body());
    case Op::kIf: return is_live(formula->args[1]) && is_live(formula->args[2]);
    case Op::kAnd:
    case Op::kOr:
      return (formula->op == Op::kAnd) != negated ? std::ranges::all_of(formula->args, is_live)
                                                  : std::ranges::any_of(formula->args, is_live);
    case Op::kImplies:
      return negated ? is_liveness(formula->args[0]) && is_live(formula->args[1])
                     : is_liveness(formula->args[0], true) || is_live(formula->args[1]);
    default: return false;
  }
}

}  // namespace fairway::ir::temporal

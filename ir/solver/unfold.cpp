#include "ir/solver/unfold.h"

#include <algorithm>

#include "ir/solver/checked_values.h"

namespace fairway::ir::solver {
namespace {

constexpr uint32_t kMostUnrolled = 256;
constexpr uint8_t kDeepestRecursion = 24;

bool is_pattern(const Expr* expr) { return expr->op == Op::kTuple || expr->op == Op::kRecord; }

bool is_path(const Expr* expr) {
  if (expr->op == Op::kRef || expr->is_literal()) return true;
  return (expr->op == Op::kApply || expr->op == Op::kIndex) && std::ranges::all_of(expr->args, is_path);
}

// The negation of the predicate with something else at its top, or null.
const Expr* push_negation(const Expr* predicate, Context& context) {
  const At at = predicate->at;
  const Exprs& args = predicate->args;
  const auto negated = [&](const Expr* expr) { return context.simplifier.negation(expr); };
  switch (predicate->op) {
    case Op::kRef: return context.builder.make(Op::kEqual, at, {predicate, context.builder.boolean(false)});
    case Op::kBoolean:
    case Op::kNamed: return negated(args.back());
    case Op::kLess: return context.make(Op::kLessEqual, at, {args[1], args[0]});
    case Op::kLessEqual: return context.make(Op::kLess, at, {args[1], args[0]});
    case Op::kImplies: return context.make(Op::kAnd, at, {args[0], negated(args[1])});
    case Op::kEquivalent: return context.make(Op::kEquivalent, at, {args[0], negated(args[1])});
    case Op::kIf: return context.make(Op::kIf, at, {args[0], negated(args[1]), negated(args[2])});
    case Op::kLet: return context.builder.let(predicate->binder(), args[0], negated(args[1]));
    case Op::kForall: return context.builder.bind(Op::kExists, at, predicate->binders, {args[0], negated(args[1])});
    case Op::kExists: return context.builder.bind(Op::kForall, at, predicate->binders, {args[0], negated(args[1])});
    case Op::kCall:
      return context.simplifier.facts().of(predicate->callee).recursive
                 ? nullptr
                 : negated(context.simplifier.inline_call(predicate));
    case Op::kOr: {
      Exprs parts = args;
      std::transform(parts.begin(), parts.end(), parts.begin(), negated);
      return context.make(Op::kAnd, at, std::move(parts));
    }
    case Op::kAnd: {
      // An assertion is never false.
      const Expr* rest = context.builder.boolean(false);
      for (auto arg = args.rbegin(); arg != args.rend(); ++arg) {
        rest = (*arg)->op == Op::kAssert ? context.make(Op::kAnd, at, {*arg, rest})
                                         : context.make(Op::kOr, at, {negated(*arg), rest});
      }
      return rest;
    }
    default: return nullptr;
  }
}

// <<x, y>> = e, or a record likewise: an equation for each part.
bool match_pattern(Problem& problem, Context& context, size_t index) {
  const Expr* equation = problem.conjuncts[index].expr;
  const At at = equation->at;
  const size_t side = is_pattern(equation->args[0]) && !problem.is_known(equation->args[0]) ? 0 : 1;
  const Expr* pattern = equation->args[side];
  const Expr* other = equation->args[1 - side];
  if (!is_pattern(pattern) || !problem.is_known(other)) return false;
  // A check within a record hides its values, but not that it has other fields.
  if (pattern->op == Op::kRecord && other->op == Op::kRecord && !pattern->value.is(other->value)) {
    problem.replace(index, {context.make(Op::kIsFunction, at, {other}), context.builder.boolean(false, at)});
    return true;
  }
  problem.replace(
      index, {context.simplifier.share(other, "whole", [&](const Expr* whole) {
        const bool is_record = pattern->op == Op::kRecord;
        const Expr* shape =
            is_record ? context.builder.literal(pattern->value) : context.builder.integer(std::ssize(pattern->args));
        Exprs parts = {
            context.make(is_record ? Op::kIsFunction : Op::kIsSequence, at, {whole}),
            context.make(Op::kEqual, at, {context.make(is_record ? Op::kDomain : Op::kLength, at, {whole}), shape})};
        for (const bool literals : {true, false}) {
          for (size_t i = 0; i < pattern->args.size(); ++i) {
            if (pattern->args[i]->is_literal() != literals) continue;
            const Value key = is_record ? pattern->value.object()[i] : Value::integer(static_cast<int64_t>(i) + 1);
            parts.push_back(
                context.make(Op::kEqual, at,
                             {pattern->args[i], context.make(Op::kApply, at, {whole, context.builder.literal(key)})}));
          }
        }
        return context.make(Op::kAnd, at, std::move(parts));
      })});
  return true;
}

}  // namespace

bool unfold(Problem& problem, Context& context, size_t index) {
  const Expr* expr = problem.conjuncts[index].expr;
  const At at = expr->at;
  const auto into = [&](const Exprs& exprs) { return problem.replace(index, exprs), true; };
  if (problem.conjuncts[index].evaluated_early || problem.is_known(expr)) return false;
  // An argument is about to be copied to places from which its checks could not be lifted.
  if ((expr->op == Op::kLet || expr->op == Op::kCall) && lift_checks(problem, index, context.simplifier)) return true;
  switch (expr->op) {
    case Op::kAnd: return into(expr->args);
    case Op::kBoolean:
    case Op::kAssume: return into({expr->args[0]});
    case Op::kRef: return into({context.builder.make(Op::kEqual, at, {expr, context.builder.boolean(true)})});
    case Op::kSquare: return into({context.make(Op::kOr, at, expr->args)});
    case Op::kAngle: return into({expr->args[0], context.simplifier.negation(expr->args[1])});
    case Op::kImplies:
      // A link is a mere test, and a branch on each would double the cases.
      return !problem.conjuncts[index].link &&
             into({context.builder.make(Op::kIf, at, {expr->args[0], expr->args[1], context.builder.boolean(true)})});
    case Op::kEqual: return match_pattern(problem, context, index);
    case Op::kLet: {
      // Two tests of one element are seen to be the same only if neither goes by a name of its own.
      const bool stays = problem.is_known(expr->args[0]) && !(problem.is_typed(expr) && is_path(expr->args[0]));
      return !stays && into({context.simplifier.instantiate(expr, expr->args[0])});
    }
    case Op::kCall:
      return !context.simplifier.facts().of(expr->callee).recursive && into({context.simplifier.inline_call(expr)});
    case Op::kNot: {
      const Expr* pushed = push_negation(expr->args[0], context);
      return pushed != nullptr && into({pushed});
    }
    case Op::kEquivalent: {
      const size_t known = problem.is_known(expr->args[1]) ? 1 : 0;
      const Expr* other = expr->args[1 - known];
      const Expr* test = context.make(Op::kBoolean, at, {expr->args[known]});
      if (problem.unknown(other) != nullptr) return into({context.builder.make(Op::kEqual, at, {other, test})});
      return into({context.make(Op::kIf, at, {test, other, context.simplifier.negation(other)})});
    }
    case Op::kOr: {
      // Once a known disjunct holds the others add nothing, and it may be there to guard them.
      if (!problem.is_known(expr->args[0])) return false;
      const Expr* others = context.make(Op::kOr, at, {expr->args.begin() + 1, expr->args.end()});
      return into({context.make(Op::kIf, at, {expr->args[0], context.builder.boolean(true), others})});
    }
    case Op::kSolve: {
      Substitution renamed;
      for (const Local* binder : expr->binders) {
        renamed.emplace_back(binder, context.ref(context.builder.copy(binder)));
        insert(problem.open, renamed.back().second->local);
        if (expr->over_states) insert(problem.state, renamed.back().second->local);
        if (!problem.witnesses.empty() && !expr->over_states && binder->type != nullptr)
          problem.witnesses.emplace_back(renamed.back().second->local, renamed.back().second);
      }
      return into({context.simplifier.substitute(expr->body(), renamed)});
    }
    case Op::kForall: {
      const Expr* set = expr->args[0];
      if (!set->is_literal() || !set->value.is_listed_set() || set->value.object().size > kMostUnrolled) return false;
      // What it says of a sequence's or a map's elements is drawn on when those are assembled.
      const auto is_read = [&](const Collection& collection) { return expr->reads(collection.whole); };
      if (std::ranges::any_of(problem.collections, is_read)) return false;
      Exprs instances;
      for (const Value element : set->value.object())
        instances.push_back(context.simplifier.instantiate(expr, context.builder.literal(element, at)));
      return into(instances);
    }
    default: return false;
  }
}

bool inline_recursive(Problem& problem, Context& context, size_t index) {
  Conjunct& conjunct = problem.conjuncts[index];
  const Expr* call = conjunct.expr;
  // Recursion that counts down a constant ends by itself.
  const bool by_constants =
      std::all_of(call->args.begin(), call->args.end(), [](const Expr* arg) { return is_cheap(arg); });
  if (conjunct.recursion >= (by_constants ? UINT8_MAX : kDeepestRecursion)) return false;
  ++conjunct.recursion;
  conjunct.expr = context.simplifier.inline_call(call);
  return true;
}

}  // namespace fairway::ir::solver

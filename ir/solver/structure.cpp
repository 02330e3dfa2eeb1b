// Taking a conjunct apart by its outermost operator.
#include <algorithm>

#include "ir/solver/derivation.h"
#include "ir/solver/totality.h"

namespace fairway::ir::solver {
namespace {

constexpr uint32_t kMostUnrolled = 256;
constexpr uint8_t kDeepestRecursion = 24;

bool is_pattern(const Expr* expr) { return expr->op == Op::kTuple || expr->op == Op::kRecord; }

bool is_path(const Expr* expr) {
  if (expr->op == Op::kRef || expr->is_literal()) return true;
  return (expr->op == Op::kApply || expr->op == Op::kIndex) && std::ranges::all_of(expr->args, is_path);
}

// As in `v'.o.None? || v'.o.value < 2`: the earlier disjunct is no action, and the later one can fail.
bool may_guard(const Problem& problem, const Expr* earlier, const Expr* later) {
  constexpr Op kActions[] = {Op::kAnd, Op::kNamed, Op::kSolve, Op::kExists, Op::kIf, Op::kLet, Op::kCall};
  if (!problem.is_known(earlier) && std::ranges::count(kActions, earlier->op) > 0) return false;
  const auto is_needed_anyway = [&](const Local* unknown) {
    return contains(problem.state, unknown) || later->reads(unknown);
  };
  return std::ranges::all_of(problem.unknowns_in(earlier), is_needed_anyway) &&
         !cannot_fail(later, merged(problem.safe, problem.open), true);
}

}  // namespace

bool Derivation::unfold(Problem& problem, size_t index) {
  const Expr* expr = problem.conjuncts[index].expr;
  const At at = expr->at;
  const auto into = [&](const Exprs& exprs) { return problem.replace(index, exprs), true; };
  if (problem.conjuncts[index].owed || problem.is_known(expr)) return false;
  // An argument is about to be copied to places from which its checks could not be lifted.
  if ((expr->op == Op::kLet || expr->op == Op::kCall) && lift_checks(problem, index)) return true;
  switch (expr->op) {
    case Op::kAnd: return into(expr->args);
    case Op::kBoolean:
    case Op::kAssume: return into({expr->args[0]});
    case Op::kRef: return into({builder_.make(Op::kEqual, at, {expr, builder_.boolean(true)})});
    case Op::kSquare: return into({make(Op::kOr, at, expr->args)});
    case Op::kAngle: return into({expr->args[0], simplifier_.negation(expr->args[1])});
    case Op::kImplies:
      // A link is a mere test, and a branch on each would double the cases.
      return !problem.conjuncts[index].link &&
             into({builder_.make(Op::kIf, at, {expr->args[0], expr->args[1], builder_.boolean(true)})});
    case Op::kEqual: return match_pattern(problem, index);
    case Op::kLet: {
      // Two tests of one element are seen to be the same only if neither goes by a name of its own.
      const bool stays = problem.is_known(expr->args[0]) && !(problem.is_typed(expr) && is_path(expr->args[0]));
      return !stays && into({simplifier_.instantiate(expr, expr->args[0])});
    }
    case Op::kCall: return !simplifier_.facts().of(expr->callee).recursive && into({simplifier_.inline_call(expr)});
    case Op::kNot: {
      const Expr* pushed = push_negation(expr->args[0]);
      return pushed != nullptr && into({pushed});
    }
    case Op::kEquivalent: {
      const size_t known = problem.is_known(expr->args[1]) ? 1 : 0;
      const Expr* other = expr->args[1 - known];
      const Expr* test = make(Op::kBoolean, at, {expr->args[known]});
      if (problem.unknown(other) != nullptr) return into({builder_.make(Op::kEqual, at, {other, test})});
      return into({make(Op::kIf, at, {test, other, simplifier_.negation(other)})});
    }
    case Op::kOr: {
      // Once a known disjunct holds the others add nothing, and it may be there to guard them.
      if (!problem.is_known(expr->args[0])) return false;
      const Expr* others = make(Op::kOr, at, {expr->args.begin() + 1, expr->args.end()});
      return into({make(Op::kIf, at, {expr->args[0], builder_.boolean(true), others})});
    }
    case Op::kSolve: {
      Substitution renamed;
      for (const Local* binder : expr->binders) {
        renamed.emplace_back(binder, ref(builder_.copy(binder)));
        insert(problem.open, renamed.back().second->local);
        if (expr->over_states) insert(problem.state, renamed.back().second->local);
      }
      return into({simplifier_.substitute(expr->body(), renamed)});
    }
    case Op::kForall: {
      const Expr* set = expr->args[0];
      if (!set->is_literal() || !set->value.is_listed_set() || set->value.object().size > kMostUnrolled) return false;
      // What it says of a sequence's or a map's elements is drawn on when those are assembled.
      const auto is_read = [&](const Collection& collection) { return expr->reads(collection.whole); };
      if (std::ranges::any_of(problem.collections, is_read)) return false;
      Exprs instances;
      for (const Value element : set->value.object())
        instances.push_back(simplifier_.instantiate(expr, builder_.literal(element, at)));
      return into(instances);
    }
    default: return false;
  }
}

// The negation of the predicate with something else at its top, or null.
const Expr* Derivation::push_negation(const Expr* predicate) {
  const At at = predicate->at;
  const Exprs& args = predicate->args;
  const auto negated = [&](const Expr* expr) { return simplifier_.negation(expr); };
  switch (predicate->op) {
    case Op::kRef: return builder_.make(Op::kEqual, at, {predicate, builder_.boolean(false)});
    case Op::kBoolean:
    case Op::kNamed: return negated(args.back());
    case Op::kLess: return make(Op::kLessEqual, at, {args[1], args[0]});
    case Op::kLessEqual: return make(Op::kLess, at, {args[1], args[0]});
    case Op::kImplies: return make(Op::kAnd, at, {args[0], negated(args[1])});
    case Op::kEquivalent: return make(Op::kEquivalent, at, {args[0], negated(args[1])});
    case Op::kIf: return make(Op::kIf, at, {args[0], negated(args[1]), negated(args[2])});
    case Op::kLet: return builder_.let(predicate->binder(), args[0], negated(args[1]));
    case Op::kForall: return builder_.bind(Op::kExists, at, predicate->binders, {args[0], negated(args[1])});
    case Op::kExists: return builder_.bind(Op::kForall, at, predicate->binders, {args[0], negated(args[1])});
    case Op::kCall:
      return simplifier_.facts().of(predicate->callee).recursive ? nullptr
                                                                 : negated(simplifier_.inline_call(predicate));
    case Op::kOr: {
      Exprs parts = args;
      std::transform(parts.begin(), parts.end(), parts.begin(), negated);
      return make(Op::kAnd, at, std::move(parts));
    }
    case Op::kAnd: {
      // An assertion is never false.
      const Expr* rest = builder_.boolean(false);
      for (auto arg = args.rbegin(); arg != args.rend(); ++arg) {
        rest = (*arg)->op == Op::kAssert ? make(Op::kAnd, at, {*arg, rest}) : make(Op::kOr, at, {negated(*arg), rest});
      }
      return rest;
    }
    default: return nullptr;
  }
}

// <<x, y>> = e, or a record likewise: an equation for each part.
bool Derivation::match_pattern(Problem& problem, size_t index) {
  const Expr* equation = problem.conjuncts[index].expr;
  const At at = equation->at;
  const size_t side = is_pattern(equation->args[0]) && !problem.is_known(equation->args[0]) ? 0 : 1;
  const Expr* pattern = equation->args[side];
  const Expr* other = equation->args[1 - side];
  if (!is_pattern(pattern) || !problem.is_known(other)) return false;
  problem.replace(
      index, {simplifier_.share(other, "whole", [&](const Expr* whole) {
        const bool is_record = pattern->op == Op::kRecord;
        const Expr* shape = is_record ? builder_.literal(pattern->value) : builder_.integer(std::ssize(pattern->args));
        Exprs parts = {make(is_record ? Op::kIsFunction : Op::kIsSequence, at, {whole}),
                       make(Op::kEqual, at, {make(is_record ? Op::kDomain : Op::kLength, at, {whole}), shape})};
        for (const bool literals : {true, false}) {
          for (size_t i = 0; i < pattern->args.size(); ++i) {
            if (pattern->args[i]->is_literal() != literals) continue;
            const Value key = is_record ? pattern->value.object()[i] : Value::integer(static_cast<int64_t>(i) + 1);
            parts.push_back(
                make(Op::kEqual, at, {pattern->args[i], make(Op::kApply, at, {whole, builder_.literal(key)})}));
          }
        }
        return make(Op::kAnd, at, std::move(parts));
      })});
  return true;
}

bool Derivation::inline_recursive(Problem& problem, size_t index) {
  Conjunct& conjunct = problem.conjuncts[index];
  const Expr* call = conjunct.expr;
  // Recursion that counts down a constant ends by itself.
  const bool by_constants =
      std::all_of(call->args.begin(), call->args.end(), [](const Expr* arg) { return is_cheap(arg); });
  if (conjunct.recursion >= (by_constants ? UINT8_MAX : kDeepestRecursion)) return false;
  ++conjunct.recursion;
  conjunct.expr = simplifier_.inline_call(call);
  return true;
}

const Expr* Derivation::take_definition(Problem& problem, size_t index) {
  const Expr* let = problem.conjuncts[index].expr;
  const Local* renamed = builder_.copy(let->binder());
  problem.replace(index, {simplifier_.instantiate(let, ref(renamed))});
  const Expr* rest = solve(std::move(problem));
  return rest->reads(renamed) ? builder_.let(renamed, solver_.expression(let->args[0]), rest) : rest;
}

const Expr* Derivation::take_name(Problem& problem, size_t index) {
  const Expr* named = problem.conjuncts[index].expr;
  const bool counts = goal_ == Goal::kYield && (named->always_names || problem.conjuncts[index].names_step);
  problem.replace(index, {named->body()});
  if (!counts) return solve(std::move(problem));
  problem.step = named;
  Exprs args = named->args;
  args.back() = builder_.make(Op::kBranch, named->at, {});
  problem.pending_name = with_args(builder_, named, args);
  if (!problem.is_known(problem.pending_name)) return solve(std::move(problem));
  problem.pending_name = nullptr;
  for (const Expr*& arg : args) arg = solver_.expression(arg);
  args.back() = solve(std::move(problem));
  return with_args(builder_, named, std::move(args));
}

const Expr* Derivation::take_equation(Problem& problem, size_t index) {
  const Expr* equation = problem.conjuncts[index].expr;
  for (const size_t side : {0, 1}) {
    const Local* unknown = problem.unknown(equation->args[side]);
    const Expr* value = equation->args[1 - side];
    if (unknown != nullptr && problem.is_known(value)) return assign(problem, index, unknown, value);
  }
  return nullptr;
}

const Expr* Derivation::take_disjunction(Problem& problem, size_t index) {
  const Expr* disjunction = problem.conjuncts[index].expr;
  // In a typed test, a disjunct may rely on those before it being false. The arms of an action stand alone.
  const bool typed = problem.is_typed(disjunction);
  const bool is_test = !overlap(problem.unknowns_in(disjunction), problem.state);
  std::vector<Exprs> arms;
  for (const Expr* disjunct : disjunction->args) {
    Exprs arm;
    for (size_t i = 0; typed && i < arms.size(); ++i) {
      const Expr* earlier = disjunction->args[i];
      if (is_test || may_guard(problem, earlier, disjunct))
        arm.push_back(builder_.make(Op::kEqual, earlier->at, {earlier, builder_.boolean(false)}));
    }
    arm.push_back(disjunct);
    arms.push_back(std::move(arm));
  }
  return branch(problem, index, arms);
}

const Expr* Derivation::take_condition(Problem& problem, size_t index) {
  const Expr* choice = problem.conjuncts[index].expr;
  const Expr* condition = choice->args[0];
  if (!problem.is_known(condition)) {
    return branch(problem, index, {{condition, choice->args[1]}, {simplifier_.negation(condition), choice->args[2]}});
  }
  if (const std::optional<bool> truth = problem.outcome_of(condition)) {
    problem.replace(index, {choice->args[*truth ? 1 : 2]});
    return solve(std::move(problem));
  }
  const auto supposing = [&](bool truth, const Exprs& arm) {
    Problem path = problem;
    path.decide(condition, truth);
    return branch(path, index, {arm});
  };
  if (!may_run_now(problem, index, condition)) {
    const Expr* shared = ref(builder_.local("condition", condition->at));
    Exprs arms = {supposing(true, {shared, choice->args[1]}),
                  supposing(false, {simplifier_.negation(shared), choice->args[2]})};
    return builder_.let(shared->local, solver_.expression(condition), any_of(std::move(arms), choice->at));
  }
  problem.conjuncts[index].names_step = false;
  return builder_.make(
      Op::kIf, choice->at,
      {solver_.expression(condition), supposing(true, {choice->args[1]}), supposing(false, {choice->args[2]})});
}

const Expr* Derivation::take_quantifier(Problem& problem, size_t index) {
  const Expr* exists = problem.conjuncts[index].expr;
  if (!problem.is_known(exists->args[0])) return nullptr;
  const Local* renamed = builder_.copy(exists->binder());
  return choose(problem, index, renamed, exists->args[0], {simplifier_.instantiate(exists, ref(renamed))});
}

}  // namespace fairway::ir::solver

#include "ir/passes/temporal/formulas.h"

#include "ir/walk.h"

namespace fairway::ir::temporal {

uint32_t Formulas::translate(const Expr* formula, const Owner& owner) {
  if (!formula->temporal) return predicate(formula, owner);
  formula = structure_.opened(formula, owner.nesting);
  if (!formula->temporal) return predicate(formula, owner);

  switch (formula->op) {
    case Op::kAnd: return junction(Kind::kAnd, formula->args, owner);
    case Op::kOr: return junction(Kind::kOr, formula->args, owner);
    case Op::kWeakFair:
    case Op::kStrongFair: return meaning(fairness(formula, owner));
    case Op::kForall:
    case Op::kExists: return quantified(formula, owner);
    default: break;
  }

  std::vector<uint32_t> of;
  for (const Expr* arg : formula->binders.empty() ? formula->args : Exprs()) of.push_back(translate(arg, owner));
  const auto choice = [&](uint32_t then, uint32_t otherwise) {
    const uint32_t if_true = implication(of[0], then);
    return node(Kind::kAnd, if_true, node(Kind::kOr, of[0], otherwise));
  };
  switch (formula->op) {
    case Op::kNot: return negation(of[0]);
    case Op::kImplies: return implication(of[0], of[1]);
    case Op::kEquivalent: return choice(of[1], negation(of[1]));
    case Op::kIf: return choice(of[1], of[2]);
    case Op::kAlways: return node(Kind::kAlways, of[0]);
    case Op::kEventually: return node(Kind::kEventually, of[0]);
    case Op::kLeadsTo: return node(Kind::kAlways, implication(of[0], node(Kind::kEventually, of[1])));
    default:
      diagnostics_.error(
          formula->at,
          "a temporal formula cannot be used here; combine temporal formulas with boolean operators, IF, "
          "and quantifiers over finite constant sets");
      return node(Kind::kTrue);
  }
}

Fairness Formulas::fairness(const Expr* condition, const Owner& owner) {
  const uint32_t enabled = atom(Atom::Kind::kState, condition->args[1], owner, "_enabled");
  const uint32_t taken = atom(Atom::Kind::kChange, condition->args[0], owner, "_taken");
  atoms_[taken].only_if = enabled;
  atoms_[taken].reads |= atoms_[enabled].reads;
  return {"", condition->op == Op::kStrongFair, enabled, taken};
}

uint32_t Formulas::meaning(const Fairness& fairness) {
  const auto infinitely_often = [&](uint32_t operand) { return node(Kind::kAlways, node(Kind::kEventually, operand)); };
  const uint32_t enabled = node(Kind::kAtom, fairness.enabled);
  const uint32_t taken = node(Kind::kAtom, fairness.taken);
  if (!fairness.strong) return infinitely_often(implication(enabled, taken));
  const uint32_t due = infinitely_often(enabled);
  return implication(due, infinitely_often(taken));
}

uint32_t Formulas::node(Kind kind, uint32_t left, uint32_t right) {
  formulas_.push_back({kind, left, right});
  return static_cast<uint32_t>(formulas_.size() - 1);
}

uint32_t Formulas::junction(Kind kind, const Exprs& operands, const Owner& owner) {
  if (operands.empty()) return kind == Kind::kAnd ? node(Kind::kTrue) : negation(node(Kind::kTrue));
  uint32_t result = translate(operands.front(), owner);
  for (size_t i = 1; i < operands.size(); ++i) result = node(kind, result, translate(operands[i], owner));
  return result;
}

uint32_t Formulas::quantified(const Expr* formula, const Owner& owner) {
  const bool is_all = formula->op == Op::kForall;
  const std::vector<Conjunct> instances = structure_.instances(formula, owner.nesting);
  const Owner within = {owner.name, instances.empty() ? owner.nesting : instances.front().nesting};
  if (within.nesting.under != owner.nesting.under)
    return node(is_all ? Kind::kForall : Kind::kExists, translate(formula->body(), within), within.nesting.under);
  Exprs bodies;
  for (const Conjunct& instance : instances) bodies.push_back(instance.formula);
  return junction(is_all ? Kind::kAnd : Kind::kOr, bodies, within);
}

uint32_t Formulas::predicate(const Expr* expr, const Owner& owner) {
  if (expr->is(kTrue)) return node(Kind::kTrue);
  if (expr->is(kFalse)) return negation(node(Kind::kTrue));
  if (expr->op == Op::kNot) return negation(predicate(expr->args[0], owner));
  if (!structure_.is_over_step(expr)) return node(Kind::kAtom, atom(Atom::Kind::kState, expr, owner, "_atom"));
  const std::optional<bool> stuttering = structure_.when_stuttering(expr);
  if (stuttering == true)
    return negation(node(Kind::kAtom, atom(Atom::Kind::kChange, simplifier_.negation(expr), owner, "_atom")));
  return node(Kind::kAtom, atom(stuttering == false ? Atom::Kind::kChange : Atom::Kind::kStep, expr, owner, "_atom"));
}

uint32_t Formulas::atom(Atom::Kind kind, const Expr* expr, const Owner& owner, const char* suffix) {
  uint32_t reads = 0;
  expr = structure_.with_arguments(simplifier_.make(Op::kBoolean, expr->at, {expr}), owner.nesting.under, reads);
  const size_t key = likeness(expr);
  for (auto [each, end] = atoms_by_likeness_.equal_range(key); each != end; ++each) {
    const Atom& known = atoms_[each->second];
    if (known.kind == kind && alike(program_.queries[known.query].expr, expr)) return each->second;
  }
  atoms_.push_back({kind, program_.add_query(owner.name + suffix, expr), kNoAtom, reads});
  return atoms_by_likeness_.emplace(key, atoms_.size() - 1)->second;
}

}  // namespace fairway::ir::temporal

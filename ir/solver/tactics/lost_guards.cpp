#include "ir/solver/tactics/lost_guards.h"

#include <algorithm>

#include "ir/type.h"
#include "ir/walk.h"

namespace fairway::ir::solver {
namespace {

const Type* type_of_field(const Constructor& constructor, const Expr* key) {
  const auto field = std::ranges::find_if(constructor.fields, [&](const Field& each) { return key->is(each.key); });
  return field != constructor.fields.end() ? field->type : nullptr;
}

// Unlike type_of, it also follows the steps that can fail.
const Type* type_of_any_path(const Expr* path) {
  if (path->op == Op::kRef) return path->local->type;
  const Type* whole = path->op == Op::kApply || path->op == Op::kIndex ? type_of_any_path(path->args[0]) : nullptr;
  if (whole == nullptr) return nullptr;
  if (whole->kind == Type::Kind::kSequence || whole->kind == Type::Kind::kMap) return whole->parts.back();
  for (size_t i = 0; whole->kind == Type::Kind::kTuple && i < whole->parts.size(); ++i) {
    if (path->args[1]->is(Value::integer(static_cast<int64_t>(i) + 1))) return whole->parts[i];
  }
  for (const Constructor& constructor : whole->constructors) {
    if (const Type* type = type_of_field(constructor, path->args[1])) return type;
  }
  return nullptr;
}

class GuardSupplier {
 public:
  GuardSupplier(const Expr* element, Simplifier& simplifier)
      : element_(element), simplifier_(simplifier), builder_(simplifier.builder()) {}

  // Where a test would fail, it is `outcome`.
  const Expr* guarded(const Expr* predicate, bool outcome) {
    if (const Expr* opened = open(predicate)) {
      const Expr* result = guarded(opened, outcome);
      return result == opened ? predicate : result;
    }
    Exprs args = predicate->args;
    const Expr* tested = nullptr;
    switch (predicate->op) {
      case Op::kAssert: return builder_.boolean(true);
      case Op::kAnd:
      case Op::kOr:
      case Op::kBoolean:
      case Op::kSolve:
        for (const Expr*& arg : args) arg = guarded(arg, outcome);
        break;
      case Op::kNot: args = {guarded(args[0], !outcome)}; break;
      case Op::kImplies: args = {guarded(args[0], !outcome), guarded(args[1], outcome)}; break;
      case Op::kIf:
        args = {args[0], guarded(args[1], outcome), guarded(args[2], outcome)};
        tested = args[0];
        break;
      case Op::kForall:
      case Op::kExists:
        args[1] = guarded(args[1], outcome);
        tested = args[0];
        break;
      default: tested = predicate;
    }
    const At at = predicate->at;
    if (args != predicate->args) predicate = simplifier_.rebuild(*predicate, [&](size_t i) { return args[i]; });
    const Expr* guard = tested != nullptr ? needed_by(tested) : nullptr;
    return guard == nullptr ? predicate : simplifier_.make(outcome ? Op::kImplies : Op::kAnd, at, {guard, predicate});
  }

 private:
  // The body of a definition or a call, or null.
  const Expr* open(const Expr* expr) {
    if (expr->op == Op::kLet) return simplifier_.instantiate(expr, expr->args[0]);
    const bool is_plain_call = expr->op == Op::kCall && overlap(expr->free, element_->free) &&
                               simplifier_.facts().of(expr->callee).is_transparent();
    return is_plain_call ? simplifier_.inline_call(expr) : nullptr;
  }

  // In these, null stands for a condition that always holds.
  const Expr* both(const Expr* first, const Expr* second) {
    if (first == nullptr || second == nullptr) return first != nullptr ? first : second;
    return simplifier_.make(Op::kAnd, first->at, {first, second});
  }
  const Expr* only_where(const Expr* condition, bool truth, const Expr* guard) {
    if (guard == nullptr) return nullptr;
    return simplifier_.make(Op::kImplies, guard->at, {truth ? condition : simplifier_.negation(condition), guard});
  }

  const Expr* needed_by(const Expr* expr) {
    if (const Expr* opened = open(expr)) return needed_by(opened);
    const Exprs& args = expr->args;
    const Expr* guard = nullptr;
    switch (expr->op) {
      case Op::kAssert: return both(needed_by(args[0]), args[0]);
      case Op::kIf:
        return both(needed_by(args[0]), both(only_where(args[0], true, needed_by(args[1])),
                                             only_where(args[0], false, needed_by(args[2]))));
      case Op::kAnd:
      case Op::kOr:
      case Op::kImplies:
        for (auto arg = args.rbegin(); arg != args.rend(); ++arg)
          guard = both(needed_by(*arg), only_where(*arg, expr->op != Op::kOr, guard));
        return guard;
      default:
        for (size_t i = 0; i < args.size(); ++i) {
          if (!expr->binds_in(i)) guard = both(guard, needed_by(args[i]));
        }
        return both(guard, needed_by_operation(expr));
    }
  }

  const Expr* needed_by_operation(const Expr* expr) {
    const auto make = [&](Op op, Exprs operands) { return simplifier_.make(op, expr->at, std::move(operands)); };
    const Exprs& args = expr->args;
    if (expr->op == Op::kEuclideanDivide || expr->op == Op::kEuclideanModulo)
      return args[1]->is_literal() ? nullptr : simplifier_.negation(make(Op::kEqual, {args[1], builder_.integer(0)}));
    const bool reads_element = overlap(expr->free, element_->free);
    if (expr->op == Op::kIndex && reads_element) {
      return make(Op::kAnd, {make(Op::kLessEqual, {builder_.integer(0), args[1]}),
                             make(Op::kLess, {args[1], make(Op::kLength, {args[0]})})});
    }
    const Type* whole = expr->op == Op::kApply ? type_of_any_path(args[0]) : nullptr;
    if (whole == nullptr) return nullptr;
    if (whole->kind == Type::Kind::kMap)
      return reads_element ? make(Op::kIn, {args[1], make(Op::kDomain, {args[0]})}) : nullptr;
    if (whole->constructors.size() < 2) return nullptr;
    Exprs owners;
    for (const Constructor& constructor : whole->constructors) {
      if (type_of_field(constructor, args[1]) == nullptr) continue;
      const Expr* tag = make(Op::kTag, {args[0], builder_.literal(whole->tag_key)});
      owners.push_back(make(Op::kEqual, {tag, builder_.literal(constructor.name)}));
    }
    return owners.empty() || owners.size() == whole->constructors.size() ? nullptr : make(Op::kOr, owners);
  }

  const Expr* element_;
  Simplifier& simplifier_;
  Builder& builder_;
};

}  // namespace

const Expr* without_need_of_guards(const Expr* predicate, const Expr* element, Simplifier& simplifier) {
  return GuardSupplier(element, simplifier).guarded(predicate, true);
}

}  // namespace fairway::ir::solver

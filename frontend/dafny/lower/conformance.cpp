// Tells from the text alone that a value is within a `nat` or subset type, so that no check is needed at run time.
#include <algorithm>

#include "frontend/dafny/lower/expressions.h"

namespace fairway::frontend::dafny {
namespace {

using Form = ast::Expr::Kind;
using Kind = Type::Kind;

bool restricts(const Type& type) {
  return type.is(Kind::kNat) || type.is(Kind::kBitVector) ||
         (type.base != nullptr && type.entity != nullptr && type.entity->decl->value != nullptr);
}

/// Through synonyms, but not through subset types.
const Type& unaliased(const Type* type) {
  const Type& found = known(type);
  return found.base != nullptr && !restricts(found) ? unaliased(found.base) : found;
}

bool is_within(const Type* source, const Type* target) {
  const Type& wanted = unaliased(target);
  for (const Type* given = &known(source); true; given = &known(given->base)) {
    if (given->kind == wanted.kind && given->entity == wanted.entity && given->width == wanted.width)
      return std::ranges::equal(given->args, wanted.args, is_within);
    if (given->base == nullptr) return !restricts(wanted) && wanted.args.empty();
  }
}

}  // namespace

bool conforms(const Typing& typing, const ast::Expr& expr, const Type* target) {
  const Type& wanted = unaliased(target);
  // A datatype's own fields are checked where it is constructed.
  if (!restricts(wanted) && (wanted.args.empty() || is_object(&wanted))) return true;
  // Each operation on these keeps to the type, or is checked.
  const bool is_operation = expr.kind == Form::kArithmetic || expr.kind == Form::kNegate || expr.kind == Form::kNot;
  if (is_operation && (wanted.is(Kind::kNewtype) || wanted.is(Kind::kBitVector)) && alike(typing.type(expr), &wanted))
    return true;
  const auto all_from = [&](size_t first) {
    return std::all_of(expr.args.begin() + static_cast<ptrdiff_t>(first), expr.args.end(),
                       [&](const ast::Expr* part) { return conforms(typing, *part, target); });
  };
  switch (expr.kind) {
    case Form::kInteger:
    case Form::kSize: return wanted.is(Kind::kNat);
    case Form::kString: return !restricts(wanted);
    case Form::kIf:
    case Form::kMatch: return all_from(1);
    case Form::kLet:
    case Form::kLetSuchThat:
    case Form::kAfter:
    case Form::kOld: return all_from(expr.args.size() - 1);
    case Form::kArithmetic:
      if (wanted.is(Kind::kNat)) return expr.text == "%" || (expr.text != "-" && all_from(0));
      return !restricts(wanted) && (expr.text == "+" ? all_from(0) : conforms(typing, expr[0], target));
    case Form::kSlice:
      return !restricts(wanted) && !is_object(typing.type(expr[0])) && conforms(typing, expr[0], target);
    case Form::kUpdate:
      return !restricts(wanted) && conforms(typing, expr[0], target) && conforms(typing, expr[2], wanted.args.back()) &&
             (wanted.is(Kind::kSeq) || conforms(typing, expr[1], wanted.args[0]));
    case Form::kTuple:
    case Form::kDisplay:
      for (size_t i = 0; i < expr.args.size() && !restricts(wanted); ++i) {
        if (!conforms(typing, expr[i], wanted.args[i % wanted.args.size()])) return false;
      }
      return !restricts(wanted);
    case Form::kName:
    case Form::kMember:
    case Form::kIndex:
    case Form::kConversion:
    case Form::kThis: return is_within(typing.type(expr), target);
    // Type arguments that are inferred from the target say nothing of the value.
    case Form::kCall: return typing.meaning(expr).instance.args.empty() && is_within(typing.type(expr), target);
    case Form::kFieldUpdate: return !restricts(wanted) && conforms(typing, expr[0], target);
    default: return false;
  }
}

}  // namespace fairway::frontend::dafny

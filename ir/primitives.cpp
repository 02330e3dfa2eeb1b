#include "ir/primitives.h"

#include "runtime/operators.h"

namespace fairway::ir {
namespace {

constexpr std::pair<Op, Native> kPrimitives[] = {
    {Op::kEqual, describe_native<equal>("equal")},
    {Op::kAssume, describe_native<assume>("assume", true)},
    {Op::kAdd, describe_native<add>("add")},
    {Op::kSubtract, describe_native<subtract>("subtract")},
    {Op::kMultiply, describe_native<multiply>("multiply")},
    {Op::kNegate, describe_native<negate>("negate")},
    {Op::kDivide, describe_native<divide>("divide")},
    {Op::kModulo, describe_native<modulo>("modulo")},
    {Op::kEuclideanDivide, describe_native<euclidean_divide>("euclidean_divide")},
    {Op::kEuclideanModulo, describe_native<euclidean_modulo>("euclidean_modulo")},
    {Op::kPower, describe_native<power>("power")},
    {Op::kLess, describe_native<less>("less")},
    {Op::kLessEqual, describe_native<less_equal>("less_equal")},
    {Op::kRange, describe_native<range>("range")},
    {Op::kIn, describe_native<is_in>("is_in")},
    {Op::kSubset, describe_native<is_subset>("is_subset")},
    {Op::kUnion, describe_native<set_union>("set_union")},
    {Op::kIntersection, describe_native<set_intersection>("set_intersection")},
    {Op::kDifference, describe_native<set_difference>("set_difference")},
    {Op::kBigUnion, describe_native<big_union>("big_union")},
    {Op::kCardinality, describe_native<cardinality>("cardinality")},
    {Op::kIsFinite, describe_native<is_finite_set>("is_finite_set")},
    {Op::kPowerSet, describe_native<power_set>("power_set")},
    {Op::kFunctionSet, describe_native<function_set>("function_set")},
    {Op::kSequenceSet, describe_native<sequence_set>("sequence_set")},
    {Op::kApply, describe_native<apply>("apply")},
    {Op::kDomain, describe_native<domain>("domain")},
    {Op::kValues, describe_native<values_of>("values_of")},
    {Op::kPut, describe_native<put>("put")},
    {Op::kPair, describe_native<pair_function>("pair_function")},
    {Op::kMerge, describe_native<merge_functions>("merge_functions")},
    {Op::kTag, describe_native<tag_of>("tag_of")},
    {Op::kIsFunction, describe_native<is_function>("is_function")},
    {Op::kIsSequence, describe_native<is_sequence>("is_sequence")},
    {Op::kSelections, describe_native<selections>("selections")},
    {Op::kLength, describe_native<length>("length")},
    {Op::kHead, describe_native<head>("head")},
    {Op::kTail, describe_native<tail>("tail")},
    {Op::kAppend, describe_native<append>("append")},
    {Op::kConcat, describe_native<concat>("concat")},
    {Op::kSubSequence, describe_native<sub_sequence>("sub_sequence")},
    {Op::kIndex, describe_native<item_at>("item_at")},
    {Op::kSlice, describe_native<slice>("slice")},
    {Op::kReplace, describe_native<replace_item>("replace_item")},
};

constexpr auto kByOp = [] {
  std::array<const Native*, kOpCount> table{};
  for (const auto& [op, native] : kPrimitives) table[static_cast<size_t>(op)] = &native;
  return table;
}();

}  // namespace

const Native* runtime_function(const Expr& expr) {
  return expr.op == Op::kNative ? expr.native : kByOp[static_cast<size_t>(expr.op)];
}

bool is_predicate(const Expr* expr) {
  if (const Native* native = runtime_function(*expr)) return native->result == Held::kBoolean;
  switch (expr->op) {
    case Op::kLiteral: return expr->value.is_boolean();
    case Op::kLet:
    case Op::kAssign:
    case Op::kNamed: return is_predicate(expr->body());
    case Op::kIf: return is_predicate(expr->args[1]) && is_predicate(expr->args[2]);
    case Op::kFail:
    case Op::kSolve:
    case Op::kAnd:
    case Op::kOr:
    case Op::kNot:
    case Op::kImplies:
    case Op::kEquivalent:
    case Op::kDefined:
    case Op::kBoolean:
    case Op::kAssert:
    case Op::kForall:
    case Op::kExists:
    case Op::kSquare:
    case Op::kAngle: return true;
    default: return is_temporal(expr->op);
  }
}

}  // namespace fairway::ir

#include "ir/primitives.h"

#include "runtime/operators.h"

namespace fairway::ir {
namespace {

constexpr std::pair<Op, Native> kPrimitives[] = {
    {Op::kEqual, describe_native<equal>("equal").typed("a a -> bool")},
    {Op::kAssume, describe_native<assume>("assume", true)},
    {Op::kAdd, describe_native<add>("add").typed("int int -> int")},
    {Op::kSubtract, describe_native<subtract>("subtract").typed("int int -> int")},
    {Op::kMultiply, describe_native<multiply>("multiply").typed("int int -> int")},
    {Op::kNegate, describe_native<negate>("negate").typed("int -> int")},
    {Op::kDivide, describe_native<divide>("divide").typed("int int -> int")},
    {Op::kModulo, describe_native<modulo>("modulo").typed("int int -> int")},
    {Op::kEuclideanDivide, describe_native<euclidean_divide>("euclidean_divide").typed("int int -> int")},
    {Op::kEuclideanModulo, describe_native<euclidean_modulo>("euclidean_modulo").typed("int int -> int")},
    {Op::kPower, describe_native<power>("power").typed("int int -> int")},
    {Op::kLess, describe_native<less>("less").typed("int int -> bool")},
    {Op::kLessEqual, describe_native<less_equal>("less_equal").typed("int int -> bool")},
    {Op::kRange, describe_native<range>("range").typed("int int -> {int}")},
    {Op::kIn, describe_native<is_in>("is_in").typed("a {a} -> bool")},
    {Op::kSubset, describe_native<is_subset>("is_subset").typed("{a} {a} -> bool")},
    {Op::kUnion, describe_native<set_union>("set_union").typed("{a} {a} -> 0")},
    {Op::kIntersection, describe_native<set_intersection>("set_intersection").typed("{a} {a} -> 0")},
    {Op::kDifference, describe_native<set_difference>("set_difference").typed("{a} {a} -> 0")},
    {Op::kBigUnion, describe_native<big_union>("big_union").typed("{{a}} -> {a}")},
    {Op::kCardinality, describe_native<cardinality>("cardinality").typed("{a} -> int")},
    {Op::kIsFinite, describe_native<is_finite_set>("is_finite_set")},
    {Op::kPowerSet, describe_native<power_set>("power_set").typed("{a} -> {0}")},
    {Op::kFunctionSet, describe_native<function_set>("function_set")},
    {Op::kSequenceSet, describe_native<sequence_set>("sequence_set").typed("{a} -> {<a>}")},
    {Op::kApply, describe_native<apply>("apply")},
    {Op::kDomain, describe_native<domain>("domain")},
    {Op::kValues, describe_native<values_of>("values_of").typed("(k:v) -> {v}")},
    {Op::kPut, describe_native<put>("put")},
    {Op::kPair, describe_native<pair_function>("pair_function").typed("k v -> (k:v)")},
    {Op::kMerge, describe_native<merge_functions>("merge_functions").typed("a a -> 0+")},
    {Op::kTag, describe_native<tag_of>("tag_of")},
    {Op::kIsFunction, describe_native<is_function>("is_function")},
    {Op::kIsSequence, describe_native<is_sequence>("is_sequence")},
    {Op::kSelections, describe_native<selections>("selections")},
    {Op::kLength, describe_native<length>("length").typed("<a> -> int")},
    {Op::kHead, describe_native<head>("head").typed("<a> -> a")},
    {Op::kTail, describe_native<tail>("tail").typed("<a> -> 0+")},
    {Op::kAppend, describe_native<append>("append").typed("<a> a -> 0+")},
    {Op::kConcat, describe_native<concat>("concat").typed("a a -> 0+")},
    {Op::kSubSequence, describe_native<sub_sequence>("sub_sequence").typed("<a> int int -> 0+")},
    {Op::kIndex, describe_native<item_at>("item_at").typed("<a> int -> a")},
    {Op::kSlice, describe_native<slice>("slice").typed("<a> int int -> 0+")},
    {Op::kReplace, describe_native<replace_item>("replace_item").typed("<a> int a -> 0")},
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

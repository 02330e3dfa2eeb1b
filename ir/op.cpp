#include "ir/op.h"

#include <iterator>

namespace fairway::ir {
namespace {

constexpr OpInfo kOps[] = {
    {Op::kLiteral, "literal", 0, 0},
    {Op::kRef, "ref", 0, 0},
    {Op::kCall, "call", kAnyArity, 0},
    {Op::kLet, "let", 2, 1},
    {Op::kNamed, "named", kAnyArity, 0},
    {Op::kFail, "fail", kAnyArity, 0},
    {Op::kLambda, "lambda", 1, kAnyArity},
    {Op::kInvoke, "invoke", kAnyArity, 0},
    {Op::kDefine, "define", kAnyArity, kAnyArity},
    {Op::kPrime, "prime", 1, 0},
    {Op::kUnchanged, "unchanged", 1, 0},
    {Op::kEnabled, "enabled", 1, kAnyArity},
    {Op::kCompose, "compose", 2, 0},
    {Op::kMapped, "mapped", 1, 0},
    {Op::kSolve, "solve", 1, kAnyArity},
    {Op::kSolveAll, "solve_all", 2, kAnyArity},
    {Op::kAnd, "and", kAnyArity, 0},
    {Op::kOr, "or", kAnyArity, 0},
    {Op::kNot, "not", 1, 0},
    {Op::kImplies, "implies", 2, 0},
    {Op::kEquivalent, "equivalent", 2, 0},
    {Op::kIf, "if", 3, 0},
    {Op::kEqual, "equal", 2, 0},
    {Op::kDefined, "defined", 1, 0},
    {Op::kBoolean, "boolean", 1, 0},
    {Op::kAssert, "assert", 2, 0},
    {Op::kAssume, "assume", 1, 0},
    {Op::kForall, "forall", 2, 1},
    {Op::kExists, "exists", 2, 1},
    {Op::kPick, "pick", 2, 1},
    {Op::kFilter, "filter", 2, 1},
    {Op::kImage, "image", 2, 1},
    {Op::kFunction, "function", 2, 1},
    {Op::kAdd, "add", 2, 0},
    {Op::kSubtract, "subtract", 2, 0},
    {Op::kMultiply, "multiply", 2, 0},
    {Op::kNegate, "negate", 1, 0},
    {Op::kDivide, "divide", 2, 0},
    {Op::kModulo, "modulo", 2, 0},
    {Op::kEuclideanDivide, "euclidean_divide", 2, 0},
    {Op::kEuclideanModulo, "euclidean_modulo", 2, 0},
    {Op::kPower, "power", 2, 0},
    {Op::kLess, "less", 2, 0},
    {Op::kLessEqual, "less_equal", 2, 0},
    {Op::kSet, "set", kAnyArity, 0},
    {Op::kRange, "range", 2, 0},
    {Op::kIn, "in", 2, 0},
    {Op::kSubset, "subset", 2, 0},
    {Op::kUnion, "union", 2, 0},
    {Op::kIntersection, "intersection", 2, 0},
    {Op::kDifference, "difference", 2, 0},
    {Op::kBigUnion, "big_union", 1, 0},
    {Op::kCardinality, "cardinality", 1, 0},
    {Op::kIsFinite, "is_finite", 1, 0},
    {Op::kPowerSet, "power_set", 1, 0},
    {Op::kFunctionSet, "function_set", 2, 0},
    {Op::kRecordSet, "record_set", kAnyArity, 0},
    {Op::kProduct, "product", kAnyArity, 0},
    {Op::kSequenceSet, "sequence_set", 1, 0},
    {Op::kTuple, "tuple", kAnyArity, 0},
    {Op::kRecord, "record", kAnyArity, 0},
    {Op::kApply, "apply", 2, 0},
    {Op::kDomain, "domain", 1, 0},
    {Op::kValues, "values", 1, 0},
    {Op::kExcept, "except", 3, 1},
    {Op::kPut, "put", 3, 0},
    {Op::kPair, "pair", 2, 0},
    {Op::kMerge, "merge", 2, 0},
    {Op::kTag, "tag", 2, 0},
    {Op::kIsFunction, "is_function", 1, 0},
    {Op::kIsSequence, "is_sequence", 1, 0},
    {Op::kSelections, "selections", 1, 0},
    {Op::kLength, "length", 1, 0},
    {Op::kHead, "head", 1, 0},
    {Op::kTail, "tail", 1, 0},
    {Op::kAppend, "append", 2, 0},
    {Op::kConcat, "concat", 2, 0},
    {Op::kSubSequence, "sub_sequence", 3, 0},
    {Op::kIndex, "index", 2, 0},
    {Op::kSlice, "slice", 3, 0},
    {Op::kReplace, "replace", 3, 0},
    {Op::kNative, "native", kAnyArity, 0},
    {Op::kAlways, "always", 1, 0},
    {Op::kEventually, "eventually", 1, 0},
    {Op::kLeadsTo, "leads_to", 2, 0},
    {Op::kSquare, "square", 2, 0},
    {Op::kAngle, "angle", 2, 0},
    {Op::kWeakFair, "weak_fair", 2, kAnyArity},
    {Op::kStrongFair, "strong_fair", 2, kAnyArity},
    {Op::kChoose, "choose", 2, 1},
    {Op::kGuard, "guard", 2, 0},
    {Op::kAssign, "assign", 2, 1},
    {Op::kBranch, "branch", kAnyArity, 0},
    {Op::kYield, "yield", kAnyArity, 0},
};

constexpr bool follows_the_enum() {
  for (size_t i = 0; i < std::size(kOps); ++i) {
    if (static_cast<size_t>(kOps[i].op) != i) return false;
  }
  return std::end(kOps)[-1].op == Op::kYield;
}
static_assert(follows_the_enum());

}  // namespace

const OpInfo& info(Op op) { return kOps[static_cast<size_t>(op)]; }

}  // namespace fairway::ir

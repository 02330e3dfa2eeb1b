// The operations of the IR. `a`, `b` and `c` are a node's arguments, and `x` its binder.
#pragma once

#include <cstdint>
#include <string_view>

namespace fairway::ir {

enum class Op : uint8_t {
  // Names. Arguments and definitions are lazy: one that is never used is never evaluated.
  kLiteral,  ///< `value`.
  kRef,      ///< `local`: a variable, parameter or binder.
  kCall,     ///< `callee`(a, ...).
  kLet,      ///< x is a, in b.
  kNamed,    ///< The last argument, as the action `text` with the other arguments; see Builder::named.
  kFail,     ///< An evaluation error with the message `text`, followed by the arguments' values.

  // Only in a Spec as a front end gives it; `specialise` removes them.
  kLambda,     ///< An operator with the binders as parameters and the body a. An argument of a call, or a definition.
  kInvoke,     ///< Applies the operator a (a kRef to an operator, or a kLambda) to the other arguments.
  kDefine,     ///< Like kLet, with an argument for each binder and then the body; definitions may be recursive.
  kPrime,      ///< a in the next state.
  kUnchanged,  ///< a' = a.
  kEnabled,    ///< Some next state makes a true. The binders are the kMapped variables that it quantifies too.
  kCompose,    ///< An a step, then a b step.
  kMapped,     ///< The variable `local` of an instantiated module, for which a is substituted.

  // Unbounded binders; `solve` removes them.
  kSolve,     ///< Some values of the binders make a true.
  kSolveAll,  ///< The set of b, for all values of the binders that make a true.

  // Logic, from left to right with short circuits.
  kAnd,  ///< Any number of arguments, as has kOr.
  kOr,
  kNot,
  kImplies,
  kEquivalent,
  kIf,
  kEqual,
  kDefined,  ///< Whether a can be evaluated without an error.
  kBoolean,  ///< a, which must be a boolean.
  kAssert,   ///< True if a is; otherwise a failed assertion with the message b.
  kAssume,   ///< a; counts a cut path if it is false.

  // x ranges over the set a, in b.
  kForall,
  kExists,
  kPick,      ///< The least x for which b holds: CHOOSE.
  kFilter,    ///< {x \in a : b}
  kImage,     ///< {b : x \in a}
  kFunction,  ///< [x \in a |-> b]

  // Integers.
  kAdd,
  kSubtract,
  kMultiply,
  kNegate,
  kDivide,  ///< Rounds down.
  kModulo,  ///< b must be positive.
  kEuclideanDivide,
  kEuclideanModulo,
  kPower,
  kLess,
  kLessEqual,

  // Sets.
  kSet,    ///< {a, ...}
  kRange,  ///< a..b
  kIn,
  kSubset,  ///< a \subseteq b
  kUnion,
  kIntersection,
  kDifference,
  kBigUnion,
  kCardinality,
  kIsFinite,
  kPowerSet,
  kFunctionSet,  ///< [a -> b]
  kRecordSet,    ///< `value` is the set of keys, with an argument for each in its order.
  kProduct,      ///< a \X ...
  kSequenceSet,

  // Functions, which include records and sequences.
  kTuple,
  kRecord,  ///< Laid out as kRecordSet.
  kApply,   ///< a[b]; a field is read with a string.
  kDomain,
  kValues,      ///< The set of a's values.
  kExcept,      ///< a with c at the key b, where x is the old value there; a itself if b is not a key.
  kPut,         ///< a with c at the key b, which is added if it is new.
  kPair,        ///< a :> b
  kMerge,       ///< a @@ b
  kTag,         ///< a's constructor: a itself if it is a string, and otherwise its field b.
  kIsFunction,  ///< Whether a is a function of any kind.
  kIsSequence,
  kSelections,  ///< All functions that take, at each key of a, an element of the set that a has there.

  // Sequences. Those that make sense for strings take strings too.
  kLength,
  kHead,
  kTail,
  kAppend,
  kConcat,
  kSubSequence,  ///< From b to c, counted from 1, both included.
  kIndex,        ///< Counted from 0, as are the next two, and failing out of range.
  kSlice,        ///< From b up to, not including, c.
  kReplace,      ///< a with c at b.

  kNative,  ///< The library operator `native`(a, ...); see natives.h.

  // Only after `pack_states`, which leaves a program that the back end takes and the evaluator does not.
  kMachine,  ///< The operation `machine` on words and bits; see shapes/machine.h.
  kFind,     ///< The first x in the range a for which b holds, or -1.
  kGather,   ///< The bitwise or of b, over all x in the range a.
  kMemo,     ///< c, remembered under the key a; a hit is worth b misses.

  // Temporal logic. The boolean operators, kIf and the quantifiers also take temporal arguments.
  kAlways,
  kEventually,
  kLeadsTo,
  kSquare,    ///< [a]_b. After `specialise`, b is the predicate "b is unchanged" in this and the next.
  kAngle,     ///< <<a>>_b
  kWeakFair,  ///< WF_b(a), with binders as kEnabled. After `specialise`, a is <<a>>_b and b is ENABLED <<a>>_b.
  kStrongFair,

  // Commands, of which a Program's Init and Next consist, with kLet, kIf, kCall, kNamed and kFail.
  kChoose,  ///< Runs b for each x in a.
  kGuard,   ///< Runs b if a holds.
  kAssign,  ///< Runs b with the unknown x fixed to a, which is computed first. Also an expression, in ENABLED.
  kBranch,  ///< Runs each argument.
  kYield,   ///< Emits the state whose variables are the arguments.
};

/// How C++ holds an operand: as any value, unwrapped, or from kBits on as so many words of bits.
enum class Held : uint8_t { kValue, kInteger, kBoolean, kBits };

constexpr Held held_in_words(size_t words) { return static_cast<Held>(static_cast<size_t>(Held::kBits) + words - 1); }
constexpr size_t words_in(Held held) { return static_cast<size_t>(held) - static_cast<size_t>(Held::kBits) + 1; }

inline constexpr int kAnyArity = -1;

struct OpInfo {
  Op op;
  std::string_view name;
  int arity;
  int binders;
};

const OpInfo& info(Op op);

constexpr bool is_source_only(Op op) { return op >= Op::kLambda && op <= Op::kMapped; }
constexpr bool is_loop(Op op) {
  return (op >= Op::kForall && op <= Op::kFunction) || op == Op::kChoose || op == Op::kFind || op == Op::kGather;
}
constexpr bool is_command(Op op) { return op >= Op::kChoose && op != Op::kAssign; }
constexpr bool is_temporal(Op op) {
  return op >= Op::kAlways && op <= Op::kStrongFair && op != Op::kSquare && op != Op::kAngle;
}

}  // namespace fairway::ir

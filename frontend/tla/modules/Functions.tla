Folds, and more operators on functions, sets and bags. Where the order of a fold is left open, it is TLC's: ascending.

---- MODULE Folds ----
LOCAL INSTANCE FairwayFolds
\* A large set is first put in the order of the picks, so that no recursion is as deep as the set is large.
MapThenFoldSet(Op(_, _), base, Map(_), Pick(_), S) ==
  LET RECURSIVE over(_)
      over(rest) == IF rest = {} THEN base ELSE LET picked == Pick(rest) IN Op(Map(picked), over(rest \ {picked}))
      PickOne(sofar, i) == LET picked == Pick(sofar[1]) IN <<sofar[1] \ {picked}, _append(sofar[2], picked)>>
      all == FoldUpTo(PickOne, <<S, <<>>>>, _cardinality(S))
      picks == IF all[1] = {} THEN _reversed(all[2]) ELSE _unsupported("MapThenFoldSet needs an operator that picks an element of its set")
  IN IF _less_equal(_cardinality(S), 512) THEN over(S)
     ELSE FoldUpTo(LAMBDA sofar, i : Op(Map(picks[i]), sofar), base, _length(picks))
====

---- MODULE FairwayFolds ----
\* Op(... Op(Op(base, 1), 2) ..., count), which the folds of the other modules are built on. A long fold is halved, so
\* that the recursion stays shallow, and each half gives back the memory of its intermediate values.
FoldUpTo(Op(_, _), base, count) ==
  LET RECURSIVE stepwise(_, _, _), halved(_, _, _)
      stepwise(start, first, last) == IF _less(last, first) THEN start ELSE Op(stepwise(start, first, _subtract(last, 1)), last)
      halved(start, first, last) ==
        IF _less(_subtract(last, first), 64) THEN stepwise(start, first, last)
        ELSE LET middle == _divide(_add(first, last), 2)
                 mark == _arena_mark(last)
                 sofar == halved(start, first, middle)
             IN _after_evaluating(mark, _compacted(mark, _after_evaluating(sofar, halved(sofar, _add(middle, 1), last))))
  IN halved(base, 1, count)

FoldAscending(Op(_, _), base, S) ==
  LET elements == _set_to_sequence(S) IN FoldUpTo(LAMBDA sofar, i : Op(sofar, elements[i]), base, _length(elements))
====

---- MODULE Functions ----
EXTENDS Integers, Folds
LOCAL INSTANCE FairwayFolds
Range(f) == _values(f)
Restrict(f, S) == [key \in S |-> f[key]]
RestrictDomain(f, Test(_)) == Restrict(f, {key \in DOMAIN f : Test(key)})
RestrictValues(f, Test(_)) == Restrict(f, {key \in DOMAIN f : Test(f[key])})
IsRestriction(f, g) == \A key \in DOMAIN f : key \in DOMAIN g /\ f[key] = g[key]
Pointwise(f, g, Op(_, _)) == [key \in DOMAIN f |-> Op(f[key], g[key])]
Inverse(f, S, T) ==
  LET hit == Range(f)
      least == _least_keys(Restrict(f, S \cap DOMAIN f))
  IN [value \in T |-> IF value \in hit THEN least[value] ELSE CHOOSE key \in S : TRUE]
AntiFunction(f) == _least_keys(f)
IsInjective(f) == _is_injective(f)
Injection(S, T) == {f \in [S -> T] : IsInjective(f)}
Surjection(S, T) == {f \in [S -> T] : T \subseteq Range(f)}
Bijection(S, T) == {f \in Injection(S, T) : T \subseteq Range(f)}
ExistsInjection(S, T) == _cardinality(S) <= _cardinality(T)
ExistsSurjection(S, T) == IF T = {} THEN S = {} ELSE _cardinality(S) >= _cardinality(T)
ExistsBijection(S, T) == _cardinality(S) = _cardinality(T)
FoldFunctionOnSet(Op(_, _), base, f, keys) == FoldAscending(LAMBDA sofar, key : Op(f[key], sofar), base, keys)
FoldFunction(Op(_, _), base, f) == FoldFunctionOnSet(Op, base, f, DOMAIN f)
SumFunctionOnSet(f, keys) == _sum_of_values(Restrict(f, keys))
SumFunction(f) == _sum_of_values(f)
====

---- MODULE FiniteSetsExt ----
EXTENDS Integers, FiniteSets, Folds, Functions
LOCAL INSTANCE FairwayFolds
FoldSet(Op(_, _), base, S) == FoldAscending(LAMBDA sofar, e : Op(e, sofar), base, S)
ReduceSet(Op(_, _), S, base) == FoldSet(Op, base, S)
SumSet(S) == _sum_of_values(_set_to_sequence(S))
ProductSet(S) == _product_of_values(_set_to_sequence(S))
MapThenSumSet(Map(_), S) == _sum_of_values([e \in S |-> Map(e)])
FlattenSet(S) == UNION S
SymDiff(S, T) == (S \cup T) \ (S \cap T)
Quantify(S, Test(_)) == Cardinality({e \in S : Test(e)})
kSubset(size, S) == _subsets_of_size(size, S)
Max(S) == _largest(S)
Min(S) == _smallest(S)
Choices(sets) == FoldAscending(LAMBDA sofar, S : {chosen \cup {e} : chosen \in sofar, e \in S}, {{}}, sets)
ChooseUnique(S, Test(_)) == LET fitting == {e \in S : Test(e)} IN CHOOSE e \in fitting : fitting = {e}
====

---- MODULE BagsExt ----
LOCAL INSTANCE Folds
LOCAL INSTANCE FairwayFolds
BagAdd(B, e) == _bag_plus(B, _pair(e, 1))
BagRemove(B, e) == _bag_minus(B, _pair(e, 1))
BagRemoveAll(B, e) == [other \in DOMAIN B \ {e} |-> B[other]]
LOCAL Repeat(Op(_, _), base, e, count) ==
  IF _less(count, 0) THEN _unsupported("a bag cannot have a negative number of copies")
  ELSE FoldUpTo(LAMBDA sofar, i : Op(sofar, e), base, count)
FoldBag(Op(_, _), base, B) == FoldAscending(LAMBDA sofar, e : Repeat(Op, sofar, e, B[e]), base, DOMAIN B)
MapThenFoldBag(Op(_, _), base, Map(_), Pick(_), B) ==
  MapThenFoldSet(Op, base, LAMBDA e : Repeat(Op, base, Map(e), B[e]), LAMBDA S : _set_to_sequence(S)[1], DOMAIN B)
SumBag(B) == _sum_of_values([e \in DOMAIN B |-> _multiply(e, B[e])])
ProductBag(B) == FoldBag(_multiply, 1, B)
====

---- MODULE Quorum ----
LOCAL IsQuorumSystem(quorums, S) ==
  quorums # {} /\ \A Q \in quorums : (\A other \in quorums : Q \cap other # {}) /\ \A e \in S : Q \cup {e} \in quorums
QuorumSystem(S) == {quorums \in SUBSET SUBSET S : IsQuorumSystem(quorums, S)}
====

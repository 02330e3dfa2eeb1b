The standard modules of sequences, finite sets and bags.

---- MODULE Sequences ----
Seq(S) == _sequence_set(S)
Len(s) == _length(s)
s \o t == _concat(s, t)
Append(s, e) == _append(s, e)
Head(s) == _head(s)
Tail(s) == _tail(s)
SubSeq(s, first, last) == _sub_sequence(s, first, last)
SelectSeq(s, Test(_)) == _keep_where(s, [i \in DOMAIN s |-> Test(s[i])])
====

---- MODULE FiniteSets ----
IsFiniteSet(S) == _is_finite(S)
Cardinality(S) == _cardinality(S)
====

---- MODULE Bags ----
EXTENDS TLC
IsABag(B) == _is_a_bag(B)
BagToSet(B) == DOMAIN B
SetToBag(S) == [element \in S |-> 1]
BagIn(e, B) == e \in DOMAIN B
EmptyBag == <<>>
CopiesIn(e, B) == IF e \in DOMAIN B THEN B[e] ELSE 0
A (+) B == _bag_plus(A, B)
A (-) B == _bag_minus(A, B)
BagUnion(S) == _bag_of_bags(S)
A \sqsubseteq B == \A e \in DOMAIN A : _less_equal(A[e], CopiesIn(e, B))
SubBag(B) == _sub_bags(B)
BagCardinality(B) == _sum_of_values(B)
BagOfAll(F(_), B) == _sums_by_group([e \in DOMAIN B |-> F(e)], B)
====

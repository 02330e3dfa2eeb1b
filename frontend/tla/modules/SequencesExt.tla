More operators on sequences. Those that are built from Len, SubSeq and \o alone take strings too.

---- MODULE SequencesExt ----
EXTENDS Sequences, Naturals, FiniteSets, FiniteSetsExt, Folds, Functions, Bags, TLC
LOCAL INSTANCE FairwayFolds
LOCAL Take(s, count) == SubSeq(s, 1, count)
LOCAL Drop(s, count) == SubSeq(s, count + 1, Len(s))

\* To and from sets.
ToSet(s) == _values(s)
ToBag(s) == _count_items(s)
SetToSeq(S) == _set_to_sequence(S)
SetToSeqs(S) == _orderings(S)
SetToSortSeq(S, Before(_, _)) == SortSeq(SetToSeq(S), Before)
SetToAllKPermutations(S) == UNION {_orderings(part) : part \in SUBSET S}
TupleOf(S, size) == [1..size -> S]
SeqOf(S, longest) == UNION {TupleOf(S, size) : size \in 0..longest}
BoundedSeq(S, longest) == SeqOf(S, longest)

\* Searching. A position counts from the start of the whole sequence, and is 0 if no item passes.
Contains(s, e) == \E i \in DOMAIN s : s[i] = e
IsSorted(s, Before(_, _)) == \A j \in DOMAIN s : \A i \in 1..(j - 1) : Before(s[i], s[j])
SelectInSubSeq(s, first, last, Test(_)) ==
  LET found == CHOOSE i \in first..(last + 1) : i > last \/ Test(s[i]) IN IF first > last \/ found > last THEN 0 ELSE found
SelectLastInSubSeq(s, first, last, Test(_)) ==
  LET found == last - CHOOSE back \in 0..(last + 1 - first) : last - back < first \/ Test(s[last - back])
  IN IF first > last \/ found < first THEN 0 ELSE found
SelectInSeq(s, Test(_)) == SelectInSubSeq(s, 1, Len(s), Test)
SelectLastInSeq(s, Test(_)) == SelectLastInSubSeq(s, 1, Len(s), Test)

\* Changing.
Cons(e, s) == <<e>> \o s
Snoc(e, s) == _append(s, e)
Front(s) == Take(s, Len(s) - 1)
Last(s) == s[Len(s)]
Reverse(s) == _reversed(s)
InsertAt(s, i, e) == Append(Take(s, i - 1), e) \o Drop(s, i - 1)
ReplaceAt(s, i, e) == [s EXCEPT ![i] = e]
RemoveAt(s, i) == Take(s, i - 1) \o Drop(s, i)
Remove(s, e) == SelectSeq(s, LAMBDA item : item # e)
RemoveFirstMatch(s, Test(_)) == LET i == SelectInSeq(s, Test) IN IF i = 0 THEN s ELSE RemoveAt(s, i)
RemoveFirst(s, e) == RemoveFirstMatch(s, LAMBDA item : item = e)
ReplaceAll(s, old, new) == [i \in DOMAIN s |-> IF s[i] # old THEN s[i] ELSE new]
SeqMod(number, size) == ((number - 1) % size) + 1

\* Prefixes, suffixes and other parts.
IsPrefix(s, t) == Len(s) <= Len(t) /\ s = Take(t, Len(s))
IsSuffix(s, t) == Len(s) <= Len(t) /\ s = Drop(t, Len(t) - Len(s))
IsStrictPrefix(s, t) == Len(s) < Len(t) /\ IsPrefix(s, t)
IsStrictSuffix(s, t) == Len(s) < Len(t) /\ IsSuffix(s, t)
Prefixes(s) == {Take(s, count) : count \in 0..Len(s)}
Suffixes(s) == {Drop(s, count) : count \in 0..Len(s)}
LongestCommonPrefix(S) ==
  LET shortest == Min({Len(s) : s \in S})
      one == CHOOSE s \in S : TRUE
      Differs(i) == \E s \in S : SubSeq(s, i, i) # SubSeq(one, i, i)
  IN Take(one, CHOOSE count \in 0..shortest : count = shortest \/ Differs(count + 1))
CommonPrefixes(S) == IF S = {} THEN {} ELSE Prefixes(LongestCommonPrefix(S))
SubSeqs(s) == UNION {Prefixes(suffix) : suffix \in Suffixes(s)}
AllSubSeqs(s) == {_keep_where(s, [i \in DOMAIN s |-> i \in kept]) : kept \in SUBSET DOMAIN s}

\* Folds.
FoldSeq(Op(_, _), base, s) == FoldFunction(Op, base, s)
FoldLeftDomain(Op(_, _), base, s) == FoldUpTo(Op, base, Len(s))
FoldRightDomain(Op(_, _), s, base) == FoldUpTo(LAMBDA sofar, i : Op(Len(s) + 1 - i, sofar), base, Len(s))
FoldLeft(Op(_, _), base, s) == FoldLeftDomain(LAMBDA sofar, i : Op(sofar, s[i]), base, s)
FoldRight(Op(_, _), s, base) == FoldRightDomain(LAMBDA i, sofar : Op(s[i], sofar), s, base)

\* Several sequences.
FlattenSeq(parts) == IF Len(parts) = 0 THEN parts ELSE _flattened(parts)
Zip(s, t) == [i \in DOMAIN s \cap DOMAIN t |-> <<s[i], t[i]>>]
Interleave(s, t) ==
  CASE s = <<>> /\ t = <<>> -> <<s, t>>
    [] Len(s) = Len(t) -> FlattenSeq([i \in DOMAIN s |-> <<SubSeq(s, i, i), SubSeq(t, i, i)>>])

\* Replacing the part `old` of `s`.
LOCAL Occurrences(old, s) == {i \in 1..(Len(s) + 1 - Len(old)) : SubSeq(s, i, i + Len(old) - 1) = old}
IndexFirstSubSeq(old, s) == Min(Occurrences(old, s))
ReplaceSubSeqAt(i, new, old, s) == Take(s, i - 1) \o new \o Drop(s, i - 1 + Len(old))
ReplaceFirstSubSeq(new, old, s) ==
  LET places == Occurrences(old, s) IN IF places = {} THEN s ELSE ReplaceSubSeqAt(Min(places), new, old, s)
ReplaceAllSubSeqs(new, old, s) == IF old = s THEN new ELSE _with_parts_replaced(s, old, new)
====

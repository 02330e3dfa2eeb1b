// The operators of the bundled modules.
#include <array>

#include "tests/tla/facts.h"

namespace fairway::testing {
namespace {

TEST_CASE("Sequences, FiniteSets and TLC") {
  check_facts("Integers, Sequences, FiniteSets, TLC", "", R"(
    SelectSeq(<<1, 2, 3, 4>>, LAMBDA n : n % 2 = 0) = <<2, 4>> /\ SelectSeq(<<>>, LAMBDA n : TRUE) = <<>>
    Append(Tail(<<1, 2>>), Head(<<3>>)) = <<2, 3>> /\ Cardinality(SUBSET (1..3)) = 8 /\ ~IsFiniteSet(Nat)
    SortSeq(<<3, 1, 2>>, <) = <<1, 2, 3>> /\ SortSeq(<<>>, <) = <<>>
    SortSeq(<<21, 12, 20, 11>>, LAMBDA a, b : a \div 10 < b \div 10) = <<12, 11, 21, 20>>
    Permutations({5, 6}) = {5 :> 5 @@ 6 :> 6, 5 :> 6 @@ 6 :> 5} /\ Permutations({}) = {<<>>}
    ToString(<<1, {"a"}>>) = "<<1, {\"a\"}>>" /\ TLCEval(1) = 1 /\ Assert(TRUE, "unused") /\ 1 \in Any)");
  CHECK(check_tla("ASSUME Print(\"printed by a test\", 1) = 1 /\\ PrintT(\"and again\")", "").verdict == "ok");
}

TEST_CASE("Bags and BagsExt") {
  check_facts("Integers, FiniteSets, Sequences, Bags, BagsExt", "B == 5 :> 2 @@ 7 :> 1", R"(
    IsABag(B) /\ ~IsABag(5 :> 0) /\ ~IsABag(1) /\ BagToSet(B) = {5, 7} /\ SetToBag({1, 2}) = <<1, 1>> /\ BagIn(5, B)
    B (+) SetToBag({7, 9}) = 5 :> 2 @@ 7 :> 2 @@ 9 :> 1 /\ B (-) SetToBag({5, 7, 9}) = 5 :> 1 /\ B (-) B = EmptyBag
    BagUnion({B, 5 :> 1}) = 5 :> 3 @@ 7 :> 1 /\ BagCardinality(B) = 3 /\ CopiesIn(5, B) = 2 /\ CopiesIn(6, B) = 0
    Cardinality(SubBag(B)) = 6 /\ (\A part \in SubBag(B) : part \sqsubseteq B) /\ ~(5 :> 3 \sqsubseteq B)
    BagOfAll(LAMBDA n : n % 2, B) = <<3>>
    BagAdd(B, 7)[7] = 2 /\ BagRemove(B, 7) = 5 :> 2 /\ BagRemoveAll(B, 5) = 7 :> 1
    SumBag(B) = 17 /\ ProductBag(B) = 175 /\ FoldBag(Append, <<>>, B) = <<5, 5, 7>>
    MapThenFoldBag(+, 0, LAMBDA n : n * n, LAMBDA S : 0, B) = 99)");
}

TEST_CASE("Functions, Folds and FiniteSetsExt") {
  check_facts("FiniteSetsExt, Sequences, TLC", "f == <<10, 20, 10>>\nPush(e, s) == Append(s, e)", R"(
    Range(f) = {10, 20} /\ Restrict(f, {2}) = 2 :> 20 /\ IsRestriction(<<10>>, f) /\ ~IsRestriction(<<20>>, f)
    RestrictDomain(f, LAMBDA i : i < 3) = <<10, 20>> /\ DOMAIN RestrictValues(f, LAMBDA v : v = 10) = {1, 3}
    Pointwise(f, f, +) = <<20, 40, 20>> /\ AntiFunction(<<5, 6>>) = 5 :> 1 @@ 6 :> 2 /\ Inverse(f, 1..3, {20})[20] = 2
    ~IsInjective(f) /\ IsInjective(<<1, 2>>) /\ Cardinality(Bijection(1..3, 4..6)) = 6
    \A m, n \in 0..3 : ExistsInjection(1..m, 1..n) = (Injection(1..m, 1..n) # {})
    \A m, n \in 0..3 : ExistsSurjection(1..m, 1..n) = (Surjection(1..m, 1..n) # {})
    \A m, n \in 0..3 : ExistsBijection(1..m, 1..n) = (Bijection(1..m, 1..n) # {})
    FoldFunction(Push, <<>>, f) = f /\ FoldFunctionOnSet(Push, <<>>, f, {3, 2}) = <<20, 10>>
    SumFunction(f) = 40 /\ SumFunctionOnSet(f, {1, 3}) = 20
    MapThenFoldSet(Push, <<>>, LAMBDA n : 2 * n, Min, 1..3) = <<6, 4, 2>>
    FoldSet(Push, <<>>, {3, 1, 2}) = <<1, 2, 3>> /\ ReduceSet(+, 1..100, 0) = 5050
    SumSet(1..4) = 10 /\ ProductSet(1..4) = 24 /\ MapThenSumSet(LAMBDA n : n % 2, 1..5) = 3
    Max({1, 9, 4}) = 9 /\ Min({3, -1}) = -1 /\ SymDiff(1..2, 2..3) = {1, 3} /\ FlattenSet({{1}, {2}}) = 1..2
    \A k \in -1..5 : kSubset(k, 1..4) = {S \in SUBSET (1..4) : Cardinality(S) = k}
    Quantify(1..9, LAMBDA n : n > 6) = 3 /\ ChooseUnique(1..3, LAMBDA n : n > 2) = 3
    Choices({{1, 2}, {2, 3}}) = {{1, 2}, {1, 3}, {2}, {2, 3}})");
}

TEST_CASE("SequencesExt") {
  check_facts("SequencesExt", "s == <<4, 5, 4, 6>>\nIsFour(n) == n = 4", R"(
    ToSet(s) = 4..6 /\ ToBag(s)[4] = 2 /\ SetToSeq({3, 1}) = <<1, 3>> /\ SetToSortSeq(1..3, >) = <<3, 2, 1>>
    SetToSeqs({4, 5}) = {<<4, 5>>, <<5, 4>>} /\ Cardinality(SetToAllKPermutations(1..3)) = 16
    Cardinality(TupleOf(1..2, 3)) = 8 /\ Cardinality(SeqOf(1..2, 2)) = 7 /\ BoundedSeq({1}, 1) = {<<>>, <<1>>}
    Contains(s, 6) /\ ~Contains(s, 7) /\ IsSorted(<<1, 2, 2>>, <=) /\ ~IsSorted(s, <=)
    SelectInSeq(s, IsFour) = 1 /\ SelectLastInSeq(s, IsFour) = 3 /\ SelectInSeq(<<>>, IsFour) = 0
    SelectInSubSeq(s, 2, 4, IsFour) = 3 /\ SelectLastInSubSeq(s, 2, 2, IsFour) = 0
    Cons(1, <<2>>) = <<1, 2>> /\ Snoc(1, <<2>>) = <<2, 1>> /\ Front(s) = <<4, 5, 4>> /\ Last(s) = 6
    Reverse(s) = <<6, 4, 5, 4>> /\ InsertAt(s, 5, 7) = Append(s, 7) /\ ReplaceAt(s, 1, 0)[1] = 0
    RemoveAt(s, 2) = <<4, 4, 6>> /\ Remove(s, 4) = <<5, 6>> /\ RemoveFirst(s, 4) = Tail(s) /\ RemoveFirst(s, 9) = s
    ReplaceAll(s, 4, 0) = <<0, 5, 0, 6>> /\ SeqMod(6, 3) = 3 /\ SeqMod(7, 3) = 1
    IsPrefix(s, s) /\ ~IsStrictPrefix(s, s) /\ IsStrictSuffix(<<4, 6>>, s) /\ ~IsSuffix(<<4>>, s) /\ IsPrefix("a", "ab")
    Prefixes(<<1, 2>>) = {<<>>, <<1>>, <<1, 2>>} /\ Suffixes(<<1, 2>>) = {<<>>, <<2>>, <<1, 2>>}
    LongestCommonPrefix({s, <<4, 5, 9>>}) = <<4, 5>> /\ LongestCommonPrefix({"abc", "abd"}) = "ab"
    AllSubSeqs(<<1, 2, 3>>) \ SubSeqs(<<1, 2, 3>>) = {<<1, 3>>}
    FoldLeft(Append, <<>>, s) = s /\ FoldRight(Snoc, s, <<>>) = Reverse(s) /\ FoldSeq(+, 0, s) = 19
    FoldLeftDomain(Append, <<>>, <<9, 9>>) = <<1, 2>> /\ FoldRightDomain(Snoc, <<9, 9>>, <<>>) = <<2, 1>>
    FlattenSeq(<<<<1>>, <<>>, <<2, 3>>>>) = <<1, 2, 3>> /\ FlattenSeq(<<"a", "b">>) = "ab"
    Zip(s, <<1>>) = <<<<4, 1>>>> /\ Interleave(<<1>>, <<2>>) = <<<<1>>, <<2>>>>
    IndexFirstSubSeq(<<4, 6>>, s) = 3 /\ ReplaceFirstSubSeq(<<>>, <<4>>, s) = Tail(s)
    ReplaceAllSubSeqs("x", "aa", "aaaba") = "xaba" /\ ReplaceAllSubSeqs(<<0>>, <<>>, <<1, 2>>) = <<0, 1, 0, 2>>)");
}

TEST_CASE("Bitwise, Combinatorics and DyadicRationals") {
  check_facts("Bitwise, Combinatorics, DyadicRationals", "", R"(
    (12 & 10) = 8 /\ (12 | 10) = 14 /\ (12 ^^ 10) = 6 /\ Not(10) = 5 /\ Not(0) = 0 /\ shiftR(12, 2) = 3
    factorial[5] = 120 /\ choose(6, 2) = 15 /\ choose(6, 6) = 1
    Add(Half(One), Half(One)) = One /\ PrettyPrint(Add(Half(Half(One)), Half(One))) = "3/4" /\ IsDyadicRational(Zero))");
}

TEST_CASE("Relation and Graphs") {
  check_facts("Graphs", R"(
Line == [node |-> 1..3, edge |-> {<<1, 2>>, <<2, 3>>}]
Step == [a, b \in 1..3 |-> b = a + 1]
Joins(G, a, b) == \E path \in SimplePath(G) : path[1] = a /\ Last(path) = b)",
              R"(
    TransitiveClosure(Step, 1..3) = [a, b \in 1..3 |-> a < b] /\ ~IsTransitive(Step, 1..3) /\ ~IsConnected(Step, 1..3)
    IsTotallyOrdered(ReflexiveTransitiveClosure(Step, 1..3), 1..3) /\ IsStrictlyTotallyOrderedUnder(<, 1..3)
    IsPartiallyOrderedUnder(\subseteq, SUBSET (1..2)) /\ ~IsTotallyOrderedUnder(\subseteq, SUBSET (1..2))
    IsIrreflexive(Step, 1..3) /\ IsAsymmetric(Step, 1..3) /\ ~IsSymmetric(Step, 1..3) /\ IsSymmetricUnder(#, 1..3)
    IsDag(Line) /\ ~IsUndirectedGraph(Line) /\ HasCycle(GraphUnion(Line, Transpose(Line)))
    Roots(Line) = {1} /\ Leaves(Line) = {3} /\ Ancestors(Line, 3) = 1..2 /\ InDegree(Line, 1) = 0
    IsTreeWithRoot(Line, 3) /\ ~IsTreeWithRoot(Line, 1) /\ IsBipartiteWithPartitions(Line, {1, 3}, {2})
    Cardinality(SimplePath(Line)) = 6 /\ Cardinality(DirectedSubgraph(Line)) = 13 /\ EmptyGraph \in Graphs({})
    \A G \in Graphs(1..2), a, b \in 1..2 : AreConnectedIn(a, b, G) = Joins(G, a, b) /\ ConnectionsIn(G)[a, b] = Joins(G, a, b)
    Cardinality({G \in Graphs(1..3) : IsStronglyConnected(G)}) = 18 * 8
    ~IsStronglyConnected([node |-> 1..2, edge |-> {<<1>>, <<1, 2>>, <<2, 1, 1>>}])
    Cardinality({G \in Graphs(1..3) : IsTreeWithRoot(G, 1)}) = 3)");
}

TEST_CASE("UndirectedGraphs") {
  check_facts("UndirectedGraphs, Naturals, FiniteSets", "Two == [node |-> 1..3, edge |-> {{1, 2}, {3}}]", R"(
    IsUndirectedGraph(Two) /\ ~IsLoopFreeUndirectedGraph(Two) /\ ConnectedComponents(Two) = {{1, 2}, {3}}
    AreConnectedIn(2, 1, Two) /\ ~AreConnectedIn(1, 3, Two) /\ Cardinality(SimplePath(Two)) = 5
    Cardinality({G \in UndirectedGraphs(1..3) : IsStronglyConnected(G)}) = 4 * 8
    Cardinality(UndirectedSubgraph(Two)) = 15)");
}

TEST_CASE("what cannot be evaluated may be extended and defined") {
  check_facts(
      "TLAPS, FiniteSetTheorems, SequenceTheorems, BagsTheorems, FunctionTheorems, FoldsTheorems, "
      "FiniteSetsExtTheorems, "
      "SequencesExtTheorems, GraphTheorems, Reals, TLCExt, Json, IOUtils, CSV, SVG, GraphViz, Statistics, "
      "VectorClocks, "
      "Randomization, Toolbox, Quorum",
      "Unused == <<ToJson(1), 1.5 / 2, CHOOSE x : TRUE, TLCGet(1)>>", R"(
    IsTransitivelyClosedOn(OpToRel(<, 1..3), 1..3) /\ AssertEq(1, 1) /\ Cardinality(QuorumSystem({1, 2})) = 3)");
}

/// The thread `a` runs from the start, and `b` once it is forked. Each has a list of operations, and then exits.
Checked check_threads(const std::string& a, const std::string& b, const std::string& lines) {
  return check_tla(R"(VARIABLES pc, ledger
INSTANCE ThreadOperations
Threads == {"a", "b"}
Code == [a |-> <<)" + a +
                       ", Exit>>, b |-> <<" + b + R"(, Exit>>]
O == INSTANCE Obligations WITH Locks <- {"l"}, Channels <- {"c"}, Level <- [a |-> 0, b |-> 1, c |-> 2, l |-> 3],
                               op <- [t \in Threads |-> Code[t][pc[t]]]
Step(t) == O!Perform(t) /\ pc' = [pc EXCEPT ![t] = IF @ < Len(Code[t]) THEN @ + 1 ELSE @]
Spec == /\ O!Start({"a"}) /\ pc = [t \in Threads |-> 1] /\ [][\E t \in Threads : Step(t)]_<<pc, ledger>>
        /\ \A t \in Threads : SF_<<pc, ledger>>(Step(t)))",
                   "SPECIFICATION Spec CHECK_DEADLOCK FALSE " + lines);
}

TEST_CASE("Each rule of Obligations refuses just what breaks it") {
  const std::string fork = R"(Fork("b", TRUE, [c |-> 1]), )";
  const std::string lock = R"(Acquire("l"), )";
  const std::string unlock = R"(Release("l"))";
  const std::string send = R"(Send("c", 0))";
  const std::vector<std::array<std::string, 3>> programs = {
      {fork + R"(Receive("c"), Join("b"))", send, ""},
      {send + R"(, Receive("c"))", "Work", ""},
      {lock + "Loop([l |-> 1]), Loop([l |-> 0]), " + unlock + ", " + lock + "Loop([l |-> 5]), " + unlock, "Work", ""},
      {unlock, "Work", "O!Permitted"},
      {R"(Receive("c"))", "Work", "O!Permitted"},
      {fork + R"(Join("b"), Join("b"))", send, "O!Permitted"},
      {R"(Fork("b", FALSE, <<>>), Join("b"))", "Work", "O!Permitted"},
      {lock + "Work", "Work", "O!NoLeak"},
      {fork + "Work", "Work", "O!NoLeak"},
      {R"(Fork("b", FALSE, [c |-> -1]))", R"(Receive("c"))", "O!NoLeak"},
      {lock + "Loop(<<>>), " + unlock, "Work", "O!MeasuresDecrease"},
      {lock + "Loop([l |-> 0]), Loop([l |-> -1]), " + unlock, "Work", "O!MeasuresDecrease"},
      {R"(Fork("b", FALSE, [c |-> 2]))", "Loop([c |-> 1]), " + send + ", Loop([c |-> 1]), " + send,
       "O!MeasuresDecrease"},
      {lock + lock + unlock, "Work", "O!WaitOrder"},
      {fork + lock + R"(Receive("c"), )" + unlock, send, "O!WaitOrder"},
  };
  for (const auto& [a, b, broken] : programs) {
    const Checked checked = check_threads(a, b, "INVARIANTS O!Permitted O!NoLeak O!MeasuresDecrease O!WaitOrder");
    INFO(a << '\n' << b << '\n' << checked.report);
    CHECK(checked.verdict == (broken.empty() ? "ok" : "invariant"));
    CHECK(checked.violated == broken);
  }
  CHECK(check_threads(fork + R"(Receive("c"), Join("b"))", send, "PROPERTY O!FiniteBlocking").verdict == "ok");
  CHECK_THAT(check_threads(R"(Receive("c"))", "Work", "PROPERTY O!FiniteBlocking").message,
             Catch::Contains(R"(blocked = "a", on = "c", owedBy = "nobody")"));
}

}  // namespace
}  // namespace fairway::testing

// The modules that TLC implements in Java, and operators on long inputs.
#include "tests/tla/facts.h"

namespace fairway::testing {
namespace {

TEST_CASE("Json writes values") {
  check_facts("Json, TLC, Integers", "", R"(
    ToJson(<<1, {"a\n"}, [b |-> TRUE]>>) = "[1,[\"a\\n\"],{\"b\":true}]" /\ ToJson(0 :> -1) = "{\"0\":-1}"
    ToJsonArray({2, 1}) = "[1,2]" /\ ToJsonObject(<<5>>) = "{\"0\":5}")");
}

TEST_CASE("SVG and GraphViz describe pictures") {
  check_facts("SVG, GraphViz, TLC", "", R"(
    SVGElemToString(Group(<<SVGElem("a", <<>>, <<>>, "<<1>>")>>, [stroke_width |-> "4"])) = "<g stroke-width='4'><a>&lt;&lt;1&gt;&gt;</a></g>"
    Circle(1, 2, 3, [fill |-> "red"]).attrs = [cx |-> "1", cy |-> "2", r |-> "3", fill |-> "red"]
    NodeOfRingNetwork(10, 10, 5, 0, 4) = [x |-> 15, y |-> 10] /\ PointOnLine([x |-> 0, y |-> 0], [x |-> 8, y |-> 4], 2) = [x |-> 4, y |-> 2]
    DotDiGraph([node |-> {7, 8}, edge |-> {<<7, 8>>}], ToString, LAMBDA e : "e") = "digraph MyGraph {1[label=\"7\"];2[label=\"8\"];1->2[label=\"e\"];}")");
}

TEST_CASE("Statistics and VectorClocks") {
  check_facts("Statistics, VectorClocks", R"(
Log == <<[by |-> "b", at |-> [a |-> 2, b |-> 1]], [by |-> "a", at |-> [a |-> 2]], [by |-> "a", at |-> [a |-> 1]]>>
Sorted == CausalOrder(Log, LAMBDA e : e.at, LAMBDA e : e.by, LAMBDA clock : DOMAIN clock))",
              R"(
    ChiSquare(<<1, 1>>, <<59, 41>>, "0.05") /\ ~ChiSquare(<<1, 1>>, <<60, 40>>, "0.05")
    Sorted = <<Log[3], Log[2], Log[1]>> /\ IsCausalOrder(Sorted, LAMBDA e : e.at) /\ ~IsCausalOrder(Log, LAMBDA e : e.at))");
}

TEST_CASE("TLCExt") {
  check_facts("TLCExt, TLC, Naturals", R"(
Seven == 7
RECURSIVE Fibonacci(_)
Fibonacci(n) == TLCCache(IF n < 2 THEN n ELSE Fibonacci(n - 1) + Fibonacci(n - 2), n)
Sum(a, b) == TLCCache(a + b, a))",
              R"(
    Fibonacci(80) = 23416728348467685 /\ \A b \in 1..3 : Sum(1, b) = 1 + b
    TLCEvalDefinition("Seven") = 7 /\ ToString(TLCModelValue("m")) = "m" /\ TLCFP({1, 2}) = TLCFP(1..2)
    AssertError("any", 1 \div 0) /\ ~AssertError("any", 1) /\ CounterExample.state = {} /\ JavaTime > 1000000000)");
}

TEST_CASE("operators take long inputs") {
  check_facts("Integers, SequencesExt", R"(
Mixed(n) == [i \in 1..n |-> (i * 7919) % n]
Quorums == kSubset(50, 1..100))",
              R"(
    SortSeq(Mixed(3000), <) = [i \in 1..3000 |-> i - 1]
    LET s == SortSeq(Mixed(200), LAMBDA a, b : a % 2 < b % 2) IN s = SelectSeq(Mixed(200), LAMBDA n : n % 2 = 0) \o SelectSeq(Mixed(200), LAMBDA n : n % 2 = 1)
    FoldLeft(LAMBDA sum, n : (2 * sum + n) % 1000003, 0, Mixed(2000)) = FoldRight(LAMBDA n, sum : (2 * sum + n) % 1000003, Reverse(Mixed(2000)), 0)
    FoldSet(+, 0, 1..100000) = 5000050000 /\ SelectInSeq(Mixed(50000), LAMBDA n : n = 0) = 50000
    1..50 \in Quorums /\ 1..49 \notin Quorums /\ 52..101 \notin Quorums /\ {2..51} \subseteq Quorums
    Cardinality(kSubset(30, 1..60)) = 118264581564861424 /\ kSubset(2, 1..3) = {{1, 2}, {1, 3}, {2, 3}})");
}

TEST_CASE("_POSSIBLE asks for a state or a step") {
  const std::string counter =
      "VARIABLE x\nInit == x = 0\nNext == x' = (x + 1) % 3\nZero == x = 0\nWraps == x' < x\nFive == x = 5\n"
      "Jumps == x' = x + 2";
  CHECK(check_tla(counter, "INIT Init NEXT Next _POSSIBLE Zero Wraps").verdict == "ok");
  CHECK(check_tla(counter, "INIT Init NEXT Next _POSSIBLE Zero Five").violated == "_POSSIBLE Five");
  CHECK(check_tla(counter, "INIT Init NEXT Next _POSSIBLE Jumps").verdict == "assumption");
}

TEST_CASE("an assumption may use an instance whose variable is a constant") {
  check_facts("Naturals", "L == INSTANCE Lib WITH v <- 2\nFour == L!Twice", "Four = 4", "",
              {module("Lib", "EXTENDS Naturals\nVARIABLE v\nTwice == v + v")});
}

TEST_CASE("fairness is checked through a mapping that computes") {
  const auto verdict = [](const std::string& mapping, const std::string& fairness) {
    return check_files({module("Test", "EXTENDS Integers\nVARIABLE t\nm == " + mapping + "\nA == INSTANCE Low\n" +
                                           "Spec == t = 2 /\\ [][t < 5 /\\ t' = t + 1]_t" + fairness +
                                           "\nFair == WF_t(A!Next)"),
                        {"Test.cfg", "SPECIFICATION Spec PROPERTY Fair CHECK_DEADLOCK FALSE"},
                        module("Low", "EXTENDS Integers\nVARIABLE m\nNext == m < 3 /\\ m' = m + 1")})
        .verdict;
  };
  for (const char* mapping : {"t - 2", "-(2 - t)", "1 + (t - 3)"}) {
    CHECK(verdict(mapping, " /\\ WF_t(t < 5 /\\ t' = t + 1)") == "ok");
    CHECK(verdict(mapping, "") == "property");
  }
  // No value of t' makes this one more.
  CHECK(verdict("2 * t - 4", "") == "ok");
}

TEST_CASE("a definition may be replaced with a built-in constant") {
  check_facts("Naturals", "A == 1\nB == 2\nC == 3", "A /\\ ~B /\\ C = BOOLEAN",
              "CONSTANT A <- TRUE B <- FALSE C <- BOOLEAN");
}

}  // namespace
}  // namespace fairway::testing

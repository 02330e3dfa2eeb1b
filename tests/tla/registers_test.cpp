// Random choices, registers and postconditions.
#include <catch2/catch.hpp>

#include "tests/support/check.h"

namespace fairway::testing {
namespace {

using Catch::Contains;

TEST_CASE("random values have the sizes and members that were asked for") {
  const std::string fact =
      GENERATE("RandomElement(5..9) \\in 5..9", "LET r == RandomElement(1..1000000) IN r = r",
               "Fixed = Fixed /\\ Fixed # Other", "RandomElement([1..40 -> 1..40]) \\in [1..40 -> 1..40]",
               "RandomElement([a : 1..99, b : SUBSET (1..99)]).b \\subseteq 1..99",
               "Cardinality({RandomElement(1..1000000) : i \\in 1..5}) = 5", "Cardinality(RandomSubset(3, 1..10)) = 3",
               "RandomSubset(9, {1, 2}) = {1, 2}", "Cardinality(RandomSubset(7, [1..30 -> BOOLEAN])) = 7",
               "RandomSetOfSubsets(4, 0, 1..6) = {{}}", "Cardinality(RandomSetOfSubsets(4, 20, 1..40)) = 4");
  const Checked checked = check_tla(
      "INSTANCE Randomization\nFixed == RandomElement(1..1000000)\nOther == RandomElement(1..1000000)\nASSUME " + fact,
      "");
  INFO(fact << '\n' << checked.report);
  CHECK(checked.verdict == "ok");
  CHECK_THAT(checked.warnings, Contains("random choices"));
}

TEST_CASE("a random set that has a name is drawn once") {
  const std::string set = GENERATE("UNION {{RandomElement(1..1000000)} : i \\in 1..3}",
                                   "{i \\in 1..60 : RandomElement(BOOLEAN)}", "{0} \\cup {RandomElement(1..1000000)}");
  const Checked checked =
      check_tla("Drawn == " + set + "\nASSUME \\A i \\in Drawn : i \\in Drawn\nASSUME LET s == " + set +
                    " IN s \\subseteq s\nVARIABLE x\nInit == x \\in Drawn\nNext == x' \\in Drawn\n"
                    "Inside == x \\in Drawn",
                "INIT Init NEXT Next INVARIANT Inside");
  INFO(set << '\n' << checked.report);
  CHECK(checked.verdict == "ok");
}

TEST_CASE("a random step is the same with any number of workers, and keeps its name in the trace") {
  const std::string body =
      "VARIABLE x\nInit == x \\in 1..300\nHop == x' = RandomElement(1..5000)\nNext == Hop\nSafe == x < 4990";
  const Checked one = check_tla(body, "INIT Init NEXT Next INVARIANT Safe");
  REQUIRE(one.verdict == "invariant");
  CHECK(one.trace.back().action == "Hop");
  CHECK(check_tla(body, "INIT Init NEXT Next INVARIANT Safe", {.workers = 3}).trace == one.trace);
}

TEST_CASE("TLCGet gives the level of the state at hand, also through a definition") {
  const std::string body =
      "VARIABLE x\nLevel == TLCGet(\"level\")\nInit == x = Level + 1\nNext == x' = Level + 1\nShallow == Level <= 4\n"
      "Agrees == x = Level\nLive == <>(x = 9)\nFour == TLCGet(\"distinct\") = 4\nFive == TLCGet(\"stats\").diameter = "
      "5";
  const std::string config = "INIT Init NEXT Next CONSTRAINT Shallow INVARIANT Agrees ";
  const Checked checked = check_tla(body, config + "POSTCONDITION Four");
  INFO(checked.report);
  CHECK(checked.verdict == "ok");
  CHECK(checked.distinct == 4);
  const Checked violated = check_tla(body, config + "POSTCONDITION Five");
  CHECK(violated.exit_code == 10);
  CHECK_THAT(violated.message, Contains("the postcondition Five is false"));
  CHECK(check_tla(body, config + "PROPERTY Live").violated == "Live");
}

TEST_CASE("a search that the model ends keeps its violations, and runs its postconditions") {
  const std::string body = R"(VARIABLE x
Init == x = 0
Next == x' \in {x + 1, x + 2}
Exit == TLCSet("exit", x > 3)
Low == x < 4
Settles == [](x = 1 => [](x < 2))
Facts == /\ TLCGet("stats").initial = 1 /\ TLCGet("stats").queue > 0 /\ TLCGet("revision").timestamp > 0
         /\ {each.name : each \in TLCGet("spec").constraints} = {"Exit"}
         /\ TLCSet(2, 7) /\ TLCGet("all") = 2 :> <<7>> /\ TLCGet("-Dunset") = "-Dunset"
Never == TLCGet("distinct") = 0)";
  const std::string config = "INIT Init NEXT Next CONSTRAINT Exit ";
  CHECK(check_tla(body, config + "POSTCONDITION Facts").verdict == "incomplete");
  CHECK(check_tla(body, config + "POSTCONDITION Never").violated == "Never");
  CHECK(check_tla(body, config + "INVARIANT Low").violated == "Low");
  CHECK(check_tla(body, config + "PROPERTY Settles").violated == "Settles");
}

TEST_CASE("Trace has the states up to the one at hand") {
  const Checked checked = check_tla(R"(VARIABLE x
INSTANCE TLCExt
Init == x = 0
Next == x' = x + Len(Trace)
Short == Trace # <<[x |-> 0], [x |-> 1], [x |-> 3]>>
Shown == [length |-> Len(Trace), by |-> TLCGet("action").name])",
                                    "INIT Init NEXT Next INVARIANT Short ALIAS Shown");
  CHECK(checked.trace.size() == 3);
  CHECK_THAT(checked.report, Contains("length = 3") && Contains("by = \"Next\""));
}

TEST_CASE("the level is primed as a variable is") {
  const std::string fact =
      GENERATE("Level' = x + 1", "TLCGet(\"level\")' = x + 1", "After(Level) = x + 1", "~UNCHANGED Level",
               "~UNCHANGED <<1, Level>>", "LET l == Level IN l' = l + 1", "Get(\"level\")' = Get(\"level\") + 1",
               "ENABLED (x' = Level' /\\ x' = x + 1)", "(ENABLED (Level' = x + 1))' /\\ Level = x",
               "[i \\in 1..2 |-> i + Level]'[2] = x + 3", "Sum(2)' = 2 * (x + 1)");
  const std::string body =
      "VARIABLE x\nLevel == TLCGet(\"level\")\nAfter(e) == e'\nGet(key) == TLCGet(key)\nRECURSIVE Sum(_)\n"
      "Sum(n) == IF n = 0 THEN 0 ELSE Level + Sum(n - 1)\nInit == x = 1\nStep == x < 4 /\\ x' = x + 1\nFact == " +
      fact + "\nNext == Step /\\ Fact\nHolds == [][Fact]_x";
  const std::string config = GENERATE("NEXT Next", "NEXT Step ACTION_CONSTRAINT Fact", "NEXT Step PROPERTY Holds");
  const Checked checked = check_tla(body, "INIT Init CHECK_DEADLOCK FALSE " + config);
  INFO(fact << '\n' << config << '\n' << checked.report);
  CHECK(checked.verdict == "ok");
  CHECK(checked.distinct == 4);
}

TEST_CASE("a VIEW has the level of its own state, also after a step that changes nothing") {
  const std::string body =
      "VARIABLE total\nLog == <<5, 0, 0, -9>>\nLevel == TLCGet(\"level\")\nInit == total = 0\n"
      "Next == Level <= Len(Log) /\\ total' = total + Log[Level]\nView == <<total, Level>>\nSolvent == total >= 0\n"
      "Grows == total' >= total - 9\nShown == [now |-> Level, next |-> Level']";
  const std::string config = std::string("INIT Init NEXT Next VIEW View CHECK_DEADLOCK FALSE ALIAS Shown ") +
                             GENERATE("", "ACTION_CONSTRAINT Grows ");
  CHECK(check_tla(body, config).distinct == 5);
  const Checked checked = check_tla(body, config + "INVARIANT Solvent");
  CHECK(checked.verdict == "invariant");
  CHECK(checked.trace.size() == 5);
  CHECK_THAT(checked.report, Contains("now = 5") && Contains("next = 6"));
}

TEST_CASE("an action constraint sees a step that changes nothing, and cutting one is no bound") {
  const std::string body =
      "VARIABLE x\nInit == x = 1\nNext == x' \\in 1..2\nMoves == x' # x\nMustMove == Assert(Moves, \"idle\")";
  CHECK(check_tla(body, "INIT Init NEXT Next ACTION_CONSTRAINT MustMove").verdict == "assertion");
  const Checked checked = check_tla(body, "INIT Init NEXT Next ACTION_CONSTRAINT Moves");
  CHECK(checked.distinct == 2);
  CHECK_THAT(checked.report, !Contains("bounded"));
}

TEST_CASE("checks read the counts as they are when their state is found") {
  // A binary tree whose states are found in the order of x.
  const std::string body =
      "VARIABLE x\nInit == x = 1\nNext == x < 64 /\\ x' \\in {2 * x, 2 * x + 1}\n"
      "Counts == /\\ TLCGet(\"distinct\") = x /\\ (x > 1 => TLCGet(\"queue\") = x - 1 - x \\div 2)\n"
      "          /\\ TLCGet(\"diameter\") = TLCGet(\"level\") /\\ TLCGet(\"stats\").generated = x\n"
      "Few == TLCGet(\"distinct\") < 127";
  const std::string config = "INIT Init NEXT Next CHECK_DEADLOCK FALSE INVARIANT ";
  const Checked checked = check_tla(body, config + "Counts", {.workers = 2});
  INFO(checked.report);
  CHECK(checked.verdict == "ok");
  CHECK(check_tla(body + "\nTen == TLCGet(\"distinct\") < 10", config + "Few CONSTRAINT Ten").distinct == 10);
  CHECK(check_tla(body, config + "Few", {.workers = 2}).verdict == "invariant");
}

TEST_CASE("liveness is checked under a bound on the level") {
  const std::string body =
      "VARIABLE x\nInit == x = 0\nNext == x' = x + 1 \\/ (x = 1 /\\ x' = 0)\nSpec == Init /\\ [][Next]_x /\\ "
      "WF_x(Next)\n"
      "Shallow == TLCGet(\"level\") < 6\nLeaves == <>(x = 1)\nEscapes == <>(x = 2)\nSame == x";
  const std::string config = std::string("SPECIFICATION Spec CONSTRAINT Shallow ") + GENERATE("", "VIEW Same ");
  const Checked bounded = check_tla(body, config + "PROPERTY Leaves");
  CHECK(bounded.verdict == "ok");
  CHECK(bounded.distinct == 5);
  CHECK_THAT(bounded.warnings, Contains("cut"));
  const Checked looping = check_tla(body, config + "PROPERTY Escapes");
  CHECK(looping.verdict == "property");
  CHECK(looping.trace.size() == 2);
}

TEST_CASE("registers keep their values, and a model may stop its own search") {
  const std::string body =
      "INSTANCE TLCExt\nVARIABLE x\nInit == x = 0\nNext == x' = (x + 1) % 7 /\\ TLCGetAndSet(2, +, x, 0) >= 0\n"
      "Sum == TLCGet(2) = 21\nUnset == TLCGet(3) = 0\nExit == TLCSet(\"exit\", x = 3)";
  CHECK(check_tla(body, "INIT Init NEXT Next POSTCONDITION Sum", {.workers = 2}).verdict == "ok");
  CHECK_THAT(check_tla(body, "INIT Init NEXT Next POSTCONDITION Unset").message, Contains("TLCGet(3) has no value"));
  CHECK(check_tla(body, "INIT Init NEXT Next CONSTRAINT Exit").verdict == "incomplete");
}

}  // namespace
}  // namespace fairway::testing

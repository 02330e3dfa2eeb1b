// The lines of a .cfg file, for a TLA+ model.
#include <set>

#include "frontend/config/config.h"
#include "tests/tla/facts.h"

namespace fairway::testing {
namespace {

const std::string kWorkers = R"(
CONSTANT P
VARIABLE pc
Init == pc = [p \in P |-> "idle"]
Ask(p) == pc[p] = "idle" /\ pc' = [pc EXCEPT ![p] = "waiting"]
Enter(p) == pc[p] = "waiting" /\ (\A q \in P : pc[q] # "inside") /\ pc' = [pc EXCEPT ![p] = "inside"]
Leave(who) == pc[who] = "inside" /\ pc' = [pc EXCEPT ![who] = "idle"]
Step(p) == Ask(p) \/ Enter(p) \/ Leave(p)
Next == \E p \in P : Step(p)
Spec == Init /\ [][Next]_pc
Waiting(p) == pc[p] = "waiting"
Inside(p) == pc[p] = "inside"
Holds(owner) == Inside(owner)
Untouched == Init
Quiet == \A p \in P : ~Inside(p)
Calm == Quiet'
Swaps == Permutations(P)
Count == Cardinality({p \in P : pc[p] # "idle"})
Shown == [busy |-> Count])";

Checked check_workers(const std::string& lines) {
  return check_tla(kWorkers, "CONSTANT P = {a, b} SPECIFICATION Spec\n" + lines);
}

TEST_CASE("values and replacements") {
  check_facts("Integers, Sequences", R"(
CONSTANT N, S, Text, Flag, M, Op(_), Table(_, _), _ ++ _
Nil == CHOOSE x : x \notin Int
Limit == 100
Small == 0..2
Double(n) == 2 * n
Plus(a, b) == a + b
I == INSTANCE Other)",
              R"(
    N = -3 /\ S = {{}, {1, 2}} /\ Text = "a\\\"b" /\ Flag /\ M # 1 /\ M # Nil
    Op(2) = 4 /\ Table(1, "x") = 5 /\ Table(2, "x") = 6 /\ 1 ++ 2 = 3
    Limit = 4 /\ Nat = 0..2 /\ I!Size = 3)",
              R"(CONSTANTS N = -3  S = {{1, 2}, {}} (* a (* nested *) comment *) Text = "a\"b" \* to the line's end
                 CONSTANT Flag = TRUE M = M Nil = Nil Op <- Double Table(1, "x") = 5 Table(2, "x") = 6 ++ <- Plus
                 Limit = 4 Nat <- Small Range <- [Other] Small)",
              {module("Other", "EXTENDS FiniteSets\nRange == STRING\nSize == Cardinality(Range)")});
}

TEST_CASE("a name that the model defines wins over each keyword that TLC lacks") {
  const std::string counter = "VARIABLE x\nInit == x = 0\nNext == x' = (x + 1) % 4\nFine == x < 9\nLow == x < 2\n";
  const std::set<std::string> of_tlc = {
      "CONSTANT",           "CONSTANTS", "INIT",       "NEXT",       "SPECIFICATION",  "INVARIANT",
      "INVARIANTS",         "PROPERTY",  "PROPERTIES", "CONSTRAINT", "CONSTRAINTS",    "ACTION_CONSTRAINT",
      "ACTION_CONSTRAINTS", "SYMMETRY",  "VIEW",       "ALIAS",      "CHECK_DEADLOCK", "POSTCONDITION",
      "POSTCONDITIONS",     "_PERIODIC", "_POSSIBLE",  "_RL_REWARD"};
  for (const std::string& word : frontend::config::keywords()) {
    // No TLA+ module can define AXIOM, which is a word of the language.
    if (of_tlc.contains(word) || word == "AXIOM") continue;
    INFO(word);
    const std::string lines = "INIT Init NEXT Next INVARIANTS Fine\n" + word;
    CHECK(check_tla(counter + word + " == x < 1", lines).violated == word);
    CHECK(check_tla(counter + word + " == TRUE", lines + " Low").violated == "Low");
    check_refused(check_tla(counter, "INIT Init NEXT Next INVARIANT " + word), 151, word + " is not defined");
  }
  CHECK(check_tla(counter + "ALWAYS_POSSIBLE == TRUE\nNever == x = 7", "ALWAYS_POSSIBLE Never INIT Init NEXT Next")
            .violated == "ALWAYS_POSSIBLE Never");
}

TEST_CASE("a keyword of TLC's may be a name where exactly one is due") {
  const Checked checked = check_tla("CONSTANT Phases, First\nVARIABLE x\nINIT == x = First\nNEXT == x' \\in Phases",
                                    "CONSTANT Phases = {INIT, NEXT, VIEW} First = INIT\nINIT INIT\nNEXT NEXT");
  CHECK(checked.distinct == 3);
  check_refused(check_tla("CONSTANT N", "CONSTANT N =\nINVARIANT Inv"), 151, "expected a name, but found INVARIANT");
}

TEST_CASE("a no-break space is a space in a configuration, and is named in a model") {
  check_facts("Naturals", "CONSTANT N, _ ++ _\nPlus(a, b) == a + b \\* \u00A0", "N ++ 1 = 4 /\\ \"\u00A0\" # \" \"",
              "CONSTANT\u00A0N\u202F=\u00A03 ++\u00A0<-\u2003Plus");
  check_refused(check_tla("One ==\u00A01", ""), 150, "Test.tla:2:7: error: this character is a no-break space");
  check_refused(check_files({{"Test.dfy", "const\u00A0one := 1"}}), 150, "this character is a no-break space");
}

TEST_CASE("a replacement may name a module that only a standard one extends") {
  check_facts("Integers", "Small == 0..2", "Nat = 0..2", "CONSTANT Nat <- [Naturals] Small");
}

TEST_CASE("the configuration may stand in the model's file") {
  const File model = {"Test.tla",
                      module("Test", "CONSTANT N\nASSUME N = 2").text + "---- CONFIG Test ----\nCONSTANT N = 2\n===="};
  CHECK(check_files({model}, {.config = "Test.tla"}).verdict == "ok");
  check_refused(check_files({module("Test", "")}, {.config = "Test.tla"}), 151, "has no section");
}

TEST_CASE("a claim about a model without variables is never passed over") {
  const std::string claim = GENERATE("INVARIANT Never", "PROPERTY Never");
  check_refused(check_tla("Init == TRUE\nNext == TRUE\nNever == FALSE", "INIT Init NEXT Next " + claim), 151, "ASSUME");
}

TEST_CASE("a specification without variables or an initial predicate has no state") {
  const Checked checked = check_tla("Spec == [][TRUE]_<<>>", "SPECIFICATION Spec");
  CHECK(checked.verdict == "ok");
  CHECK(checked.distinct == 0);
}

TEST_CASE("lines that shape the search") {
  CHECK(check_workers("").distinct == 8);
  CHECK(check_workers("SYMMETRY Swaps").distinct == 5);
  CHECK(check_workers("VIEW Count").distinct == 3);
  CHECK(check_workers("CONSTRAINTS Quiet").distinct == 4);
  CHECK(check_workers("ACTION_CONSTRAINT Calm").distinct == 4);
  const Checked shown = check_workers("INVARIANTS Quiet ALIAS Shown");
  CHECK(shown.violated == "Quiet");
  CHECK_THAT(shown.report, Catch::Contains("busy = 1"));
}

TEST_CASE("fairness and response lines range over what Next quantifies") {
  const auto [lines, verdict] = GENERATE(table<std::string, std::string>({
      {"LEADS_TO Waiting Inside", "property"},
      {"WEAK_FAIRNESS Enter Leave LEADS_TO Waiting Inside", "property"},
      {"WEAK_FAIRNESS Leave STRONG_FAIRNESS Enter LEADS_TO Waiting Inside", "ok"},
      {"WEAK_FAIRNESS Next EXPECTS Ask Enter", "property"},
      {"WEAK_FAIRNESS Next EXPECTS Ask Leave", "ok"},  // Leave's parameter has another name: anyone may leave.
      {"STRONG_FAIRNESS Step EXPECTS Ask Enter", "ok"},
      {"ALWAYS_POSSIBLE Inside Untouched", "ok"},
  }));
  const Checked checked = check_workers(lines);
  INFO(lines << '\n' << checked.report);
  CHECK(checked.verdict == verdict);
}

TEST_CASE("fairness covers only the arguments that Next uses") {
  const Checked checked = check_tla(R"(
VARIABLE x
Init == x = 0
Move(from, to) == x = from /\ x' = to
Next == \E a \in 0..1 : \E b \in {a + 1} : Move(a, b)
Never == <>(x = 5))",
                                    "INIT Init NEXT Next WEAK_FAIRNESS Move PROPERTY Never CHECK_DEADLOCK FALSE");
  CHECK(checked.verdict == "property");
  CHECK(checked.trace.back().state == "x = 2");
}

TEST_CASE("a faulty configuration is refused") {
  const auto [lines, message] = GENERATE(table<std::string, std::string>({
      {"_RL_REWARD Quiet", "does not check _RL_REWARD"},
      {"INVARIANT Missing", "Test.cfg:2:11: error: Missing is not defined"},
      {"INVARIANT Inside", "Inside has parameters"},
      {"INVARIANT Calm", "Calm is an action"},
      {"INVARIANT Spec", "list it under PROPERTY"},
      {"SYMMETRY Count", "SYMMETRY takes a constant"},
      {"INIT Init NEXT Next", "but not both"},
      {"SPECIFICATION Spec", "given twice"},
      {"CHECK_DEADLOCK maybe", "expected TRUE or FALSE"},
      {"INVARAINT Quiet", "expected a keyword"},
      {"CONSTANT Count = <<1>>", "use <-"},
      {"CONSTANT Count = {1", "the file ends"},
      {"CONSTANT Count <- Inside", "Count takes no arguments, but Inside takes 1 argument"},
      {"CONSTANT Count <- Quiet Quiet <- Count", "by itself"},
      {"CONSTANT Count <- [Elsewhere] Quiet", "no module Elsewhere"},
      {"CONSTANT P <- Count", "CONSTANT takes a constant"},
      {"CONSTANT pc = 1", "pc is a variable"},
      {"TYPE Id = 0..1", "for Dafny models"},
      {"ALWAYS_POSSIBLE Holds", "cannot tell which values owner of Holds takes"},
      {"(* open", "never closed"},
  }));
  check_refused(check_workers(lines), 151, message);
}

TEST_CASE("a configuration that says too little is refused") {
  check_refused(check_tla(kWorkers, "SPECIFICATION Spec"), 151, "the constant P has no value");
  check_refused(check_tla(kWorkers, "CONSTANT P = {} INVARIANT Quiet"), 151, "add SPECIFICATION");
  check_refused(check_tla(kWorkers, "CONSTANT P = {} INIT Init"), 151, "needs a NEXT");
  check_refused(check_files({module("Test", "")}), 151, "needs a configuration");
}

}  // namespace
}  // namespace fairway::testing

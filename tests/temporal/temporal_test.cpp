// Temporal properties in TLA+ text: verdicts, traces, and the places where checkers have misled their users.
#include <catch2/catch.hpp>

#include "driver/pipeline.h"
#include "tests/support/check.h"

namespace fairway::testing {
namespace {

using Catch::Contains;

/// x goes 0, 1, 2 and back to 1. From 2 it may also leave for 3, where it stays.
const std::string kLoop = R"(VARIABLE x
Init == x = 0
Step == x < 3 /\ x' = IF x = 2 THEN 1 ELSE x + 1
Leave == x = 2 /\ x' = 3
Next == Step \/ Leave
Safe == Init /\ [][Next]_x
Weak == Safe /\ WF_x(Step) /\ WF_x(Leave)
Strong == Safe /\ WF_x(Step) /\ SF_x(Leave)
)";

/// Processes take a lock and give it back.
const std::string kLock = R"(CONSTANT Procs
VARIABLE holder
Init == holder = {}
Take(p) == holder = {} /\ holder' = {p}
Give(p) == holder = {p} /\ holder' = {}
Next == \E p \in Procs : Take(p) \/ Give(p)
Safe == Init /\ [][Next]_holder
Weak == Safe /\ \A p \in Procs : WF_holder(Take(p)) /\ WF_holder(Give(p))
Strong == Safe /\ \A p \in Procs : SF_holder(Take(p)) /\ WF_holder(Give(p))
Holds(p) == p \in holder
Free == holder = {}
Served == \A p \in Procs : []<>Holds(p)
Symmetry == Permutations(Procs)
)";
const std::string kProcs = "CONSTANT Procs = {a, b, c} ";

Checked check_loop(const std::string& spec, const std::string& property, const std::string& more_config = "") {
  return check_tla(kLoop + "Spec == " + spec + "\nP == " + property + "\nSmall == x < 2",
                   "SPECIFICATION Spec PROPERTY P CHECK_DEADLOCK FALSE " + more_config);
}

/// "ok", or the values of x with the loop in brackets, or the verdict of another kind.
std::string outcome(const Checked& checked) {
  if (checked.verdict != "property") return checked.verdict;
  std::string text;
  for (size_t i = 0; i < checked.trace.size(); ++i)
    text += (checked.loop == i ? "[" : "") + checked.trace[i].values.at("x");
  return checked.loop ? text + ']' : text;
}

TEST_CASE("formulas mean what they mean in TLA+") {
  const auto [spec, property, expected] = GENERATE(table<std::string, std::string, std::string>({
      {"Safe", "<>(x = 1)", "[0]"},
      {"Weak", "<>(x = 2)", "ok"},
      {"Weak", "<>(x = 3)", "0[12]"},
      {"Strong", "<>[](x = 3)", "ok"},
      {"Strong", "[]<>(x = 1)", "012[3]"},
      {"Weak", "x = 1 ~> x = 2", "ok"},
      {"Weak", "x = 2 ~> x = 1", "012[3]"},
      {"Weak", "[]<>(x = 1) \\/ <>[](x = 3)", "ok"},
      {"Weak", "[]<>(x = 1) <=> []<>(x = 2)", "ok"},
      {"Weak", "IF x = 0 THEN <>(x = 1) ELSE <>FALSE", "ok"},
      {"Weak", "<>(x = 1 /\\ <>(x = 2 /\\ <>(x # 2)))", "ok"},
      {"Weak", "\\E n \\in 1..3 : []<>(x = n)", "ok"},
      {"Weak", "\\E n \\in {} : []<>(x = n)", "0"},
      {"Weak", "\\A n \\in 0..2 : \\A m \\in n..2 : n = 0 => (x = n ~> x = m)", "ok"},
      {"Weak", "LET Often(Q) == []<>Q IN Often(x > 0)", "ok"},
      {"Weak", "[]<><<Step>>_x", "012[3]"},
      {"Strong", "<>[][FALSE]_x /\\ <><<Leave>>_x", "ok"},
      {"Weak", "[]<>ENABLED Leave \\/ <>[]~ENABLED Next", "ok"},
      // A premise that is false at the start.
      {"Safe", "x = 1 => <>[](x = 3)", "ok"},
      {"Safe", "x = 0 => <>[](x = 3)", "[0]"},
      // Fairness in properties.
      {"Weak", "WF_x(Next)", "ok"},
      {"Weak", "SF_x(Leave)", "0[12]"},
      {"Strong", "Weak", "ok"},
      {"Safe", "WF_x(Step) /\\ SF_x(Leave) => <>(x = 3)", "ok"},
      {"Safe", "WF_x(Step) /\\ WF_x(Leave) => <>(x = 3)", "0[12]"},
      // Safety parts get finite traces.
      {"Weak", "x = 1 /\\ <>(x = 1)", "0"},
      {"Weak", "<>(x = 1) /\\ [](x < 2)", "012"},
      {"Weak", "~<>(x = 3)", "0123"},
      {"Weak", "[][x' > x]_x", "0121"},
      {"Weak", "[][x' = x + 1]_(x = 3)", "ok"},
      {"Weak", "[](x = 2 => [](x > 1))", "0121"},
      {"Weak", "x = 0 => [][x' > x]_x", "0121"},
      {"Weak", "[](x = 3 => [](x = 3))", "ok"},
      // Other conjuncts of the specification are honoured or refused.
      {"Safe /\\ <>(x = 2)", "<>(x = 1)", "ok"},
      {"Safe /\\ []<>(x = 1)", "<>(x = 2)", "0[1]"},
      {"Weak /\\ (x = 2 ~> x = 3)", "<>(x = 3)", "ok"},
      {"Safe /\\ [](x < 3)", "[](x # 3)", "ok"},
      {"Safe /\\ [](x < 3)", "[](x # 2)", "012"},
      {"Safe /\\ [][x' > x]_x", "[](x = 2 => [](x > 1))", "ok"},
      {"Safe /\\ [](x > 0)", "FALSE", "ok"},
      {"Safe /\\ [](x = 2 => [](x > 1))", "<>(x = 1)", "error"},
      // An atom without a value is an error, in an initial state too.
      {"Weak", "<>(1 \\div x = 1)", "error"},
      {"Weak", "<>(x = 0) \\/ <>(1 \\div (3 - x) = 1)", "error"},
      {"Weak", "[]<><<1 \\div (x' - 1) = 1>>_x", "error"},
      {"Weak", "[]<>x", "error"},
      {"Weak", "\\A n \\in 0..x : <>(x = n)", "error"},
      {"Weak", "\\A n \\in Nat : <>(x = n)", "error"},
  }));
  const Checked checked = check_loop(spec, property);
  CAPTURE(spec, property, checked.report);
  CHECK(outcome(checked) == expected);
}

TEST_CASE("a lasso names who starves and how each fair action fares") {
  const Checked weak = check_tla(kLock, kProcs + "SPECIFICATION Weak PROPERTY Served");
  CHECK(weak.violated == "Served");
  CHECK_THAT(weak.message, Contains("Served is violated for p = a"));
  CHECK_THAT(weak.report, Contains("Back to state 1: Give(b)") && Contains("WF(Take(a)): disabled in state 2") &&
                              Contains("WF(Take(b)): taken from state 1") &&
                              Contains("WF(Give(c)): disabled throughout"));
  CHECK(check_tla(kLock, kProcs + "SPECIFICATION Weak PROPERTY Served", {.workers = 4}).report == weak.report);
  CHECK(check_tla(kLock, kProcs + "SPECIFICATION Strong PROPERTY Served").verdict == "ok");
}

TEST_CASE("symmetry serves safety properties, and is left off for liveness") {
  const std::string model = kLock + "Alternates == Init /\\ [][Free \\/ Free']_holder";
  const std::string config = kProcs + "SYMMETRY Symmetry SPECIFICATION Strong PROPERTY ";
  const Checked safety = check_tla(model, config + "Alternates");
  CHECK(safety.distinct == 2);
  CHECK(safety.warnings.empty());
  const Checked liveness = check_tla(model, config + "Served");
  CHECK(liveness.verdict == "ok");
  CHECK(liveness.distinct == 4);
  CHECK_THAT(liveness.warnings, Contains("SYMMETRY was not used"));
}

TEST_CASE("liveness that holds vacuously comes with a warning") {
  const Checked bounded = check_loop("Weak", "<>(x = 7)", "CONSTRAINT Small");
  CHECK(bounded.verdict == "ok");
  CHECK_THAT(bounded.warnings, Contains("a constraint cut 1 step") && Contains("no behaviour satisfies"));
  CHECK_THAT(check_loop("Safe /\\ WF_x(x' = 9)", "<>(x = 7)").warnings, Contains("no behaviour satisfies"));
  CHECK(check_loop("Weak", "<>(x = 2)").warnings.empty());
  CHECK(outcome(check_loop("Weak", "[](x = 0 => [](x = 0))", "CONSTRAINT Small")) == "01");
}

TEST_CASE("a conjunct []P of the specification holds for the invariants too") {
  const Checked checked =
      check_tla(kLoop + "Small == x < 2\nSpec == Safe /\\ []Small", "SPECIFICATION Spec INVARIANT Small");
  CHECK(checked.verdict == "ok");
  CHECK(checked.distinct == 2);
}

TEST_CASE("a view that merges states with different futures is an error, not a counterexample") {
  const Checked checked = check_tla(
      "VARIABLE x\nNext == x' = IF x < 2 THEN x + 1 ELSE 5\nView == x % 3\n"
      "Spec == x = 0 /\\ [][Next]_x /\\ WF_x(Next)\nP == <>(x = 5)",
      "SPECIFICATION Spec VIEW View PROPERTY P");
  CAPTURE(checked.report);
  CHECK(checked.verdict == "error");
}

TEST_CASE("under a view, a lasso closes in the view") {
  const std::string model = R"(VARIABLE x
Spec == x = 0 /\ [][x' = x + 1]_x /\ WF_x(x' = x + 1)
View == x % 2
Settles == <>[](x % 2 = 0)
Returns == []<>(x % 2 = 0))";
  const Checked checked = check_tla(model, "SPECIFICATION Spec VIEW View PROPERTY Settles");
  CHECK(outcome(checked) == "[01]");
  CHECK_THAT(checked.report, Contains("Back to the VIEW of state 1") && Contains("* x = 2"));
  CHECK(check_tla(model, "SPECIFICATION Spec VIEW View PROPERTY Returns").verdict == "ok");
}

TEST_CASE("a fair action may leave variables open") {
  const std::string model = R"(VARIABLES x, y
vars == <<x, y>>
Next == (x = 0 /\ x' = 1 /\ y' = y) \/ (y' = 1 - y /\ x' = x)
Spec == x = 0 /\ y = 0 /\ [][Next]_vars
OnX == Spec /\ WF_x(x' = 1)
OnBoth == Spec /\ WF_vars(x = 0 /\ x' = 1)
OnY == Spec /\ WF_y(x' = x)
P == <>(x = 1))";
  CHECK(check_tla(model, "SPECIFICATION OnX PROPERTY P").verdict == "ok");
  CHECK(check_tla(model, "SPECIFICATION OnBoth PROPERTY P").verdict == "ok");
  CHECK(outcome(check_tla(model, "SPECIFICATION OnY PROPERTY P")) == "[00]");
}

TEST_CASE("fairness that no property needs is not computed") {
  const Checked checked = check_tla(kLoop + "Spec == Safe /\\ \\A n \\in Nat : WF_x(x' = n)\nP == [](x < 4)",
                                    "SPECIFICATION Spec PROPERTY P CHECK_DEADLOCK FALSE");
  CHECK(checked.verdict == "ok");
}

TEST_CASE("refinement checks the initial state, the steps and the abstract fairness") {
  const auto [spec, mapping, expected] = GENERATE(table<std::string, std::string, std::string>({
      {"Strong", "x = 3", "ok"},
      {"Weak", "x > 0", "ok"},
      // The abstract action is enabled whenever `done` is false, whatever x can do.
      {"Weak", "x = 3", "0[12]"},
      {"Strong", "x = 0", "0"},
      {"Strong", "x = 1", "012"},
  }));
  std::vector<File> files = tla_files(kLoop + "A == INSTANCE Once WITH done <- (" + mapping + ")\nP == A!Spec",
                                      "SPECIFICATION " + spec + " PROPERTY P CHECK_DEADLOCK FALSE");
  files.push_back({"Once.tla", R"(---- MODULE Once ----
VARIABLE done
Finish == ~done /\ done' = TRUE
Spec == done = FALSE /\ [][Finish]_done /\ WF_done(Finish)
====)"});
  const Checked checked = check_files(files);
  CAPTURE(spec, mapping, checked.report);
  CHECK(outcome(checked) == expected);
}

TEST_CASE("the configuration can state fairness and responses") {
  const auto [lines, expected] = GENERATE(table<std::string, std::string>({
      {"LEADS_TO Holds Free", "property"},
      {"LEADS_TO Holds Free WEAK_FAIRNESS Give", "ok"},
      {"EXPECTS Take Give", "property"},
      {"EXPECTS Take Give WEAK_FAIRNESS Give", "ok"},
      {"PROPERTY Served WEAK_FAIRNESS Give WEAK_FAIRNESS Take", "property"},
      {"PROPERTY Served WEAK_FAIRNESS Give STRONG_FAIRNESS Take", "ok"},
      {"ALWAYS_POSSIBLE Holds", "ok"},
      {"ALWAYS_POSSIBLE AllHold", "property"},
  }));
  const Checked checked =
      check_tla(kLock + "AllHold == \\A p \\in Procs : p \\in holder", kProcs + "INIT Init NEXT Next " + lines);
  CAPTURE(lines, checked.report);
  CHECK(checked.verdict == expected);
}

TEST_CASE("ALWAYS_POSSIBLE shows the nearest point of no return") {
  const std::string model = kLoop + "One == x = 1\nThree == x = 3\nSmall == x < 3";
  const std::string config = "SPECIFICATION Safe CHECK_DEADLOCK FALSE ALWAYS_POSSIBLE ";
  CHECK(outcome(check_tla(model, config + "One")) == "0123");
  CHECK(outcome(check_tla(model, config + "Three")) == "ok");
  CHECK_THAT(check_tla(model, config + "Three CONSTRAINT Small").warnings, Contains("undecided in 3 states"));
}

TEST_CASE("a quantifier with many values means the same when the search unrolls it") {
  const auto [fairness, property, verdict] = GENERATE(table<std::string, std::string, std::string>({
      {"\\A p \\in Procs : SF_holder(Take(p))", "Served", "ok"},
      {"\\A p \\in Procs : WF_holder(Take(p))", "Served", "property"},
      {"\\A p \\in Procs : p > 1 => SF_holder(Take(p))", "Served", "property"},
      {"\\A p \\in Procs : p > 1 => SF_holder(Take(p))", "\\A p \\in Procs : p = 1 \\/ []<>Holds(p)", "ok"},
      {"\\A p \\in Procs : IF p = 2 THEN SF_holder(Take(p)) ELSE WF_holder(Take(p))", "[]<>Holds(2)", "ok"},
      {"\\A p \\in Procs : IF p = 2 THEN SF_holder(Take(p)) ELSE WF_holder(Take(p))", "[]<>Holds(3)", "property"},
      {"SF_holder(Take(3))", "\\E p \\in Procs : []<>Holds(p)", "ok"},
      {"SF_holder(Take(3))", "\\E p \\in Procs : p # 3 /\\ []<>Holds(p)", "property"},
      {"TRUE", "\\A p \\in Procs : \\A q \\in 1..(p - 1) : Holds(p) ~> ~Holds(q) /\\ Free", "ok"},
      {"TRUE", "\\A p \\in Procs : p <= 2 => <>(<<TRUE, TRUE>>[p] = Free)", "ok"},
      {"TRUE", "\\A p \\in Procs : [](Holds(p) => holder = {p}) /\\ [][Holds(p) => Free']_holder", "ok"},
      {"TRUE", "\\A p \\in Procs : p = 3 => []~Holds(p)", "property"},
  }));
  // Three values are written out, and twenty are not.
  const std::string values = GENERATE("1..3", "1..20");
  const Checked checked =
      check_tla(kLock + "Values == " + values + "\nSpec == Safe /\\ (\\A p \\in Procs : WF_holder(Give(p))) /\\ (" +
                    fairness + ")\nP == " + property,
                "CONSTANT Procs <- Values SPECIFICATION Spec PROPERTY P");
  INFO(values << '\n' << fairness << '\n' << property << '\n' << checked.report);
  CHECK(checked.verdict == verdict);
}

TEST_CASE("generated code does not grow with the values of a temporal quantifier") {
  const auto files = [](const std::string& values) {
    return tla_files(
        "VARIABLE x\nInit == x = 0\nSet(p) == x = 0 /\\ p < 3 /\\ x' = p\nSpec == Init /\\ [][Set(1) \\/ Set(2)]_x "
        "/\\ \\A p \\in " +
            values + " : WF_x(Set(p))\nP == \\A p \\in " + values + " : x = p ~> x < 2",
        "SPECIFICATION Spec PROPERTY P CHECK_DEADLOCK FALSE");
  };
  const auto code_size = [&](const std::string& values) {
    frontend::Workspace workspace;
    for (const File& file : files(values)) workspace.sources.add(file.name, file.text);
    std::string code;
    const driver::Notify ignore = [](std::string_view) {};
    REQUIRE(driver::emit({"Test.tla", "", {}}, workspace, driver::Language::kCpp, ignore, code).result.message.empty());
    return code.size();
  };
  CHECK(code_size("1..9000") <= code_size("1..1000") + 100);
  const Checked checked = check_files(files("1..40"), {.engine = GENERATE("interpret", "native")});
  CHECK_THAT(checked.message, Contains("P is violated for p = 2"));
  CHECK_THAT(checked.report, Contains("WF(Set) for p = 40: disabled throughout"));
}

}  // namespace
}  // namespace fairway::testing

// EXTENDS and INSTANCE, and where modules are found.
#include "tests/tla/facts.h"

namespace fairway::testing {
namespace {

const File kScale = module("Scale", R"(
EXTENDS Naturals
CONSTANT K, F(_)
Times(n) == K * n
Both(n) == F(Times(n))
a ++ b == a + b + K
LOCAL Hidden == 1)");

const File kCounter = module("Counter", R"(
EXTENDS Naturals
VARIABLE n
Init == n = 0
Next == n < 2 /\ n' = n + 1
CanStep == ENABLED Next
Spec == Init /\ [][Next]_n /\ WF_n(Next))");

TEST_CASE("instances substitute constants and operators") {
  check_facts(
      "Naturals", R"(
F(n) == n + 1
K == 7
Plain == INSTANCE Scale
Three == INSTANCE Scale WITH K <- 3, F <- LAMBDA n : n + 100
By(k) == INSTANCE Scale WITH K <- k
Then(G(_)) == INSTANCE Scale WITH F <- G
Apply(G(_), n) == G(n)
Combine(G(_, _)) == G(1, 2)
Nested(k) == INSTANCE Outer WITH L <- k + 1
INSTANCE Scale WITH K <- 2
Hidden == 5)",
      R"(
    Plain!Both(1) = 8 /\ Three!Both(1) = 103 /\ By(4)!Times(2) = 8 /\ Times(2) = 4 /\ Hidden = 5
    Then(LAMBDA n : 2 * n)!Both(1) = 14 /\ Apply(By(5)!Times, 2) = 10 /\ Combine(Three!++) = 6
    Nested(1)!Inner(10)!Times(1) = 12 /\ Nested(2)!Use = 4
    \A k \in 1..3 : LET twice == 2 * k  I == INSTANCE Scale WITH K <- twice IN I!Both(1) = 2 * k + 1)",
      "",
      {kScale, module("Outer",
                      "EXTENDS Naturals\nCONSTANT L\n"
                      "Inner(m) == INSTANCE Scale WITH K <- L + m, F <- LAMBDA n : n\nUse == Inner(1)!Both(1)")});
}

TEST_CASE("the configuration cannot reach past a substitution") {
  std::vector<File> files = tla_files("I == INSTANCE Scale WITH K <- 1, F <- Len", "CONSTANT K = [Scale] 2");
  files.push_back(kScale);
  check_refused(check_files(files), 151, "K gets its value from an INSTANCE");
}

TEST_CASE("a submodule sees the module around it") {
  check_facts("Naturals", R"(
CONSTANT Base
---- MODULE Inner ----
CONSTANT Extra
Sum == Base + Extra
====
I == INSTANCE Inner WITH Extra <- 2)",
              "I!Sum = 12", "CONSTANT Base = 10");
}

TEST_CASE("modules beside the model come first, but the standard ones keep their meaning") {
  check_facts("FiniteSetsExt", "", "Max({1}) = 42", "", {module("FiniteSetsExt", "Max(S) == 42")});
  check_facts("Naturals", "", "1 + 1 = 2 /\\ Added = 3", "", {module("Naturals", "a + b == {a, b}\nAdded == 3")});
  check_facts("SequencesExt", "Max(a, b) == a", "Max(1, 2) = 1");
}

TEST_CASE("modules are found under -I and further down the model's file") {
  const File model = {"Test.tla",
                      "Text before.\n---- MODULE Test ----\nEXTENDS Far, Near\nASSUME A = B\n====\n"
                      "Text (* between.\n---- MODULE Near ----\nB == 1\n===="};
  const File far = {"lib/Far.tla", module("Far", "A == 1").text};
  CHECK(check_files({model, {"Test.cfg", ""}, far}, {.include_folders = {"lib"}}).verdict == "ok");
  check_refused(check_files({model, {"Test.cfg", ""}, far}), 150, "cannot find the module Far");
}

TEST_CASE("in a copy of a community module, the operators that TLC computes itself stay built in") {
  const auto check_with = [](const std::string& definitions, const std::string& fact) {
    return check_files({module("Test", "EXTENDS FiniteSetsExt, Sequences\nASSUME " + fact),
                        {"Test.cfg", ""},
                        module("FiniteSetsExt", definitions)});
  };
  const std::string fold = "FoldSet(Op(_, _), base, S) == base\n";
  const Checked copy =
      check_with(fold + "Max(S) == 7\nAll(S) == FoldSet(LAMBDA e, s : s \\cup {e}, {}, S)",
                 "FoldSet(LAMBDA e, s : Append(s, e), <<>>, {2, 1}) = <<1, 2>> /\\ Max({1}) = 7 /\\ All({3}) = {3}");
  CHECK(copy.verdict == "ok");
  CHECK_THAT(copy.warnings, Catch::StartsWith("note: ") && Catch::Contains("built-in meaning: FoldSet"));

  const Checked other = check_with("FoldSet(S) == 5", "FoldSet({}) = 5");
  CHECK(other.verdict == "ok");
  CHECK_THAT(other.warnings, Catch::Contains("other parameters") && Catch::Contains("this definition counts"));
  CHECK_THAT(check_with(fold + "A == 1\nB == 2", "TRUE").warnings, Catch::Contains("only shares that module's name"));
}

TEST_CASE("the assumptions of extended modules are checked, and axioms are not") {
  const auto verdict = [](const std::string& use, const std::string& statement) {
    return check_files({module("Test", use + " Base"), {"Test.cfg", ""}, module("Base", statement)}).verdict;
  };
  CHECK(verdict("EXTENDS", "ASSUME FALSE") == "assumption");
  CHECK(verdict("EXTENDS", "AXIOM FALSE") == "ok");
  CHECK(verdict("INSTANCE", "ASSUME FALSE") == "ok");
}

TEST_CASE("instances substitute variables") {
  const auto check = [](const std::string& body, const std::string& config) {
    std::vector<File> files = tla_files(body, config + " CHECK_DEADLOCK FALSE");
    files.push_back(kCounter);
    return check_files(files);
  };
  CHECK(check("VARIABLES a, b\nC(v) == INSTANCE Counter WITH n <- v\nInit == C(a)!Init /\\ C(b)!Init\n"
              "Next == (C(a)!Next /\\ UNCHANGED b) \\/ (C(b)!Next /\\ UNCHANGED a)",
              "INIT Init NEXT Next")
            .distinct == 9);

  const std::string halves =
      "VARIABLE x\nC == INSTANCE Counter WITH n <- x \\div 2\nNext == x < 4 /\\ x' = x + 1\n"
      "Lazy == x = 0 /\\ [][Next]_x\nFair == Lazy /\\ WF_x(Next)\nInv == C!CanStep <=> x < 4\nRefines == C!Spec";
  CHECK(check(halves, "SPECIFICATION Fair INVARIANT Inv PROPERTY Refines").verdict == "ok");
  CHECK(check(halves, "SPECIFICATION Lazy PROPERTY Refines").verdict == "property");
}

}  // namespace
}  // namespace fairway::testing

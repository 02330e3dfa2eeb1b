#include <catch2/catch.hpp>
#include <random>

#include "frontend/pluscal/update.h"
#include "tests/support/check.h"

namespace fairway::testing {
namespace {

using Catch::Contains;

std::string in_comment(const std::string& algorithm) { return "(* " + algorithm + " *)\n"; }

Checked check_algorithm(const std::string& algorithm, const std::string& definitions = "",
                        const std::string& config = "") {
  return check_tla(in_comment(algorithm) + definitions, "SPECIFICATION Spec " + config);
}

/// What `fairway pluscal` makes of the module; if it refuses, the reason.
std::string written(const std::string& module, const frontend::pluscal::UpdateRequest& request = {}) {
  frontend::Workspace workspace;
  const auto result =
      frontend::pluscal::updated_file(*workspace.sources.add("Test.tla", module), module, request, workspace);
  return result ? *result : workspace.diagnostics.text();
}

std::string module_of(const std::string& algorithm, const std::string& definitions = "") {
  return tla_files(in_comment(algorithm) + definitions, "")[0].text;
}

std::string replaced(std::string text, const std::string& part, const std::string& by) {
  REQUIRE_THAT(text, Contains(part));
  return text.replace(text.find(part), part.size(), by);
}

Checked check_module(const std::string& module, const std::string& config) {
  return check_files({{"Test.tla", module}, {"Test.cfg", "SPECIFICATION Spec " + config}});
}

constexpr const char* kProcedures = R"(--algorithm Sums
variables total = 0, last;
macro add(v, n) begin v := v + n end macro;
procedure Sum(n = 0) variable half = n \div 2; begin
  s: if n = 0 then return; elsif n = 1 then add(total, 1); return; end if;
  t: call Sum(half);
  u: call Sum(n - half); return;
end procedure;
fair process One = 1 variable k \in {2, 3}; begin
  a: call Sum(k); goto b;
  b: either last := 1 or c: last := 2 end either;
end process;
fair+ process Rest \in {2} variable k = 1; begin
  a:+ with j \in {k}, m = j + 1 do call Sum(m) end with;
  d:- await /\ k > 0
            /\ \/ k = 1
               \/ k = 2;
end process;
end algorithm)";

}  // namespace

TEST_CASE("procedures, macros and clashing names") {
  const Checked checked = check_algorithm(kProcedures, R"(
    Right == (\A p \in ProcSet : pc[p] = "Done") => total = k_ + k[2] + 1 /\ stack = <<<<>>, <<>>>>
    Renamed == pc[1] = "a_" => last = defaultInitValue)",
                                          "INVARIANTS Right Renamed");
  INFO(checked.report);
  CHECK(checked.verdict == "ok");
  CHECK(checked.distinct == 192);
}

TEST_CASE("the checksum of an algorithm is the one that TLC computes") {
  CHECK_THAT(written(module_of(kProcedures)), Contains("chksum(pcal) = \"25025e34\""));
}

TEST_CASE("a later statement of a step sees what an earlier one assigned") {
  const Checked checked = check_algorithm(R"(--algorithm A { variables x = 1, y = 2, r = [x |-> 0, y |-> 0];
    { a: x := y || y := x; r.x := x || r.y := [x |-> y].x; b: assert r = [x |-> 2, y |-> 1] } })");
  INFO(checked.report);
  CHECK(checked.verdict == "ok");
  CHECK(checked.distinct == 3);
}

TEST_CASE("lists keep their alignment when names grow") {
  const Checked checked = check_algorithm(R"(--algorithm A {
    macro need(c) { assert c /\ \/ FALSE
                                \/ c }
    process (P \in {1}) variable v = 1; { a: v := 2;
      need(v + v = 4 /\ \/ /\ v = 1
                           /\ FALSE
                        \/ v = 2) } })");
  INFO(checked.report);
  CHECK(checked.verdict == "ok");
}

TEST_CASE("fairness of processes and labels") {
  const auto verdict = [](const std::string& fairness, const std::string& mark, const std::string& options = "") {
    return check_algorithm(options + " --algorithm A { variable on = FALSE; " + fairness + " process (W = 1) { w:" +
                               mark + " await on } fair process (B = 2) { b: while (TRUE) { on := ~on } } }",
                           "Ends == <>(pc[1] = \"Done\")", "PROPERTY Ends")
        .verdict;
  };
  CHECK(verdict("fair", "") == "property");
  CHECK(verdict("fair", "+") == "ok");
  CHECK(verdict("fair+", "") == "ok");
  CHECK(verdict("fair+", "-") == "property");
  CHECK(verdict("", "", "PlusCal options (sf)") == "ok");
  CHECK(verdict("fair+", "", "PlusCal options (-nof)") == "property");
}

TEST_CASE("an endless loop of one step has no pc, and is still named by its label") {
  const Checked checked =
      check_algorithm("--algorithm A { variable x = 0; process (P \\in {7}) { up: while (TRUE) { x := x + 1 } } }",
                      "Low == x < 1", "INVARIANT Low");
  REQUIRE(checked.trace.size() == 2);
  CHECK(checked.trace[1].state == "x = 1");
  CHECK_THAT(checked.report, Contains("up(7) in P  (Test.tla:2)"));
}

TEST_CASE("faults are reported in the algorithm, with a remedy") {
  const auto [body, message] = GENERATE(table<std::string, std::string>({
      {"a: x := 1;\nx := 2", "3:1: error: this statement needs a label, because the step would assign x twice"},
      {"a: skip;\nwhile (x < 1) { skip }", "3:1: error: this statement needs a label, because it is a `while`"},
      {"a: if (x = 0) { b: skip };\nskip", "3:1: error: this statement needs a label"},
      {"a: with (y = 1) {\nb: skip }", "3:1: error: a `with` is one step"},
      {"again: goto\nagian", "3:1: error: there is no label agian in this body; did you mean again?"},
      {"a:\nreturn", "3:1: error: only a procedure can `return`"},
      {"a: skip;\na: skip", "3:1: error: there is a label a already"},
      {"a:\ny := 1", "3:1: error: y is not a variable of the algorithm"},
      {"a: x := 1 x\n:= 2", "3:1: error: syntax error: a `;` is missing"},
      {"a: x := 1 +\nnothing", "3:1: error: nothing is not defined"},
      {"a: x := 1\n2", "3:1: error: syntax error"},
      {"a: x := 1 +\n<<1>>[x]", "Test.tla:3:1: error"},
      {"a: skip;\nassert x = 1", "Test.tla:3:1: error"},
  }));
  CHECK_THAT(check_algorithm("--algorithm A { variable x = 0; { " + body + " } }").message, Contains(message));
}

TEST_CASE("what is checked depends on what has changed") {
  const std::string keyword = GENERATE("--algorithm", "--fair algorithm");
  const std::string current =
      written(module_of(keyword + " A { variable x = 0; {\nup: while (x < 2) { x := x + 1 } } }", "Low == x < 4"));
  const std::string edited = replaced(current, "IF x < 2", "IF x < 3");
  const auto newer = [](const std::string& module) { return replaced(module, "(x < 2)", "(x < 5)"); };

  Checked checked = check_module(current, "INVARIANT Low");
  CHECK((checked.distinct == 4 && checked.warnings.empty()));
  checked = check_module(newer(current), "INVARIANT Low");
  CHECK(checked.verdict == "invariant");
  CHECK_THAT(checked.warnings, Contains("the algorithm has changed since this translation"));
  checked = check_module(edited, "INVARIANT Low");
  CHECK(checked.distinct == 5);
  CHECK(checked.warnings.empty() == (keyword == "--algorithm"));
  checked = check_module(newer(edited), "INVARIANT Low");
  CHECK(checked.distinct == 5);
  CHECK_THAT(checked.warnings, Contains("the translation is what is checked"));

  CHECK(written(current) == current);
  CHECK_THAT(written(edited), Contains("edited by hand"));
  CHECK(written(edited, {.overwrites_edits = true}) == current);
  CHECK_THAT(written(newer(current), {.only_checks = true}), Contains("run `fairway pluscal Test.tla`"));
}

TEST_CASE("a change that TLC's checksum misses is noticed") {
  const std::string current = written(
      module_of("--algorithm A { variable x = 0; { a: if (x = 0) { if (TRUE) { b: x := 1 } } } }", "Low == x < 2"));
  CHECK(check_module(replaced(current, "x := 1", "x := 2"), "INVARIANT Low").verdict == "invariant");
}

TEST_CASE("a current translation has the places of its algorithm") {
  const std::string current = written(module_of("--algorithm A { variable x = 0; {\na: x := 1;\nb: assert x = 2 } }"));
  const Checked checked = check_module(current, "");
  CHECK_THAT(checked.message, Contains("Test.tla:4:4: error"));
  CHECK_THAT(checked.report, Contains("State 2: a  (Test.tla:3)"));
}

TEST_CASE("prose about an algorithm is none") {
  CHECK(
      check_tla("(* See the --algorithm in Other. *)\nVARIABLE x\nSpec == x = 0 /\\ [][x' = x]_x", "SPECIFICATION Spec")
          .warnings.empty());
}

// Each statement is run here as it is written out, so the program can assert its own result.
TEST_CASE("random programs without labels compute what they say") {
  std::mt19937 random(GENERATE(range(0U, 25U)));
  using State = std::array<unsigned, 3>;
  using Run = std::function<void(State&)>;
  std::string text;
  const auto name = [](size_t variable) { return std::string(1, "xyz"[variable]); };
  const std::function<Run(int, bool)> block = [&](int depth, bool in_loop) -> Run {
    std::vector<Run> runs;
    for (size_t count = 1 + random() % 3; count > 0; --count) {
      const size_t a = random() % 2;
      const size_t b = random() % 3;
      const unsigned n = random() % 7;
      const size_t form = depth == 0 ? random() % 2 : random() % (in_loop ? 3 : 4);
      const std::string sum = '(' + name(b) + " + " + std::to_string(n) + ") % 7";
      if (form < 2) {
        text += form == 0 ? name(a) + " := " + sum + "; " : "with (w = " + sum + ") { " + name(a) + " := w }; ";
        runs.emplace_back([=](State& state) { state[a] = (state[b] + n) % 7; });
        continue;
      }
      text += form == 2 ? "if (" + sum + " < 3) { " : "z := 0; while (z < 2) { z := z + 1; ";
      const Run inner = block(depth - 1, in_loop || form == 3);
      text += form == 2 ? "} else { " : "";
      const Run other = form == 2 ? block(depth - 1, in_loop) : nullptr;
      text += "}; ";
      runs.emplace_back([=](State& state) {
        if (other) return ((state[b] + n) % 7 < 3 ? inner : other)(state);
        for (state[2] = 0; state[2] < 2; inner(state)) ++state[2];
      });
    }
    return [runs](State& state) {
      for (const Run& run : runs) run(state);
    };
  };
  State end = {};
  block(3, false)(end);
  const Checked checked =
      check_algorithm("--fair algorithm A { variables x = 0, y = 0, z = 0; { " + text +
                          "assert x = " + std::to_string(end[0]) + " /\\ y = " + std::to_string(end[1]) + " } }",
                      "", "PROPERTY Termination");
  INFO(text << '\n' << checked.report);
  CHECK(checked.verdict == "ok");
}

}  // namespace fairway::testing

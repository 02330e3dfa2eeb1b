// What Dafny's verifier would reject is found, or else a warning says that it is not looked for.
#include "tests/dafny/check_dafny.h"

namespace fairway::testing {
namespace {

/// A counter that goes up to 2, with more members.
std::string counter(const std::string& members, const std::string& beside = "") {
  return beside + " class C { var n: int var flag: bool constructor() { n, flag := 0, false; } " +
         "method Up() requires n < 2 modifies this { n := n + 1; } " + members + " }";
}

std::string step(const std::string& statements, const std::string& beside = "") {
  return counter("method Step() modifies this { " + statements + " }", beside);
}

std::string invariant(const std::string& claim, const std::string& beside = "") {
  return beside + " predicate Init(n: int) { n == 0 } predicate Next(n: int, m: int) { n < 2 && m == n + 1 } " +
         "predicate Inv(n: int) { " + claim + " }";
}

TEST_CASE("Each operation on a newtype has to stay within it") {
  const std::string small = "newtype Small = x: int | -4 <= x < 4";
  check_cases({
      {step("var a := n as Small; var b := (a + a) / 2;", small), "", "assertion", 0, "not a Small"},
      {step("var a := n as Small; var b := a + (a - a) - 2;", small), "", "ok", 3},
      {step("var a: Small := -4; flag := -a > 0;", small), "", "assertion", 0, "not a Small"},
      {step("var a: Small := -4; flag := a / -1 > 0;", small), "", "assertion", 0, "not a Small"},
      {invariant("n as Small * 2 / 2 >= 0", small), "", "assertion", 0, "not a Small"},
      {small + "predicate Init(s: Small) { s == 0 } predicate Next(s: Small, t: Small) { t == s + 1 }", "",
       "assertion"},
      {counter("method Add(k: Small) requires 0 < k && n as Small + k < 3 modifies this {}", small), "", "assertion", 0,
       "not a Small"},
      {counter("method Add(k: Small) requires 0 < k < 3 - n as Small && n as Small + k < 3 modifies this {}", small),
       "", "ok", 3},
      {invariant("exists k: Small :: n as Small + k == 0", small), "", "assertion", 0, "not a Small"},
      {invariant("exists k: Wide :: 0 <= k && n as Wide + k == 2", "newtype Wide = x: int | 0 <= x < 100000"), "", "ok",
       3, "only for the operands"},
      {step("var a: Half := 3; var b: Half := (a + a) / 2;", "type Half = x: int | 0 <= x < 4"), "", "ok", 3},
  });
}

TEST_CASE("A method without `modifies` runs in each state, and is no step") {
  check_cases({
      {counter("method Get() returns (r: int) ensures r < 2 { r := n; }"), "", "assertion", 0, "postcondition of Get"},
      {counter("method Get() returns (r: int) requires n < 2 ensures r < 2 { r := n; }"), "", "ok", 3},
      {counter("method Test(k: int) requires 0 <= k <= n { assert k < 2; }"), "", "assertion"},
      {counter("method Test() { var k :| 0 <= k <= n; assert k < 2; }"), "", "assertion"},
      {counter("method Has(k: int) returns (b: bool) ensures b { b := k != n; }"), "TYPE int = 2..3", "assertion"},
      {counter("method Has(k: int) returns (b: bool) ensures b { b := k != n; }"), "", "ok", 3, "Has is never run"},
      {counter("method Get() returns (r: int) ensures r < 2 { r := n; }"), "CLASS C NEXT Up", "assertion"},
      {counter("function Get(): int reads this ensures Get() < 2 { n }"), "", "assertion", 0, "postcondition of Get"},
      {counter("static method Wrong() ensures false {}"), "", "ok", 3, "a static method"},
      {"datatype S = S(n: int) { method Test() { assert n == 0; } } predicate Init(s: S) { s.n == 0 } predicate "
       "Next(s: S, t: S) { t.n == 1 }",
       "", "assertion"},
      {counter("method Half() returns (r: real) { r := 0.5; }"), "", "ok", 3, "Half is never run"},
  });
  CHECK(check_dafny(counter("method Get() returns (r: int) { r := n; }"), "").verdict == "deadlock");
}

TEST_CASE("A lemma's `requires` hold where it is called") {
  const std::string lemmas = R"(lemma Small(k: int) requires k < 2 {} lemma Sure(k: nat) ensures k == k {}
    lemma Wide(k: int) requires forall j: int :: j * k == k * j {} lemma Real(r: real) {}
    function Id(k: int): int { Small(k); k })";
  check_cases({
      {step("Small(n);", lemmas), "", "assertion", 0, "precondition of Small"},
      {step("if n < 2 { Small(n); }", lemmas), "", "ok", 3},
      {step("Sure(n - 1);", lemmas), "", "assertion", 0, "not a nat"},
      {step("Sure(n);", lemmas), "", "ok", 3, "but not the body"},
      {step("Wide(n);", lemmas), "", "ok", 3, "left to Dafny's verifier"},
      {step("Real(1.5);", lemmas), "", "ok", 3, "this is not checked"},
      {invariant("Id(n) == n", lemmas), "", "assertion", 0, "precondition of Small"},
      {counter("lemma Low() requires n < 2 {} method Step() modifies this { this.Low(); }"), "", "assertion"},
  });
}

TEST_CASE("A frame of one field is enforced and honoured") {
  const std::string valid = "predicate Valid() reads this { !flag }";
  check_cases({
      {counter("method Raise() modifies this`n { flag := true; }"), "", "assertion", 0, "no `modifies` clause allows"},
      {counter("method Raise() modifies `flag { flag := true; }"), "", "ok", 6},
      {counter("method Raise() requires n < 2 modifies `flag { Up(); }"), "", "assertion", 0, "Up may change more"},
      {counter("method Any() modifies this`n ensures 0 <= n < 4 " + valid), "", "ok", 4},
      {counter("method Any() modifies this ensures 0 <= n < 4 " + valid), "", "invariant"},
      {step("while !flag modifies `n { flag := true; }"), "", "assertion", 0, "no `modifies` clause allows"},
  });
}

TEST_CASE("TYPE cuts no infinite set or map in silence") {
  const auto holding = [](const std::string& type, const std::string& value, const std::string& claim) {
    return "type Key = int type V = " + type + " predicate Init(s: V) { s == " + value +
           " } predicate Next(s: V, t: V) { t == s } predicate Inv(s: V) { " + claim + " }";
  };
  const std::string bound = "TYPE int = 0..3";
  check_cases({
      {holding("iset<int>", "iset i: int | i >= 0", "7 !in s"), bound, "error", 0, "an infinite `iset`"},
      {holding("iset<int>", "iset i: nat | true :: 2 * i", "s != iset{}"), bound, "error", 0, "an infinite `iset`"},
      {holding("iset<int>", "iset i: int | 5 <= i < 9", "7 !in s"), bound, "invariant"},
      {holding("iset<int>", "iset{1}", "7 !in s"), bound, "ok", 1},
      {holding("bool", "true", "7 !in iset i: int | i >= 0"), bound, "invariant"},
      {holding("iset<Key>", "iset k: Key | k > 0", "!(iset{7} <= s)"), "TYPE Key = 0..3", "error", 0,
       "widen that to hold 7"},
      {holding("iset<Key>", "iset k: Key | k > 0", "true"), bound, "error", 0, "an infinite `iset`"},
      {holding("iset<int>", "s && forall i :: i in s <==> i > 0", "7 !in s"), bound, "error", 0,
       "widen that to hold 7"},
      {holding("iset<Key>", "iset k: Key | k > 0", "7 !in s"), "TYPE Key = 0..3", "error", 0, "widen that to hold 7"},
      {holding("imap<int, bool>", "imap i: int | true :: false", "7 !in s"), bound, "error", 0, "widen that to hold 7"},
      {holding("imap<int, bool>", "imap i: int | i > 0 :: false", "0 !in s"), bound, "ok", 1, "may be infinite"},
  });
}

TEST_CASE("A value that nothing uses still has to be well-formed") {
  const std::string functions = R"(datatype D = A(a: int) | B function First(a: int, b: int): int { a }
    function Skip(k: int): int { var lost := [0, 1][k]; k } method Drop(k: int) {}
    predicate Low(k: int) ensures Low(k) <==> k < 2 { k < 1 })";
  check_cases({
      {step("var lost := [0, 1][n];"), "", "error", 0, "out of range for [0, 1]"},
      {step("var lost := 1 / (n - 2); lost := 0;"), "", "error", 0, "divisor"},
      {step("var d := if n < 2 then A(n) else B; var lost := d.a;", functions), "", "error", 0, "no field \"a\" in B"},
      {step("Drop(map[0 := 1, 1 := 0][n]);", functions), "", "error", 0, "domain of map[0 := 1, 1 := 0]"},
      {step("print [0, 1][n];"), "", "error", 0, "out of range"},
      {step("var m := multiset{1}[1 := 1 - n];"), "", "assertion", 0, "not a nat"},
      {step("var f := (k: nat) => k; flag := f(1 - n) < 0;"), "", "assertion", 0, "not a nat"},
      {step("flag, flag := true, n < 2;"), "", "assertion", 0, "two different values"},
      {step("for i: nat := n - 1 to n {}"), "", "assertion", 0, "not a nat"},
      {invariant("Skip(n) == n", functions), "", "error", 0, "out of range"},
      {invariant("var lost := 1 / (n - 2); true"), "", "error", 0, "divisor"},
      {invariant("Low(n) || true", functions), "", "assertion", 0, "postcondition of Low"},
      {invariant("First(n, 1 / (n - 2)) == n", functions), "", "ok", 3, "may go unevaluated"},
  });
}

TEST_CASE("A warning names each kind of thing that is left to Dafny's verifier") {
  check_cases({
      {invariant("var k :| 0 <= k <= n; k == 0"), "", "ok", 3, "warning: where several values satisfy"},
      {invariant("Down(n) == 0", "function Down(k: int): int decreases -k { if k <= 0 then 0 else Down(k - 1) }"), "",
       "ok", 3, "`decreases`"},
      {step("calc { n; n + 1; }"), "", "ok", 3, "proofs such as"},
      {step("assert true by { assert false; }"), "", "ok", 3, "proofs such as"},
      {step("assert n < 5; assume n == 0;"), "", "ok", 3, "this `assume` cuts"},
      {step("var k: Odd := 1;", "type Odd = k: int | k % 2 == 1 witness 2"), "", "ok", 3, "`witness`"},
      {counter("predicate Valid() { n < 3 }"), "", "ok", 3, "`reads`"},
  });
  const Checked plain = check_dafny(counter("predicate Valid() reads this { n < 3 }"), "CHECK_DEADLOCK FALSE");
  CHECK_THAT(plain.warnings, !Catch::Contains("warning"));
}

}  // namespace
}  // namespace fairway::testing

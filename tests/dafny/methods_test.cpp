// Classes and methods.
#include "tests/dafny/check_dafny.h"

namespace fairway::testing {
namespace {

const std::string kHelpers = R"(
class Point { const x: int const y: int
  constructor (x: int) ensures this.x == x { this.x := x; y := 0; }
  constructor Above(other: Point) { x, y := other.x, other.y + 1; new; } }
class Open { const flag: bool const size: nat }
method DivMod(a: nat, b: nat) returns (q: nat, r: nat) requires b > 0 ensures a == q * b + r {
  q, r := 0, a;
  while r >= b invariant a == q * b + r { q, r := q + 1, r - b; }
}
method Factorial(n: nat) returns (r: nat) { if n == 0 { return 1; } r := Factorial(n - 1); r := r * n; }
method Coin() returns (side: int) { if * { return 0; } side := 1; }
method Coins(k: nat) returns (heads: int) { heads := 0; if k > 0 { var c := Coin(); heads := Coins(k - 1); heads := 2 * heads + c; } }
method Between(low: int, high: int) returns (n: int) ensures low <= n <= high
method Broken(n: int) returns (r: int) ensures r > n { r := n; }
lemma Never() ensures false { assert false; }
predicate Next(n: int, n': int) { false }
)";

/// The values of `n` after the statements, as the initial states of a model.
Checked run(const std::string& statements, const std::string& allowed) {
  return check_dafny(kHelpers + "method Init() returns (n: int) { " + statements + " }\npredicate Inv(n: int) { n in " +
                         allowed + " }",
                     "INIT Init NEXT Next INVARIANT Inv CHECK_DEADLOCK FALSE");
}

TEST_CASE("Dafny statements give just these results") {
  const auto [statements, results, count] = GENERATE(table<std::string, std::string, uint64_t>({
      {"var a, b := 1, 2; a, b := b, a; n := 10 * a + b;", "{21}", 1},
      {"var a := 1; { var a := a + 1; n := a; } n := n + a;", "{3}", 1},
      {"var a; if 1 < 2 { a := 1; } else if true { a := 2; } n := a; print n; Never();", "{1}", 1},
      {"n := 0; match (1, true) { case (0, _) => n := 5; case (k, true) => n := k; case _ => } n := n + 1;", "{2}", 1},
      {"var q, r := DivMod(17, 5); n := Factorial(q); n := n + r;", "{8}", 1},
      {"n := 0; for i := 0 to 5 { if i == 1 { continue; } if i == 4 { break; } n := n + i; }", "{5}", 1},
      {"n := 0; for i := 3 downto 0 { n := 10 * n + i; }", "{210}", 1},
      {"n := 0; label outer: while true { while true { n := n + 1; if n == 3 { break outer; } } } n := -n;", "{-3}", 1},
      {"n := 0; while true { n := n + 1; if n == 4 { return; } } n := 9;", "{4}", 1},
      {"label first: var a := 2; n := a;", "{2}", 1},
      {"n :| 0 <= n < 5 && n % 2 == 0;", "{0, 2, 4}", 3},
      {"n := *; assume n in {1, 2, 3}; assume n != 2;", "{1, 3}", 2},
      {"var a := Coin(); var b := Coin(); n := 2 * a + b;", "{0, 1, 2, 3}", 4},
      {"n := Coins(3);", "{0, 1, 2, 3, 4, 5, 6, 7}", 8},
      {"n := Between(2, 4);", "{2, 3, 4}", 3},
      {"if { case true => n := 1; case 1 < 0 => n := 2; case k :| k in {5, 6} => n := k; }", "{1, 5, 6}", 3},
      {"var s := {1, 2}; n := 0; while s != {} { var k :| k in s; s := s - {k}; n := 10 * n + k; }", "{12, 21}", 2},
      {"n := 0; while * { if n == 2 { break; } n := n + 1; }", "{0, 1, 2}", 3},
      {"var p := new Point(4); p := new Point.Above(p); n := p.x + p.y;", "{5}", 1},
      {"var o := new Open; assume o.size < 2; n := if o.flag then o.size else 7;", "{0, 1, 7}", 3},
  }));
  const Checked checked = run(statements, results);
  INFO(statements << '\n' << checked.report);
  CHECK(checked.verdict == "ok");
  CHECK(checked.distinct == count);
}

TEST_CASE("A Dafny method's checks run even where nothing uses its results") {
  const auto [statements, verdict, mentions] = GENERATE(table<std::string, std::string, std::string>({
      {"n := 0; assert n == 1;", "assertion", "assertion does not hold"},
      {"n := 0; if n == 0 { assert false; } n := 0;", "assertion", "assertion does not hold"},
      {"n := 0; var unused := Broken(n);", "assertion", "postcondition of Broken"},
      {"n := 0; var q, r := DivMod(1, n);", "assertion", "precondition of DivMod"},
      {"n := 0; var k: nat := n - 1;", "assertion", "not a nat"},
      {"n := 0; var i := 0; while i < 3 invariant i < 2 { i := i + 1; }", "assertion", "loop invariant"},
      {"n :| n in {1} && n > 1;", "assertion", "no value satisfies"},
      {"n := 0; if { case n > 0 => }", "assertion", "no case"},
      {"var a; if 1 < 0 { a := 1; } n := a;", "error", "before it is assigned"},
      {"n := *;", "error", "TYPE int"},
      {"var a := 0.5;", "error", "the real number"},
  }));
  const Checked checked = run(statements, "{0}");
  INFO(statements << '\n' << checked.report);
  CHECK(checked.verdict == verdict);
  CHECK_THAT(checked.message, Catch::Contains(mentions));
}

std::string counter(const std::string& members) {
  return R"(class Counter { const top: nat var count: nat var log: seq<bool>
    constructor (limit: nat) { top := limit; count, log := 0, []; }
    predicate Valid() reads this { count <= top }
    method Peek() returns (n: nat) { n := count; }
    method Add(n: nat) requires 0 < n && count + n <= top modifies this`count
      ensures count == old(count) + n && unchanged(`log) { count := count + n; }
    )" + members +
         "}";
}

TEST_CASE("A Dafny class is a state machine") {
  const std::string config = "CLASS Counter CONSTANT limit = 3 INVARIANT Valid";
  check_cases({
      {counter(""), config, "ok", 4},
      {counter("method Twice() requires count == 0 && log == [] modifies this { Add(1); this.Add(1); log := [true]; }"),
       config, "ok", 6},
      {counter("method Over() modifies this { count := top + 1; }"), config, "invariant", 0, "State 2: Over"},
      {counter("method Down() modifies this { count := count - 1; }"), config, "assertion", 0, "not a nat"},
      {counter("method Push() modifies this { Add(2); }"), config, "assertion", 0, "precondition of Add"},
      {counter("method Stay() modifies this ensures count != old(count) { }"), config, "assertion", 0,
       "postcondition of Stay"},
      {counter("method Skip() modifies this { assume count == 0; }"), config, "ok", 4, "An assume cut 3 paths"},
      {counter("method Share(other: Counter) modifies this { assert other == this; }"), config, "ok", 4},
      {counter("method Copy() modifies this { var c := new Counter(1); c.Add(1); }"), config, "ok", 4},
      {counter("predicate Full() reads this { count == top } predicate Start() reads this { count == 0 }"),
       config + " TYPE nat = 0..3 WEAK_FAIRNESS Add LEADS_TO Start Full", "ok", 4},
      {counter(""), "", "error", 0, "TYPE nat"},
      {counter(""), "TYPE nat = 0..1", "ok", 3, "CLASS Counter INVARIANT Counter.Valid"},
  });
}

TEST_CASE("An `if` without a case for some argument fails") {
  const auto model = [](const std::string& range, const std::string& cases) {
    return "class C { var n: nat constructor() { n := 0; } method Go(k: int) requires " + range +
           " modifies this { if { " + cases + " } } }";
  };
  const std::string by_sign = "case k < 0 => n := 1; case k > 0 => n := 2;";
  check_cases({
      {model("-2 < k < 2", by_sign), "", "assertion", 0, "no case"},
      {model("-2 < k < 2 && k != 0", by_sign), "", "ok", 3},
      {model("true", by_sign), "TYPE int = -1..1", "assertion", 0, "no case"},
      {model("0 <= k < 2", "case n == 0 => n := k;"), "", "assertion", 0, "no case"},
      {model("n <= k < 1", "case n == 0 => n := 1;"), "", "ok", 2},
      {model("0 <= k < 3", "case j :| 0 <= j < k => n := j;"), "", "assertion", 0, "no case"},
  });
}

TEST_CASE("No method that may change the fields is left out of a class's actions") {
  const auto counter = [](const std::string& attributes, const std::string& methods) {
    return "class " + attributes +
           " C { var n: int constructor() { n := 0; } predicate Valid() reads this { n < 2 } "
           "function Frame(): set<object> { {this} } method Reset() modifies this { n := 0; } " +
           methods + " }";
  };
  const std::string automatic = "{:other 1} {:autocontracts}";
  check_cases({
      {counter("", "method Up() modifies Frame() { n := n + 1; }"), "", "invariant"},
      {counter("", "method Up() modifies {this} + {} { assert 1: n < 2; n := n + 1; }"), "", "invariant"},
      {counter("", "method Up() { n := n + 1; }"), "", "error", 0, "Up assigns a field, but lacks `modifies this`"},
      {counter("", "method Peek() returns (m: int) { var n := 1; n := 2; m := n; }"), "", "ok", 1},
      {counter("", "method Clear(a: array<int>) modifies a { a[0] := 0; }"), "", "ok", 1},
      {counter(automatic, "method Up() requires n < 1 { n := n + 1; }"), "", "ok", 2},
      {counter(automatic, "method Up() returns (m: int) { n := n + 1; m := n; }"), "", "assertion", 0, "of Up"},
  });
}

}  // namespace
}  // namespace fairway::testing

// What expressions, types and modules mean.
#include <random>

#include "tests/dafny/check_dafny.h"

namespace fairway::testing {
namespace {

const std::string kDeclarations = R"(
datatype Option<T> = None | Some(value: T) { function Or(other: T): T { if Some? then value else other } }
datatype List<T> = Nil | Cons(head: T, tail: List<T>)
datatype Shape = Dot | Square(side: nat, filled: bool) | Box(side: nat, depth: int := side + 1) | Tagged(tag: int)
datatype Pair = Pair(int, bool) { static const Zero := Pair(0, false) }
type Even = n: int | n % 2 == 0
newtype Digit = d: int | 0 <= d < 10
type Table<V> = map<int, V>
const Limit: nat := 0x1_0
const Twice: int -> int := x => 2 * x
function Length(list: List): nat { match list case Nil => 0 case Cons(_, rest) => 1 + Length(rest) }
function method Map<A, B>(f: A -> B, s: seq<A>): seq<B> { if s == [] then [] else [f(s[0])] + Map(f, s[1..]) }
ghost function {:opaque} Half(n: Even): (r: int) ensures r + r == n { n / 2 }
opaque predicate IsSmall(n: nat) { n < 3 }
function Scale(x: int, factor: int := 10): int { x * factor }
lemma Hint(n: int) ensures n == n { calc { n; == { assert true by { } } n; } forall i | 0 <= i < n ensures i < n { } }
module Outer { module Inner { const Depth := 2 datatype Colour = Red | Green } }
abstract module Base { type T function Unit(): T function Both(): (T, T) { (Unit(), Unit()) } }
module Concrete refines Base { type T = int function Unit(): T { 7 } }
const One := 1
datatype Move = Jump(int) predicate Jump(a: int, b: int) { a < b }
import I = Outer.Inner
import opened Concrete
predicate Init(zero: int) { zero == 0 }
predicate Next(zero: int, zero': int) { zero' == zero }
)";

Checked check_claim(const std::string& claim) {
  return check_dafny(kDeclarations + "predicate Claim(zero: int) { " + claim + " }",
                     "INIT Init NEXT Next INVARIANT Claim");
}

TEST_CASE("Dafny expressions have their values") {
  const std::string claim = GENERATE(
      "(zero - 7) / 2 == -4 && (zero - 7) % 2 == 1 && (zero + 7) / -2 == -3 && (zero - 7) % -2 == 1",
      "0 <= zero < 1 <= 1 != 2 && !(0 < zero < 1 / zero) && Limit == 16", "|| zero == 0 || 1 / zero == 1",
      "&& (zero != 0 ==> 1 / zero == 1) && (true <== zero == 0) && (zero == 1 <==> false)",
      "{1, 2} + {3} - {1} == {2, 3} * {zero, 2, 3} && {zero} < {0, 1} && !({zero} < {0}) && {1} !! {2} !! {zero}",
      "!({zero} !! {1} !! {0}) && 3 !in {zero} && |{zero, 0}| == 1",
      "var s := [zero, 1, 2, 3]; s[1..3] == [1, 2] && s[..1] + s[3..] == [0, 3] && s[..] == s && s[0 := 9][0] == 9",
      "[zero] < [0, 1] && [zero] <= [0] && !([1] <= [zero, 1]) && 1 in [zero, 1] && seq(3, i => i * i) == [0, 1, 4]",
      "var m := map[zero := 1, 2 := 3, 0 := 4]; m[0] == 4 && m.Keys == {0, 2} && m.Values == {3, 4} && |m| == 2",
      "(map[1 := zero] + map[1 := 5, 2 := 6] - {2}).Items == {(1, 5)} && 1 !in map[zero := 1]",
      "(map i | zero <= i < 2 :: i + 1) == (map i | 1 <= i <= 2 :: i - 1 := i)",
      "var m := multiset{zero, 0, 1}; m[0] == 2 && m[5] == 0 && |m| == 3 && m[0 := 0] == multiset({1})",
      "multiset([zero, 0]) * multiset{0, 1} == multiset{0} < multiset{0} + multiset{zero} - multiset{7}",
      R"("ab" + ['c'] == "abc" && "abc"[zero] == 'a' && 'b' in "abc" && |"é\n"| == 2 && "" == [] && "a" < "ab")",
      R"('a' < 'b' && 'a' as int == 97 && (zero + 233) as char == 'é' && '\u20ac' as int == 8364 && @"a""" == "a\"")",
      "var (a, (b, c)) := (zero, (1, true)); a < b && c && (1, (2, 3)).1.0 == 2",
      "Some(zero).Or(1) == 0 && None.Or(1) == 1 && Option.Some(1).Some? && Length(Cons(zero, Cons(1, Nil))) == 2",
      "Square(zero, true).(side := 2) == Square(2, true) && Box(1).(side := 3) == Box(depth := 2, side := 3)",
      "Tagged(zero).Tagged? && Tagged(zero).tag == 0 && !Dot.Square? && Pair.Zero == Pair(zero, false)",
      "match Cons(Some(zero), Nil) { case Cons(None, _) => false case Cons(Some(1 | 2), _) => false "
      "case Cons(Some(n), Nil) => n == 0 case _ => false }",
      "forall i, j | zero <= i < j < 4 :: i + j < 6", "exists x <- {zero, 5}, y <- [x] :: y == 5",
      "(set x, y | x in {1, 2} && zero <= y < x :: x + y) == {1, 2, 3}", "|set d: Digit | true| == 10",
      "(set i | i < 2 && IsSmall(i)) == {zero, 1}", "forall b: bool, c: I.Colour :: b || c.Red? || c == I.Green || !b",
      "var x :| x in {zero + 4, 6} && x > 5; x == 6", "(if x :| x in {zero + 1} then x else 9) == 1",
      "Map(x => x + zero + 1, [1, 2]) == [2, 3] && Map(IsSmall, [1, 5]) == [true, false] && Twice(4) == 8",
      "IsSmall.requires(zero + 9) && var f := x requires x > zero => x; f.requires(1) && !f.requires(0)",
      "var add := (a, b) => a + b; add(zero, 2) == 2 && Map<int, int>(Twice, []) == []",
      "Half(zero + 4) == 2 && Scale(2) == 20 && Scale(2, factor := 3) == 6 && (zero + 3) as Digit as int == 3",
      "Hint(zero); reveal IsSmall(); assert zero == 0; var t: Table<bool> := map[]; t == map[]",
      "(match zero case One => false case other => other == 0) && match Some(zero + 1) case Some(One) => true case _ "
      "=> false",
      "(var One := zero; match 5 case One => One == 5) && (match zero case One: int => One == 0)",
      "(zero, true, 2).(2 := 7, 0 := 1) == (1, true, 7)", "match Move.Jump(1) case Jump(n) => Jump(zero, n)",
      "Both() == (7, 7) && I.Depth == Outer.Inner.Depth");
  const Checked holds = check_claim(claim);
  INFO(claim << '\n' << holds.report);
  CHECK(holds.verdict == "ok");
  CHECK(check_claim("!(" + claim + ")").verdict == "invariant");
}

TEST_CASE("An ill-formed Dafny expression is no violation and no success") {
  const auto [claim, verdict, mentions] = GENERATE(table<std::string, std::string, std::string>({
      {"[1][zero + 1] == 1", "error", "out of range"},
      {"map[1 := 1][zero] == 1", "error", "domain"},
      {"(if zero == 0 then Dot else Box(1)).side == 1", "error", "Dot"},
      {"match Some(zero) case None => true", "error", "no case matches"},
      {"IsSmall(zero - 1)", "assertion", "not a nat"},
      {"Half(zero + 1) == 0", "assertion", "not a Even"},
      {"(zero + 10) as Digit == 0", "assertion", "not a Digit"},
      {"assert zero == 1; true", "assertion", "assertion does not hold"},
      {"var x :| x in {zero} && x > 0; x == x + 0 * x", "assertion", "no value satisfies"},
      {"zero == true", "error", "has the type bool, but int is needed"},
      {"Lenght(Nil) == 0", "error", "nothing named Lenght"},
      {"Dot.radius == 0", "error", "no member radius"},
      {"Scale() == 0", "error", "takes 2 arguments"},
      {"1.5 < 2.5", "error", "real number"},
      {"|[x => x + 1]| == 1", "error", "cannot be stored"},
      {"true && false || true", "error", "parentheses"},
      {"forall i: int :: i * i >= zero", "error", "TYPE int"},
  }));
  const Checked checked = check_claim(claim);
  INFO(claim << '\n' << checked.report);
  CHECK(checked.verdict == verdict);
  CHECK_THAT(checked.message, Catch::Contains(mentions) && Catch::Contains("Test.dfy:"));
}

TEST_CASE("Dafny's division is Euclidean, and its operators bind as in C++") {
  std::mt19937 random(4);
  const auto number = [&] { return static_cast<int>(random() % 41) - 20; };
  std::string claim = "true";
  for (int i = 0; i < 100; ++i) {
    const int a = number();
    const int b = number() | 1;
    const int c = number();
    const int remainder = (a % b + std::abs(b)) % std::abs(b);
    const std::string division = "(zero + " + std::to_string(a) + ") % " + std::to_string(b);
    claim += " && " + std::to_string(c) + " - " + division + " * 2 - " + std::to_string(a) + " / " + std::to_string(b) +
             " == " + std::to_string(c - remainder * 2 - (a - remainder) / b);
  }
  const Checked checked = check_claim(claim);
  INFO(checked.report);
  CHECK(checked.verdict == "ok");
}

TEST_CASE("Proofs that the model does not reach may use what it could not") {
  check_cases({{R"(
predicate Init(c: char) { c == '\U{00_41}' }
predicate Next(c: char, c': char) { c' == 'A' }
method Proof(o: Other) reads ** {
  label before: assert o.Holds@before(1);
  expect -1 < 0;
  var x :- assume {:axiom} Try();
  if ... { assert ...; }
  while ... invariant true { ...; }
})",
                "", "ok", 1}});
}

TEST_CASE("A Dafny file that is cut short or loses a character is refused or checked, with a place") {
  const std::string whole = kDeclarations + "predicate Claim(zero: int) { Length(Cons(Both(), Nil)) == Half(2) }";
  std::mt19937 random(11);
  for (int i = 0; i < 150; ++i) {
    std::string text = whole;
    text.erase(random() % text.size(), i % 3 == 0 ? text.size() : 1);
    const Checked checked = check_dafny(text, "INIT Init NEXT Next INVARIANT Claim");
    INFO(text << '\n' << checked.report);
    CHECK(checked.exit_code != 153);
    if (checked.verdict != "ok") CHECK_THAT(checked.message, Catch::Contains("Test."));
  }
  CHECK_THAT(check_claim(std::string(5000, '(')).message, Catch::Contains("nested too deeply"));
}

}  // namespace
}  // namespace fairway::testing

// Modules, failures, bit vectors, earlier states, the standard library, and files that do not quite parse.
#include "tests/dafny/check_dafny.h"

namespace fairway::testing {
namespace {

const std::string kMachine = " predicate Init(n: int) { n == 0 } predicate Next(n: int, m: int) { m == (n + 1) % 3 } ";

std::string invariant(const std::string& claim, const std::string& beside = "") {
  return beside + kMachine + "predicate Inv(n: int) { " + claim + " }";
}

TEST_CASE("Imports go through aliases and keep to export sets") {
  const std::string modules = R"(module A { export provides F, D export All reveals * export More extends A reveals K
    function F(): int { 1 } const K := 5 datatype D = Hidden } module Other { const K := 1 const Hidden := 2 }
    module B { import A })";
  check_cases({
      {invariant("Y.F() == 1", modules + "import X = B import Y = X.A"), "", "ok", 3},
      {invariant("K == F() && Hidden == 2", modules + "import opened A import opened Other"), "", "ok", 3},
      {invariant("K == 5 && F() == 1", modules + "import opened A`More"), "", "ok", 3},
      {invariant("K == 5", modules + "import opened A`All import opened Other"), "", "error", 0, "ambiguous"},
  });
  const Checked cycle = check_files({{"Test.dfy", "include \"Other.dfy\"" + invariant("n < Top")},
                                     {"Other.dfy", "include \"Test.dfy\" const Top := 3"}},
                                    {});
  CHECK(cycle.distinct == 3);
}

TEST_CASE("`:-` passes a failure on") {
  const std::string beside = R"(import opened Std.Wrappers
    function Less(k: int): Result<int, string> { :- Need(k > 0, "none"); Success(k - 1) }
    function Twice(k: int): Result<int, string> { var a :- Less(k); var b :- Less(a); Success(b) }
    method Pair(k: int) returns (o: Outcome<int>, m: int) { o, m := if k < 2 then Pass else Fail(k), k; }
    method Both(k: int) returns (r: Result<int, string>) { var a :- Less(k); a :- Less(a); return Success(a); }
    method Plain(k: int) returns (o: Outcome<int>) { var m :- Pair(k); :- Outcome.Need(m == 0, -1); return Pass; })";
  const auto with = [&](const std::string& statements) {
    return beside + "class C { var n: int constructor() { n := 0; } method Go() modifies this { " + statements +
           " n := (n + 1) % 3; } }";
  };
  check_cases({
      {invariant("Twice(n) == if n == 2 then Success(0) else Failure(\"none\")", beside), "", "ok", 3},
      {with("var r := Both(n); assert r == Twice(n);"), "", "ok", 3},
      {with("var o := Plain(n); assert o == [Pass, Fail(-1), Fail(2)][n];"), "", "ok", 3},
      {with("var a :- expect Less(n + 1); assert a == n;"), "", "ok", 3},
      {with("var a :- assert Less(n);"), "", "assertion"},
  });
}

TEST_CASE("Bit vectors and the standard library give Dafny's values") {
  const std::string claim = GENERATE(
      "var b := (n + 1) as bv2; b + 3 == n as bv2 && b - b - 1 == 3 && !b == 3 - b && -b + b == 0 && b * 2 == b << 1",
      "var b := n as bv8 | 0x90; b & 0xF == n as bv8 && b ^ b == 0 && b >> 4 == 9 && b.RotateLeft(4).RotateRight(4) == "
      "b",
      "(0x81 as bv8).RotateLeft(1) == 3 && (n as bv32 - 1) as int == (n - 1) % 0x1_0000_0000 && |set b: bv3 | true| == "
      "8",
      "var b := n as bv64; (b << 40) * 0x100_0000 == 0 && (b + 1) >> 64 == 0",
      "Math.Max3(n, -1, -2) == n && Math.Min(n, 5) == Math.Abs(-n) && Some(n).GetOr(9) == n && (n as uint8) < "
      "UINT8_MAX",
      "Seq.Reverse([n, 5, 6]) == [6, 5, n] && Seq.Last([5, n]) == n && Seq.IndexOf([5, n, n], n) == 1 && "
      "Seq.LastIndexOf([5, n, n], n) == 2",
      "Seq.Filter(k => k < 5, [5, n]) == [n] && Seq.Map(k => k + 1, [n]) == [n + 1] && Seq.Max([n, 7, 3]) == 7 && "
      "Seq.Min([7, n]) == n",
      "Seq.FoldLeft((a, k) => 10 * a + k, n, [1, 2]) == 100 * n + 12 && Seq.FoldRight((k, a) => 10 * a + k, [1, 2], 0) "
      "== 21",
      "Seq.MergeSortBy((a, b) => a <= b, [7, n, 9, 7]) == [n, 7, 7, 9] && Seq.Unzip(Seq.Zip([n], [true])) == ([n], "
      "[true])",
      "Seq.Split(\"a,,b\", ',') == [\"a\", \"\", \"b\"] && Seq.Join([[n], [5]], [9]) == [n, 9, 5] && "
      "Seq.RemoveValue([n, 5, n], n) == [5, n]",
      "Set.Map(k => k % 2, Set.SetRange(n, n + 3)) == {0, 1} && Set.ExtractFromSingleton(Set.Filter(k => k < 5, {n, "
      "5})) == n",
      "Map.Get(map[n := 5], n) == Some(5) && Map.Invert(map[n := 5]) == map[5 := n] && Map.Restrict(map[n := 1, 5 := "
      "2], {5}) == map[5 := 2]",
      "Relations.TotalOrdering((a: bool, b: bool) => a ==> b) && !Relations.SortedBy((a, b) => a < b, [5, n])");
  const std::string imports =
      R"(import Std.Math import opened Std.Wrappers import Std.Collections.Seq import Std.Relations
    import Std.Collections.Set import Std.Collections.Map import opened Std.BoundedInts)";
  check_cases({{invariant(claim, imports), "", "ok", 3}, {invariant("!(" + claim + ")", imports), "", "invariant"}});
}

TEST_CASE("A bit vector's conversions and shifts are checked") {
  check_cases({
      {invariant("(n + 2) as bv2 >= 0"), "", "assertion", 0, "not a bv2"},
      {invariant("(1 as bv1) << n >= 0"), "", "assertion", 0, "moves by 0 to 1 places"},
      {invariant("n as bv64 - 1 > 0"), "", "error", 0, "2^61"},
  });
}

TEST_CASE("Earlier states are those of `old`, labels and `twostate`") {
  const auto with = [](const std::string& members) {
    return "class C { const top: int var n: int constructor() { top, n := 2, 0; } " +
           std::string("twostate predicate Grew(by_: int) reads this { n == old(n) + by_ } ") + members + " }";
  };
  const std::string up = "method Up() requires n < top modifies this ";
  check_cases({
      {with(up + "ensures Grew(1) { n := n + 1; }"), "", "ok", 3},
      {with(up + "ensures Grew(2) { n := n + 1; }"), "", "assertion"},
      {with(up + "{ n := n + 5; label A: n := n - 4; label B: assert old@A(n) == old(n) + 5 && Grew@A(-4) && "
                 "unchanged@B(this) && !unchanged@A(`n); }"),
       "", "ok", 3},
      {with("twostate predicate Step() reads this { old(n) < top && Grew(1) }"), "CLASS C NEXT Step", "ok", 3},
      {with(up + "{ n := n + 1; } twostate predicate Early() reads this { old(n) < 1 }"),
       "CLASS C ACTION_CONSTRAINT Early", "ok", 2},
  });
}

TEST_CASE("A `by method` body has to agree with its function") {
  const auto sum = [](const std::string& end) {
    return "function Sum(k: nat): nat { if k == 0 then 0 else k + Sum(k - 1) } by method { var total := 0; "
           "for i := 0 to " +
           end + " invariant i > 0 ==> total == Sum(i - 1) { total := total + i; } return total; }";
  };
  check_cases({
      {invariant("n >= 0 && Sum(n) <= 3", sum("k + 1")), "", "ok", 3},
      {invariant("n >= 0 && Sum(n) <= 3", sum("k")), "", "assertion", 0, "Sum by method"},
  });
}

TEST_CASE("A syntax error stops only a model that reaches it") {
  const std::string counter = "class C { var n: int constructor() { n := 0; } method Up() modifies this { n := 1; } ";
  check_cases({
      {invariant("true", "lemma Proof() { assert ; } function Odd(k: int): int reqires k > 0 { k } datatype D = A(, )"),
       "", "ok", 3, "Odd is left out"},
      {invariant("Odd(n) == n", "function Odd(k: int): int reqires k > 0 { k }"), "", "error", 0, "found `reqires`"},
      {invariant("true", "lemma Open() { if true { "), "", "ok", 3, "Open is left out"},
      {invariant("n < "), "", "error", 0, "expected an expression"},
      {counter + "lemma L() { assert ; } var m: bool }", "", "ok", 4},
      {counter + "method Down() modifies this { n := ; } }", "", "error", 0, "expected an expression"},
  });
}

TEST_CASE("TYPE takes a function, and holds wherever a value is open") {
  const auto open = [](const std::string& type) {
    return R"(newtype byte = i: int | 0 <= i < 256 datatype Addr = Addr(key: seq<byte>)
      function Addrs(): set<Addr> { set i: byte | 3 <= i < 6 :: Addr([i]) } const Names := {"a" + "b", "c"}
      datatype V = V(it: )" +
           type + ") predicate Init(v: V) { true } predicate Next(v: V, w: V) { w == v }";
  };
  const std::string bytes = "TYPE byte = 0..1 MAX_SIZE 1";
  check_cases({
      {open("byte"), bytes, "ok", 2},
      {open("set<byte>"), bytes, "ok", 3},
      {open("set<Addr>"), bytes, "ok", 4},
      {open("map<Addr, bool>"), bytes, "ok", 7},
      {open("bv32"), "TYPE int = 0..2", "ok", 3},
      {open("set<byte>"), "MAX_SIZE 1", "ok", 257},
      {open("Addr"), "TYPE Addr <- Addrs", "ok", 3},
      {open("set<Addr>"), "TYPE Addr <- Addrs", "ok", 8},
      {open("Addr") + "predicate Fixed(v: V) { v.it.key == [9] }", "TYPE Addr <- Addrs INIT Fixed NEXT Next", "ok", 1},
      {open("string") + "predicate Inv(v: V) { v.it != \"ab\" }", "TYPE string <- Names", "invariant"},
      {open("Addr"), "TYPE Addr <- Names", "error", 0, "set<Addr>"},
  });
}

TEST_CASE("A witness names only the model's variables") {
  const Checked checked = check_dafny(invariant("forall a, b | (a, b) in {(n, 1)} && [5][a / 3] == 5 :: a < b"), "");
  CHECK_THAT(checked.report, Catch::Contains("this is false for a = 1, b = 1"));
}

}  // namespace
}  // namespace fairway::testing

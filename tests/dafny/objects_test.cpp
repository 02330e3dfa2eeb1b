// Identity, arrays, null and the heap.
#include <numeric>
#include <random>

#include "runtime/library/objects.h"
#include "runtime/values/compare.h"
#include "runtime/values/construct.h"
#include "runtime/values/symbols.h"
#include "tests/dafny/check_dafny.h"

namespace fairway::testing {
namespace {

const std::string kClasses = R"(
class Token { const owner: int constructor(o: int) { owner := o; } }
datatype Held = Held(node: Node?, count: int)
class Bare { var size: int }
class Node { var on: bool var next: Node?
  constructor(n: Node?) ensures next == n { on, next := false, n; }
  method Flip() modifies this`on ensures on == !old(on) { on := !on; }
  twostate predicate Flipped() reads this { on != old(on) } }
method Clear(a: array<int>) modifies a { for i := 0 to a.Length { a[i] := 0; } }
function Sum(a: array<int>, n: nat): int requires n <= a.Length reads a { if n == 0 then 0 else a[n - 1] + Sum(a, n - 1) }
predicate Next(n: int, n': int) { false }
)";

Checked run(const std::string& statements) {
  return check_dafny(kClasses + "method Init() returns (n: int) { n := 0; " + statements + " }",
                     "INIT Init NEXT Next CHECK_DEADLOCK FALSE");
}

TEST_CASE("Objects and arrays behave as in Dafny") {
  const std::string statements = GENERATE(
      "var a := new Token(0); var b := new Token(0); var c := a; assert a != b && a == c && |{a, b, c}| == 2;",
      "var a := new Node(null); var b := a; b.Flip(); assert a.on && a.next == null && fresh(a);",
      "var a := new Node(null); a.next := new Node(a); a.next.next.on := true; assert a.on && !a.next.on;",
      "var a := new Node(null); label L: a.Flip(); assert old@L(a.on) != a.on && !unchanged@L(a) && "
      "unchanged@L(a`next);",
      "var a := new Node(null); label L: var b := new Node(a); a.Flip(); assert a.Flipped@L() && fresh@L(b) && "
      "!fresh@L(a);",
      "var a := new int[3](i => i + 1); var b := a; b[0] := 5; assert a[..] == [5, 2, 3] && a[1..] == [2, 3] && Sum(a, "
      "2) == 7;",
      "var a := new int[][1, 2]; a[0], a[1] := a[1], a[0]; assert a[..] == [2, 1]; Clear(a); assert a[..] == [0, 0];",
      "var a := new int[2][1, 2]; forall i | 0 <= i < 2 { a[i] := a[1 - i]; } assert a[..] == [2, 1];",
      "var m := new int[2, 3]((i, j) => i + j); m[1, 2] := 9; assert m.Length0 == 2 && m.Length1 == 3 && m[1, 2] + "
      "m[1, 1] == 11;",
      "var a := new Node?[2]; a[1] := new Node(null); assert a[0] == null && a[1] != null;",
      "var a := new char[]['o', 'k']; assert a[..] == \"ok\" && a[..0] == \"\";",
      "var a := new Node(null); var t := new Token(1); var s := {a, t}; assert |set o | o in s && o is Token| == 1;",
      "var a := new Node(null); var o: object := a; (o as Node).Flip(); assert forall x: Node :: x.on;",
      "var p := Held(null, 1).(count := 2); assert p.count == 2;",
      "var a := new Bare; var b := new Bare; assume a.size == 4 && b.size == 4; assert a != b;",
      "var a := new Bare; assume a.size == 0; a.size := *; assume 1 < a.size < 3; assert a.size == 2;",
      "var a := new int[1]; a[0] :| 1 < a[0] < 3; assert a[0] == 2;");
  const Checked checked = run(statements);
  INFO(statements << '\n' << checked.report);
  CHECK(checked.verdict == "ok");
  CHECK(checked.distinct == 1);
}

TEST_CASE("Misuse of an object is found") {
  const auto [statements, verdict, mentions] = GENERATE(table<std::string, std::string, std::string>({
      {"var a := new Node(null); a.next.Flip();", "assertion", "this is null"},
      {"var a := new Node(null); var b: Node := a.next;", "assertion", "this is null"},
      {"var a := new Node(null); var s: seq<Node> := [a] + [a.next];", "assertion", "holds null"},
      {"var a := new int[1]; a[1] := 0;", "error", "outside an array of length 1"},
      {"var a := new int[1]; var lost := a[1];", "error", "out of range"},
      {"var a := new int[n - 1];", "assertion", "not a nat"},
      {"var a := new nat[1]; a[0] := n - 1;", "assertion", "not a nat"},
      {"var a := new int[1]; a[0], a[n] := 1, 2;", "assertion", "two different values"},
      {"var t := new Token(0); t.owner := 1;", "error", "owner is a constant"},
      {"var t := new Token(0); var o: object := t; var a := o as Node;", "assertion", "not a Node"},
  }));
  const Checked checked = run(statements);
  INFO(statements << '\n' << checked.report);
  CHECK(checked.verdict == verdict);
  CHECK_THAT(checked.message, Catch::Contains(mentions));
}

std::string owner(const std::string& field, const std::string& value, const std::string& members) {
  return kClasses + "class Owner { var it: " + field + " constructor() { it := " + value + "; } " + members + " }";
}

TEST_CASE("States that differ only in the names of objects are one") {
  const std::string config = "CLASS Owner";
  const std::string issue = "method Issue() requires |it| < 3 modifies this { var t := new Token(0); it := it + {t}; }";
  const std::string stack = R"(method Push() modifies this { it := new Node(it); }
    method Pop() requires it != null modifies this { it := it.next; }
    method Flip() requires it != null modifies it { it.Flip(); })";
  const std::string graph =
      R"(method Add() requires |it| < 3 modifies this { var n := new Node(null); n.next := n; it := it + {n}; }
    method Link(a: Node, b: Node) modifies a { a.next := b; })";
  check_cases({
      {owner("set<Token>", "{}", issue + "predicate Valid() reads this { |it| < 2 }"),
       config + " INVARIANT Owner.Valid", "invariant", 0, "it = {Token#1, Token#2}"},
      {owner("set<Token>", "{}", issue + "method Drop(t: Token) modifies this { it := it - {t}; }"), config, "ok", 4,
       "objects that the state holds"},
      {owner("Node?", "null", stack), config + " MAX_OBJECTS 3", "ok", 1 + 2 + 4 + 8},
      // The functions from a set to itself, up to isomorphism.
      {owner("set<Node>", "{}", graph), config, "ok", 1 + 1 + 3 + 7},
      {owner("array<bool>", "new bool[1]", "method Renew() modifies this { it := new bool[1](_ => !it[0]); }"), config,
       "ok", 2, "start as zero"},
  });
}

TEST_CASE("A long method with an open parameter is translated step by step") {
  std::string flips;
  for (int i = 0; i < 40; ++i) flips += "it[0] := it[0] != b; ";
  check_cases({{owner("array<bool>", "new bool[][false]",
                      "method Flip(b: bool) modifies it { " + flips + "assert !it[0]; it[0] := b; }"),
                "CLASS Owner", "assertion", 0, "State 2: Flip(true)"}});
}

TEST_CASE("A class whose objects nothing tells apart stays a value") {
  const Checked checked = check_dafny(
      owner("Token", "new Token(0)",
            "method Go() modifies this { it := new Token(1); } predicate Valid() reads this { it.owner == 0 }") +
          "method Main() { var a := new Owner(); var b := new Token(0); assert a.it != b; }",
      "CLASS Owner INVARIANT Owner.Valid");
  REQUIRE(checked.verdict == "invariant");
  CHECK(checked.trace[1].state == "it = Token(1)");
}

TEST_CASE("Frames hold in the heap") {
  const auto with = [](const std::string& method) { return owner("array<int>", "new int[][0]", method); };
  const std::string represented = R"(class Box { var cells: array<int> ghost var Repr: set<object>
    ghost predicate Valid() reads this, Repr { this in Repr && cells in Repr }
    constructor() ensures Valid() && fresh(Repr) { cells := new int[][0]; new; Repr := {this, cells}; }
    method Set() requires Valid() modifies Repr ensures fresh(Repr - old(Repr)) { cells[0] := 1; }
    method Grow() requires cells.Length < 2 modifies Repr { cells := new int[][0, 0]; )";
  check_cases({
      {with("method Set() modifies it { it[0] := 1; }"), "CLASS Owner", "ok", 2},
      {with("method Set() modifies this { it[0] := 1; }"), "CLASS Owner", "assertion", 0,
       "no `modifies` clause allows"},
      {with("method Set() modifies this { Clear(it); }"), "CLASS Owner", "assertion", 0, "Clear may change more"},
      {with("method Set() modifies this { it := new int[][2]; it[0] := 1; Clear(it); }"), "CLASS Owner", "ok", 1},
      {with("method Set() modifies it ensures unchanged(it) { it[0] := 1; }"), "CLASS Owner", "assertion"},
      {owner("Token", "new Token(0)", "method Set() modifies this ensures unchanged(this) { it := new Token(0); }"),
       "CLASS Owner", "assertion"},
      {represented + "Repr := {this, cells}; } }", "", "ok", 4},
      {represented + "} }", "", "invariant", 0, "Box#1"},
  });
}

TEST_CASE("Renaming the objects of a heap leaves its canonical form as it is") {
  Symbols symbols;
  const Value class_key = symbols.declare_string(kClassKey);
  const Value number_key = symbols.declare_string(kNumberKey);
  const ModelScope scope(symbols, false);
  std::mt19937 random(7);
  for (int round = 0; round < 300; ++round) {
    const size_t count = 1 + random() % 8;
    // Each object has the same number of neighbours, which colours alone often cannot tell apart.
    std::vector<std::vector<size_t>> edges(1 + random() % 2, std::vector<size_t>(count));
    for (std::vector<size_t>& targets : edges) {
      std::iota(targets.begin(), targets.end(), 0);
      std::ranges::shuffle(targets, random);
    }
    const auto canonical = [&] {
      std::vector<int64_t> names(count);
      std::iota(names.begin(), names.end(), 1);
      std::ranges::shuffle(names, random);
      std::vector<Value> references;
      std::vector<Value> objects;
      for (const int64_t name : names)
        references.push_back(make_function({{class_key, number_key}}, {{class_key, Value::integer(name)}}));
      for (size_t i = 0; i < count; ++i)
        objects.push_back(make_set({{references[edges.front()[i]], references[edges.back()[i]]}}));
      return canonical_heap(make_set({references.data(), count}),
                            make_function({references.data(), count}, {objects.data(), count}), nullptr);
    };
    const Value first = canonical();
    CHECK(first.object()[1].object().size == count);
    CHECK(same(first, canonical()));
  }
}

}  // namespace
}  // namespace fairway::testing

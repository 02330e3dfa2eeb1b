// What the notes, witnesses and errors about a Dafny model say.
#include "tests/dafny/check_dafny.h"

namespace fairway::testing {
namespace {

// The elements of `cells` past the old length are open, and only the state says whether there are any.
std::string cells_model(const std::string& growth) {
  return "datatype V = V(size: nat, cells: seq<int>) predicate Init(v: V) { v == V(1, [5]) } "
         "predicate Next(v: V, w: V) { v.cells[0] < 8 && w.size == (" +
         growth +
         ") && |w.cells| == w.size && w.cells[0] == v.cells[0] + 1 && "
         "forall i | 0 < i < |v.cells| :: w.cells[i] == v.cells[i] }";
}

TEST_CASE("A bound is noted just where the search draws on it") {
  const Options options = {.engine = GENERATE("interpret", "native"), .check_deadlock = false};
  const Checked computed =
      check_dafny(cells_model("if v.cells[0] == 9 then 2 else v.size"), "TYPE int = 0..1", options);
  CHECK(computed.distinct == 4);
  CHECK_THAT(computed.warnings, !Catch::Contains("bounded"));
  const Checked cut = check_dafny(cells_model("if v.cells[0] == 7 then 2 else v.size"), "TYPE int = 0..1", options);
  CHECK(cut.distinct == 5);
  CHECK_THAT(cut.warnings, Catch::Contains("cells'[_], it is tried only in {0, 1}"));
}

TEST_CASE("A bound is noted though the choice that it limits is constant, or cuts every path") {
  const std::string stays = "predicate Init(n: int) { n == 0 } predicate Next(n: int, m: int) { ";
  check_cases({
      {stays + "m == n } predicate Inv(n: int) { forall k: int :: k * k != n + 49 }", "TYPE int = 0..1", "ok", 1,
       "fixes k,"},
      {stays + "m == n } predicate Inv(n: int) { forall k: int :: k * k != 49 }", "TYPE int = 0..1", "ok", 1,
       "fixes k,"},
      {stays + "m * m == 49 }", "TYPE int = 0..1", "ok", 1, "the search is bounded"},
      {stays + "m * m == 49 }", "TYPE int = {0}", "ok", 1, "the search is bounded"},
      {"predicate Init(s: seq<int>) { |s| == 2 } predicate Next(s: seq<int>, t: seq<int>) { t == s }",
       "TYPE int = 0..1", "ok", 4, "[_], it is tried only"},
  });
}

TEST_CASE("MAX_SIZE is noted only for a set that could be larger") {
  const auto model = [](const std::string& connective) {
    return "predicate Init(s: set<int>) { forall e :: e in s " + connective +
           " e in [7, 8, 9] } predicate Next(s: set<int>, t: set<int>) { t == s }";
  };
  const Checked defined = check_dafny(model("<==>"), "TYPE int = 0..1 MAX_SIZE 2");
  CHECK(defined.distinct == 1);
  CHECK_THAT(defined.warnings, !Catch::Contains("bounded"));
  const Checked all_fit = check_dafny(model("==>"), "MAX_SIZE 3");
  CHECK(all_fit.distinct == 8);
  CHECK_THAT(all_fit.warnings, !Catch::Contains("bounded"));
  check_cases({{model("==>"), "MAX_SIZE 2", "ok", 7, "it is tried only up to 2"}});
}

TEST_CASE("Keys that a quantifier defines are not said to be bounded, though their type has a condition") {
  const Checked checked = check_dafny(R"(
newtype byte = i: int | 0 <= i < 256 datatype Host = Host(key: seq<byte>) datatype Node = Node(epoch: int)
const hosts := [Host([0]), Host([1]), Host([2])]
predicate Init(m: map<Host, Node>) {
  (forall h :: h in hosts <==> h in m) && forall i | 0 <= i < |hosts| :: m[hosts[i]].epoch == i + 7 }
predicate Next(m: map<Host, Node>, n: map<Host, Node>) { n == m })",
                                      "TYPE Host = {Host([0])} TYPE int = 0..1 MAX_SIZE 2");
  CHECK(checked.distinct == 1);
  CHECK_THAT(checked.warnings, !Catch::Contains("bounded"));
}

TEST_CASE("A named element that is computed from another open sequence needs no bound") {
  const Checked checked = check_dafny(R"(
datatype V = V(servers: seq<set<int>>, ids: seq<int>, count: nat)
predicate Init(v: V) {
  && |v.servers| == 1 && |v.servers[0]| != 9 && |v.ids| == v.count
  && (forall i | 0 <= i < |v.ids| :: v.ids[i] == i + 7)
  && forall i | 0 <= i < |v.servers| :: v.servers[i] == set x | x in v.ids }
predicate Next(v: V, w: V) { w == v })",
                                      "TYPE int = 0..2 MAX_SIZE 2");
  CHECK(checked.distinct == 3);
  CHECK_THAT(checked.warnings, !Catch::Contains("servers[_]"));
}

const std::string kParcels = R"(
datatype Size = Size(wide: nat, high: nat)
datatype Post = Lost | Parcel(size: Size, route: (nat, nat)) | Card(words: nat)
datatype V = V(bags: map<nat, set<Size>>, last: Post, sent: seq<Size>)
predicate Init(v: V) { v == V(map[0 := {Size(1, 2)}], Parcel(Size(3, 4), (5, 6)), [Size(7, 8)]) }
predicate Next(v: V, w: V) { w == v }
)";

TEST_CASE("A witness shows a binder whole, though the solver took it apart") {
  const auto claiming = [](const std::string& claim, const std::string& witness) {
    return Case{kParcels + "predicate Inv(v: V) { " + claim + " }", "", "invariant", 0, witness};
  };
  check_cases({
      claiming("forall i: nat, s: Size, j: nat | j < 2 && i in v.bags && s in v.bags[i] && s.wide > j :: s.high < 2",
               "for i = 0, j = 0, s = Size(wide := 1, high := 2)\n"),
      claiming("forall p: Post | p.Card? && p.words < 3 :: p.words < |v.sent| + 1", "for p = Card(2)\n"),
      claiming("forall p: Post | p.Lost? :: |v.sent| == 0", "for p = Lost\n"),
      claiming("forall t: (nat, bool) | t.0 < 2 && t.1 :: t.0 < |v.sent|", "for t = (1, true)\n"),
      claiming("forall s: Size | s.wide < 2 :: s.wide < |v.sent|", "for s = Size(wide := 1, high := \"_\")\n"),
  });
}

TEST_CASE("An evaluation error shows nested values with their constructors") {
  const auto reading = [](const std::string& value, const std::string& shown) {
    return Case{kParcels + "predicate Inv(v: V) { " + value + " }", "", "error", 0, shown};
  };
  check_cases({
      reading("v.last.words > 0", "in Parcel(size := Size(wide := 3, high := 4), route := (5, 6))"),
      reading("v.bags[1] == {}", "domain of map[0 := {Size(wide := 1, high := 2)}]"),
      reading("v.sent[1].wide > 0", "for [Size(wide := 7, high := 8)],"),
      reading("[[v.sent[0]]][|v.sent|] == []", "for [[Size(wide := 7, high := 8)]],"),
  });
}

}  // namespace
}  // namespace fairway::testing

// The solver against brute force. Another --rng-seed gives other relations.
#include "tests/dafny/check_dafny.h"
#include "tests/solver/random_relation.h"

namespace fairway::testing {
namespace {

constexpr uint32_t kRelations = 120;

/// No TYPE or MAX_SIZE line helps the solver: `Small` has the only bounds, and may stand after what relies on them.
const std::string kDeclarations = R"(
datatype Option = None | Some(value: int)
datatype Data = Data(n: int, b: bool, o: Option, s: set<int>, q: seq<int>, m: map<int, int>)
datatype State = State(moved: bool, data: Data)
predicate Small(w: Data) {
  && 0 <= w.n < 3 && (w.o.Some? ==> 0 <= w.o.value < 2) && w.s <= {0, 1}
  && |w.q| <= 2 && (forall i | 0 <= i < |w.q| :: 0 <= w.q[i] < 2)
  && w.m.Keys <= {0, 1} && (forall k | k in w.m :: 0 <= w.m[k] < 2)
}
function Item(q: seq<int>, i: int): (x: int) requires 0 <= i < |q| ensures x in q { q[i] }
function Same(s: set<int>): (t: set<int>) ensures |t| == |s| { s }
function Positive(n: int): (o: Option) ensures o.Some? ==> o.value < n { if n <= 0 then None else Some(n - 1) }
function Digit(m: map<int, int>, k: int): int { if k in m then m[k] + 1 else 0 }
function Code(w: Data): int {
  var o := if w.o.None? then 0 else w.o.value + 1;
  var s := (if 0 in w.s then 1 else 0) + (if 1 in w.s then 2 else 0);
  var q := if |w.q| == 0 then 0 else if |w.q| == 1 then 1 + w.q[0] else 3 + 2 * w.q[0] + w.q[1];
  w.n + 3 * ((if w.b then 1 else 0) + 2 * (o + 3 * (s + 4 * (q + 7 * (Digit(w.m, 0) + 3 * Digit(w.m, 1))))))
}
predicate Next(a: State, a': State) { !a.moved && a'.moved && Relation(a.data, a'.data) }
predicate Inv(a: State) { a.moved ==> Small(a.data) && Code(a.data) in Expected }
)";

/// Every value that `Small` allows, in the order of `Code`.
std::vector<Data> all_data() {
  std::vector<Data> all;
  const std::vector<Map> maps = {{},       {{0, 0}},         {{0, 1}},
                                 {{1, 0}}, {{0, 0}, {1, 0}}, {{0, 1}, {1, 0}},
                                 {{1, 1}}, {{0, 0}, {1, 1}}, {{0, 1}, {1, 1}}};
  for (const Map& m : maps)
    for (const Seq& q : std::vector<Seq>{{}, {0}, {1}, {0, 0}, {0, 1}, {1, 0}, {1, 1}})
      for (const Set& s : std::vector<Set>{{}, {0}, {1}, {0, 1}})
        for (const Option o : {Option(), Option(0), Option(1)})
          for (const bool b : {false, true})
            for (int n = 0; n < 3; ++n) all.push_back({n, b, o, s, q, m});
  return all;
}

std::string listed(const Seq& numbers) {
  std::string text;
  for (const int number : numbers) text += (text.empty() ? "" : ", ") + std::to_string(number);
  return text;
}

std::string text_of(const Data& data) {
  std::string entries;
  for (const auto& [key, x] : data.m)
    entries += (entries.empty() ? "" : ", ") + std::to_string(key) + " := " + std::to_string(x);
  return "Data(" + std::to_string(data.n) + (data.b ? ", true, " : ", false, ") +
         (data.o ? "Some(" + std::to_string(*data.o) + ")" : "None") + ", {" + listed({data.s.begin(), data.s.end()}) +
         "}, [" + listed(data.q) + "], map[" + entries + "])";
}

TEST_CASE("The solver finds just the successors that brute force finds") {
  const std::vector<Data> all = all_data();
  uint32_t satisfiable = 0;
  for (uint32_t seed = Catch::rngSeed() * kRelations; seed < (Catch::rngSeed() + 1) * kRelations; ++seed) {
    RandomRelation random(seed);
    const Data& before = all[static_cast<size_t>(random.below(static_cast<int>(all.size())))];
    std::vector<Term<bool>> conjuncts(static_cast<size_t>(2 + random.below(3)));
    for (Term<bool>& conjunct : conjuncts) conjunct = random.formula(random.below(3));
    conjuncts.insert(conjuncts.begin() + random.below(static_cast<int>(conjuncts.size()) + 1),
                     {"Small(w)", [](Scope&) { return true; }});

    Seq expected;
    for (size_t code = 0; code < all.size(); ++code) {
      Scope scope{&before, &all[code], {}};
      if (std::ranges::all_of(conjuncts, [&](const Term<bool>& each) { return each.value(scope); }))
        expected.push_back(static_cast<int>(code));
    }
    satisfiable += expected.empty() ? 0 : 1;

    std::string model = "predicate Init(a: State) { a == State(false, " + text_of(before) + ") }\n";
    model += "predicate Relation(v: Data, w: Data) {\n";
    for (const Term<bool>& conjunct : conjuncts) model += "  && " + conjunct.text + '\n';
    model += "}\n";
    const Checked checked = check_dafny(
        model + kDeclarations + "const Expected: set<int>",
        "CONSTANT Expected = {" + listed(expected) + "} INIT Init NEXT Next INVARIANT Inv", {.check_deadlock = false});
    INFO("seed " << seed << '\n' << model << checked.message);
    // No successor is unexpected, and there are as many as expected.
    CHECK(checked.verdict + ' ' + std::to_string(checked.distinct) == "ok " + std::to_string(expected.size() + 1));
  }
  CHECK(satisfiable > kRelations / 3);
}

/// The state is one value `x` of the type, and nothing but the predicates bounds anything.
Case model(const std::string& type, const std::string& init, const std::string& next, uint64_t distinct,
           const std::string& bounds = "") {
  return {"type uint64 = i: int | 0 <= i < 0x1_0000_0000_0000_0000 type T = " + type + " predicate Init(x: T) { " +
              init + " } predicate Next(x: T, x': T) { " + next + " }",
          bounds, "ok", distinct};
}

TEST_CASE("The solver finds its candidates in the relation") {
  const std::string stays = "x' == x";
  const std::string square = "|x| == 2 && (forall i | 0 <= i < 2 :: |x[i]| == 2) && ";
  const std::string others = "forall j | 0 <= j < 3 && j != i :: x'[j] == x[j]";
  const std::string counters = "x == map[0 := 0, 1 := 0]";
  check_cases({
      model("map<int, bool>", "x == map[]", "1 in x' && x' == x[1 := x'[1]] && 0 in x' && x' == x[0 := x'[0]]", 1),
      model("seq<seq<int>>", square + "forall i, j | 0 <= i < 2 && 0 <= j < 2 :: i <= x[i][j] <= j + 1", stays, 12),
      model("map<(int, int), int>", "x.Keys == {(0, 1), (1, 2)} && forall i, j | (i, j) in x :: i <= x[(i, j)] <= j",
            stays, 4),
      model("map<nat, bool>", "(forall k: nat | k < 3 :: k in x) && |x| == 3", stays, 8),
      model("map<int, int>", counters, "exists k :: k in x && k in x' && x'[k] == 7 && x' - {k} == x - {k}", 4),
      model("map<int, int>", counters,
            "exists k, n :: k in x && x' == x[k := n] && forall j | j in x' :: 0 <= x'[j] < 3", 9),
      model("seq<int>", "x == []", "|x| < 2 && exists n :: x' == x + [n] && forall i | 0 <= i < |x'| :: i <= x'[i] < 3",
            10),
      model("seq<int>", "x == []", "0 < |x'| <= 2 && x'[..|x'| - 1] == x && 4 <= x'[|x'| - 1] <= 5", 7),
      model("seq<int>", "x == [1, 2, 3]", "exists a, n, b :: x == a + [n] + b && x' == a + b", 8),
      model("multiset<int>", "x == multiset{1, 1, 2}", "exists n :: x[n] > 0 && x' == x - multiset{n}", 6),
      model("multiset<int>", "x == multiset{1, 1, 2}", "exists n :: multiset{n} <= x && x' == x - multiset{n}", 6),
      model("seq<nat>", "x == [0, 0, 0]", "|x'| == 3 && exists i | 0 <= i < 3 :: x'[i] == 5 && " + others, 8),
      model("seq<int>", "x == [0, 0, 0]", "|x'| == 3 && x'[0] != 9 && exists i | 0 <= i < 3 :: x'[i] == 5 && " + others,
            8),
      model("seq<seq<bool>>", "|x| == 2 && 0 < |x[1]| && x[1][0] && forall i | 0 <= i < 2 :: |x[i]| == 2", stays, 8),
      model("multiset<int>", "|x| == 0", stays, 1),
      model("multiset<bool>", "true", stays, 6, "MAX_SIZE 2"),
      model("set<int>", "|x| == 0", "x <= x' && x' - x <= {1, 2}", 4),
      model("string", "|x| == 0", "|x| < 2 && exists c | c in \"ab\" :: x' == x + [c]", 7),
      model("uint64", "x == 0", "x < 2 && x' == x + 1", 3),
      model("int", "x == 0", "0 <= x' <= 4 && (x' == 0 || 4 % x' == 0)", 4),
  });
}

}  // namespace
}  // namespace fairway::testing

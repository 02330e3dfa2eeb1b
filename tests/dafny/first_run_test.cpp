// Expressions, open constants, MAX_INT and INPUT in a configuration, and the configurations that are guessed.
#include "driver/init/guess.h"
#include "driver/init/trial.h"
#include "driver/translate.h"
#include "ir/print.h"
#include "tests/dafny/check_dafny.h"

namespace fairway::testing {
namespace {

const std::string kMachine = "INIT Init NEXT Next ";

const std::string kCounter = R"(
datatype Constants = Constants(limit: nat)
datatype State = State(n: int, seen: seq<int>, isOn: bool)
predicate Init(c: Constants, v: State) { 0 < c.limit && v == State(0, [], true) }
predicate Next(c: Constants, v: State, v': State) { v.n < c.limit && v' == v.(n := v.n + 1, seen := v.seen + [v.n]) }
predicate Safety(c: Constants, v: State) { v.n <= c.limit }
)";

const std::string kVotes = R"(
type Node(==) type Quorum(==)
predicate Member(n: Node, q: Quorum)
lemma {:axiom} Meet(p: Quorum, q: Quorum) returns (n: Node) ensures Member(n, p) && Member(n, q)
datatype State = State(votes: map<Node, bool>, chosen: set<bool>)
predicate Init(v: State) { v == State(map[], {}) }
predicate Next(v: State, v': State) {
  || (exists n, b :: n !in v.votes && v' == v.(votes := v.votes[n := b]))
  || (exists q, b :: (forall n | Member(n, q) :: n in v.votes && v.votes[n] == b) && v' == v.(chosen := v.chosen + {b}))
}
predicate Safety(v: State) { |v.chosen| <= 1 }
)";

const std::string kPost = R"(
datatype Event = Deliver(amount: nat) | Idle
datatype World = World(sent: set<nat>, next: Event, unused: map<int, seq<nat>>)
datatype State = State(world: World, total: nat)
predicate Sys_Init(s: State) { s.world.sent == {} && s.total == 0 }
predicate Sys_Next(s: State, s': State) {
  match s.world.next
  case Deliver(n) => n < 3 && n !in s.world.sent && s'.world.sent == s.world.sent + {n} && s'.total == s.total + n
  case Idle => s'.world.sent == s.world.sent && s'.total == s.total
}
predicate Inv(s: State) { s.total <= 3 }
predicate NeverIdle(s: State) { !s.world.next.Idle? }
)";

TEST_CASE("A configuration takes Dafny expressions") {
  const std::string five = kMachine + "CONSTANT c = Constants(2 + 3) ";
  const std::string open =
      "type Id const Home: Id const Far: seq<Id> function Twice(x: int): int "
      "predicate Init(x: int) { x == |Far| && Home !in Far } "
      "predicate Next(x: int, x': int) { x < 9 && x' == Twice(x) }";
  const std::string box =
      "class Box { var n: int constructor() { n := 0; } method Add() modifies this { n := n + 1; } }";
  check_cases({
      {kCounter, five, "ok", 6},
      {kCounter, five + "CONSTRAINT |v.seen| <= 2 INVARIANT v.isOn", "ok", 3},
      {kCounter, five + "INVARIANT forall i | i in v.seen :: i < c.limit - 1", "invariant", 0, "i = 4"},
      {kCounter, five + "ACTION_CONSTRAINT v'.n + v.n < 4", "ok", 3},
      {kCounter, five + "VIEW (v.n % 2, v.isOn)", "ok", 2},
      {kCounter, five + "INVARIANT v.n <", "error", 0, "Test.cfg:1:"},
      {kCounter, five + "INVARIANT v.m < 2", "error", 0, "Test.cfg:1:"},
      {open, kMachine + "TYPE Id = {a, b} CONSTANTS Home = a, Far = [b, b] Twice = 2 * x", "ok", 4},
      {box, "CLASS Box CONSTRAINT n < 4 INVARIANT n != 9", "ok", 4},
      {"function Init(): int { 0 } function Apply(m: int, up: bool): int { if up then m + 1 else m }",
       "INIT Init NEXT (m: int, up: bool, m': int) => m' == Apply(m, up) % 3", "ok", 3},
  });
}

TEST_CASE("An open constant takes every value that the model allows, and keeps it") {
  const std::string nodes = kMachine + "TYPE Node = {a, b} TYPE Quorum = {p, q} CONSTANT Member = * INVARIANT Safety ";
  const std::string sized =
      "function Size(): nat ensures Size() % 2 == 1 function Above(x: int): (y: int) ensures x < y < x + 9 "
      "predicate Init(x: int) { x == 0 } predicate Next(x: int, x': int) { x < Size() && x' == Above(x) }";
  check_cases({
      {kCounter, kMachine + "CONSTANT c = * TYPE nat = 0..3 INVARIANT Safety", "ok", 2 + 3 + 4},
      {kCounter, kMachine + "TYPE nat = 0..3 INVARIANT Safety", "ok", 2 + 3 + 4, "keeps it"},
      {kCounter, kMachine + "CONSTANT c = * TYPE nat = 0..3 VIEW v.isOn", "ok", 3},
      {kVotes, nodes, "invariant"},
      {kVotes, nodes + "AXIOM Meet CONSTRAINT v.votes == map[]", "ok", 7},
      {kVotes, kMachine + "TYPE Node = {a} TYPE Quorum = {p} CONSTANT Member = false AXIOM Meet", "assumption", 0,
       "Meet"},
      {sized, kMachine + "CONSTANTS Size = * Above = * TYPE nat = 0..4", "ok", 2 + 4, "only one interpretation"},
  });
}

TEST_CASE("MAX_INT cuts the states that hold a larger number anywhere") {
  const auto model = [](const std::string& type, const std::string& first, const std::string& next) {
    return "datatype List = Nil | Cons(head: int, tail: List) type T = " + type +
           " predicate Init(x: T) { x == " + first + " } predicate Next(x: T, x': T) { x' == " + next + " }";
  };
  check_cases({
      {model("int", "0", "x - 1"), "MAX_INT 3", "ok", 4, "a constraint cut"},
      {model("set<(bool, int)>", "{}", "x + {(true, |x|)}"), "MAX_INT 2", "ok", 4},
      {model("map<int, seq<int>>", "map[]", "x[|x| := [2 * |x|]]"), "MAX_INT 3", "ok", 3},
      {model("multiset<bool>", "multiset{}", "x + multiset{true}"), "MAX_INT 2", "ok", 3},
      {model("List", "Nil", "Cons(0, Cons(if x.Nil? then 0 else x.tail.head + 1, x))"), "MAX_INT 1", "ok", 3},
      {model("int", "0", "x"), "MAX_INT -1", "error", 0, "natural number"},
  });
}

TEST_CASE("An INPUT is chosen by the step that reads it") {
  const std::string machine = "INIT Sys_Init NEXT Sys_Next INPUT world.next s.world.unused ";
  check_cases({
      {kPost, machine + "INVARIANT Inv", "ok", 8},
      {kPost, machine + "INVARIANT NeverIdle TYPE nat = 0..1", "invariant"},
      {kPost, machine + "CONSTRAINT NeverIdle", "error", 0, "has to be stored"},
      {kPost, machine + "INPUT world.nxet", "error", 0, "world.next"},
      {kPost, machine + "INPUT total TYPE nat = 0..1", "ok", 8, "which INPUT forgets"},
  });
}

TEST_CASE("A redundant condition on a history does not multiply the solver's cases") {
  const auto code_with = [](const std::string& redundant) {
    const std::string model = R"(datatype H = H(a: nat, b: nat) datatype V = V(history: seq<H>)
      predicate Small(h: H) { h.a < 3 && h.b < 3 }
      predicate WF(v: V) { 0 < |v.history| && )" +
                              redundant + R"( forall i | 0 <= i < |v.history| :: Small(v.history[i]) }
      predicate Init(v: V) { v == V([H(0, 0)]) }
      predicate Next(v: V, w: V) {
        WF(v) && WF(w) && |v.history| < 3 && |w.history| == |v.history| + 1
        && (forall i | 0 <= i < |v.history| :: v.history[i] == w.history[i])
        && var h, g := v.history[|v.history| - 1], w.history[|w.history| - 1];
           (g.a == h.a + 1 && g.b == h.b) || (g.a == h.a && g.b == h.b + 1) })";
    check_cases({{model, kMachine, "ok", 1 + 2 + 4}});
    frontend::Workspace workspace;
    workspace.sources.add("Test.dfy", model);
    size_t size = 0;
    driver::run_steps([&] {
      size = ir::print(driver::compile_spec(driver::load_spec({"Test.dfy", "", {}}, workspace), workspace)).size();
      return SearchResult();
    });
    return size;
  };
  CHECK(code_with("Small(v.history[0]) &&") < 2 * code_with(""));
}

TEST_CASE("Past its budget, the solver blames what it branched on most") {
  const Site seldom = {};
  const Site often = {};
  size_t reported = 0;
  ir::Effort effort([&](size_t steps) { reported = steps; });
  for (const At at : {&often, &seldom, &often}) effort.branch(at);
  try {
    for (;;) effort.step(1, &seldom);
  } catch (const ir::Effort::OverBudget& over) {
    CHECK(over.at == &often);
    CHECK(reported == over.budget);
  }
}

driver::Guess guess(const std::string& model) {
  frontend::Workspace workspace;
  workspace.sources.add("Test.dfy", model);
  driver::Guess found;
  const SearchResult result = driver::run_steps([&] {
    found = driver::guess_config({"Test.dfy", "", {}}, workspace, {.guess_seconds = 3600});
    return SearchResult();
  });
  REQUIRE(result.message.empty());
  return found;
}

/// The guessed configuration has these lines and finds no fault, but does find the bug.
void check_guess(std::string model, const std::vector<std::string>& lines, const std::string& right,
                 const std::string& bug) {
  const std::string config = guess(model).config;
  INFO(config);
  for (const std::string& line : lines) CHECK_THAT(config, Catch::Contains('\n' + line));
  const Checked checked = check_dafny(model, config);
  INFO(checked.report);
  CHECK(checked.verdict == "ok");
  CHECK(checked.depth > 2);
  CHECK(check_dafny(model.replace(model.find(right), right.size(), bug), config).verdict == "invariant");
}

TEST_CASE("A guessed configuration runs, and finds a planted bug") {
  check_guess(kCounter, {"CONSTANT c = *", "INVARIANT Safety", "CHECK_DEADLOCK FALSE"}, "v.n < c.limit",
              "v.n <= c.limit");
  check_guess(kPost, {"NEXT Sys_Next", "INPUT world.next", "INPUT world.unused"}, "n !in s.world.sent", "true");
  check_guess(R"(const Size: nat lemma {:axiom} Odd() ensures Size % 2 == 1
                 datatype State = State(clock: nat, slot: nat, cap: int)
                 predicate Start_Init(s: State) { s == State(0, 0, 100) }
                 predicate Start_Next(s: State, t: State) { t == s.(clock := s.clock + 1, slot := (s.slot + 1) % Size) }
                 predicate Fits(s: State) { s.slot < Size }
                 lemma Proof(s: State, t: State) ensures Start_Init(s) ==> Fits(s) ensures Fits(s) && Start_Next(s, t) ==> Fits(t) {})",
              {"CONSTANT Size = 3", "AXIOM Odd", "INVARIANT Fits", "CONSTRAINT s.clock <= "}, "% Size", "% (Size + 1)");
  check_guess(R"(datatype Host = Host(turn: nat, isIn: bool) datatype State = State(history: seq<Host>)
                 predicate Init(v: State) { v.history == [Host(0, false)] }
                 predicate Next(v: State, v': State) {
                   |v.history| > 0 && var h := v.history[|v.history| - 1];
                   v'.history == v.history + [h] || v'.history == v.history + [Host(h.turn + 1, !h.isIn)] }
                 predicate Inv(v: State) { forall h | h in v.history :: h.isIn == (h.turn % 2 == 1) })",
              {"VIEW (v.history[|v.history| - 1])", "MAX_INT "}, "!h.isIn", "true");
  check_guess(R"(function Init(): int { 0 } function Apply(m: int, up: bool): int { if up then m + 1 else m - 1 }
                 function Normalize(m: int): int { if m < 0 then 0 else m } predicate Inv(m: int) { m >= 0 }
                 lemma Kept(m: int, up: bool) requires Inv(m) ensures Inv(Normalize(Apply(m, up))) {})",
              {"NEXT (m: int, up: bool, m': int) => m' == Normalize(Apply(m, up))"}, "m < 0", "m < -1");
}

TEST_CASE("A third value of a type waits for the MAX_SIZE that it needs") {
  CHECK_THAT(guess(R"(type Node(==) datatype State = State(isUp: map<Node, bool>)
                      predicate Init(v: State) { forall n :: n in v.isUp && !v.isUp[n] }
                      predicate Next(v: State, w: State) { exists n :: w.isUp == v.isUp[n := true] })")
                 .config,
             Catch::Contains("\nTYPE Node = {node1, node2, node3}"));
}

TEST_CASE("Constants are pinned to the value with most variety") {
  const std::string model = R"(type Value(==) datatype Maybe<T> = No | Yes(it: T)
    datatype Constants = Constants(wishes: seq<Value>, rest: (Maybe<int>, set<bool>, map<string, char>))
    predicate Init(c: Constants, n: int) { n == 0 && c.rest == (Yes(-1), {true}, map["k" := 'v']) }
    predicate Next(c: Constants, n: int, n': int) { n' == |c.wishes| })";
  frontend::Workspace workspace;
  workspace.sources.add("Test.dfy", model);
  const std::string lines = kMachine + "TYPE Value = {a, b} MAX_SIZE 2 CONSTANT c = ";
  std::string pinned;
  driver::run_steps([&] {
    driver::Budget budget({.guess_seconds = 3600});
    pinned = driver::Trial({"Test.dfy", "", {}}, workspace.sources, lines + '*', budget).pinned({"c"}).at("c");
    return SearchResult();
  });
  CHECK(pinned == R"(Constants.Constants([a, b], (Maybe.Yes(-1), {true}, map["k" := 'v'])))");
  check_cases({{model, lines + pinned, "ok", 2}});
}

TEST_CASE("The guess interprets functions, or says that it cannot") {
  CHECK_THAT(guess(kVotes + "predicate Inv(v: State) { v.votes == map[] ==> true }").config,
             Catch::Contains("\nCONSTANT Member = *\nAXIOM Meet\n") && Catch::Contains("\nTYPE Node = {node1, node2"));
  const driver::Guess none = guess(kVotes + "lemma {:axiom} Empty(n: Node, q: Quorum) ensures !Member(n, q)");
  CHECK_FALSE(none.runs);
  CHECK_THAT(none.remarks, Catch::Contains("No small instance"));
}

TEST_CASE("The guess takes the protocol, and not its parts or its specification") {
  const driver::Guess found = guess(R"(
    module Host { datatype V = V(on: bool) predicate Init(v: V) { !v.on } predicate Next(v: V, w: V) { w.on != v.on } }
    module System { import Host datatype V = V(a: Host.V, flips: bool)
      predicate Init(v: V) { Host.Init(v.a) && !v.flips } predicate Next(v: V, w: V) { Host.Next(v.a, w.a) && w.flips } }
    module Spec { datatype V = V(lit: bool) predicate Init(v: V) { !v.lit } predicate Next(v: V, w: V) { true } }
    module Proof { import System import Spec function I(v: System.V): Spec.V { Spec.V(v.a.on) } })");
  CHECK_THAT(found.config, Catch::Contains("\nINIT System.Init\nNEXT System.Next\n"));
  CHECK(found.abstraction == "Proof.I");
  CHECK_THAT(found.refined_config, Catch::Contains("\nINIT Spec.Init\nNEXT Spec.Next\n"));
}

}  // namespace
}  // namespace fairway::testing

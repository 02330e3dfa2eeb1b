// Relations whose unknowns stand behind checks and calls. None needs a TYPE line, so none may ask for one.
#include "driver/translate.h"
#include "ir/print.h"
#include "tests/dafny/check_dafny.h"

namespace fairway::testing {
namespace {

TEST_CASE("A message that both sides of one step share is fixed by its sender") {
  const std::string model = R"(
datatype Maybe<T> = Nothing | Just(it: T)
datatype Baton = Baton(lap: nat)
datatype Ports = Ports(input: Maybe<Baton>, output: Maybe<Baton>)
datatype Wire = Wire(baton: Baton) {
  function Near(): Ports { Ports(Nothing, Just(baton)) }
  function Far(): Ports { Ports(Just(baton), Nothing) }
}
datatype Runner = Runner(lap: nat, runs: bool)
predicate Acts(r: Runner, r': Runner, ports: Ports) {
  || (r.runs && r.lap < 4 && ports.input.Nothing? && ports.output == Just(Baton(r.lap + 1)) && r' == r.(runs := false))
  || (ports.output.Nothing? && ports.input.Just? && r' == Runner(ports.input.it.lap, true))
}
predicate Init(t: seq<Runner>) { t == [Runner(0, true), Runner(0, false)] }
predicate Next(t: seq<Runner>, t': seq<Runner>) {
  |t'| == 2 && exists i, wire: Wire :: 0 <= i < 2 && Acts(t[i], t'[i], wire.Near()) && Acts(t[1 - i], t'[1 - i], wire.Far())
})";
  check_cases({{model, "", "ok", 5}, {model, "TYPE nat = 0..0", "ok", 5}});
}

size_t count_in_program(const std::string& model, const std::string& word) {
  frontend::Workspace workspace;
  workspace.sources.add("Test.dfy", model);
  std::string text;
  driver::run_steps([&] {
    text = ir::print(driver::compile_spec(driver::load_spec({"Test.dfy", "", {}}, workspace), workspace));
    return SearchResult();
  });
  REQUIRE_THAT(text, Catch::Contains("yield"));
  size_t count = 0;
  for (size_t place = text.find(word); place != std::string::npos; place = text.find(word, place + 1)) ++count;
  return count;
}

TEST_CASE("A step has no code for messages that it cannot carry, or does not use") {
  const std::string model = R"(
datatype Note = Ask(n: nat) | Tell(n: nat, from: nat) | Stop(why: nat)
datatype Desk = Desk(n: nat, isOpen: bool)
datatype Step = Step(i: nat, note: Note)
predicate Asks(d: Desk, d': Desk, note: Note) { d.n < 2 && note == Ask(d.n) && d' == d.(n := d.n + 1) }
predicate Tells(d: Desk, d': Desk, note: Note) { d.n == 2 && note == Tell(d.n, 0) && d' == d.(isOpen := false) }
predicate Init(s: seq<Desk>) { s == [Desk(0, true), Desk(0, true)] }
predicate Takes(s: seq<Desk>, s': seq<Desk>, step: Step) {
  && |s'| == |s| && step.i < |s| && (forall j | 0 <= j < |s| && j != step.i :: s'[j] == s[j])
  && if s[step.i].isOpen then !step.note.Stop? && (Asks(s[step.i], s'[step.i], step.note) || Tells(s[step.i], s'[step.i], step.note))
     else s'[step.i] == Desk(0, true)
}
predicate Next(s: seq<Desk>, s': seq<Desk>) { exists step :: Takes(s, s', step) })";
  check_cases({{model, "", "ok", 16}});
  CHECK(count_in_program(model, "nothing bounds") == 0);
  CHECK(count_in_program(model, "selections") == 0);
  // The new sequence is built for Asks, for Tells and for a closed desk.
  CHECK(count_in_program(model, "function[") == 3);
}

TEST_CASE("No note speaks of a bound on a value that is computed") {
  const std::string hosts = R"(
datatype Constants = Constants(peers: seq<Peer>, f: nat) datatype Peer = Peer(quorum: nat, id: nat)
datatype Host = Host(needs: nat, isUp: bool) datatype V = V(hosts: seq<Host>)
predicate Init(c: Constants, v: V) {
  && |c.peers| == |v.hosts| == 2 && (forall i | 0 <= i < 2 :: v.hosts[i] == Host(c.peers[i].quorum + 3, false))
  && forall i | 0 <= i < |c.peers| :: c.peers[i].quorum == c.f + 5 && c.peers[i].id == i }
predicate Next(c: Constants, v: V, v': V) { v' == v })";
  const std::string history = R"(
datatype H = H(n: nat, m: nat) datatype V = V(log: seq<H>, idle: bool)
predicate WF(v: V) { 0 < |v.log| && v.log[0].n <= v.log[0].m + 9 && forall i | 0 <= i < |v.log| :: v.log[i].m != 1 }
predicate Init(v: V) { |v.log| == 1 && v.log[0] == H(7, 7) && v.idle && WF(v) }
predicate Next(v: V, v': V) {
  && WF(v) && WF(v') && v'.idle && |v.log| < 4 && |v'.log| == |v.log| + 1
  && (forall i | 0 <= i < |v.log| :: v.log[i] == v'.log[i]) && v'.log[|v'.log| - 1] == H(|v.log|, 8) })";
  const Checked of_hosts = check_dafny(hosts, "TYPE nat = 0..1");
  CHECK(of_hosts.distinct == 2);
  CHECK_THAT(of_hosts.warnings, Catch::Contains("fixes c.f,") && !Catch::Contains("[_]"));
  const Checked of_history = check_dafny(history, "TYPE nat = 0..1", {.check_deadlock = false});
  CHECK(of_history.distinct == 4);
  CHECK_THAT(of_history.warnings, !Catch::Contains("bounded"));
}

TEST_CASE("A field that gives the size of another sequence does not wait for that") {
  check_cases({{R"(
datatype Role = Role(seats: nat) datatype Host = Host(taken: seq<bool>) datatype V = V(roles: seq<Role>, hosts: seq<Host>)
predicate Init(v: V) {
  && |v.roles| == 2 && (forall i | 0 <= i < |v.roles| :: v.roles[i].seats == i)
  && |v.hosts| == 2 && forall i | 0 <= i < |v.roles| :: |v.hosts[i].taken| == v.roles[i].seats }
predicate Next(v: V, v': V) { v' == v })",
                "", "ok", 2}});
}

TEST_CASE("The value of an element is not computed ahead of the condition that guards it") {
  check_cases({{R"(
predicate Init(s: seq<int>) { s == [4, 1] }
predicate Next(s: seq<int>, s': seq<int>) {
  |s'| == |s| && forall j | 0 <= j < |s| :: s[j] != 0 && s'[j] == 2 / s[j] })",
                "", "ok", 2}});
}

TEST_CASE("An element is not read without the guard that another open sequence gives it") {
  const auto model = [](const std::string& fields, const std::string& claim) {
    return "datatype Vote = None | Some(value: nat) datatype V = V(" + fields +
           ") "
           "predicate Yes(vote: Vote) requires vote.Some? { vote.value == 7 } "
           "predicate Init(v: V) { |v.votes| == 2 && |v.sent| == 2 && forall i | 0 <= i < 2 :: " +
           claim +
           " } "
           "predicate Next(v: V, w: V) { w == v }";
  };
  const std::string agree = "v.sent[i] == v.votes[i].Some? && ";
  for (const std::string fields : {"votes: seq<Vote>, sent: seq<bool>", "sent: seq<bool>, votes: seq<Vote>"}) {
    check_cases({
        {model(fields, agree + "if v.sent[i] then v.votes[i].value == 7 else v.votes[i].None?"), "", "ok", 4},
        {model(fields, agree + "v.sent[i] && v.votes[i].value == 7"), "", "ok", 1},
        {model(fields, agree + "v.sent[i] && Yes(v.votes[i])"), "", "ok", 1},
        {model(fields, agree + "v.sent[i] && v.votes[i].value < 3 && 4 / (v.votes[i].value + 1) == 2"), "", "ok", 1},
        {model(fields, agree + "v.sent[i] && v.votes[i].value < 4 && forall j | 0 <= j < v.votes[i].value :: j < 1"),
         "", "ok", 4},
        {model(fields, agree + "v.sent[i] && v.votes[i].value < 3 && exists j | j in {1, 2} :: j == v.votes[i].value"),
         "", "ok", 4},
        // Here nothing guards it.
        {model(fields, "v.sent[i] && v.votes[i].value == 7"), "", "error", 0, "no field \"value\" in None"},
    });
  }
}

TEST_CASE("A divisor or a known value is not read without the guard that another open sequence gives it") {
  const std::string start =
      "datatype Vote = None | Some(value: nat) datatype V = V(a: seq<int>, b: seq<bool>, old_: seq<Vote>) "
      "predicate Init(v: V) { v == V([], [], [None, Some(5)]) } "
      "predicate Next(v: V, w: V) { w.old_ == v.old_ && |w.a| == 2 && |w.b| == 2 && forall i | 0 <= i < 2 :: ";
  check_cases({
      {start + "0 <= w.a[i] < 3 && w.b[i] == (w.a[i] != 0) && w.b[i] && 2 / w.a[i] == 1 }", "", "ok", 2},
      {start + "0 <= w.a[i] < 9 && w.b[i] == v.old_[i].Some? && if w.b[i] then w.a[i] == v.old_[i].value else w.a[i] "
               "== 0 }",
       "", "ok", 2},
  });
}

TEST_CASE("A field of the step that a branch does not use needs no bound") {
  check_cases({{R"(
datatype Step = Add(amount: nat, memo: nat)
predicate Init(n: nat) { n == 0 }
predicate Takes(n: nat, n': nat, step: Step) { if n < 3 then 0 < step.amount < 3 && n' == n + step.amount else n' == 9 }
predicate Next(n: nat, n': nat) { exists step :: Takes(n, n', step) }
predicate Safety(n: nat) { n < 9 })",
                "", "invariant", 0, "n = 9"}});
}

TEST_CASE("An assertion sees one element where two indices are equal") {
  const auto model = [](const std::string& claim) {
    return "class C { var n: int constructor() { n := 0; } "
           "method Look(s: seq<bool>, i: nat, j: nat) requires |s| == 2 && i < 2 && j < 2 modifies this { "
           "var a := s[i]; var b := s[j]; assert " +
           claim + "; n := if a == b then 0 else 1; } }";
  };
  check_cases({{model("(a == b) || i != j"), "", "ok", 2}, {model("a == b"), "", "assertion"}});
}

TEST_CASE("An assertion sees only an element that its sequence has") {
  check_cases(
      {{"function First(s: seq<int>): (x: int) requires |s| > 0 ensures x in s { s[0] } "
        "predicate Init(s: seq<int>) { s == [1, 2] } "
        "predicate Next(s: seq<int>, t: seq<int>) { |t| > 0 && 0 <= First(t) < 3 && s == t + [|s|] }",
        "", "ok", 2}});
}

TEST_CASE("Elements at computed indices are fixed by their quantifier") {
  const auto model = [](const std::string& next) {
    return "function After(i: nat): nat { if i == 2 then 0 else i + 1 } predicate Init(s: seq<int>) { s == [5, 6, 7] } "
           "predicate Next(s: seq<int>, t: seq<int>) { " +
           next + " }";
  };
  check_cases({
      {model("|t| == 3 && forall i | 0 <= i < 3 :: t[(i + 1) % 3] == s[i]"), "", "ok", 3},
      {model("|t| == |s| && forall i: nat | i < |s| :: t[After(i)] == s[i]"), "", "ok", 3},
      {model("|t| + 1 == |s| && forall i | 1 <= i < |s| :: t[i - 1] == s[i]"), "", "ok", 4},
      {model("|t| == 3 && t[0] == 0 && forall i | 0 <= i < 2 :: t[i + 1] == s[i]"), "", "ok", 4},
      // Nothing speaks of t[0].
      {model("|t| == 3 && forall i | 0 <= i < 2 :: t[i + 1] == s[i]"), "", "error", 0, "TYPE int"},
      {model("|t| == 3 && forall i | 0 <= i < 2 :: t[i + 1] == s[i]"), "TYPE int = 0..1", "ok", 15},
  });
}

TEST_CASE("The conditions within a function that may give nothing bound its argument") {
  const auto model = [](const std::string& next) {
    return "datatype Try = No | Yes(n: int) predicate Init(n: int) { n == 0 } "
           "function Add(n: int, k: int): Try requires n >= 0 { var sum := n + k; "
           "if k <= 0 then No else if sum <= 3 then Yes(sum) else No } "
           "predicate Next(n: int, m: int) { exists k :: " +
           next + " }";
  };
  check_cases({
      {model("Add(n, k) == Yes(m)"), "", "ok", 4},
      {model("var r := Add(n, k); r.Yes? && m == r.n"), "", "ok", 4},
      {model("Add(n, k).No? && m == k"), "", "error", 0, "TYPE int"},
  });
}

const std::string kLog = R"(
datatype Row = Row(cells: seq<nat>)
datatype Log = Log(rows: seq<Row>) {
  function At(i: int): (row: Row) requires 0 <= i < |rows| ensures row == rows[i] && row in rows { rows[i] }
  function Top(): (row: Row) requires |rows| > 0 ensures row == At(|rows| - 1) { rows[|rows| - 1] }
}
predicate Raises(r: Row, r': Row, i: int) {
  && |r'.cells| == |r.cells| && 0 <= i < |r.cells| && r'.cells[i] == r.cells[i] + 1
  && forall j | 0 <= j < |r.cells| && j != i :: r'.cells[j] == r.cells[j]
}
predicate Init(v: Log) { |v.rows| == 1 && v.At(0).cells == [0, 0] }
)";

TEST_CASE("A part of the state is fixed through a function with a contract") {
  const auto next = [](const std::string& last) {
    return kLog +
           "predicate Next(v: Log, v': Log) { |v.rows| < 3 && |v'.rows| == |v.rows| + 1 && "
           "(forall i | 0 <= i < |v.rows| :: v'.At(i) == v.At(i)) && exists i :: Raises(v.Top(), " +
           last + ", i) }";
  };
  check_cases({
      {next("v'.Top()"), "", "ok", 7},
      {next("v'.At(|v.rows|)"), "", "ok", 7},
      {kLog + "function Same(r: Row): (s: Row) ensures s.cells[0] == 0 { r } "
              "predicate Next(v: Log, v': Log) { |v'.rows| == 1 && exists i :: Raises(v.Top(), Same(v'.Top()), i) }",
       "", "assertion", 0, "postcondition of Same"},
  });
}

}  // namespace
}  // namespace fairway::testing

// The lines of a configuration, the defaults, traces, and Dafny files under TLA+.
#include "tests/dafny/check_dafny.h"

namespace fairway::testing {
namespace {

using Catch::Contains;

/// Clients take a lock and give it back.
const std::string kLock = R"(
type Client(==)
const Clients: set<Client>
datatype Lock = Free | Held(owner: Client)
datatype State = State(lock: Lock, waiting: set<Client>)
predicate Init(s: State) { s.lock.Free? && s.waiting == {} }
predicate Ask(s: State, s': State, c: Client) {
  c in Clients && c !in s.waiting && s.lock != Held(c) && s' == s.(waiting := s.waiting + {c})
}
predicate Take(s: State, s': State, c: Client) {
  c in Clients && c in s.waiting && s.lock.Free? && s' == State(Held(c), s.waiting - {c})
}
predicate Give(s: State, s': State, c: Client) requires c in Clients { s.lock == Held(c) && s' == s.(lock := Free) }
predicate Next(s: State, s': State) { exists c | c in Clients :: Ask(s, s', c) || Take(s, s', c) || Give(s, s', c) }
predicate Waits(s: State, c: Client) requires c in Clients { c in s.waiting }
predicate Holds(s: State, c: Client) requires c in Clients { s.lock == Held(c) }
predicate Quiet(s: State) { |s.waiting| <= 1 }
predicate KeepsLock(s: State, s': State) { s.lock.Held? ==> s'.lock == s.lock }
function Count(s: State): (bool, nat) { (s.lock.Free?, |s.waiting|) }
lemma HolderDoesNotWait(s: State, c: Client) requires c in Clients && Holds(s, c) ensures !Waits(s, c) { assert false; }
lemma NobodyWaits(s: State, c: Client) requires c in Clients ensures c !in s.waiting
method Unreached(a: array<real>) { var b: bv8 := 1 << 2; }
)";
const std::string kTwo = "CONSTANT Clients = {a, b} INIT Init NEXT Next ";

TEST_CASE("Each line of a Dafny configuration has its effect") {
  check_cases({
      {kLock, kTwo + "INVARIANT HolderDoesNotWait", "ok", 8},
      {kLock, kTwo + "INVARIANT NobodyWaits", "invariant", 0, "for c = a"},
      {kLock, kTwo + "INVARIANT Holds", "invariant", 0, "for c = a"},
      {kLock, kTwo + "CONSTRAINT Quiet", "ok", 7},
      {kLock, kTwo + "ACTION_CONSTRAINT KeepsLock", "ok", 8, "bounded"},
      {kLock, kTwo + "VIEW Count", "ok", 5},
      {kLock, kTwo + "WEAK_FAIRNESS Take Give LEADS_TO Waits Holds", "property"},
      {kLock, kTwo + "STRONG_FAIRNESS Take WEAK_FAIRNESS Give LEADS_TO Waits Holds", "ok", 8},
      {kLock, kTwo + "WEAK_FAIRNESS Give EXPECTS Take Give", "ok", 8},
      {kLock, kTwo + "EXPECTS Take Give", "property"},
      {kLock, kTwo + "ALWAYS_POSSIBLE Holds", "ok", 8},
      {kLock + "predicate Stuck(s: State, s': State) { exists c | c in Clients :: Ask(s, s', c) || Take(s, s', c) }",
       "CONSTANT Clients = {a, b} INIT Init NEXT Stuck ALWAYS_POSSIBLE Holds", "property"},
      {kLock + "function All(): set<Client> { set c | true }", "TYPE Client = {x} CONSTANT Clients <- All", "ok", 3},
      {kLock, "INIT Init NEXT Next", "error", 0, "CONSTANT Clients = "},
      {kLock, kTwo + "INVARIANT Missing", "error", 0, "nothing named Missing"},
      {kLock, kTwo + "INVARIANT Count", "error", 0, "predicate or a lemma"},
      {kLock, kTwo + "CONSTANT Client5 = 1 TYPE Server = {s}", "error", 0, "no type named Server"},
      {kLock, "CONSTANT Clients = 3", "error", 0, "not a value of the type set<Client>"},
      {kLock, kTwo + "PROPERTY Quiet", "error", 0, "lemma over a trace"},
  });
}

TEST_CASE("What a Dafny model leaves open takes its type or a bound") {
  const std::string stays = " predicate Next(v: V, v': V) { v' == v }";
  const std::string sized =
      "function Size(): nat ensures Size() > 1 newtype Id = i: int | 0 <= i < Size() "
      "datatype V = V(id: Id) predicate Init(v: V) { true }" +
      stays;
  const std::string shared =
      "datatype C = C(top: nat) function Three(): C { C(3) } predicate Init(c: C, n: nat) { n == c.top } "
      "predicate Next(c: C, n: nat, n': nat) { n' == n - 1 }";
  check_cases({
      {"datatype V = V(a: bool, n: nat) predicate Init(v: V) { v.n < 3 }" + stays, "", "ok", 6, "INIT Init NEXT Next"},
      {"datatype V = V(n: nat) predicate Init(v: V) { true }" + stays, "TYPE int = -2..2", "ok", 3},
      {"datatype V = V(s: seq<bool>) predicate Init(v: V) { true }" + stays, "MAX_SIZE 2", "ok", 7},
      {"datatype V = V(s: seq<bool>) predicate Init(v: V) { true }" + stays, "", "error", 0, "MAX_SIZE"},
      {"type V = imap<int, bool> predicate Init(v: V) { v == imap i | true :: i > 0 }" + stays, "TYPE int = 0..1", "ok",
       1},
      {"type Key = string datatype V = V(k: Key) predicate Init(v: V) { true }" + stays, R"(TYPE Key = {"x", "y"})",
       "ok", 2},
      {sized, "CONSTANT Size = 3", "ok", 3},
      {sized, "CONSTANT Size = 1", "assumption"},
      {shared, "CONSTANT c <- Three", "ok", 4},
      {shared, "", "error", 0, "nothing bounds c.top"},
      {"function Init(): int { 0 } function Next(n: int, k: int): int requires 1 <= k <= 2 && n + k < 4 { n + k }", "",
       "ok", 4},
      {"datatype V = V(n: nat) predicate Init(v: V) { v.n == 1 } predicate Next(v: V, v': V) { v' == v.(n := v.n - 1) "
       "}",
       "", "assertion", 0, "not a nat"},
      {"datatype V = V(n: nat) predicate Init(v: V) { v.n == 1 } "
       "predicate Next(v: V, v': V) { v' == v || v'.n == v.n - 1 }",
       "", "ok", 2},
      {"predicate Init(n: int) { n == 0 } predicate Next(n: int, n': int) { n < 2 && n' == n + 1 } "
       "predicate Inv(n: int) requires n < 2 { true }",
       "", "invariant"},
      {"predicate Init(n: int) { n == 0 } predicate Up(n: int, n': int) requires n < 2 { n' == n + 1 } "
       "predicate Next(n: int, n': int) { Up(n, n') }",
       "", "assertion", 0, "precondition of Up"},
  });
}

const std::string kTurns = R"(
datatype S = S(done: set<int>)
predicate Init(s: S) { s.done == {} }
predicate Turn(s: S, p: int, s': S) { s'.done == s.done + {p} || (p == Lazy && s' == s) }
predicate Next(s: S, s': S) { exists p | 0 <= p < 2 :: Turn(s, p, s') }
const Lazy: int
predicate IsRun(run: nat -> S, who: nat -> int) {
  Init(run(0)) && forall i: nat :: 0 <= who(i) < 2 && Turn(run(i), who(i), run(i + 1))
}
predicate IsFair(who: nat -> int) { forall p, n: nat | 0 <= p < 2 :: exists m: nat :: n <= m && who(m) == p }
lemma Fair(run: nat -> S, who: nat -> int, p: int, n: nat) returns (m: nat)
  requires IsRun(run, who) && IsFair(who) && 0 <= p < 2 && p !in run(n).done ensures n <= m && p in run(m).done
lemma Unfair(run: nat -> S, who: nat -> int, p: int, n: nat) returns (m: nat)
  requires IsRun(run, who) && 0 <= p < 2 && p !in run(n).done ensures n <= m && p in run(m).done
lemma Busy(run: nat -> S, who: nat -> int) requires IsRun(run, who) ensures exists m: nat :: run(m).done != {}
lemma Strange(run: nat -> S, who: nat -> int, n: nat) returns (m: nat)
  requires IsRun(run, who) && forall i: nat :: who(i) != who(i + 2) ensures n <= m && run(m).done != {}
)";

TEST_CASE("A lemma over a trace holds under the schedule that it requires, and no other") {
  const std::string base = "INIT Init NEXT Next CONSTANT Lazy = ";
  check_cases({
      {kTurns, base + "9 PROPERTY Fair", "ok", 4},
      {kTurns, base + "9 PROPERTY Fair Unfair", "property", 0, "Unfair"},
      {kTurns, base + "1 PROPERTY Fair", "property", 0, "p = 1"},
      {kTurns, base + "9 PROPERTY Busy", "ok", 4},
      {kTurns, base + "1 PROPERTY Busy", "property"},
      {kTurns, base + "9 PROPERTY Strange", "error", 0, "cannot be read as a temporal formula"},
  });
}

TEST_CASE("A trace of a Dafny model is written in Dafny") {
  const std::string model = R"(
datatype Note = Blank | Note(text: string, mark: char)
datatype V = V(notes: seq<Note>, seen: map<int, (bool, set<int>)>, bag: multiset<int>)
datatype Step = WriteStep(note: Note) | RestStep
predicate Init(v: V) { v == V([], map[], multiset{}) }
predicate Write(v: V, v': V, note: Note) { note == Note("hi", '!') && v' == V([Blank, note], map[1 := (true, {2})], multiset{3, 3}) }
predicate NextStep(v: V, v': V, step: Step) { match step case WriteStep(note) => Write(v, v', note) case RestStep => v' == v }
predicate Next(v: V, v': V) { exists step :: NextStep(v, v', step) }
predicate Inv(v: V) {
  && |v.notes| < 5
  && forall note | note in v.notes :: note.Blank?
})";
  const Checked checked = check_dafny(model, "", {.engine = GENERATE("interpret", "native")});
  INFO(checked.report);
  REQUIRE(checked.trace.size() == 2);
  const std::string note = R"(Note(text := "hi", mark := '!'))";
  CHECK(checked.trace[0].state == "notes = [], seen = map[], bag = multiset{}");
  CHECK(checked.trace[1].action == "WriteStep(" + note + ")");
  CHECK(checked.trace[1].state == "notes = [Blank, " + note + "], seen = map[1 := (true, {2})], bag = multiset{3, 3}");
  CHECK_THAT(checked.message, Contains("Test.dfy:11:") && Contains("for note = " + note));
  CHECK_THAT(checked.json,
             Contains(R"("action": "WriteStep(Note(text := )") || Contains(R"("action":"WriteStep(Note(text := )"));
  CHECK(check_dafny(kLock, kTwo + "INVARIANT Quiet").trace.at(1).action == "Ask(a)");
}

TEST_CASE("Dafny files include each other once") {
  const Checked checked =
      check_files({{"Main.dfy", R"(include "lib/a.dfy" include "b.dfy" predicate Init(n: int) { n == A })"},
                   {"lib/a.dfy", R"(include "../b.dfy" const A := 1)"},
                   {"b.dfy", R"(predicate Next(n: int, n': int) { n' == -n })"}});
  INFO(checked.report);
  CHECK(checked.distinct == 2);
  CHECK_THAT(check_dafny("include \"none.dfy\"", "").message, Contains("Test.dfy:1:9") && Contains("none.dfy"));
}

TEST_CASE("A TLA+ module instantiates a Dafny file") {
  const std::string library = kLock + R"(
module Extra { function Double(n: nat): nat { 2 * n }
  class Cell { var n: int constructor () { n := 0; } method Flip() modifies this { n := 1 - n; } } })";
  const std::string module = R"(CONSTANT People
VARIABLES s, cell
D == INSTANCE lock WITH Clients <- People
Init == D!Init(s) /\ D!Extra!Cell!constructor(cell)
Next == D!Next(s, s') /\ D!Extra!Cell!Flip(cell, cell')
Spec == Init /\ [][Next]_<<s, cell>> /\ \A c \in People : WF_s(D!Give(s, s', c))
Encoded == D!Extra!Double(2) = 4 /\ s.lock \in {"Free"} \cup [tag : {"Held"}, owner : People] /\ cell.n \in 0..1
Released == []<>(s.lock = D!Free)
Served == \A c \in People : []<>D!Holds(s, c))";
  const auto check = [&](const std::string& lines) {
    std::vector<File> files = tla_files(module, "CONSTANT People = {a, b} SPECIFICATION Spec " + lines);
    files.push_back({"lock.dfy", library});
    return check_files(files);
  };
  const Checked holds = check("INVARIANT Encoded PROPERTY Released");
  INFO(holds.report);
  CHECK(holds.verdict == "ok");
  CHECK(holds.distinct == 16);
  CHECK(check("PROPERTY Served").verdict == "property");
}

}  // namespace
}  // namespace fairway::testing

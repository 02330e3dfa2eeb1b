// The transactional memory of Memory.tla, state for state; its comments apply here too.

const Work: seq<seq<seq<Op>>>
const Validates: bool
const Records: bool

datatype Op = Read(obj: int) | Write(obj: int)

const Objects := {0, 1, 2}

const Crossed := [[[Read(0), Write(1)]], [[Read(1), Write(0)]]]
const Increments := [[[Read(0), Write(0)]], [[Read(0), Write(0)]]]
const Stores := [[[Write(0)]], [[Write(0)]]]
const Contended := Increments + [[[Write(0)]]]
const Apart := [[[Read(0), Write(1)]], [[Read(0), Write(2)]]]
const Torn := [[[Read(0), Read(1)]], [[Write(0), Write(1)]]]
const Mixed := [[[Read(0), Write(1)], [Read(1), Read(0)]], [[Read(1), Write(0), Write(1)]]]

datatype Phase = Open | Access | Check | Publish | Finish | Undo | Retract | Retry

datatype Process =
  Process(tx: int, at: int, phase: Phase, seen: map<int, int>, held: set<int>, saw: set<(int, int)>, retried: bool)
{
  function Onward(): Process { this.(phase := Open, at := at + 1) }
  function Failed(): Process { this.(phase := Undo, at := 0, saw := {}, retried := Records) }
}

function Beginning(tx: int, retried: bool): Process { Process(tx, 0, Open, map[], {}, {}, retried) }

datatype Entry = Entry(id: int, saw: set<(int, int)>, wrote: set<int>) {
  function Written(memory: map<int, int>): map<int, int> { map o | o in memory :: if o in wrote then id else memory[o] }
}

const Unwritten := map o | o in Objects :: 0

datatype Memory =
  Memory(procs: seq<Process>, locked: set<int>, dirty: set<int>, version: map<int, int>, author: map<int, int>,
         log: set<Entry>)
{
  predicate Has(p: int) { 0 <= p < |procs| == |Work| }
  predicate Runs(p: int) { Has(p) && 0 <= procs[p].tx < |Work[p]| }
  function Accesses(p: int): seq<Op> requires Runs(p) { Work[p][procs[p].tx] }
  function With(p: int, process: Process): Memory requires Has(p) { this.(procs := procs[p := process]) }
  function Touched(o: int): Memory { if o in version then this else this.(version := version[o := 0]) }
  function EntryOf(p: int): Entry requires Has(p) { Entry(10 * (p + 1) + procs[p].tx, procs[p].saw, procs[p].held) }
  function Current(p: int): set<int> requires Has(p) {
    set o | o in procs[p].seen && o in version && procs[p].seen[o] == version[o]
  }
}

function Writing(m: Memory, p: int, o: int): Memory requires m.Has(p) {
  var me := m.procs[p];
  if me.phase.Access? then m.With(p, me.Onward()).(dirty := m.dirty + {o})
  else if o in m.locked - me.held then m.With(p, me.Failed())
  else m.With(p, me.(phase := Access, held := me.held + {o})).(locked := m.locked + {o})
}

function Reading(m: Memory, p: int, o: int): Memory requires m.Has(p) && o in m.version {
  var me := m.procs[p];
  m.With(p,
    if me.phase.Open? then
      if o in me.held || o in me.seen then me.Onward()
      else me.(phase := Access, seen := me.seen[o := m.version[o]])
    else if o in m.locked then me.Failed()
    else me.Onward().(saw := if Records && o in m.author then me.saw + {(o, m.author[o])} else me.saw))
}

function Committed(m: Memory, p: int): Memory requires m.Has(p) {
  var clean := m.With(p, m.procs[p].(phase := Publish, saw := {})).(dirty := m.dirty - m.procs[p].held);
  if Records then clean.(author := m.EntryOf(p).Written(m.author), log := m.log + {m.EntryOf(p)}) else clean
}

function After(m: Memory, p: int): Memory requires m.Runs(p) {
  var me := m.procs[p];
  match me.phase
  case Open | Access =>
    if 0 <= me.at < |m.Accesses(p)| then
      var access := m.Accesses(p)[me.at];
      if access.Write? then Writing(m.Touched(access.obj), p, access.obj)
      else Reading(m.Touched(access.obj), p, access.obj)
    else m.With(p, if me.seen.Keys !! m.locked - me.held then me.(phase := Check) else me.Failed())
  case Check => if Validates && m.Current(p) != me.seen.Keys then m.With(p, me.Failed()) else Committed(m, p)
  case Undo => m.With(p, me.(phase := Retract)).(dirty := m.dirty - me.held)
  case Publish | Retract =>
    m.With(p, me.(phase := if me.phase.Publish? then Finish else Retry))
      .(version := map o | o in m.version :: if o in me.held then m.version[o] + 1 else m.version[o])
  case Finish | Retry =>
    m.With(p, Beginning(if me.phase.Finish? then me.tx + 1 else me.tx, me.retried)).(locked := m.locked - me.held)
}

ghost predicate Init(m: Memory) {
  m == Memory(seq(|Work|, _ => Beginning(0, false)), {}, {}, map[], Unwritten, {})
}

ghost predicate Step(m: Memory, m': Memory, p: int) {
  0 <= p < |Work| && m.Runs(p) && m' == After(m, p)
}

ghost predicate Next(m: Memory, m': Memory) {
  exists p :: Step(m, m', p)
}

ghost predicate Valid(m: Memory) {
  && |m.procs| == |Work| && m.dirty <= m.locked <= m.version.Keys
  && forall p | m.Has(p) ::
       var me := m.procs[p];
       && 0 <= me.tx <= |Work[p]|
       && (if m.Runs(p) then 0 <= me.at <= |m.Accesses(p)| else me.at == 0 && me.phase.Open?)
       && (me.phase.Access? ==> me.at < |m.Accesses(p)|)
       && me.seen.Keys <= m.version.Keys && me.held <= m.locked
}

ghost predicate CanRun(entries: set<Entry>, memory: map<int, int>, last: map<int, int>) {
  if entries == {} then memory == last
  else exists e | e in entries :: e.saw <= memory.Items && CanRun(entries - {e}, e.Written(memory), last)
}

ghost predicate Serialisable(m: Memory) { CanRun(m.log, Unwritten, m.author) }

ghost predicate ReadsAreConsistent(m: Memory) {
  forall p | m.Has(p) :: CanRun(m.log + {m.EntryOf(p).(wrote := {})}, Unwritten, m.author)
}

ghost predicate NoneFails(m: Memory) { forall p | m.Has(p) :: !m.procs[p].retried }
ghost predicate NotAllFail(m: Memory) { exists p | m.Has(p) :: !m.procs[p].retried }

ghost predicate Running(m: Memory) { exists p :: m.Runs(p) }
ghost predicate AllDone(m: Memory) { !Running(m) }

ghost predicate FewVersions(m: Memory) { forall o | o in m.version :: m.version[o] <= 3 }

ghost function Currency(m: Memory): Memory requires |m.procs| == |Work| {
  m.(version := map o | o in m.version :: 0,
     procs := seq(|m.procs|, p requires m.Has(p) =>
       m.procs[p].(seen := map o | o in m.procs[p].seen :: if o in m.Current(p) then 1 else 0)))
}

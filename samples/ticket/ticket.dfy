// A ticket lock: a thread draws a number, waits until the display shows it, and moves the display on when it is done.
// The idea of modelling it in Dafny is from K. Rustan M. Leino, "Modeling Concurrency in Dafny".

type Thread(==)

const Threads: set<Thread>

// Whether a thread reads and advances the dispenser in one step.
const AtomicDraw: bool

datatype Phase = Idle | Drawing(number: nat) | Waiting(number: nat) | Inside(number: nat)

datatype Lock = Lock(dispenser: nat, display: nat, phase: map<Thread, Phase>)

ghost predicate Init(v: Lock) {
  v == Lock(0, 0, map t | t in Threads :: Idle)
}

ghost predicate Draw(v: Lock, v': Lock, t: Thread) {
  && t in Threads && t in v.phase
  && v.phase[t].Idle?
  && if AtomicDraw
     then v' == v.(dispenser := v.dispenser + 1, phase := v.phase[t := Waiting(v.dispenser)])
     else v' == v.(phase := v.phase[t := Drawing(v.dispenser)])
}

ghost predicate Advance(v: Lock, v': Lock, t: Thread) {
  && t in Threads && t in v.phase
  && v.phase[t].Drawing?
  && v' == v.(dispenser := v.phase[t].number + 1, phase := v.phase[t := Waiting(v.phase[t].number)])
}

ghost predicate Enter(v: Lock, v': Lock, t: Thread) {
  && t in Threads && t in v.phase
  && v.phase[t] == Waiting(v.display)
  && v' == v.(phase := v.phase[t := Inside(v.display)])
}

ghost predicate Leave(v: Lock, v': Lock, t: Thread) {
  && t in Threads && t in v.phase
  && v.phase[t].Inside?
  && v' == v.(display := v.display + 1, phase := v.phase[t := Idle])
}

ghost predicate Next(v: Lock, v': Lock) {
  exists t :: Draw(v, v', t) || Advance(v, v', t) || Enter(v, v', t) || Leave(v, v', t)
}

ghost predicate Safety(v: Lock) {
  forall t, u | t in v.phase && u in v.phase && t != u :: !(v.phase[t].Inside? && v.phase[u].Inside?)
}

// What follows is for the checker alone.

ghost predicate FewDraws(v: Lock) {
  v.dispenser <= 4
}

// Only the distances from the display matter, and there are finitely many of those.
ghost function Distances(v: Lock): (int, map<Thread, (bool, int)>) {
  (v.dispenser - v.display,
   map t | t in v.phase && !v.phase[t].Idle? :: (v.phase[t].Inside?, v.phase[t].number - v.display))
}

ghost predicate IsWaiting(v: Lock, t: Thread) {
  t in Threads && t in v.phase && v.phase[t].Waiting?
}

ghost predicate IsInside(v: Lock, t: Thread) {
  t in Threads && t in v.phase && v.phase[t].Inside?
}

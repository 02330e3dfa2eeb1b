// A ticket lock: a thread draws a number, waits until the display shows it, and moves the display on when it is done.
// This model is a datatype with predicates over two states.
include "common.dfy"

datatype Lock = Lock(dispenser: int, display: int, phase: map<Thread, Phase>, number: map<Thread, int>)

ghost predicate Init(v: Lock) {
  v == Lock(0, 0, map t | t in Threads :: Idle, map t | t in Threads :: 0)
}

ghost predicate Draw(v: Lock, v': Lock, t: Thread) requires Shaped(v) && t in Threads {
  && v.phase[t] == Idle
  && v' == v.(dispenser := v.dispenser + 1, phase := v.phase[t := Waiting], number := v.number[t := v.dispenser])
}

ghost predicate Enter(v: Lock, v': Lock, t: Thread) requires Shaped(v) && t in Threads {
  && v.phase[t] == Waiting
  && if v.display <= v.number[t] <= v.display + Slack
     then v' == v.(phase := v.phase[t := Inside])
     else Spins && v' == v
}

ghost predicate Leave(v: Lock, v': Lock, t: Thread) requires Shaped(v) && t in Threads {
  && v.phase[t] == Inside
  && v' == v.(display := v.display + 1, phase := v.phase[t := Idle])
}

ghost predicate Turn(v: Lock, v': Lock, t: Thread) requires Shaped(v) && t in Threads {
  Draw(v, v', t) || Enter(v, v', t) || Leave(v, v', t)
}

ghost predicate Next(v: Lock, v': Lock) {
  Shaped(v) && exists t | t in Threads :: Turn(v, v', t)
}

ghost predicate MutualExclusion(v: Lock) requires Shaped(v) {
  forall t, u | t in Threads && u in Threads && v.phase[t] == v.phase[u] == Inside :: t == u
}

// Five attempts at an inductive invariant, each stronger than the one before.

ghost predicate Shaped(v: Lock) {
  v.phase.Keys == Threads && v.number.Keys == Threads
}

ghost predicate Ordered(v: Lock) {
  Shaped(v) && v.display <= v.dispenser
}

ghost predicate InRange(v: Lock) {
  Ordered(v) && forall t | t in Threads && v.phase[t] != Idle :: v.display <= v.number[t] < v.dispenser
}

ghost predicate Distinct(v: Lock) {
  && InRange(v)
  && forall t, u | t in Threads && u in Threads && v.phase[t] != Idle && v.phase[u] != Idle ::
       v.number[t] == v.number[u] ==> t == u
}

ghost predicate Valid(v: Lock) {
  Distinct(v) && forall t | t in Threads && v.phase[t] == Inside :: v.number[t] == v.display
}

// What follows is for the checker alone.

ghost predicate FewDraws(v: Lock) {
  v.dispenser <= 6
}

// Only the distances from the display matter, and there are finitely many of those.
ghost function Distances(v: Lock): (int, map<Thread, Phase>, map<Thread, int>) requires Shaped(v) {
  (v.dispenser - v.display, v.phase, map t | t in Threads && v.phase[t] != Idle :: v.number[t] - v.display)
}

ghost predicate IsWaiting(v: Lock, t: Thread) requires Shaped(v) && t in Threads {
  v.phase[t] == Waiting
}

ghost predicate IsInside(v: Lock, t: Thread) requires Shaped(v) && t in Threads {
  v.phase[t] == Inside
}

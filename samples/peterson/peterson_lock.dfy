// Peterson's lock, with the variables and the constant of Peterson.tla.

// False swaps the two writes, which breaks the lock.
const FlagFirst: bool

type Proc = p: int | 0 <= p < 2

function Other(p: Proc): Proc { 1 - p }

datatype Place = idle | halfway | waiting | inside

datatype State = State(pc: map<Proc, Place>, wants: map<Proc, bool>, priority: Proc)

ghost predicate TypeOK(v: State) {
  v.pc.Keys == {0, 1} && v.wants.Keys == {0, 1}
}

ghost predicate Init(v: State) {
  v == State(map[0 := idle, 1 := idle], map[0 := false, 1 := false], 0)
}

ghost predicate RaiseFlag(v: State, v': State, p: Proc) requires TypeOK(v) {
  && v.pc[p] == (if FlagFirst then idle else halfway)
  && v' == v.(pc := v.pc[p := if FlagFirst then halfway else waiting], wants := v.wants[p := true])
}

ghost predicate GiveWay(v: State, v': State, p: Proc) requires TypeOK(v) {
  && v.pc[p] == (if FlagFirst then halfway else idle)
  && v' == v.(pc := v.pc[p := if FlagFirst then waiting else halfway], priority := Other(p))
}

ghost predicate Enter(v: State, v': State, p: Proc) requires TypeOK(v) {
  && v.pc[p] == waiting && (!v.wants[Other(p)] || v.priority == p)
  && v' == v.(pc := v.pc[p := inside])
}

ghost predicate Leave(v: State, v': State, p: Proc) requires TypeOK(v) {
  && v.pc[p] == inside
  && v' == v.(pc := v.pc[p := idle], wants := v.wants[p := false])
}

ghost predicate Step(v: State, v': State, p: Proc) requires TypeOK(v) {
  RaiseFlag(v, v', p) || GiveWay(v, v', p) || Enter(v, v', p) || Leave(v, v', p)
}

ghost predicate Next(v: State, v': State) {
  TypeOK(v) && exists p: Proc :: Step(v, v', p)
}

// A process may stay idle for ever, but once it has begun it keeps going.
ghost predicate Proceed(v: State, v': State, p: Proc) requires TypeOK(v) {
  v.pc[p] != idle && Step(v, v', p)
}

ghost predicate MutualExclusion(v: State) requires TypeOK(v) {
  v.pc[0] != inside || v.pc[1] != inside
}

ghost predicate Inductive(v: State) {
  && TypeOK(v)
  && (forall p: Proc | v.pc[p] != idle :: v.wants[p])
  && MutualExclusion(v)
  && (forall p: Proc | v.pc[p] == inside && v.pc[Other(p)] == waiting :: v.priority == p)
}

ghost predicate Waits(v: State, p: Proc) requires TypeOK(v) { v.pc[p] == waiting }
ghost predicate IsInside(v: State, p: Proc) requires TypeOK(v) { v.pc[p] == inside }
ghost predicate SomeoneWaits(v: State) { waiting in v.pc.Values }
ghost predicate SomeoneIsInside(v: State) { inside in v.pc.Values }

// Bounded waiting: counts how often each waiting process has been passed.

const Limit: nat

datatype Counted = Counted(lock: State, passed: map<Proc, nat>)

ghost predicate CountedInit(c: Counted) {
  Init(c.lock) && c.passed == map[0 := 0, 1 := 0]
}

ghost predicate CountedNext(c: Counted, c': Counted) {
  && Next(c.lock, c'.lock)
  && c'.passed == map p | p in c.passed ::
       if !Waits(c'.lock, p) then 0
       else if IsInside(c'.lock, Other(p)) && !IsInside(c.lock, Other(p)) then c.passed[p] + 1
       else c.passed[p]
}

ghost predicate BoundedWaiting(c: Counted) {
  forall p | p in c.passed :: c.passed[p] <= Limit
}

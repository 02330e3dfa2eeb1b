// The ticket lock of ticket.dfy as a class: each method is one atomic step, and its `requires` says when it can happen.
include "common.dfy"

class TicketLock {
  var dispenser: int
  var display: int
  var phase: map<Thread, Phase>
  var number: map<Thread, int>

  constructor () ensures Shaped() {
    dispenser, display := 0, 0;
    phase := map t | t in Threads :: Idle;
    number := map t | t in Threads :: 0;
  }

  method Draw(t: Thread) requires Shaped() && t in Threads && phase[t] == Idle modifies this ensures Shaped() {
    number := number[t := dispenser];
    dispenser := dispenser + 1;
    phase := phase[t := Waiting];
  }

  method Enter(t: Thread)
    requires Shaped() && t in Threads && phase[t] == Waiting && (Spins || IsCalled(t))
    modifies this
    ensures Shaped()
  {
    if IsCalled(t) {
      phase := phase[t := Inside];
    }
  }

  method Leave(t: Thread) requires Shaped() && t in Threads && phase[t] == Inside modifies this ensures Shaped() {
    display := display + 1;
    phase := phase[t := Idle];
  }

  predicate IsCalled(t: Thread) reads this requires t in number {
    display <= number[t] <= display + Slack
  }

  ghost predicate MutualExclusion() reads this requires Shaped() {
    forall t, u | t in Threads && u in Threads && phase[t] == phase[u] == Inside :: t == u
  }

  ghost predicate Shaped() reads this {
    phase.Keys == Threads && number.Keys == Threads
  }

  ghost predicate Valid() reads this {
    && Shaped() && display <= dispenser
    && forall t | t in Threads && phase[t] != Idle ::
         && display <= number[t] < dispenser
         && (phase[t] == Inside ==> number[t] == display)
         && forall u | u in Threads && phase[u] != Idle && number[u] == number[t] :: u == t
  }

  ghost predicate FewDraws() reads this {
    dispenser <= 6
  }
}

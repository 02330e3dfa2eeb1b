include "steps.dfy"

datatype Jar = Jar(coins: seq<int>, open: bool)

predicate Init(v: Jar) { v == Jar([], true) }
predicate NextStep(v: Jar, v': Jar, step: Step) {
  match step
  case Drop(coin) => v.open && 1 <= coin <= 2 && v' == v.(coins := v.coins + [coin])
  case Lid => v' == v.(open := !v.open)
}
predicate Next(v: Jar, v': Jar) { exists step :: NextStep(v, v', step) }
predicate Roomy(v: Jar) { |v.coins| < 2 }

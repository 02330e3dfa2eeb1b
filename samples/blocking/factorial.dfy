// A main thread forks a worker for the factorial of N and joins it. Fac.tla adds the obligations.

const N: nat

// By how much the argument falls in each call. With 0 the worker never ends.
const Stride: nat

// The constructors that the module Obligations knows, as far as this program needs them.
datatype Op = Fork(on: string, terminates: bool, sends: map<string, int>) | Join(on: string)
            | Loop(measure: map<string, int>) | Exit

datatype Stage = Forking | Joining | Joined

datatype State = State(main: Stage, argument: int, product: int)

function Start(): State { State(Forking, N, 1) }

function NextOp(s: State, thread: string): Op {
  if thread == "worker" then
    if s.argument > 1 then Loop(map["worker" := s.argument]) else Exit
  else
    match s.main
    case Forking => Fork("worker", true, map[])
    case Joining => Join("worker")
    case Joined => Exit
}

function After(s: State, thread: string): State {
  if thread == "main" then s.(main := if s.main == Forking then Joining else Joined)
  else if s.argument <= 1 || Stride == 0 then s
  else s.(argument := s.argument - Stride, product := s.product * s.argument)
}

function Factorial(n: nat): nat { if n <= 1 then 1 else n * Factorial(n - 1) }

predicate IsRight(s: State) { s.main == Joined ==> s.product == Factorial(N) }

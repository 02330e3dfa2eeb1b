------------------------------- MODULE Await -------------------------------
(* A waiter loops under a lock until a setter, who needs the same lock, has *)
(* made it ready.                                                           *)
EXTENDS ThreadOperations

CONSTANT Yields    \* Whether the waiter gives the lock up in each round.
VARIABLES pc, ready, ledger
vars == <<pc, ready, ledger>>

Threads == {"waiter", "setter"}

Op(t) ==
    CASE pc[t] = "lock" -> Acquire("mutex")
      [] pc[t] = "test" -> Loop([mutex |-> 1])
      [] pc[t] = "set" -> Work
      [] pc[t] \in {"yield", "unlock"} -> Release("mutex")
      [] pc[t] = "end" -> Exit

O == INSTANCE Obligations WITH Locks <- {"mutex"}, Channels <- {}, Level <- [waiter |-> 0, setter |-> 0, mutex |-> 1],
                               op <- [t \in Threads |-> Op(t)]

Following(t) ==
    CASE pc[t] = "lock" -> IF t = "waiter" THEN "test" ELSE "set"
      [] pc[t] = "test" -> IF ready THEN "unlock" ELSE IF Yields THEN "yield" ELSE "test"
      [] pc[t] = "yield" -> "lock"
      [] pc[t] = "set" -> "unlock"
      [] OTHER -> "end"

Step(t) == O!Perform(t) /\ pc' = [pc EXCEPT ![t] = Following(t)] /\ ready' = (ready \/ pc[t] = "set")

Safe == O!Start(Threads) /\ pc = [t \in Threads |-> "lock"] /\ ready = FALSE /\ [][\E t \in Threads : Step(t)]_vars
Spec == Safe /\ \A t \in Threads : SF_vars(Step(t))
WeakSpec == Safe /\ \A t \in Threads : WF_vars(Step(t))
=============================================================================

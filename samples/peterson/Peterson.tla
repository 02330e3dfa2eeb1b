------------------------------ MODULE Peterson ------------------------------
(* Peterson's lock for two processes. A process raises its flag, gives the *)
(* other one priority, and enters once the other is not interested or has  *)
(* given priority back.                                                    *)
EXTENDS Naturals

CONSTANT FlagFirst    \* FALSE swaps the two writes, which breaks the lock.

Procs == {0, 1}
Other(p) == 1 - p

VARIABLES
    pc,          \* What each process does next.
    wants,       \* Whether it is trying to enter, or is inside.
    priority     \* Who enters when both want to.
vars == <<pc, wants, priority>>

TypeOK ==
    /\ pc \in [Procs -> {"idle", "halfway", "waiting", "inside"}]
    /\ wants \in [Procs -> BOOLEAN]
    /\ priority \in Procs

Init ==
    /\ pc = [p \in Procs |-> "idle"]
    /\ wants = [p \in Procs |-> FALSE]
    /\ priority = 0

Move(p, from, to) == pc[p] = from /\ pc' = [pc EXCEPT ![p] = to]

RaiseFlag(p) ==
    /\ IF FlagFirst THEN Move(p, "idle", "halfway") ELSE Move(p, "halfway", "waiting")
    /\ wants' = [wants EXCEPT ![p] = TRUE]
    /\ UNCHANGED priority

GiveWay(p) ==
    /\ IF FlagFirst THEN Move(p, "halfway", "waiting") ELSE Move(p, "idle", "halfway")
    /\ priority' = Other(p)
    /\ UNCHANGED wants

Enter(p) ==
    /\ Move(p, "waiting", "inside")
    /\ ~wants[Other(p)] \/ priority = p
    /\ UNCHANGED <<wants, priority>>

Leave(p) ==
    /\ Move(p, "inside", "idle")
    /\ wants' = [wants EXCEPT ![p] = FALSE]
    /\ UNCHANGED priority

Step(p) == RaiseFlag(p) \/ GiveWay(p) \/ Enter(p) \/ Leave(p)
Next == \E p \in Procs : Step(p)

Spec == Init /\ [][Next]_vars

\* A process may stay idle for ever, but once it has begun it keeps going.
FairSpec == Spec /\ \A p \in Procs : WF_vars(pc[p] # "idle" /\ Step(p))

MutualExclusion == \A p \in Procs : pc[p] = "inside" => pc[Other(p)] # "inside"

NoStarvation == \A p \in Procs : pc[p] = "waiting" ~> pc[p] = "inside"

Progress == (\E p \in Procs : pc[p] = "waiting") ~> (\E p \in Procs : pc[p] = "inside")

Inductive ==
    /\ TypeOK
    /\ \A p \in Procs : pc[p] # "idle" => wants[p]
    /\ MutualExclusion
    /\ \A p \in Procs : pc[p] = "inside" /\ pc[Other(p)] = "waiting" => priority = p
=============================================================================

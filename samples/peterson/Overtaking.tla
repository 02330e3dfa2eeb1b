----------------------------- MODULE Overtaking -----------------------------
(* Bounded waiting: counts how often each waiting process has been passed. *)
EXTENDS Peterson

CONSTANT Limit
VARIABLE passed

Enters(p) == pc[p] # "inside" /\ pc'[p] = "inside"

CountedInit == Init /\ passed = [p \in Procs |-> 0]

CountedNext ==
    /\ Next
    /\ passed' = [p \in Procs |-> IF pc'[p] # "waiting" THEN 0
                                  ELSE IF Enters(Other(p)) THEN passed[p] + 1 ELSE passed[p]]

BoundedWaiting == \A p \in Procs : passed[p] <= Limit
=============================================================================

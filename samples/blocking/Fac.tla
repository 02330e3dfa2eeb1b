-------------------------------- MODULE Fac --------------------------------
(* The obligations of the Dafny program in factorial.dfy.                   *)
CONSTANTS N, Stride
VARIABLES state, ledger
vars == <<state, ledger>>

Threads == {"main", "worker"}

D == INSTANCE factorial
O == INSTANCE Obligations WITH Locks <- {}, Channels <- {}, Level <- [main |-> 0, worker |-> 1],
                               op <- [t \in Threads |-> D!NextOp(state, t)]

Step(t) == O!Perform(t) /\ state' = D!After(state, t)

Spec ==
    /\ O!Start({"main"}) /\ state = D!Start
    /\ [][\E t \in Threads : Step(t)]_vars
    /\ \A t \in Threads : SF_vars(Step(t))

IsRight == D!IsRight(state)
=============================================================================

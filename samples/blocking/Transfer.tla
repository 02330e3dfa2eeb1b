------------------------------ MODULE Transfer ------------------------------
(* Two threads move money between the same two accounts, each under both    *)
(* locks.                                                                   *)
EXTENDS Naturals, Sequences, ThreadOperations

CONSTANT SameOrder    \* FALSE lets each lock the account that it pays from first.
VARIABLES pc, ledger
vars == <<pc, ledger>>

Threads == {"payer", "refunder"}

Under(first, second) == <<Acquire(first), Acquire(second), Work, Release(second), Release(first), Exit>>
Code(t) == IF t = "payer" \/ SameOrder THEN Under("giro", "savings") ELSE Under("savings", "giro")

O == INSTANCE Obligations WITH Locks <- {"giro", "savings"}, Channels <- {},
                               Level <- [payer |-> 0, refunder |-> 0, giro |-> 1, savings |-> 2],
                               op <- [t \in Threads |-> Code(t)[pc[t]]]

Step(t) == O!Perform(t) /\ pc' = [pc EXCEPT ![t] = IF @ < Len(Code(t)) THEN @ + 1 ELSE @]

Spec ==
    /\ O!Start(Threads) /\ pc = [t \in Threads |-> 1]
    /\ [][\E t \in Threads : Step(t)]_vars
    /\ \A t \in Threads : SF_vars(Step(t))
=============================================================================

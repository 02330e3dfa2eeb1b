------------------------------- MODULE Proxy -------------------------------
(* What one client sees of the mutex: it asks, polls while a hidden count   *)
(* runs down to 0, and releases. No other client appears.                   *)
EXTENDS Naturals

CONSTANT LongestWait
VARIABLES requested, available, wait
vars == <<requested, available, wait>>

Init == requested = FALSE /\ available = FALSE /\ wait = 0

Request == ~requested /\ requested' = TRUE /\ available' = FALSE /\ wait' \in 0..LongestWait

Poll ==
    /\ requested /\ UNCHANGED requested
    /\ wait' \in IF wait = 0 THEN {0} ELSE 0..(wait - 1)
    /\ available' = (wait' = 0)

Release == requested /\ requested' = FALSE /\ available' = FALSE /\ wait' = 0

Spec == Init /\ [][Request \/ Poll \/ Release]_vars /\ WF_vars(Poll)

IsAnswered == requested ~> available \/ ~requested
=============================================================================

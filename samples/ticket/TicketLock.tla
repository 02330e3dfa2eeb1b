----------------------------- MODULE TicketLock -----------------------------
(* The ticket lock of ticket.dfy, with the same variables and constants.   *)
EXTENDS Integers

CONSTANTS Threads, Spins, Slack
VARIABLES dispenser, display, phase, number

Init ==
    /\ dispenser = 0 /\ display = 0
    /\ phase = [t \in Threads |-> "Idle"]
    /\ number = [t \in Threads |-> 0]

Becomes(t, new) == phase' = [phase EXCEPT ![t] = new]

Draw(t) ==
    /\ phase[t] = "Idle" /\ Becomes(t, "Waiting")
    /\ number' = [number EXCEPT ![t] = dispenser]
    /\ dispenser' = dispenser + 1
    /\ UNCHANGED display

Enter(t) ==
    /\ phase[t] = "Waiting"
    /\ IF number[t] \in display..(display + Slack) THEN Becomes(t, "Inside") ELSE Spins /\ UNCHANGED phase
    /\ UNCHANGED <<dispenser, display, number>>

Leave(t) ==
    /\ phase[t] = "Inside" /\ Becomes(t, "Idle")
    /\ display' = display + 1
    /\ UNCHANGED <<dispenser, number>>

Turn(t) == Draw(t) \/ Enter(t) \/ Leave(t)
Next == \E t \in Threads : Turn(t)

IsWaiting(t) == phase[t] = "Waiting"
IsInside(t) == phase[t] = "Inside"
Busy == {t \in Threads : phase[t] # "Idle"}

MutualExclusion == \A t, u \in Threads : IsInside(t) /\ IsInside(u) => t = u

\* Five attempts at an inductive invariant, each stronger than the one before.
Shaped ==
    /\ dispenser \in Int /\ display \in Int
    /\ phase \in [Threads -> {"Idle", "Waiting", "Inside"}]
    /\ number \in [Threads -> Int]
Ordered == Shaped /\ display <= dispenser
InRange == Ordered /\ \A t \in Busy : display <= number[t] /\ number[t] < dispenser
Distinct == InRange /\ \A t, u \in Busy : number[t] = number[u] => t = u
Valid == Distinct /\ \A t \in Threads : IsInside(t) => number[t] = display

FewDraws == dispenser <= 6
Distances == <<dispenser - display, phase, [t \in Busy |-> number[t] - display]>>
=============================================================================

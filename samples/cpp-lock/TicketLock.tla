---------------------------- MODULE TicketLock ----------------------------
(* A ticket lock with counters that wrap, as those of ticket_lock.h do.   *)
(* A waiting thread polls, and each poll is a step, also one that fails.  *)
EXTENDS Naturals
CONSTANTS Threads, Tickets
VARIABLES next, serving, phase, ticket

Init == /\ next = 0 /\ serving = 0
        /\ phase = [t \in Threads |-> "idle"]
        /\ ticket = [t \in Threads |-> 0]

Draw(t) == /\ phase[t] = "idle"
           /\ phase' = [phase EXCEPT ![t] = "waiting"]
           /\ ticket' = [ticket EXCEPT ![t] = next]
           /\ next' = (next + 1) % Tickets
           /\ UNCHANGED serving

Poll(t) == /\ phase[t] = "waiting"
           /\ phase' = [phase EXCEPT ![t] = IF ticket[t] = serving THEN "inside" ELSE "waiting"]
           /\ UNCHANGED <<next, serving, ticket>>

Unlock(t) == /\ phase[t] = "inside"
             /\ phase' = [phase EXCEPT ![t] = "idle"]
             /\ ticket' = [ticket EXCEPT ![t] = 0]
             /\ serving' = (serving + 1) % Tickets
             /\ UNCHANGED next

Next == \E t \in Threads : Draw(t) \/ Poll(t) \/ Unlock(t)

MutualExclusion == \A t, u \in Threads : phase[t] = "inside" /\ phase[u] = "inside" => t = u
===========================================================================

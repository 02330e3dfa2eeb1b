-------------------------------- MODULE Core --------------------------------
(* The shared part of a mutex, as a relation. A client that asks gets any   *)
(* ticket above the least one, and the lock goes to some least ticket.      *)
EXTENDS Integers

CONSTANTS
    Clients, LastTicket,
    CountsZero,    \* Whether the least ticket is taken over the tickets and 0, as published.
    Reassigns,     \* Whether the lock is given out anew also when a mere waiter leaves, as published.
    Forgetful      \* The clients that never release.

VARIABLES ticket, holder
core == <<ticket, holder>>

Asking == DOMAIN ticket
Least(tickets) ==
    IF CountsZero THEN 0 ELSE CHOOSE n \in {tickets[c] : c \in DOMAIN tickets} : \A c \in DOMAIN tickets : n <= tickets[c]
First(tickets) == {c \in DOMAIN tickets : tickets[c] = Least(tickets)}

Init == ticket = <<>> /\ holder = {}

Request(c) ==
    /\ c \notin Asking
    /\ \E n \in IF Asking = {} THEN {0} ELSE (Least(ticket) + 1)..LastTicket :
         ticket' = [d \in Asking \cup {c} |-> IF d = c THEN n ELSE ticket[d]]
    /\ holder' = IF Asking = {} THEN {c} ELSE holder

Release(c) ==
    /\ c \in Asking \ Forgetful
    /\ ticket' = [d \in Asking \ {c} |-> ticket[d]]
    /\ IF Asking = {c} THEN holder' = {}
       ELSE IF c \in holder \/ Reassigns THEN \E d \in First(ticket') : holder' = {d}
       ELSE UNCHANGED holder

Finish(c) == c \in holder /\ Release(c)

Next == \E c \in Clients : Request(c) \/ Release(c)

ReleaseIsPossible == \A c \in Asking : ENABLED Release(c)

Asks(c) == c \in Asking
IsServedOrGone(c) == c \in holder \/ ~Asks(c)

LockStaysPut == [][\A c \in holder : Asks(c)' => c \in holder']_core
=============================================================================

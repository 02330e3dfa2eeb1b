------------------------------- MODULE System -------------------------------
(* The core with a proxy for each client, which remembers its last answer.  *)
EXTENDS Core, FiniteSets

VARIABLE told
vars == <<core, told>>

Ask(c) == Request(c) /\ UNCHANGED told
Poll(c) == Asks(c) /\ told' = (told \ {c}) \cup (holder \cap {c}) /\ UNCHANGED core
Leave(c) == Release(c) /\ told' = told \ {c}

Spec ==
    /\ Init /\ told = {}
    /\ [][\E c \in Clients : Ask(c) \/ Poll(c) \/ Leave(c)]_vars
    /\ \A c \in Clients : WF_vars(Poll(c)) /\ WF_vars(c \in told /\ Leave(c))

MutualExclusion == Cardinality(told) <= 1

\* The distance from the least ticket, and then the number of least tickets, as one number.
Wait(c) ==
    IF c \notin Asking \ told THEN 0
    ELSE (ticket[c] - Least(ticket)) * Cardinality(Clients) + Cardinality(First(ticket))

View(c) == INSTANCE Proxy WITH LongestWait <- (LastTicket + 1) * Cardinality(Clients),
                               requested <- Asks(c), available <- c \in told, wait <- Wait(c)

RefinesProxy == \A c \in Clients : View(c)!Spec
=============================================================================

------------------------------- MODULE Election -------------------------------
(* Nodes elect a chair for each round. A node stands for the next round and   *)
(* asks the others; each gives one vote a round, and a majority wins. Nodes   *)
(* may restart at any time, and messages may arrive late or never.            *)
EXTENDS Naturals, FiniteSets

CONSTANTS Nodes, Nobody, LastRound,
          SavesVote    \* FALSE loses a node's vote when it restarts.

VARIABLES node, network
vars == <<node, network>>

Init ==
    /\ node = [n \in Nodes |-> [role |-> "member", round |-> 0, choice |-> Nobody, backers |-> {}]]
    /\ network = {}

Stand(n) ==
    LET next == node[n].round + 1 IN
    /\ next <= LastRound
    /\ node' = [node EXCEPT ![n] = [role |-> "standing", round |-> next, choice |-> n, backers |-> {n}]]
    /\ network' = network \cup [kind : {"ask"}, from : {n}, to : Nodes \ {n}, round : {next}]

Inbox(n, kind) == {m \in network : m.to = n /\ m.kind = kind}

Vote(n) == \E m \in Inbox(n, "ask") :
    /\ m.round > node[n].round \/ (m.round = node[n].round /\ node[n].choice = Nobody)
    /\ node' = [node EXCEPT ![n] = [role |-> "member", round |-> m.round, choice |-> m.from, backers |-> {}]]
    /\ network' = (network \ {m}) \cup {[kind |-> "vote", from |-> n, to |-> m.from, round |-> m.round]}

Count(n) == \E m \in Inbox(n, "vote") :
    LET backers == node[n].backers \cup {m.from} IN
    /\ node[n].role = "standing" /\ m.round = node[n].round
    /\ node' = [node EXCEPT ![n].backers = backers,
                            ![n].role = IF 2 * Cardinality(backers) > Cardinality(Nodes) THEN "chair" ELSE @]
    /\ network' = network \ {m}

Restart(n) ==
    /\ node' = [node EXCEPT ![n].role = "member", ![n].backers = {}, ![n].choice = IF SavesVote THEN @ ELSE Nobody]
    /\ UNCHANGED network

Next == \E n \in Nodes : Stand(n) \/ Vote(n) \/ Count(n) \/ Restart(n)
Spec == Init /\ [][Next]_vars

OneChair == \A a, b \in Nodes :
    node[a].role = "chair" /\ node[b].role = "chair" /\ node[a].round = node[b].round => a = b
===============================================================================

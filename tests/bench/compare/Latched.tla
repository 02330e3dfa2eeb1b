---- MODULE Latched ----
\* Dials, with a hidden step before each turn.
EXTENDS Naturals
VARIABLES open, dials
Init == open = FALSE /\ dials = [i \in 1..10 |-> 0]
Unlatch == ~open /\ open' = TRUE /\ UNCHANGED dials
Turn(i) == open /\ open' = FALSE /\ dials' = [dials EXCEPT ![i] = (@ + 1) % 4]
Next == Unlatch \/ \E i \in 1..10 : Turn(i)
====

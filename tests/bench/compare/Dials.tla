---- MODULE Dials ----
\* Steps that cost next to nothing, so that the overhead of a comparison shows most.
EXTENDS Naturals
VARIABLE dials
Init == dials = [i \in 1..10 |-> 0]
Turn(i) == dials' = [dials EXCEPT ![i] = (@ + 1) % 4]
Next == \E i \in 1..10 : Turn(i)
====

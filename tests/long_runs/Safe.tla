-------------------------------- MODULE Safe --------------------------------
(* A safe with N dials of six positions, and a short queue of visitors, which
   has no packed form. It has 7 * 6^N states, at a depth of 5 * N + 3. *)
EXTENDS Naturals, Sequences
CONSTANTS N, Visitors
VARIABLES dials, queue
vars == <<dials, queue>>

Init == dials = [i \in 1..N |-> 0] /\ queue = <<>>
Turn(i) == dials' = [dials EXCEPT ![i] = (@ + 1) % 6] /\ UNCHANGED queue
Come(v) == Len(queue) < 2 /\ queue' = Append(queue, [who |-> v, says |-> {"hello"}]) /\ UNCHANGED dials
Go == queue # <<>> /\ queue' = Tail(queue) /\ UNCHANGED dials
Next == Go \/ (\E i \in 1..N : Turn(i)) \/ (\E v \in Visitors : Come(v))
Spec == Init /\ [][Next]_vars /\ WF_vars(Turn(1))

Shut == ~(Len(queue) = 2 /\ \A i \in 1..N : dials[i] = 4)
Returns == []<>(dials[1] = 0)
Rests == <>[](dials[2] = 0)
=============================================================================

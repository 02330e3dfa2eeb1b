------------------------------- MODULE Stream -------------------------------
(* A consumer forks a producer, which may send for ever. Each item but the  *)
(* last carries the credit for the next, and so obliges the producer anew.  *)
EXTENDS Naturals, Sequences, ThreadOperations

CONSTANT SendsLast    \* FALSE lets the producer stop without the item that says so.
VARIABLES pc, items, ledger
vars == <<pc, items, ledger>>

Threads == {"consumer", "producer"}

Op(t) ==
    CASE pc[t] = "fork" -> Fork("producer", FALSE, [line |-> 1])
      [] pc[t] = "receive" -> Receive("line")
      [] pc[t] = "decide" -> Loop([line |-> 1])
      [] pc[t] = "more" -> Send("line", 1)
      [] pc[t] = "last" -> Send("line", 0)
      [] pc[t] = "end" -> Exit

O == INSTANCE Obligations WITH Locks <- {}, Channels <- {"line"}, Level <- [consumer |-> 0, producer |-> 0, line |-> 1],
                               op <- [t \in Threads |-> Op(t)]

Go(t, place) == pc' = [pc EXCEPT ![t] = place]

\* Channels have no capacity; holding the producer back keeps this model finite.
Code(t) ==
    CASE pc[t] = "fork" -> Go(t, "receive") /\ UNCHANGED items
      [] pc[t] = "receive" -> Go(t, IF Head(items) = "more" THEN "receive" ELSE "end") /\ items' = Tail(items)
      [] pc[t] = "decide" -> (Go(t, "more") \/ Go(t, IF SendsLast THEN "last" ELSE "end")) /\ UNCHANGED items
      [] pc[t] = "more" -> Len(items) < 2 /\ Go(t, "decide") /\ items' = Append(items, "more")
      [] pc[t] = "last" -> Go(t, "end") /\ items' = Append(items, "last")
      [] pc[t] = "end" -> UNCHANGED <<pc, items>>

Step(t) == O!Perform(t) /\ Code(t)

Spec ==
    /\ O!Start({"consumer"}) /\ pc = [consumer |-> "fork", producer |-> "decide"] /\ items = <<>>
    /\ [][\E t \in Threads : Step(t)]_vars
    /\ \A t \in Threads : SF_vars(Step(t))
=============================================================================

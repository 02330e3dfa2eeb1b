Finite blocking for threads that use locks, channels, fork and join. docs/obligations.md is the manual.

The model says in `op` what each thread does next, and conjoins Perform to that thread's step. The names of the bound
variables in the properties are part of what a violation reports.

---- MODULE ThreadOperations ----
\* The operations are the values of a Dafny datatype with these constructors and fields.
Acquire(lock) == [tag |-> "Acquire", on |-> lock]
Release(lock) == [tag |-> "Release", on |-> lock]
Send(channel, credits) == [tag |-> "Send", on |-> channel, credits |-> credits]
Receive(channel) == [tag |-> "Receive", on |-> channel]
Fork(thread, terminates, sends) == [tag |-> "Fork", on |-> thread, terminates |-> terminates, sends |-> sends]
Join(thread) == [tag |-> "Join", on |-> thread]
Loop(measure) == [tag |-> "Loop", measure |-> measure]
Work == "Work"
Exit == "Exit"
====

---- MODULE Obligations ----
LOCAL INSTANCE Integers
LOCAL INSTANCE Sequences

CONSTANTS Threads, Locks, Channels, Level
VARIABLES op, ledger

Resources == Threads \cup Locks \cup Channels

ASSUME ResourcesAreDistinct == Threads \cap Locks = {} /\ (Threads \cup Locks) \cap Channels = {}
ASSUME ResourcesHaveLevels == Resources \subseteq DOMAIN Level

Start(running) ==
  ledger = [status |-> [t \in Threads |-> IF t \in running THEN "running" ELSE "new"],
            holder |-> [l \in Locks |-> {}],
            queue |-> [c \in Channels |-> <<>>],
            receiver |-> [c \in Channels |-> {}],
            sends |-> [t \in Threads |-> [c \in Channels |-> 0]],
            terminates |-> {},
            joiner |-> [t \in Threads |-> {}],
            measure |-> [t \in Threads |-> <<>>]]

Runs(t) == ledger.status[t] = "running"
Pending(c) == Len(ledger.queue[c])
LOCAL Kind(t) == _tag(op[t], "tag")
LOCAL Does(t, kinds) == Runs(t) /\ Kind(t) \in kinds

Owes(t) ==
  {l \in Locks : t \in ledger.holder[l]} \cup {c \in Channels : ledger.sends[t][c] > 0}
    \cup (IF Runs(t) THEN {t} \cap ledger.terminates ELSE {})

Debtors(resource) == {t \in Threads : resource \in Owes(t)}

IsBlocked(t) ==
  /\ Does(t, {"Acquire", "Receive", "Join"})
  /\ CASE Kind(t) = "Acquire" -> ledger.holder[op[t].on] # {}
       [] Kind(t) = "Receive" -> Pending(op[t].on) = 0
       [] Kind(t) = "Join" -> ledger.status[op[t].on] # "done"

Blocked == {[thread |-> t, on |-> op[t].on, owedBy |-> Debtors(op[t].on)] : t \in {u \in Threads : IsBlocked(u)}}

\* An obligation has a measure from the last loop head only if it has been held ever since. Any other is fresh.
LOCAL Only(measure, kept) == [r \in DOMAIN measure \cap kept |-> measure[r]]
LOCAL Without(measure, r) == Only(measure, Resources \ {r})

LOCAL After(t) ==
  LET o == op[t]
      handed == [c \in Channels |-> IF c \in DOMAIN o.sends THEN o.sends[c] ELSE 0]
  IN CASE Kind(t) = "Work" -> ledger
       [] Kind(t) = "Acquire" -> [ledger EXCEPT !.holder[o.on] = {t}]
       [] Kind(t) = "Release" -> [ledger EXCEPT !.holder[o.on] = @ \ {t}, !.measure[t] = Without(@, o.on)]
       [] Kind(t) = "Send" ->
            [ledger EXCEPT !.queue[o.on] = Append(@, o.credits),
                           !.sends[t][o.on] = @ - 1 + o.credits,
                           !.measure[t] = IF ledger.sends[t][o.on] > 1 THEN @ ELSE Without(@, o.on)]
       [] Kind(t) = "Receive" ->
            [ledger EXCEPT !.queue[o.on] = Tail(@),
                           !.receiver[o.on] = {t},
                           !.sends[t][o.on] = @ + 1 - Head(ledger.queue[o.on])]
       [] Kind(t) = "Fork" ->
            [ledger EXCEPT !.status[o.on] = "running",
                           !.terminates = IF o.terminates THEN @ \cup {o.on} ELSE @,
                           !.sends[o.on] = handed,
                           !.sends[t] = [c \in Channels |-> ledger.sends[t][c] - handed[c]],
                           !.measure[t] = Only(@, Resources \ {c \in Channels : ledger.sends[t][c] <= handed[c]})]
       [] Kind(t) = "Join" -> [ledger EXCEPT !.joiner[o.on] = @ \cup {t}]
       [] Kind(t) = "Loop" -> [ledger EXCEPT !.measure[t] = Only(o.measure, Owes(t))]
       [] Kind(t) = "Exit" -> [ledger EXCEPT !.status[t] = "done", !.measure[t] = <<>>]

Perform(t) == Runs(t) /\ ~IsBlocked(t) /\ ledger' = After(t)

Permitted ==
  \A thread \in Threads :
    LET on == op[thread].on
    IN /\ Does(thread, {"Release"}) => thread \in ledger.holder[on]
       /\ Does(thread, {"Receive"}) => ledger.sends[thread][on] < 0
       /\ Does(thread, {"Fork"}) => ledger.status[on] = "new"
       /\ Does(thread, {"Join"}) => on \in ledger.terminates /\ ledger.joiner[on] = {}

NoLeak == \A thread \in Threads : Does(thread, {"Exit"}) => \A owes \in Owes(thread) : owes = thread

MeasuresDecrease ==
  \A thread \in Threads :
    Does(thread, {"Loop"}) =>
      \A owes \in Owes(thread) :
        /\ owes \in DOMAIN op[thread].measure
        /\ op[thread].measure[owes] >= 0
        /\ owes \in DOMAIN ledger.measure[thread] => op[thread].measure[owes] < ledger.measure[thread][owes]

WaitOrder ==
  \A thread \in Threads :
    Does(thread, {"Acquire", "Receive", "Join"}) =>
      \A waitsFor \in Resources : waitsFor = op[thread].on => \A owes \in Owes(thread) : Level[owes] < Level[waitsFor]

Rules == Permitted /\ NoLeak /\ MeasuresDecrease /\ WaitOrder

LOCAL IsOwed(t, resource, debtor) ==
  /\ IsBlocked(t) /\ op[t].on = resource
  /\ IF debtor = "nobody" THEN Debtors(resource) = {} ELSE resource \in Owes(debtor)

\* Said of the end of a behaviour, so that a debtor who has paid since is not the one to be named.
FiniteBlocking ==
  \A blocked \in Threads, on \in Resources, owedBy \in Threads \cup {"nobody"} :
    []<>IsOwed(blocked, on, owedBy) => []<><<Perform(blocked)>>_ledger
====

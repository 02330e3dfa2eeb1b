------------------------------- MODULE Memory -------------------------------
(* A transactional memory with a lock and a version for each object. A     *)
(* write locks at once, a read notes the version, and a commit checks that *)
(* nothing read is locked by another or has a newer version. A transaction *)
(* that fails is undone and starts again.                                  *)
EXTENDS Integers, Sequences, TLC

CONSTANTS
    Work,         \* For each process its transactions, each a sequence of accesses.
    Validates,    \* FALSE skips the check of versions, which breaks the memory.
    Records       \* Whether to keep the history that the claims about transactions need.

Read(o) == [tag |-> "Read", obj |-> o]
Write(o) == [tag |-> "Write", obj |-> o]
Objects == 0..2

Crossed == << <<<<Read(0), Write(1)>>>>, <<<<Read(1), Write(0)>>>> >>
Increments == [p \in 1..2 |-> <<<<Read(0), Write(0)>>>>]
Stores == [p \in 1..2 |-> <<<<Write(0)>>>>]
Contended == Append(Increments, <<<<Write(0)>>>>)
Apart == << <<<<Read(0), Write(1)>>>>, <<<<Read(0), Write(2)>>>> >>
Torn == << <<<<Read(0), Read(1)>>>>, <<<<Write(0), Write(1)>>>> >>
Mixed == << <<<<Read(0), Write(1)>>, <<Read(1), Read(0)>>>>, <<<<Read(1), Write(0), Write(1)>>>> >>

Procs == DOMAIN Work

VARIABLES
    procs,      \* Where each process is, the versions that it has `seen`, and the locks that it has `held`.
    locked, dirty,
    version,    \* Of the objects that have been touched.
    author,     \* History: the last committed transaction that wrote each object, or 0.
    log         \* History: the committed transactions, with the authors that they `saw` and what they `wrote`.

Beginning(tx, retried) ==
    [tx |-> tx, at |-> 0, phase |-> "Open", seen |-> <<>>, held |-> {}, saw |-> {}, retried |-> retried]

Init ==
    /\ procs = [p \in Procs |-> Beginning(0, FALSE)]
    /\ locked = {} /\ dirty = {} /\ version = <<>>
    /\ author = [o \in Objects |-> 0] /\ log = {}

IsDone(p) == procs[p].tx = Len(Work[p])
Accesses(p) == Work[p][procs[p].tx + 1]
IsIn(p, phases) == ~IsDone(p) /\ procs[p].phase \in phases
IsAt(p, kind, phase) ==
    IsIn(p, {phase}) /\ procs[p].at < Len(Accesses(p)) /\ Accesses(p)[procs[p].at + 1].tag = kind
Target(p) == Accesses(p)[procs[p].at + 1].obj

Set(p, new) == procs' = [procs EXCEPT ![p] = new]
To(p, phase) == [procs[p] EXCEPT !.phase = phase]
Onward(p) == [To(p, "Open") EXCEPT !.at = @ + 1]
Failed(p) == [To(p, "Undo") EXCEPT !.at = 0, !.saw = {}, !.retried = Records]
Touch(o) == version' = version @@ (o :> 0)

Lock(p) ==
    /\ IsAt(p, "Write", "Open") /\ Touch(Target(p))
    /\ IF Target(p) \in locked \ procs[p].held
       THEN Set(p, Failed(p)) /\ UNCHANGED locked
       ELSE Set(p, [To(p, "Access") EXCEPT !.held = @ \cup {Target(p)}]) /\ locked' = locked \cup {Target(p)}
    /\ UNCHANGED <<dirty, author, log>>

Store(p) ==
    /\ IsAt(p, "Write", "Access") /\ Set(p, Onward(p))
    /\ dirty' = dirty \cup {Target(p)}
    /\ UNCHANGED <<locked, version, author, log>>

Note(p) ==
    /\ IsAt(p, "Read", "Open") /\ Touch(Target(p))
    /\ IF Target(p) \in procs[p].held \cup DOMAIN procs[p].seen
       THEN Set(p, Onward(p))
       ELSE Set(p, [To(p, "Access") EXCEPT !.seen = @ @@ (Target(p) :> version'[Target(p)])])
    /\ UNCHANGED <<locked, dirty, author, log>>

Load(p) ==
    /\ IsAt(p, "Read", "Access")
    /\ IF Target(p) \in locked
       THEN Set(p, Failed(p))
       ELSE Set(p, [Onward(p) EXCEPT !.saw = IF Records THEN @ \cup {<<Target(p), author[Target(p)]>>} ELSE @])
    /\ UNCHANGED <<locked, dirty, version, author, log>>

CheckLocks(p) ==
    /\ IsIn(p, {"Open"}) /\ procs[p].at = Len(Accesses(p))
    /\ Set(p, IF \E o \in DOMAIN procs[p].seen : o \in locked \ procs[p].held THEN Failed(p) ELSE To(p, "Check"))
    /\ UNCHANGED <<locked, dirty, version, author, log>>

Current(p) == {o \in DOMAIN procs[p].seen : procs[p].seen[o] = version[o]}
Entry(p) == [id |-> 10 * p + procs[p].tx, saw |-> procs[p].saw, wrote |-> procs[p].held]
Written(memory, entry) == [o \in Objects |-> IF o \in entry.wrote THEN entry.id ELSE memory[o]]

CheckVersions(p) ==
    /\ IsIn(p, {"Check"})
    /\ IF Validates /\ Current(p) # DOMAIN procs[p].seen
       THEN Set(p, Failed(p)) /\ UNCHANGED <<dirty, author, log>>
       ELSE /\ Set(p, [To(p, "Publish") EXCEPT !.saw = {}])
            /\ dirty' = dirty \ procs[p].held
            /\ author' = IF Records THEN Written(author, Entry(p)) ELSE author
            /\ log' = IF Records THEN log \cup {Entry(p)} ELSE log
    /\ UNCHANGED <<locked, version>>

Restore(p) ==
    /\ IsIn(p, {"Undo"}) /\ Set(p, To(p, "Retract"))
    /\ dirty' = dirty \ procs[p].held
    /\ UNCHANGED <<locked, version, author, log>>

Advance(p) ==
    /\ IsIn(p, {"Publish", "Retract"}) /\ Set(p, To(p, IF procs[p].phase = "Publish" THEN "Finish" ELSE "Retry"))
    /\ version' = [o \in DOMAIN version |-> IF o \in procs[p].held THEN version[o] + 1 ELSE version[o]]
    /\ UNCHANGED <<locked, dirty, author, log>>

Unlock(p) ==
    /\ IsIn(p, {"Finish", "Retry"})
    /\ Set(p, Beginning(procs[p].tx + (IF procs[p].phase = "Finish" THEN 1 ELSE 0), procs[p].retried))
    /\ locked' = locked \ procs[p].held
    /\ UNCHANGED <<dirty, version, author, log>>

Step(p) ==
    \/ Lock(p) \/ Store(p) \/ Note(p) \/ Load(p)
    \/ CheckLocks(p) \/ CheckVersions(p) \/ Restore(p) \/ Advance(p) \/ Unlock(p)

Next == \E p \in Procs : Step(p)

Valid ==
    /\ dirty \subseteq locked /\ locked \subseteq DOMAIN version
    /\ \A p \in Procs :
         /\ procs[p].tx \in 0..Len(Work[p])
         /\ IF IsDone(p) THEN procs[p].at = 0 /\ procs[p].phase = "Open" ELSE procs[p].at \in 0..Len(Accesses(p))
         /\ procs[p].phase = "Access" => procs[p].at < Len(Accesses(p))
         /\ DOMAIN procs[p].seen \subseteq DOMAIN version /\ procs[p].held \subseteq locked

\* Whether the entries, run one after another in some order, see what they saw and leave what is there now.
RECURSIVE CanRun(_, _)
CanRun(entries, memory) ==
    IF entries = {} THEN memory = author
    ELSE \E e \in entries : (\A read \in e.saw : memory[read[1]] = read[2]) /\ CanRun(entries \ {e}, Written(memory, e))

Serialisable == CanRun(log, [o \in Objects |-> 0])
ReadsAreConsistent == \A p \in Procs : CanRun(log \cup {[Entry(p) EXCEPT !.wrote = {}]}, [o \in Objects |-> 0])

NoneFails == \A p \in Procs : ~procs[p].retried
NotAllFail == \E p \in Procs : ~procs[p].retried

Running == \E p \in Procs : ~IsDone(p)
AllDone == ~Running

FewVersions == \A o \in DOMAIN version : version[o] <= 3

\* A version matters only in whether it is still the one that was seen.
Currency ==
    <<[p \in Procs |-> [procs[p] EXCEPT !.seen = <<DOMAIN @, Current(p)>>]], locked, dirty, DOMAIN version, author, log>>
=============================================================================

------------------------------ MODULE Algorithm ------------------------------
(* Peterson's lock in PlusCal. Each label starts one atomic step. The file  *)
(* holds no translation: Fairway makes that in memory.                      *)
EXTENDS Naturals

CONSTANT FlagFirst    \* FALSE swaps the two writes, which breaks the lock.

Procs == {0, 1}
Other(p) == 1 - p

(* --algorithm Peterson {
  variables wants = [p \in Procs |-> FALSE], priority = 0;

  macro write(flag) {
    if (flag) { wants[self] := TRUE } else { priority := Other(self) }
  }

  \* With :- a process may stay idle for ever. Once it has begun it keeps going.
  fair process (Contender \in Procs) {
    idle:- while (TRUE) {
               write(FlagFirst);
      halfway: write(~FlagFirst);
      waiting: await ~wants[Other(self)] \/ priority = self;
      inside:  wants[self] := FALSE;
    }
  }
} *)

MutualExclusion == \A p \in Procs : pc[p] = "inside" => pc[Other(p)] # "inside"

NoStarvation == \A p \in Procs : pc[p] = "waiting" ~> pc[p] = "inside"
=============================================================================

The libraries of the proof system. Proofs are skipped, so these only pass on the modules that they extend, and declare
the operators that a definition may mention.

---- MODULE TLAPS ----
====

---- MODULE NaturalsInduction ----
EXTENDS Integers
NatInductiveDefHypothesis(f, first, Step(_, _)) == _unsupported("is for proofs, and cannot be evaluated")
NatInductiveDefConclusion(f, first, Step(_, _)) == _unsupported("is for proofs, and cannot be evaluated")
FiniteNatInductiveDefHypothesis(f, first, Step(_, _), m, n) == _unsupported("is for proofs, and cannot be evaluated")
FiniteNatInductiveDefConclusion(f, first, Step(_, _), m, n) == _unsupported("is for proofs, and cannot be evaluated")
====

---- MODULE WellFoundedInduction ----
EXTENDS NaturalsInduction
IsWellFoundedOn(R, S) == _unsupported("is for proofs, and cannot be evaluated")
WFDefOn(R, S, Step(_, _)) == _unsupported("is for proofs, and cannot be evaluated")
OpDefinesFcn(f, S, Step(_, _)) == _unsupported("is for proofs, and cannot be evaluated")
WFInductiveDefines(f, S, Step(_, _)) == _unsupported("is for proofs, and cannot be evaluated")
WFInductiveUnique(S, Step(_, _)) == _unsupported("is for proofs, and cannot be evaluated")
LexPairOrdering(R1, R2, S1, S2) == _unsupported("is for proofs, and cannot be evaluated")
LexProductOrdering(R, S, n) == _unsupported("is for proofs, and cannot be evaluated")
TransitiveClosureOn(R, S) == _transitive_closure(S, R \cap (S \X S))
IsTransitivelyClosedOn(R, S) == TransitiveClosureOn(R, S) \subseteq R
SetLessThan(top, R, S) == {below \in S : <<below, top>> \in R}
OpToRel(Related(_, _), S) == {<<a, b>> \in S \X S : Related(a, b)}
PreImage(F(_), S, R) == {<<a, b>> \in S \X S : <<F(a), F(b)>> \in R}
====

---- MODULE FiniteSetTheorems ----
EXTENDS FiniteSets, Integers, Functions, WellFoundedInduction
FiniteSubsetsOf(S) == {part \in SUBSET S : IsFiniteSet(part)}
StrictSubsetOrdering(S) == {<<A, B>> \in (SUBSET S) \X (SUBSET S) : A # B /\ A \subseteq B}
====

---- MODULE SequenceTheorems ----
EXTENDS Sequences, Functions
====

---- MODULE BagsTheorems ----
EXTENDS Bags
Scaling(factor, B) == _unsupported("is for proofs, and cannot be evaluated")
SeqToBag(s) == _unsupported("is for proofs, and cannot be evaluated")
====

---- MODULE FunctionTheorems ----
EXTENDS Functions, Integers, FiniteSets
====

---- MODULE FoldsTheorems ----
EXTENDS Folds, FiniteSets
====

---- MODULE FiniteSetsExtTheorems ----
EXTENDS FiniteSetsExt
====

---- MODULE GraphTheorems ----
EXTENDS Graphs
====

---- MODULE SequencesExtTheorems ----
EXTENDS SequencesExt, WellFoundedInduction
StrictPrefixesDetermineDef(S, Step(_, _)) == _unsupported("is for proofs, and cannot be evaluated")
StrictSuffixesDetermineDef(S, Step(_, _)) == _unsupported("is for proofs, and cannot be evaluated")
TailInductiveDefHypothesis(f, S, first, Step(_, _)) == _unsupported("is for proofs, and cannot be evaluated")
TailInductiveDefConclusion(f, S, first, Step(_, _)) == _unsupported("is for proofs, and cannot be evaluated")
FrontInductiveDefHypothesis(f, S, first, Step(_, _)) == _unsupported("is for proofs, and cannot be evaluated")
FrontInductiveDefConclusion(f, S, first, Step(_, _)) == _unsupported("is for proofs, and cannot be evaluated")
====

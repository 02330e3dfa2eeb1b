// Properties of a relation. Those over all values need a finite type, or a TYPE line.
abstract module Std.Relations {
  predicate Reflexive<T>(r: (T, T) -> bool) { forall a: T :: r(a, a) }
  predicate Irreflexive<T>(r: (T, T) -> bool) { !exists a: T :: r(a, a) }
  predicate Symmetric<T>(r: (T, T) -> bool) { forall a: T, b: T | r(a, b) :: r(b, a) }
  predicate AntiSymmetric<T>(r: (T, T) -> bool) { forall a: T, b: T | a != b :: !(r(a, b) && r(b, a)) }
  predicate Asymmetric<T>(r: (T, T) -> bool) { Irreflexive(r) && AntiSymmetric(r) }
  predicate Connected<T>(r: (T, T) -> bool) { forall a: T, b: T :: a == b || r(a, b) || r(b, a) }
  predicate StronglyConnected<T>(r: (T, T) -> bool) { Reflexive(r) && Connected(r) }
  predicate Transitive<T>(r: (T, T) -> bool) { forall a: T, b: T, c: T | r(a, b) && r(b, c) :: r(a, c) }
  predicate PreOrdering<T>(r: (T, T) -> bool) { Transitive(r) && Reflexive(r) }
  predicate PartialOrdering<T>(r: (T, T) -> bool) { PreOrdering(r) && AntiSymmetric(r) }
  predicate TotalOrdering<T>(r: (T, T) -> bool) { PartialOrdering(r) && Connected(r) }
  predicate StrictTotalOrdering<T>(r: (T, T) -> bool) { Transitive(r) && Asymmetric(r) && Connected(r) }
  predicate EquivalenceRelation<T>(r: (T, T) -> bool) { PreOrdering(r) && Symmetric(r) }

  predicate IsLeast<T>(r: (T, T) -> bool, a: T, s: set<T>) { a in s && forall b <- s :: r(a, b) }
  predicate IsGreatest<T>(r: (T, T) -> bool, a: T, s: set<T>) { a in s && forall b <- s :: r(b, a) }
  predicate IsMinimal<T>(r: (T, T) -> bool, a: T, s: set<T>) { a in s && forall b <- s | r(b, a) :: r(a, b) }
  predicate IsMaximal<T>(r: (T, T) -> bool, a: T, s: set<T>) { a in s && forall b <- s | r(a, b) :: r(b, a) }
  predicate SortedBy<T>(r: (T, T) -> bool, s: seq<T>) { forall j, i | 0 <= j < |s| && 0 <= i < j :: r(s[i], s[j]) }
}

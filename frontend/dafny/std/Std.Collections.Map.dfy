// Functions on finite maps.
abstract module Std.Collections.Map {
  import opened Std.Wrappers

  function Get<X, Y>(m: map<X, Y>, x: X): Option<Y> { if x !in m then None else Some(m[x]) }
  function ToImap<X, Y>(m: map<X, Y>): imap<X, Y> { imap key <- m :: m[key] }
  function RemoveKeys<X, Y>(m: map<X, Y>, xs: set<X>): map<X, Y> { m - xs }
  function Remove<X, Y>(m: map<X, Y>, x: X): map<X, Y> { m - {x} }
  function Restrict<X, Y>(m: map<X, Y>, xs: set<X>): map<X, Y> { m - (m.Keys - xs) }
  function Union<X, Y>(m: map<X, Y>, m': map<X, Y>): map<X, Y> { m + m' }
  predicate EqualOnKey<X, Y>(m: map<X, Y>, m': map<X, Y>, x: X) { Get(m, x) == Get(m', x) }
  predicate IsSubset<X, Y>(m: map<X, Y>, m': map<X, Y>) { m.Items <= m'.Items }
  predicate Injective<X, Y>(m: map<X, Y>) { |m.Values| == |m| }
  function Invert<X, Y>(m: map<X, Y>): map<Y, X> { map v <- m.Values :: var key :| key in m && m[key] == v; key }
  predicate Total<X, Y>(m: map<X, Y>) { !exists key: X :: key !in m }
  predicate MonotonicFrom(m: map<int, int>, start: int) { forall a <- m, b <- m | start <= a < b :: m[a] <= m[b] }
  predicate Monotonic(m: map<int, int>) { forall a <- m :: MonotonicFrom(m, a) }
}

// Functions on finite sets.
abstract module Std.Collections.Set {
  predicate IsSingleton<T>(s: set<T>) { |s| == 1 }
  function ExtractFromNonEmptySet<T>(s: set<T>): T requires s != {} { var some :| some in s; some }
  function ExtractFromSingleton<T>(s: set<T>): T requires IsSingleton(s) { ExtractFromNonEmptySet(s) }
  function Map<X, Y>(f: X --> Y, xs: set<X>): set<Y> { set each <- xs :: f(each) }
  function Filter<X>(f: X ~> bool, xs: set<X>): set<X> { set each <- xs | f(each) }
  function SetRange(a: int, b: int): set<int> requires a <= b { set each | a <= each < b }
  function SetRangeZeroBound(n: int): set<int> requires 0 <= n { SetRange(0, n) }
}

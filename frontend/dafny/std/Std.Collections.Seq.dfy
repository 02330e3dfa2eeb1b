// Functions on sequences.
abstract module Std.Collections.Seq {
  import opened Std.Wrappers

  function First<T>(xs: seq<T>): T requires xs != [] { xs[0] }
  function Last<T>(xs: seq<T>): T requires xs != [] { xs[|xs| - 1] }
  function DropFirst<T>(xs: seq<T>): seq<T> requires xs != [] { xs[1..] }
  function DropLast<T>(xs: seq<T>): seq<T> requires xs != [] { xs[..|xs| - 1] }
  predicate IsPrefix<T>(xs: seq<T>, ys: seq<T>) { xs <= ys }
  predicate IsSuffix<T>(xs: seq<T>, ys: seq<T>) { Reverse(xs) <= Reverse(ys) }
  function ToSet<T>(xs: seq<T>): set<T> { set each <- xs }
  method ToArray<T>(xs: seq<T>) returns (a: array<T>) { a := new T[|xs|](at => xs[at]); }
  predicate HasNoDuplicates<T>(xs: seq<T>) { |ToSet(xs)| == |xs| }
  predicate All<T>(s: seq<T>, p: T -> bool) { forall each <- s :: p(each) }
  predicate AllNot<T>(s: seq<T>, p: T -> bool) { !exists each <- s :: p(each) }

  function IndexByOption<T>(xs: seq<T>, p: T -> bool): Option<nat> {
    if xs == [] then None
    else if p(xs[0]) then Some(0)
    else match IndexByOption(xs[1..], p) case Some(at) => Some(at + 1) case None => None
  }
  function LastIndexByOption<T>(xs: seq<T>, p: T -> bool): Option<nat> {
    match IndexByOption(Reverse(xs), p) case Some(at) => Some(|xs| - 1 - at) case None => None
  }
  function IndexOfOption<T>(xs: seq<T>, v: T): Option<nat> { IndexByOption(xs, each => each == v) }
  function LastIndexOfOption<T>(xs: seq<T>, v: T): Option<nat> { LastIndexByOption(xs, each => each == v) }
  function IndexOf<T>(xs: seq<T>, v: T): nat requires v in xs { IndexOfOption(xs, v).value }
  function LastIndexOf<T>(xs: seq<T>, v: T): nat requires v in xs { LastIndexOfOption(xs, v).value }

  function Insert<T>(xs: seq<T>, a: T, pos: nat): seq<T> requires pos <= |xs| { xs[..pos] + ([a] + xs[pos..]) }
  function Remove<T>(xs: seq<T>, pos: nat): seq<T> requires pos < |xs| { xs[..pos] + xs[pos..][1..] }
  function RemoveValue<T>(xs: seq<T>, v: T): seq<T> { if v in xs then Remove(xs, IndexOf(xs, v)) else xs }
  function Reverse<T>(xs: seq<T>): seq<T> { seq(|xs|, at => xs[|xs| - 1 - at]) }
  function Repeat<T>(v: T, length: nat): seq<T> { seq(length, _ => v) }
  function Zip<A, B>(xs: seq<A>, ys: seq<B>): seq<(A, B)> requires |xs| == |ys| { seq(|xs|, at => (xs[at], ys[at])) }
  function Unzip<A, B>(xs: seq<(A, B)>): (seq<A>, seq<B>) { (seq(|xs|, at => xs[at].0), seq(|xs|, at => xs[at].1)) }

  function Map<T, R>(f: T ~> R, xs: seq<T>): seq<R> { seq(|xs|, at => f(xs[at])) }
  function MapPartialFunction<T, R>(f: T --> R, xs: seq<T>): seq<R> { Map(f, xs) }
  function MapWithResult<T, R, E>(f: T ~> Result<R, E>, xs: seq<T>): Result<seq<R>, E> {
    if xs == [] then Success([]) else var front :- MapWithResult(f, DropLast(xs)); var last :- f(Last(xs)); Success(front + [last])
  }
  function Filter<T>(f: T ~> bool, xs: seq<T>): seq<T> {
    Flatten(seq(|xs|, at => if f(xs[at]) then [xs[at]] else []))
  }
  function FoldLeft<A, T>(f: (A, T) -> A, init: A, xs: seq<T>): A {
    if xs == [] then init else f(FoldLeft(f, init, DropLast(xs)), Last(xs))
  }
  function FoldRight<A, T>(f: (T, A) -> A, xs: seq<T>, init: A): A {
    if xs == [] then init else FoldRight(f, DropLast(xs), f(Last(xs), init))
  }

  // Of equal elements, the first.
  function MaxBy<T>(s: seq<T>, lessThan: (T, T) -> bool): T requires s != [] {
    FoldLeft((best, each) => if lessThan(best, each) then each else best, s[0], s[1..])
  }
  function MinBy<T>(s: seq<T>, lessThan: (T, T) -> bool): T requires s != [] { MaxBy(s, (a, b) => lessThan(b, a)) }
  function Max(xs: seq<int>): int requires xs != [] { MaxBy(xs, (a, b) => a < b) }
  function Min(xs: seq<int>): int requires xs != [] { MinBy(xs, (a, b) => a < b) }

  function Flatten<T>(xs: seq<seq<T>>): seq<T> { Join(xs, []) }
  function FlattenReverse<T>(xs: seq<seq<T>>): seq<T> { Flatten(xs) }
  function Join<T>(seqs: seq<seq<T>>, separator: seq<T>): seq<T> {
    if seqs == [] then [] else FoldLeft((front, each) => front + separator + each, seqs[0], seqs[1..])
  }
  function SplitOnce<T>(s: seq<T>, delim: T): (seq<T>, seq<T>) requires delim in s {
    var at := IndexOf(s, delim); (s[..at], s[at..][1..])
  }
  function SplitOnceOption<T>(s: seq<T>, delim: T): Option<(seq<T>, seq<T>)> {
    if delim in s then Some(SplitOnce(s, delim)) else None
  }
  function Split<T>(s: seq<T>, delim: T): seq<seq<T>> {
    if delim in s then var (front, rest) := SplitOnce(s, delim); [front] + Split(rest, delim) else [s]
  }

  // In a total order, which Dafny asks for, every way of sorting gives the same.
  function MergeSortBy<T>(lessThanOrEq: (T, T) -> bool, a: seq<T>): seq<T> {
    FoldLeft((sorted, each) => Insert(sorted, each, |set at | 0 <= at < |sorted| && lessThanOrEq(sorted[at], each)|), [], a)
  }
}

// Values that may be missing or stand for a failure. Each works with `:-`.
abstract module Std.Wrappers {
  datatype Option<+T> = None | Some(value: T) {
    predicate IsFailure() { !Some? }
    function PropagateFailure<U>(): Option<U> requires IsFailure() { None }
    function Extract(): T requires !IsFailure() { value }
    function GetOr(default: T): T { if Some? then value else default }
    function ToResult<E>(error: E): Result<T, E> { if Some? then Success(value) else Failure(error) }
    function ToOutcome<E>(error: E): Outcome<E> { if Some? then Pass else Fail(error) }
    function Map<FC>(rewrap: Option<T> -> FC): FC { rewrap(this) }
  }

  datatype Result<+R, +E> = Success(value: R) | Failure(error: E) {
    predicate IsFailure() { !Success? }
    function PropagateFailure<U>(): Result<U, E> requires IsFailure() { Failure(error) }
    function Extract(): R requires !IsFailure() { value }
    function GetOr(default: R): R { if Success? then value else default }
    function ToOption(): Option<R> { if Success? then Some(value) else None }
    function ToOutcome(): Outcome<E> { if Success? then Pass else Fail(error) }
    function Map<FC>(rewrap: Result<R, E> -> FC): FC { rewrap(this) }
    function MapFailure<NewE>(reWrap: E -> NewE): Result<R, NewE> {
      if Success? then Success(value) else Failure(reWrap(error))
    }
  }

  datatype Outcome<+E> = Pass | Fail(error: E) {
    predicate IsFailure() { !Pass? }
    function PropagateFailure(): Outcome<E> requires IsFailure() { Fail(error) }
    function ToOption<R>(r: R): Option<R> { if Pass? then Some(r) else None }
    function ToResult<R>(r: R): Result<R, E> { if Pass? then Success(r) else Failure(error) }
    function Map<FC>(rewrap: Outcome<E> -> FC): FC { rewrap(this) }
    function MapFailure<T, NewE>(rewrap: E -> NewE, default: T): Result<T, NewE> {
      if Pass? then Success(default) else Failure(rewrap(error))
    }
    static function Need(condition: bool, error: E): Outcome<E> { if condition then Pass else Fail(error) }
  }

  // An outcome whose failure goes on as a Result.
  datatype OutcomeResult<+E> = Pass' | Fail'(error: E) {
    predicate IsFailure() { !Pass'? }
    function PropagateFailure<U>(): Result<U, E> requires IsFailure() { Failure(error) }
  }

  function Need<E>(condition: bool, error: E): OutcomeResult<E> { if condition then Pass' else Fail'(error) }
}

The modules that come with TLC.

---- MODULE TLC ----
key :> value == _pair(key, value)
f @@ g == _merge(f, g)
Print(shown, result) == _print_with_result(shown, result)
PrintT(shown) == _print_value(shown)
Assert(condition, message) == _assert(condition, message)
ToString(value) == _value_to_string(value)
Permutations(S) == _permutations(S)
\* A short sequence is sorted by insertion, which gives TLC's result even if Before is no total order. The halves of a
\* long one are merged, each item of the second finding its place in the first by bisection.
SortSeq(s, Before(_, _)) ==
  LET RECURSIVE ahead(_, _, _, _), sorted(_)
      ahead(item, left, least, most) ==
        LET middle == _divide(_add(_add(least, most), 1), 2)
        IN CASE least = most -> least
             [] Before(item, left[middle]) -> ahead(item, left, least, _subtract(middle, 1))
             [] OTHER -> ahead(item, left, middle, most)
      sorted(part) ==
        IF _less_equal(_length(part), 64)
        THEN _sort_by(part, [i \in DOMAIN part |-> [j \in _range(1, _subtract(i, 1)) |-> Before(part[i], part[j])]])
        ELSE LET half == _divide(_length(part), 2)
                 left == sorted(_sub_sequence(part, 1, half))
                 right == sorted(_sub_sequence(part, _add(half, 1), _length(part)))
             IN _merged_at(left, right, [j \in DOMAIN right |-> ahead(right[j], left, 0, half)])
  IN sorted(s)
Any == _anything
TLCEval(value) == value
RandomElement(S) == _random_element(S, 0)
JavaTime == _read_clock
TLCSet(register, value) == _set_register(register, value)

\* A model that uses \cdot asks whether TLC's switch for it is on. Here \cdot always works.
TLCGet(register) ==
  IF ToString(register) = "\"-Dtlc2.tool.impl.Tool.cdot\"" THEN "true"
  ELSE _register_value(register, _search_level)
====

---- MODULE TLCExt ----
AssertEq(a, b) == a = b \/ (_print_value(<<"Assertion failed", a, b>>) /\ FALSE)
TLCNoOp(value) == value
\* See lower_extensions.cpp for this, Trace, TLCModelValue and TLCEvalDefinition.
TLCCache(value, key) == value
AssertError(message, expression) == ~_defined(expression) /\ _skip_error_message
TLCGetOrDefault(register, default) == IF _has_register(register) THEN _register_value(register, _search_level) ELSE default
TLCGetAndSet(register, Op(_, _), value, default) ==
  LET old == TLCGetOrDefault(register, default) IN IF _set_register(register, Op(old, value)) THEN old ELSE old
Trace == _unsupported("cannot be passed as an operator")
CounterExample == _counterexample_register
ToTrace(graph) == _map_of_items(graph.state)
TLCModelValue(name) == _model_value_named(name)
TLCDefer(expression) == IF _register_deferral THEN _end_deferral(expression) ELSE _skip_deferral
PickSuccessor(condition) == condition \/ _unsupported("PickSuccessor would ask the user, which a check cannot do; remove it")
TLCFP(value) == _fingerprint_of(value)
TLCEvalDefinition(name) == _unsupported("needs the name of a definition without parameters, written as a string")
====

---- MODULE _Possible ----
\* For each name under _POSSIBLE, how often it has held.
_Counts == IF _has_register("s:_possible") THEN _register_value("s:_possible", 0) ELSE <<>>
_PrintCounts == _print_value(_Counts)
LOCAL Count(name) == IF name \in DOMAIN _Counts THEN _Counts[name] ELSE 0
_Track(holds, name) == _set_register("s:_possible", _put(_Counts, name, _add(Count(name), IF holds THEN 1 ELSE 0)))
_CheckName(name) == Count(name) # 0
====

---- MODULE Randomization ----
RandomSubset(size, S) == _random_subset(size, S, 0)
RandomSetOfSubsets(count, size, S) == _random_subsets(count, size, S, 0)
TestRandomSetOfSubsets(count, size, S) == [i \in _range(1, 5) |-> _cardinality(_random_subsets(count, size, S, 0))]
====

---- MODULE Toolbox ----
_TETrace == _unsupported("belongs to the Toolbox's trace explorer; use ALIAS to show more of a trace")
_TEPosition == _unsupported("belongs to the Toolbox's trace explorer; use ALIAS to show more of a trace")
====

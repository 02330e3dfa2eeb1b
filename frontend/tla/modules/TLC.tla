The modules that come with TLC.

---- MODULE TLC ----
key :> value == _pair(key, value)
f @@ g == _merge(f, g)
Print(shown, result) == _print_with_result(shown, result)
PrintT(shown) == _print_value(shown)
Assert(condition, message) == _assert(condition, message)
ToString(value) == _value_to_string(value)
Permutations(S) == _permutations(S)
SortSeq(s, Before(_, _)) ==
  _sort_by(s, [i \in DOMAIN s |-> [j \in _range(1, _subtract(i, 1)) |-> Before(s[i], s[j])]])
Any == _anything
TLCEval(value) == value
RandomElement(S) == _random_element(S)
JavaTime == _unsupported("reads the clock, which a check cannot do; give it a value in the configuration")
TLCSet(register, value) == _set_register(register, value)

\* A model that uses \cdot asks whether TLC's switch for it is on. Here \cdot always works.
TLCGet(register) ==
  IF ToString(register) = "\"-Dtlc2.tool.impl.Tool.cdot\"" THEN "true"
  ELSE _register_value(register, _search_level)
====

---- MODULE TLCExt ----
AssertEq(a, b) == a = b \/ (_print_value(<<"Assertion failed", a, b>>) /\ FALSE)
TLCNoOp(value) == value
TLCCache(value, key) == value
AssertError(message, expression) == _unsupported("compares TLC's own error messages; remove it")
TLCGetOrDefault(register, default) == IF _has_register(register) THEN _register_value(register, _search_level) ELSE default
TLCGetAndSet(register, Op(_, _), value, default) ==
  LET old == TLCGetOrDefault(register, default) IN IF _set_register(register, Op(old, value)) THEN old ELSE old
Trace == _unsupported("is not supported; record the history in a variable")
CounterExample == _unsupported("is not supported; read the trace from the output of --json")
ToTrace(graph) == _unsupported("is not supported; read the trace from the output of --json")
TLCModelValue(name) == _unsupported("is not supported; list the model values in the configuration")
TLCDefer(expression) == _unsupported("is not supported; evaluate the expression in the action itself")
PickSuccessor(condition) == _unsupported("asks the user, which a check cannot do; remove it")
TLCFP(value) == _unsupported("is not supported; use the value itself")
TLCEvalDefinition(name) == _unsupported("is not supported; use the definition by its name")
====

---- MODULE Randomization ----
RandomSubset(size, S) == _random_subset(size, S)
RandomSetOfSubsets(count, size, S) == _random_subsets(count, size, S)
TestRandomSetOfSubsets(count, size, S) == [i \in _range(1, 5) |-> _cardinality(_random_subsets(count, size, S))]
====

---- MODULE Toolbox ----
_TETrace == _unsupported("belongs to the Toolbox's trace explorer; use ALIAS to show more of a trace")
_TEPosition == _unsupported("belongs to the Toolbox's trace explorer; use ALIAS to show more of a trace")
====

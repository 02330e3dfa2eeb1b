The standard modules of numbers. In every bundled module, a name that starts with an underscore is an operation of the
IR (see frontend/tla/names/primitives.h), and _unsupported(why) fails when a run reaches it.

---- MODULE Naturals ----
Nat == _naturals
a + b == _add(a, b)
a - b == _subtract(a, b)
a * b == _multiply(a, b)
a ^ b == _power(a, b)
a \div b == _divide(a, b)
a % b == _modulo(a, b)
a < b == _less(a, b)
a > b == _less(b, a)
a <= b == _less_equal(a, b)
a >= b == _less_equal(b, a)
a .. b == _range(a, b)
====

---- MODULE Integers ----
EXTENDS Naturals
Int == _integers
-. a == _negate(a)
====

---- MODULE Reals ----
EXTENDS Integers
Real == _unsupported("cannot be evaluated; replace it with a set of integers, with <- in the configuration")
Infinity == _unsupported("cannot be evaluated; give it an integer value in the configuration")
a / b == _unsupported("divides real numbers, which cannot be evaluated; use \\div")
====

---- MODULE RealTime ----
EXTENDS Reals
VARIABLE now
RTBound(A, v, low, high) == _unsupported("hides a timer, so it cannot be checked; make the timer a variable of the model")
RTnow(v) == _unsupported("ranges over real numbers; let now advance by integers in the model")
====

---- MODULE Bitwise ----
a & b == _bits_and(a, b)
a | b == _bits_or(a, b)
a ^^ b == _bits_xor(a, b)
Not(a) == _bits_not(a)
shiftR(a, places) == _bits_shift_right(a, places)
====

---- MODULE Combinatorics ----
EXTENDS Naturals
factorial[n \in _naturals] == _product_of_values([i \in 1..n |-> i])
choose(n, k) == _count_subsets_of_size(k, n)
====

---- MODULE DyadicRationals ----
\* Fractions whose denominator is a power of two, in lowest terms.
LOCAL INSTANCE Naturals
RECURSIVE Lowest(_, _)
LOCAL Lowest(above, below) ==
  IF above % 2 = 0 /\ below % 2 = 0 THEN Lowest(above \div 2, below \div 2) ELSE [num |-> above, den |-> below]
LOCAL Reduce(p) == Lowest(p.num, p.den)
Zero == Lowest(0, 1)
One == Lowest(1, 1)
IsDyadicRational(p) == p.den > 0 /\ _bits_and(p.den, p.den - 1) = 0
Half(p) == Lowest(p.num, 2 * p.den)
Add(p, q) ==
  LET common == _largest({p.den, q.den}) IN Lowest(p.num * (common \div p.den) + q.num * (common \div q.den), common)
PrettyPrint(p) ==
  IF p \in {Zero, One} THEN _value_to_string(p.num)
  ELSE _flattened(<<_value_to_string(p.num), "/", _value_to_string(p.den)>>)
====

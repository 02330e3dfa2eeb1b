---- MODULE Counter ----
EXTENDS Base
VARIABLES n, log
Limits == INSTANCE Limits
Init == n = 0 /\ log = [last |-> "none", seen |-> {}]
Add(k) == n' = n + k /\ log' = [last |-> "add", seen |-> {n + k}]
Rest == UNCHANGED <<n, log>>
Next == Add(One) \/ Add(One) \/ Rest
Small == n <= Limits!Most
Divides == 6 \div (4 - n) > 0
====

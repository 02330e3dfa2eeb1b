---- MODULE Limits ----
Most == 2
====

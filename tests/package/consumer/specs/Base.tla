---- MODULE Base ----
EXTENDS Naturals
One == 1
====

---- MODULE Hide ----
EXTENDS Latched
====

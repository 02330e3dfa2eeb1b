------------------------------- MODULE Depot -------------------------------
(* The twin of trucks.dfy. Truck t stands at index t + 1.                   *)
EXTENDS Naturals, FiniteSets

CONSTANTS Trucks, Shelves
VARIABLES trucks, docked, stock

Ids == 0..(Trucks - 1)
Truck(place, load) == [place |-> place, load |-> load]

Init == trucks = [i \in 1..Trucks |-> Truck("AtDepot", 0)] /\ docked = {} /\ stock = 0

Load(t, crates) ==
    /\ trucks[t + 1].place = "AtDepot"
    /\ trucks' = [trucks EXCEPT ![t + 1] = Truck("OnRoad", crates)]
    /\ UNCHANGED <<docked, stock>>

Dock(t) ==
    /\ trucks[t + 1].place = "OnRoad" /\ trucks[t + 1].load > 0 /\ Cardinality(docked) < 2
    /\ trucks' = [trucks EXCEPT ![t + 1].place = "AtStore"]
    /\ docked' = docked \cup {t}
    /\ UNCHANGED stock

Unload(t) ==
    /\ t \in docked /\ stock + trucks[t + 1].load <= Shelves
    /\ trucks' = [trucks EXCEPT ![t + 1] = Truck("OnRoad", 0)]
    /\ docked' = docked \ {t}
    /\ stock' = stock + trucks[t + 1].load

Return(t) ==
    /\ trucks[t + 1] = Truck("OnRoad", 0)
    /\ trucks' = [trucks EXCEPT ![t + 1] = Truck("AtDepot", 0)]
    /\ UNCHANGED <<docked, stock>>

Sell == stock > 0 /\ stock' = stock - 1 /\ UNCHANGED <<trucks, docked>>

Next == Sell \/ \E t \in Ids : (\E crates \in 1..2 : Load(t, crates)) \/ Dock(t) \/ Unload(t) \/ Return(t)

Safety == stock <= Shelves /\ \A t \in Ids : trucks[t + 1].place = "AtStore" <=> t \in docked
=============================================================================

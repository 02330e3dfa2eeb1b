// Trucks carry crates from a depot to a store with two docks. Depot.tla is the same model, state for state.

const Trucks: nat
const Shelves: nat

datatype Place = AtDepot | OnRoad | AtStore
datatype Truck = Truck(place: Place, load: nat)
datatype Variables = Variables(trucks: seq<Truck>, docked: set<nat>, stock: nat)

ghost predicate Init(v: Variables) {
  v == Variables(seq(Trucks, _ => Truck(AtDepot, 0)), {}, 0)
}

ghost predicate Load(v: Variables, v': Variables, t: nat, crates: nat) {
  && t < |v.trucks| && 1 <= crates <= 2
  && v.trucks[t].place.AtDepot?
  && v' == v.(trucks := v.trucks[t := Truck(OnRoad, crates)])
}

ghost predicate Dock(v: Variables, v': Variables, t: nat) {
  && t < |v.trucks|
  && v.trucks[t].place.OnRoad? && v.trucks[t].load > 0 && |v.docked| < 2
  && v' == v.(trucks := v.trucks[t := v.trucks[t].(place := AtStore)], docked := v.docked + {t})
}

ghost predicate Unload(v: Variables, v': Variables, t: nat) {
  && t < |v.trucks| && t in v.docked
  && v.stock + v.trucks[t].load <= Shelves
  && v' == Variables(v.trucks[t := Truck(OnRoad, 0)], v.docked - {t}, v.stock + v.trucks[t].load)
}

ghost predicate Return(v: Variables, v': Variables, t: nat) {
  && t < |v.trucks|
  && v.trucks[t] == Truck(OnRoad, 0)
  && v' == v.(trucks := v.trucks[t := Truck(AtDepot, 0)])
}

ghost predicate Sell(v: Variables, v': Variables) {
  v.stock > 0 && v' == v.(stock := v.stock - 1)
}

datatype Step = LoadStep(t: nat, crates: nat) | DockStep(t: nat) | UnloadStep(t: nat) | ReturnStep(t: nat) | SellStep

ghost predicate NextStep(v: Variables, v': Variables, step: Step) {
  match step
  case LoadStep(t, crates) => Load(v, v', t, crates)
  case DockStep(t) => Dock(v, v', t)
  case UnloadStep(t) => Unload(v, v', t)
  case ReturnStep(t) => Return(v, v', t)
  case SellStep => Sell(v, v')
}

ghost predicate Next(v: Variables, v': Variables) {
  exists step :: NextStep(v, v', step)
}

ghost predicate Safety(v: Variables) {
  && v.stock <= Shelves
  && forall t | 0 <= t < |v.trucks| :: v.trucks[t].place.AtStore? <==> t in v.docked
}

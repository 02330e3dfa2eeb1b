// Makes a random behaviour that ends in a fault as short as a bounded effort can.
//
// Most steps of such a behaviour have nothing to do with the fault. Three methods take turns until none gains:
//
// 1. Drop a run of steps, and take the others again by their actions and arguments, passing over any that is no longer
//    enabled. Long runs are tried first, as in delta debugging.
// 2. Search breadth first from the start, with only the actions and arguments that the trace uses. That finds the
//    steps that become needless in another order.
// 3. Search a little way from each state, with all actions, for the fault or for a later state of the trace.
//
// Every step of the result is one that the model gave, so it is a real behaviour, though not always a shortest one.
#pragma once

#include <vector>

#include "runtime/explore/fault.h"
#include "runtime/support/monitor.h"
#include "runtime/transition_system.h"

namespace fairway {

/// `states` ends with the fault's successor, if it has one. The result starts in the same state, and fails the same
/// check, deadlocks too, or has an error at the same place, which is then put into `fault`. The model is repeatable.
std::vector<Row> shrink(const TransitionSystem& system, std::vector<Row> states, Fault& fault, const Monitor& monitor);

}  // namespace fairway

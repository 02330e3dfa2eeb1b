// Orders the independent steps of a trace, so that those of one process stay together.
//
// A breadth-first search interleaves processes as it happens to: A(1), A(2), B(1), B(2). Two neighbouring steps are
// independent if the model can take them the other way round and reach the same state. By such swaps, a run of one
// process's steps is moved next to its previous run, or that one next to it: A(1), B(1), A(2), B(2). Each move leaves
// one run fewer, and the trace keeps its length and its first and last state.
//
// A step's process is its first argument, or in Dafny the first field of its constructor, if that is no compound
// value. Failing that, it is the one key at which the step changes most of the model's functions.
#pragma once

#include "runtime/explore/result.h"
#include "runtime/transition_system.h"

namespace fairway {

/// Leaves alone the trace of a temporal property, whose order matters, and that of a model that is not repeatable.
void group_steps(const TransitionSystem& system, Finding& result);

}  // namespace fairway

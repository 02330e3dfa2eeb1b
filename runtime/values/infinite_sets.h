// Equality of infinite sets, which are known only by how they are written.
//
// `Nat \ {-1}` and `Nat` are one set, so two writings prove nothing. A set is therefore brought into a normal form,
// and two normal forms count as different only when a value is found that is in one and not in the other. Where none
// is found the comparison fails.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// The same set, listed if it proves finite. Any unions, intersections and differences of finite sets with one infinite
/// set, or with Nat and Int, have one normal form for each set that they can mean.
Value normal_form(Value set);

bool written_alike(Value a, Value b);

/// Fails unless the two sets, of which at least one is not known to be finite, surely differ.
void expect_different(Value a, Value b, At at);

/// Whether an infinite set has become part of a value, so that two interned values may be equal.
bool values_may_hold_infinite_sets();

}  // namespace fairway

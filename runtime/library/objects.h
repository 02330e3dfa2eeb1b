// A heap of objects, for Dafny: a function from references to records.
//
// A reference is a record of its class's name and a number, and null is a string. An object's record holds its class's
// name too. No Dafny name starts with an underscore, so a reference can be told from any other value without its type.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

inline constexpr char kClassKey[] = "_class";
inline constexpr char kNumberKey[] = "_object";

/// Where a reference holds its number, which is 0 or 1; -1 for any other value.
int number_place(Value value);

Value object_at(Value heap, Value reference, At at);

/// Each store is a tuple of a reference, a field's name, any indices from 0, and a value. Two must not disagree.
Value after_stores(Value heap, Value stores, At at);

/// The pair of the root and the objects that it reaches, numbered from 1 in a way that depends on no earlier number.
Value canonical_heap(Value root, Value heap, At at);

/// True. It makes a lazy language evaluate the value.
inline bool is_evaluated(Value /*value*/, At /*at*/) { return true; }

}  // namespace fairway

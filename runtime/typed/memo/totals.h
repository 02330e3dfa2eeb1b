// The size of a set of the state, or the number of copies in a bag, counted on the bits.
//
// Most constraints bound one. A tree that listed the collection would have a leaf for each of its values.
#pragma once

#include "runtime/typed/memo/batch_results.h"
#include "runtime/typed/memo/deferred.h"
#include "runtime/typed/rows/columns.h"

namespace fairway::typed {

/// Whether it is such a set or bag, without edits.
bool has_total(Value collection);
/// In the state at hand. The memo does not see what this reads.
Value total_of(Edited collection);
void add_totals(Edited collection, Columns& columns, const Lanes& lanes, BatchResults& results);

}  // namespace fairway::typed

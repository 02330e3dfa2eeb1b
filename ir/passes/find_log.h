// Recognises a model that follows a log, so that a report can name the line at which it got stuck.
//
// Its steps read `Log[position]`, where Log is a constant that comes from a JSON file and the position depends on the
// state alone. If they read several such positions, as `l` and `l + 1`, the shortest expression counts.
#pragma once

#include "ir/builder.h"
#include "ir/spec.h"

namespace fairway::ir {

/// A front end's Spec, with `log` and `log_position` if it has them.
Spec with_log(Spec spec, Builder& builder);

}  // namespace fairway::ir

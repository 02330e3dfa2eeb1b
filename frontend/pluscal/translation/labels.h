// The rules for labels. A step runs from one label to the next, and has to be one TLA+ action: it cannot loop, go on
// after a jump, or assign a variable twice.
#pragma once

#include "frontend/pluscal/syntax/ast.h"
#include "frontend/pluscal/syntax/options.h"

namespace fairway::frontend::pluscal {

/// Adds the labels that are missing if the options say so, or if an algorithm without processes has none at all.
/// Otherwise throws a Refusal that names each.
void complete_labels(Algorithm& algorithm, const Options& options);

}  // namespace fairway::frontend::pluscal

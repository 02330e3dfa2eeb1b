#pragma once

#include "runtime/typed/collections.h"

namespace fairway::typed {

/// A quantifier or a comprehension. Each round may be remembered, but the loop as a whole is the caller's to remember.
Any run_loop(Loop kind, Any set, const Closure& body);

}  // namespace fairway::typed

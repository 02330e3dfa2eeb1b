// Turns signals into results, so that a script gets its exit code and its JSON however the run ends.
#pragma once

#include <atomic>

#include "runtime/console/console.h"

namespace fairway::driver {

/// Call once, before any thread starts; the console has to last until the process ends.
///
/// SIGINT and SIGTERM set the flag that this returns. Should the run not end soon after, because it is in the middle
/// of one long evaluation, it is ended as incomplete. A crash is reported as an internal error.
/// A run that `saves` a checkpoint gets all the time that it needs to stop.
const std::atomic<bool>& handle_signals(Console& console, bool saves);

}  // namespace fairway::driver

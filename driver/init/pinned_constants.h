// Picks one value for the constants that an instance leaves open. Compiled code is far faster with one that it knows.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "ir/expr.h"
#include "runtime/transition_system.h"

namespace fairway::driver {

/// For each of `constants` that is a datatype, a Dafny expression. They are those of the initial state in which most
/// values differ, since leaders that propose the same have nothing to disagree about. `variables` are the system's.
std::map<std::string, std::string> pin_constants(const TransitionSystem& system,
                                                 const std::vector<const ir::Local*>& variables,
                                                 const std::vector<std::string>& constants);

}  // namespace fairway::driver

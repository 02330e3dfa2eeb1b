// Resumes a checkpoint whose states were split among ranks in another way: by another number of them, or another build.
#pragma once

#include "runtime/checkpoint/log.h"
#include "runtime/explore/explorer.h"
#include "runtime/ranks/team.h"

namespace fairway {

/// Whether a parent lies among the expanded states, and before its child if one rank holds both.
bool is_sound_link(Link parent, Link child, const Manifest& manifest);

/// Every rank reads every log, and gives its explorer the states that are now its own. It needs eight bytes for each
/// state of the whole checkpoint while it does so.
Position regroup(const std::string& folder, const Manifest& manifest, const StateLayout& layout, const Team& team,
                 Explorer& explorer);

}  // namespace fairway

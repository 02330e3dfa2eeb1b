// The course of a search of all states: resume or start, expand level by level, check liveness, save when stopped.
#pragma once

#include "runtime/ranks/team.h"
#include "runtime/search/search.h"

namespace fairway {

/// True if it finished and found no fault. The options have their defaults filled in.
bool search_exhaustively(const TransitionSystem& system, const SearchOptions& options, Team& team,
                         SearchResult& result);

}  // namespace fairway

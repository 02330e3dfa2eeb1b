// The counts of a finished search, and the warnings that limit what it means.
#pragma once

#include "runtime/explore/options.h"
#include "runtime/explore/position.h"
#include "runtime/explore/result.h"

namespace fairway {

void summarise(const ModelInfo& info, const Progress& progress, const Tally& tally, SearchResult& result);

/// `steps` has a count for each action. `is_whole` says that they are all that the search took.
void record_coverage(const ModelInfo& info, const std::vector<uint64_t>& steps, SearchOptions::Coverage wanted,
                     bool is_whole, SearchResult& result);

}  // namespace fairway

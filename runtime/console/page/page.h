// A result as one web page that needs no other file. page.html has the page, and this fills in its data.
#pragma once

#include "runtime/console/outcome.h"

namespace fairway::driver {

/// The most states of a graph that the page draws.
inline constexpr size_t kStatesOnPage = 120;

std::string html_report(const Outcome& outcome, const OwnReport& own);

}  // namespace fairway::driver

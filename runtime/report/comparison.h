// A comparison as text for people, and as JSON.
#pragma once

#include "runtime/compare/compare.h"
#include "runtime/report/json.h"

namespace fairway::comparing {

/// How to show one side.
struct Notation {
  std::string title;
  TextStyle style;
};

/// Whole lines. Empty for a run that ended in an error, which reads as it does for one model.
std::string comparison_text(const Comparison& comparison, const Notation& a, const Notation& b);

/// What the JSON result has besides the members of a check.
JsonObject comparison_json(const Comparison& comparison, const Notation& b);

}  // namespace fairway::comparing

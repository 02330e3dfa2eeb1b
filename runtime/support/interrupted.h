// The two ways in which a search ends without an answer.
#pragma once

#include <string>

namespace fairway {

/// Ends a search as kIncomplete.
struct Interrupted {
  std::string reason;
  bool cannot_go_on = false;  ///< Memory or disk ran out; nobody asked it to stop.
  bool is_bound = false;      ///< The model or the user planned this end, so the checks that follow a search are run.
};

/// Ends it as kConfigRefused.
struct Refused {
  std::string message;
};

}  // namespace fairway

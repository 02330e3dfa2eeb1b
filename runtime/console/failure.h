// How a step of the driver ends the run without an answer from the search.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>

#include "runtime/explore/result.h"

namespace fairway::driver {

class Failure : public std::runtime_error {
 public:
  Failure(Verdict verdict, const std::string& message) : std::runtime_error(message), verdict_(verdict) {}

  Verdict verdict() const { return verdict_; }

 private:
  Verdict verdict_;
};

/// The compiler, the disk or the system let us down.
Failure system_failure(const std::string& problem);
/// Fairway itself is at fault.
Failure internal_failure(const std::string& problem);
Failure interruption();

SearchResult result_of(const Failure& failure);

/// What the work gives, or the result that stands for whatever it throws.
SearchResult catch_failures(const std::function<SearchResult()>& work);

}  // namespace fairway::driver

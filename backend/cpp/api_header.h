// The model's types for a user's own C++, as views of the values that the C++ API gives.
#pragma once

#include "backend/cpp/unit.h"

namespace fairway::backend {

/// They have the names that they have in the checker, within the namespace fairway::types::`name`.
std::string write_api_header(Unit& unit, const std::string& name);

}  // namespace fairway::backend

// "Did you mean": the known name that is nearest to a misspelt one.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fairway {

/// "; did you mean Name?", or nothing if no name is near.
std::string suggestion(std::string_view written, const std::vector<std::string>& known);

}  // namespace fairway

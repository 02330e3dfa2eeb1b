// Numbers as they appear in messages.
#pragma once

#include <cstdint>
#include <string>

namespace fairway {

/// 1234567 as "1,234,567".
std::string with_commas(uint64_t number);
/// Such as 3.1e-09.
std::string chance_text(double chance);

/// "1 step", "2,000 steps".
std::string count_text(uint64_t count, const std::string& noun);

}  // namespace fairway

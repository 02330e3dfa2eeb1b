#include "runtime/support/number_text.h"

#include <cstdio>

namespace fairway {

std::string with_commas(uint64_t number) {
  std::string text = std::to_string(number);
  for (size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

std::string chance_text(double chance) {
  char text[32];
  std::snprintf(text, sizeof text, "%.1e", chance);
  return text;
}

std::string count_text(uint64_t count, const std::string& noun) {
  return with_commas(count) + ' ' + noun + (count == 1 ? "" : "s");
}

}  // namespace fairway

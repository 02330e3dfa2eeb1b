#include "backend/names.h"

#include <llvm/ADT/StringExtras.h>

namespace fairway::backend {

std::string Names::fresh(std::string_view name) {
  constexpr size_t kLongest = 48;
  std::string stem;
  for (const char c : name.substr(0, kLongest)) {
    if (llvm::isAlnum(c)) {
      stem += c;
    } else if (!stem.empty()) {
      if (stem.back() != '_') stem += '_';
      if (c == '\'') stem += "next";
    }
  }
  if (stem.empty() || llvm::isDigit(stem.front())) stem.insert(0, "v");
  if (stem.back() != '_') stem += '_';
  std::string result = stem;
  for (int& number = last_number_.try_emplace(stem, 1).first->second;
       is_taken(result) || taken_within_.contains(result);)
    result = stem + std::to_string(++number);
  taken_.insert(result);
  for (Names* outer = outer_; outer != nullptr; outer = outer->outer_) outer->taken_within_.insert(result);
  return result;
}

}  // namespace fairway::backend

#include "runtime/typed/origins.h"

#include <algorithm>
#include <cstdlib>

namespace fairway::typed {
namespace {

/// An origin of another kind counts as so many lines further away.
constexpr int kOtherKind = 4;

}  // namespace

Origins::Origins(List<Origin> origins) : origins_(origins.begin(), origins.end()) {
  for (uint32_t index = 0; index < origins.size(); ++index)
    first_.resize(static_cast<size_t>(origins[index].line) + 1, index);
  for (size_t line = 0; line < first_.size(); ++line) {
    const bool is_near_one = origins_[first_[line]].line - static_cast<Line>(line) <= kOtherKind;
    others_.push_back(is_near_one ? find_nearby(static_cast<Line>(line), Doing::kOther) : nullptr);
  }
}

At Origins::find_on_line(Line line, Doing doing) const {
  if (static_cast<size_t>(line) < first_.size()) {
    for (size_t i = first_[static_cast<size_t>(line)]; i < origins_.size() && origins_[i].line == line; ++i) {
      if (origins_[i].doing == doing) return origins_[i].at;
    }
  }
  return find_nearby(line, doing);
}

At Origins::find_nearby(Line line, Doing doing) const {
  constexpr size_t kLookedAt = 12;
  if (origins_.empty() || line == 0) return nullptr;
  const size_t middle = first_[std::min(static_cast<size_t>(line), first_.size() - 1)];
  const Origin* nearest = std::min_element(
      origins_.data() + (middle - std::min(middle, kLookedAt)),
      origins_.data() + std::min(middle + kLookedAt, origins_.size()), [&](const Origin& a, const Origin& b) {
        const auto distance = [&](const Origin& each) {
          return std::abs(each.line - line) + (each.doing == doing ? 0 : kOtherKind);
        };
        return distance(a) < distance(b);
      });
  return nearest->at;
}

}  // namespace fairway::typed

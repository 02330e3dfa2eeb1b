#include "runtime/explore/findings.h"

#include <algorithm>
#include <utility>

namespace fairway {
namespace {

// States are numbered level by level. The number before an initial state is kNoState, which wraps to 0.
auto order_of(const Fault& fault) {
  return std::tuple(fault.level + (fault.successor.empty() ? 0 : 1), static_cast<StateId>(fault.state + 1),
                    fault.culprit.kind == Culprit::Kind::kStep);
}

}  // namespace

void Findings::pass(Fault found) {
  const auto known = std::ranges::find(passed, found.name(), &Fault::name);
  if (known != passed.end()) {
    if (order_of(*known) <= order_of(found)) return;
    passed.erase(known);
  }
  const auto place = std::ranges::upper_bound(passed, order_of(found), {}, order_of);
  passed.insert(place, std::move(found));
}

void Findings::take(Findings& other) {
  tally.add(std::exchange(other.tally, {}));
  if (other.fault) keep_first(fault, std::move(*other.fault));
  other.fault.reset();
  for (Fault& each : other.passed) pass(std::move(each));
  other.passed.clear();
}

}  // namespace fairway

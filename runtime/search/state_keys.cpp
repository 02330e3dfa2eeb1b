#include "runtime/search/state_keys.h"

#include "runtime/values/context.h"

namespace fairway {

std::optional<SymmetryGroup> usable_symmetry(const TransitionSystem& system) {
  const ModelInfo& info = system.info();
  if (info.symmetry == kNoQuery || info.temporal.needs_graph()) return std::nullopt;
  const ArenaScope temporaries;
  SymmetryGroup group(system.evaluate(info.symmetry, nullptr, nullptr));
  if (group.size() == 1) return std::nullopt;
  return group;
}

StateKeys::StateKeys(const TransitionSystem& system, const std::optional<SymmetryGroup>& group)
    : system_(system), view_(system.info().view), variables_(system.info().variables.size()), least_(system.width()) {
  if (group) canonicaliser_.emplace(*group);
}

const Word* StateKeys::key_of(const Word* state) {
  const ArenaScope temporaries;
  if (canonicaliser_) {
    system_.decode(state, variables_.data());
    canonicaliser_->make_least(variables_);
    system_.encode(variables_.data(), least_.data());
    state = least_.data();
  }
  if (view_ == kNoQuery) return state;
  viewed_ = intern(system_.evaluate(view_, state, nullptr)).word();
  return &viewed_;
}

}  // namespace fairway

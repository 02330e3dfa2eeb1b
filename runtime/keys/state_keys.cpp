#include "runtime/keys/state_keys.h"

#include "runtime/values/context.h"
#include "runtime/values/search_point.h"

namespace fairway {
namespace {

// Each step is a bijection, so rows that differ in one word never collide.
Word fingerprint(const Word* row, size_t width) {
  Word hash = 0;
  for (size_t i = 0; i < width; ++i) hash = next_random(hash ^= row[i]);
  return hash;
}

}  // namespace

std::optional<SymmetryGroup> usable_symmetry(const TransitionSystem& system) {
  const ModelInfo& info = system.info();
  if (info.symmetry == kNoQuery || info.temporal.needs_graph()) return std::nullopt;
  const ArenaScope temporaries;
  SymmetryGroup group(system.evaluate(info.symmetry, nullptr, nullptr));
  if (group.size() == 1) return std::nullopt;
  return group;
}

StateKeys::StateKeys(const TransitionSystem& system, const std::optional<SymmetryGroup>& group, Form form)
    : system_(system),
      view_(form == Form::kUnused ? kNoQuery : system.info().view),
      hashes_(form == Form::kFingerprint),
      variables_(system.info().variables.size()),
      least_(system.width()) {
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
  if (view_ == kNoQuery && !hashes_) return state;
  short_key_ =
      view_ == kNoQuery ? fingerprint(state, least_.size()) : intern(system_.evaluate(view_, state, nullptr)).word();
  return &short_key_;
}

}  // namespace fairway

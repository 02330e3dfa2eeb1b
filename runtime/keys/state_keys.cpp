#include "runtime/keys/state_keys.h"

#include "runtime/keys/row_keys.h"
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
  if (group.is_trivial()) return std::nullopt;
  return group;
}

StateKeys::StateKeys(const TransitionSystem& system, const std::optional<SymmetryGroup>& group, Form form)
    : system_(system),
      view_(form == Form::kUnused ? kNoQuery : system.info().view),
      hashes_(form == Form::kFingerprint),
      group_(group && form != Form::kUnused ? std::make_unique<SymmetryGroup>(*group) : nullptr),
      least_(system.width()) {
  const auto* compiled = dynamic_cast<const typed::System*>(&system);
  if (compiled == nullptr || (view_ == kNoQuery && group_ == nullptr) || (view_ != kNoQuery && form == Form::kPortable))
    return;
  std::optional<std::vector<bool>> shown = std::vector(system.info().variables.size(), true);
  if (view_ != kNoQuery) shown = compiled->variables_listed_by(view_);
  if (shown) rows_ = std::make_unique<RowKeys>(*compiled, std::move(*shown), group_.get());
}

StateKeys::StateKeys(StateKeys&& other) noexcept = default;
StateKeys::~StateKeys() = default;

void StateKeys::add_keys(const Word* states, size_t count, Row& keys) {
  if (rows_ && !hashes_) {
    const ArenaScope temporaries;
    keys.resize(keys.size() + count * width());
    return rows_->write_keys(states, count, keys.data() + keys.size() - count * width());
  }
  for (size_t i = 0; i < count; ++i) {
    const Word* key = key_of(states + i * system_.width());
    keys.insert(keys.end(), key, key + width());
  }
}

const Word* StateKeys::key_of(const Word* state) {
  const ArenaScope temporaries;
  if (rows_) {
    rows_->write_keys(state, 1, least_.data());
    state = least_.data();
  } else if (view_ != kNoQuery) {
    const Value view = storable(system_.evaluate(view_, state, nullptr));
    short_key_ = intern(group_ != nullptr ? canonical_form(*group_, view) : view).word();
    return &short_key_;
  } else if (group_ != nullptr) {
    Object& variables = allocate(Kind::kSequence, system_.info().variables.size());
    system_.decode(state, variables.items());
    system_.encode(canonical_form(*group_, temporary(variables)).object().begin(), least_.data());
    state = least_.data();
  }
  if (!hashes_) return state;
  short_key_ = fingerprint(state, least_.size());
  return &short_key_;
}

}  // namespace fairway

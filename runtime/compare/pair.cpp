#include "runtime/compare/pair.h"

#include <bit>

#include "runtime/values/construct.h"

namespace fairway::comparing {
namespace {

constexpr size_t kRememberedWords = size_t{1} << 17;

class StrictScope {
 public:
  explicit StrictScope(bool strict) : outer_(std::exchange(context.strict, strict)) {}
  ~StrictScope() { context.strict = outer_; }
  StrictScope(const StrictScope&) = delete;
  StrictScope& operator=(const StrictScope&) = delete;

 private:
  bool outer_;
};

}  // namespace

Side::Side(const TransitionSystem& system)
    : system_(system),
      info_(system.info()),
      width_(system.width()),
      is_restricted_(!info_.temporal.state_restrictions.empty() || !info_.temporal.step_restrictions.empty()),
      is_bounded_(!info_.constraints.empty() || !info_.action_constraints.empty()) {}

void Side::initial(Successors& out) const {
  const StrictScope scope(info_.strict);
  system_.initial(out);
}

void Side::successors(const Word* state, Successors& out) const {
  const StrictScope scope(info_.strict);
  system_.successors(state, out);
}

Value Side::evaluate(Query query, const Word* state, const Word* next) const {
  const StrictScope scope(info_.strict);
  return system_.evaluate(query, state, next);
}

bool Side::breaks_bound(const Word* from, const Word* to) const {
  const StrictScope scope(info_.strict);
  const ArenaScope temporaries;
  for (const Check& constraint : info_.constraints) {
    if (!system_.evaluate(constraint.query, to, nullptr).is(kTrue)) return true;
  }
  for (const Check& constraint : info_.action_constraints) {
    if (from != nullptr && !system_.evaluate(constraint.query, from, to).is(kTrue)) return true;
  }
  return false;
}

const Value* Pair::computed_values(const Word* state) const {
  return mapping.computed == kNoQuery ? nullptr : a.evaluate(mapping.computed, state, nullptr).object().begin();
}

Value Pair::image_tuple(const Word* state) const {
  Value* variables = allocate(Kind::kSequence, mapping.variables_of_a).items();
  a.decode(state, variables);
  const Value* computed = computed_values(state);
  Object& image = allocate(Kind::kSequence, mapping.sources.size());
  Value* item = image.items();
  for (const std::optional<size_t>& source : mapping.sources) *item++ = source ? variables[*source] : *computed++;
  return temporary(image);
}

std::vector<Value> Pair::image_values(const Word* state) const {
  const ArenaScope temporaries;
  const Object& image = intern(image_tuple(state)).object();
  return {image.begin(), image.end()};
}

void Pair::write_image(const Word* state, Word* image) const {
  const ArenaScope temporaries;
  b.encode(image_tuple(state).object().begin(), image);
}

std::vector<Value> Pair::preimage_values(const std::vector<Value>& image) const {
  std::vector<Value> values(image.size());
  for (size_t i = 0; i < image.size(); ++i) values[*mapping.sources[i]] = image[i];
  return values;
}

Images::Images(const Pair& pair) : pair_(pair), width_(pair.a.width()), stride_(1 + width_ + pair.b.width()) {
  const size_t count = std::bit_ceil(kRememberedWords / stride_ + 2);
  shift_ = std::countl_zero(count - 1);
  entries_.resize(count * stride_);
}

const Word* Images::fill(Word* entry, const Word* state) {
  Word* image = entry + 1 + width_;
  entry[0] = 0;
  pair_.write_image(state, image);
  entry[0] = 1;
  copy_row(state, entry + 1, width_);
  return image;
}

}  // namespace fairway::comparing

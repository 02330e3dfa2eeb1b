#include "runtime/keys/symmetry.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "runtime/support/interrupted.h"
#include "runtime/values/compare.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

constexpr size_t kLargestGroup = 1'000'000;

bool precedes(Value a, Value b) { return a.number() < b.number(); }

bool is_permutation(Value value) {
  if (!value.is_function()) return false;
  const Object& function = value.object();
  if (function.size == 0) return true;
  if (!std::ranges::all_of(function, &Value::is_model_value) || function.kind != Kind::kFunction) return false;
  return same(make_set({function.begin(), function.size}), function.keys);
}

std::vector<Value> points_of(Value generators) {
  const auto refuse = [](const char* what, Value value) {
    throw Refused{std::string("SYMMETRY must be a set of permutations of model values, such as Permutations(S) ") +
                  "for a constant S = {a, b}, but it " + what + ' ' + to_short_text(value)};
  };
  if (!generators.is_set()) refuse("is", generators);
  std::vector<Value> points;
  for (const Value generator : as_set(generators, nullptr)) {
    if (!is_permutation(generator)) refuse("contains", generator);
    points.insert(points.end(), generator.object().begin(), generator.object().end());
  }
  std::ranges::sort(points, precedes);
  points.erase(std::unique(points.begin(), points.end(), same), points.end());
  return points;
}

}  // namespace

SymmetryGroup::SymmetryGroup(Value generators) : points_(points_of(generators)) {
  std::vector<Permutation> all;
  for (const Value generator : as_set(generators, nullptr)) {
    Permutation& images = all.emplace_back(identity());
    for (size_t i = 0; i < generator.object().size; ++i)
      images[static_cast<size_t>(point_of(key_at(generator.object(), i)))] =
          static_cast<uint32_t>(point_of(generator.object()[i]));
  }
  if (!find_orbits(all)) list_members(all);
}

ptrdiff_t SymmetryGroup::point_of(Value value) const {
  const auto point = std::ranges::lower_bound(points_, value, precedes);
  return point != points_.end() && point->is(value) ? point - points_.begin() : -1;
}

Permutation SymmetryGroup::identity() const {
  Permutation permutation(points_.size());
  std::iota(permutation.begin(), permutation.end(), 0);
  return permutation;
}

// Swaps that connect a set generate all its permutations. They are the whole group if no generator leaves those sets.
bool SymmetryGroup::find_orbits(const std::vector<Permutation>& generators) {
  Permutation leader = identity();
  for (const Permutation& generator : generators) {
    std::vector<uint32_t> moved;
    std::ranges::copy_if(generator, std::back_inserter(moved),
                         [&](uint32_t point) { return generator[point] != point; });
    if (moved.size() == 2) std::ranges::replace(leader, uint32_t{leader[moved[0]]}, uint32_t{leader[moved[1]]});
  }
  for (const Permutation& generator : generators) {
    for (size_t point = 0; point < leader.size(); ++point) {
      if (leader[generator[point]] != leader[point]) return false;
    }
  }
  for (const uint32_t each : std::set(leader.begin(), leader.end())) {
    std::vector<uint32_t> orbit;
    std::ranges::copy_if(identity(), std::back_inserter(orbit), [&](uint32_t point) { return leader[point] == each; });
    if (orbit.size() > 1) orbits_.push_back(std::move(orbit));
  }
  return true;
}

void SymmetryGroup::list_members(const std::vector<Permutation>& generators) {
  members_ = {identity()};
  std::set<Permutation> seen = {identity()};
  std::vector<const Permutation*> needed;
  for (const Permutation& generator : generators) {
    if (seen.contains(generator)) continue;
    needed.push_back(&generator);
    for (size_t member = 0; member < members_.size(); ++member) {
      for (const Permutation* step : needed) {
        Permutation product = members_[member];
        for (uint32_t& point : product) point = (*step)[point];
        if (seen.insert(product).second) members_.push_back(std::move(product));
      }
      if (members_.size() > kLargestGroup) {
        throw Refused{"SYMMETRY generates more than " + std::to_string(kLargestGroup) +
                      " permutations; make it a union of Permutations(S), or make fewer values symmetric"};
      }
    }
  }
}

Value SymmetryGroup::image(const Permutation& permutation, Value value) const {
  if (value.is_immediate()) {
    const ptrdiff_t point = value.is_model_value() ? point_of(value) : -1;
    return point < 0 ? value : points_[permutation[static_cast<size_t>(point)]];
  }
  const Object& original = value.object();
  const bool moves_keys = original.kind == Kind::kFunction && !is_record(value);
  Object& items = allocate(original.kind, original.size, original.keys);
  Object& keys = allocate(Kind::kSequence, moves_keys ? original.size : 0);
  bool is_same = true;
  for (size_t i = 0; i < original.size; ++i)
    is_same &= (items.items()[i] = image(permutation, original[i])).is(original[i]);
  for (size_t i = 0; i < keys.size; ++i)
    is_same &= (keys.items()[i] = image(permutation, key_at(original, i))).is(key_at(original, i));
  if (is_same) return value;
  if (original.kind == Kind::kSet) return finish_set(items);
  if (moves_keys) return make_function({keys.begin(), keys.size}, {items.begin(), items.size});
  return value.is_symbolic() ? Value::pointer(Value::kSymbolic, &items) : temporary(items);
}

}  // namespace fairway

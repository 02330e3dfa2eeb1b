#include "runtime/keys/canonical_form.h"

#include <algorithm>

#include "runtime/values/compare.h"
#include "runtime/values/context.h"
#include "runtime/values/expect.h"

namespace fairway {
namespace {

constexpr Word kMark = 0x5bd1e995;
constexpr Word kElement = 0x2545f491;

class Search {
 public:
  Search(const SymmetryGroup& group, Value value) : group_(group), value_(value) {}

  Value least_image() && {
    explore(Signer(group_), 1);
    return least_;
  }

 private:
  bool can_swap(uint32_t a, uint32_t b) const {
    const ArenaScope temporaries;
    Permutation swap = group_.identity();
    std::swap(swap[a], swap[b]);
    return compare(group_.image(swap, value_), value_) == 0;
  }

  // One of each set of points that can be swapped.
  std::vector<uint32_t> unlike_points(std::span<const uint32_t> tie) const {
    std::vector<uint32_t> unlike;
    for (const uint32_t point : tie) {
      if (std::ranges::none_of(unlike, [&](uint32_t other) { return can_swap(point, other); })) unlike.push_back(point);
    }
    return unlike;
  }

  void explore(const Signer& signer, Word depth) {
    std::vector<Word> signatures(group_.points().size());
    signer.add_part({}, value_, false, signatures);
    Permutation permutation = group_.identity();
    for (const std::vector<uint32_t>& orbit : group_.orbits()) {
      std::vector<uint32_t> sorted = orbit;
      // Those that were singled out come first, so that no collision can tie them again.
      const auto place = [&](uint32_t point) {
        return std::pair(std::ranges::find(singled_, point) - singled_.begin(), signatures[point]);
      };
      std::ranges::sort(sorted, {}, place);
      for (auto first = sorted.begin(), last = first; first != sorted.end(); first = last) {
        last = std::find_if(first, sorted.end(), [&](uint32_t point) { return place(point) != place(*first); });
        if (const std::vector<uint32_t> unlike = unlike_points({first, last}); unlike.size() > 1)
          return try_each(unlike, signer, signatures, depth);
      }
      for (size_t i = 0; i < orbit.size(); ++i) permutation[sorted[i]] = orbit[i];
    }
    const Value image = group_.image(permutation, value_);
    if (least_.is(kNothing) || compare(image, least_) < 0) least_ = image;
  }

  void try_each(const std::vector<uint32_t>& points, Signer refined, const std::vector<Word>& signatures, Word depth) {
    for (const std::vector<uint32_t>& orbit : group_.orbits()) {
      for (const uint32_t point : orbit) refined.single_out(point, mix(signatures[point], orbit.front()));
    }
    for (const uint32_t point : points) {
      Signer signer = refined;
      signer.single_out(point, depth);
      singled_.push_back(point);
      explore(signer, depth + 1);
      singled_.pop_back();
    }
  }

  const SymmetryGroup& group_;
  Value value_;
  std::vector<uint32_t> singled_;
  Value least_ = kNothing;
};

}  // namespace

Signer::Signer(const SymmetryGroup& group) : group_(&group) {
  for (const Value point : group.points()) colours_.push_back(point.word());
  for (const std::vector<uint32_t>& orbit : group.orbits()) {
    for (const uint32_t point : orbit) colours_[point] = group.points()[orbit.front()].word();
  }
}

Word Signer::hash(Word context, Value value, uint32_t marked, bool is_shallow) const {
  if (value.is_immediate()) {
    const ptrdiff_t point = value.is_model_value() ? group_->point_of(value) : -1;
    return mix(context,
               point < 0 ? value.word() : colours_[static_cast<size_t>(point)] + (point == marked ? kMark : 0));
  }
  const Object& object = value.object();
  Word sum = mix(context, value.is_function() ? 1 : 2);
  for (size_t i = 0; !is_shallow && i < object.size; ++i) {
    sum += value.is_function() ? hash(mix(context, hash(0, key_at(object, i), marked)), object[i], marked)
                               : mix(context + kElement, hash(0, object[i], marked));
  }
  return sum;
}

Word Signer::context_of(std::span<const Value> keys, uint32_t marked) const {
  Word context = 0;
  for (const Value key : keys) context = mix(context, hash(0, key, marked));
  return context;
}

void Signer::add_part(std::span<const Value> keys, Value part, bool is_shallow, std::span<Word> signatures) const {
  for (uint32_t point = 0; point < signatures.size(); ++point)
    signatures[point] += hash(context_of(keys, point), part, point, is_shallow);
}

void Signer::add_element(std::span<const Value> keys, Value element, std::span<Word> signatures) const {
  for (uint32_t point = 0; point < signatures.size(); ++point)
    signatures[point] += mix(context_of(keys, point) + kElement, hash(0, element, point));
}

Value canonical_form(const SymmetryGroup& group, Value value) {
  if (group.members().empty()) return Search(group, value).least_image();
  Value least = value;
  for (const Permutation& permutation : group.members()) {
    if (const Value image = group.image(permutation, value); compare(image, least) < 0) least = image;
  }
  return least;
}

}  // namespace fairway

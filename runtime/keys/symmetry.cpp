#include "runtime/keys/symmetry.h"

#include <algorithm>
#include <numeric>

#include "runtime/support/interrupted.h"
#include "runtime/values/compare.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

constexpr size_t kLargestGroup = 4'000'000;
constexpr size_t kCachedImages = size_t{1} << 16;
constexpr size_t kMostAnswers = size_t{1} << 19;
constexpr size_t kMostCandidatesStored = 4 * kLargestGroup;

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

SymmetryGroup::SymmetryGroup(Value generators) : points_(points_of(generators)), permutations_(points_.size()) {
  Row identity(points_.size());
  std::ranges::transform(points_, identity.begin(), &Value::word);
  permutations_.insert(identity.data());

  // Permutations(S) lists the whole group, of which a few members generate the rest.
  std::vector<Row> needed;
  for (const Value generator : as_set(generators, nullptr)) {
    Row images = identity;
    for (size_t i = 0; i < generator.object().size; ++i) {
      const auto point = std::ranges::lower_bound(points_, key_at(generator.object(), i), precedes);
      images[static_cast<size_t>(point - points_.begin())] = generator.object()[i].word();
    }
    if (permutations_.contains(images.data())) continue;
    needed.push_back(std::move(images));
    close(needed);
  }
}

void SymmetryGroup::close(const std::vector<Row>& generators) {
  Row product(points_.size());
  for (size_t member = 0; member < size(); ++member) {
    for (const Row& generator : generators) {
      for (size_t i = 0; i < product.size(); ++i) {
        product[i] = apply(generator.data(), Value::from_word(permutations_[member][i])).word();
      }
      permutations_.insert(product.data());
    }
    if (size() > kLargestGroup) {
      throw Refused{"SYMMETRY generates more than " + std::to_string(kLargestGroup) +
                    " permutations; make fewer values symmetric"};
    }
  }
}

Value SymmetryGroup::apply(const Word* permutation, Value model_value) const {
  const auto point = std::ranges::lower_bound(points_, model_value, precedes);
  if (point == points_.end() || !point->is(model_value)) return model_value;
  return Value::from_word(permutation[point - points_.begin()]);
}

Canonicaliser::Canonicaliser(const SymmetryGroup& group) : group_(group), images_(kCachedImages) {}

void Canonicaliser::make_least(std::span<Value> variables) {
  if (candidates_.empty() || answers_.size() > kMostAnswers || candidates_stored_ > kMostCandidatesStored) forget();
  uint32_t candidates = 0;
  for (Value& variable : variables) {
    if (variable.is_immediate() && !variable.is_model_value()) continue;
    const Value value = intern(variable);
    const Word question[] = {candidates, value.word()};
    const auto [index, is_new] = questions_.insert(question);
    if (is_new) answers_.push_back(narrow(candidates, value));
    variable = answers_[index].least;
    candidates = answers_[index].candidates;
  }
}

Canonicaliser::Narrowing Canonicaliser::narrow(uint32_t candidates, Value interned) {
  const ArenaScope temporaries;
  Value least = kNothing;
  Candidates best;
  for (const uint32_t permutation : *candidates_[candidates]) {
    const Value image = permuted(permutation, interned);
    const int order = best.empty() ? -1 : compare(image, least);
    if (order < 0) {
      least = image;
      best.clear();
    }
    if (order <= 0) best.push_back(permutation);
  }
  const bool narrowed = best.size() < candidates_[candidates]->size();
  return {intern(least), narrowed ? number_of(std::move(best)) : candidates};
}

uint32_t Canonicaliser::number_of(Candidates candidates) {
  const auto [entry, is_new] = candidate_numbers_.try_emplace(std::move(candidates), candidates_.size());
  if (is_new) {
    candidates_.push_back(&entry->first);
    candidates_stored_ += entry->first.size();
  }
  return entry->second;
}

void Canonicaliser::forget() {
  questions_.clear();
  answers_.clear();
  candidates_.clear();
  candidate_numbers_.clear();
  candidates_stored_ = 0;
  Candidates everything(group_.size());
  std::iota(everything.begin(), everything.end(), 0);
  number_of(std::move(everything));
}

// The result is a temporary, since most images of a whole variable are compared once and dropped.
Value Canonicaliser::permuted(uint32_t permutation, Value interned) {
  if (permutation == 0) return interned;
  if (interned.is_immediate()) return interned.is_model_value() ? group_.image(permutation, interned) : interned;
  const Object& original = interned.object();
  Object& image = allocate(original.kind, original.size, original.keys);
  for (size_t i = 0; i < original.size; ++i) image.items()[i] = permuted_part(permutation, original[i]);

  if (original.kind == Kind::kSet) return finish_set(image);
  if (interned.is_symbolic()) return Value::pointer(Value::kSymbolic, &image);
  if (original.kind == Kind::kSequence || is_record(interned)) return temporary(image);
  Object& keys = allocate(Kind::kSequence, original.size);
  for (size_t i = 0; i < keys.size; ++i) keys.items()[i] = permuted_part(permutation, key_at(original, i));
  return make_function({keys.begin(), keys.size}, {image.begin(), image.size});
}

Value Canonicaliser::permuted_part(uint32_t permutation, Value interned) {
  if (interned.is_immediate()) return permuted(permutation, interned);
  CachedImage& cached = images_[mix(interned.word(), permutation) % kCachedImages];
  if (!cached.original.is(interned) || cached.permutation != permutation) {
    const ArenaScope temporaries;
    cached = {interned, intern(permuted(permutation, interned)), permutation};
  }
  return cached.image;
}

}  // namespace fairway

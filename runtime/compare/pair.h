// Two models that share their symbols, and the mapping that gives each state of A its image, a state of B.
#pragma once

#include "runtime/compare/mapping.h"
#include "runtime/explore/named_steps.h"

namespace fairway::comparing {

/// A model that keeps its own rules of comparison on a thread that also runs another.
class Side final : public TransitionSystem {
 public:
  explicit Side(const TransitionSystem& system);

  const ModelInfo& info() const override { return info_; }
  const Symbols& symbols() const override { return system_.symbols(); }
  size_t width() const override { return width_; }
  void initial(Successors& out) const override;
  void successors(const Word* state, Successors& out) const override;
  Value evaluate(Query query, const Word* state, const Word* next) const override;
  void decode(const Word* state, Value* variables) const override { system_.decode(state, variables); }
  void encode(const Value* variables, Word* state) const override { system_.encode(variables, state); }

  // `from` is null for an initial state.
  bool allows(const Word* from, const Word* to) const { return !is_restricted_ || is_allowed(*this, from, to); }
  bool cuts(const Word* from, const Word* to) const { return is_bounded_ && breaks_bound(from, to); }

 private:
  bool breaks_bound(const Word* from, const Word* to) const;

  const TransitionSystem& system_;
  const ModelInfo& info_;
  size_t width_;
  bool is_restricted_;
  bool is_bounded_;
};

class Pair {
 public:
  Pair(const TransitionSystem& first, const TransitionSystem& second, Mapping given)
      : a(first), b(second), mapping(std::move(given)) {}

  /// The tuple of B's variables, as a temporary.
  Value image_tuple(const Word* state) const;
  /// Interned.
  std::vector<Value> image_values(const Word* state) const;
  void write_image(const Word* state, Word* image) const;
  /// For a renaming.
  std::vector<Value> preimage_values(const std::vector<Value>& image) const;

  const Side a;
  const Side b;
  const Mapping mapping;

 private:
  const Value* computed_values(const Word* state) const;
};

/// Remembers recent images for one thread. Most states are reached several times, and from parents close together.
class Images {
 public:
  explicit Images(const Pair& pair);

  /// Valid until the next call.
  const Word* of(const Word* state) {
    Word* entry = &entries_[(hash_row(state, width_) >> shift_) * stride_];
    return entry[0] != 0 && same_row(entry + 1, state, width_) ? entry + 1 + width_ : fill(entry, state);
  }

 private:
  const Word* fill(Word* entry, const Word* state);

  const Pair& pair_;
  size_t width_;
  size_t stride_;  ///< An entry is whether it is in use, a state, and its image.
  int shift_;
  std::vector<Word> entries_;
};

}  // namespace fairway::comparing

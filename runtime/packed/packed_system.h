// The base of generated checkers: a state is its variables' codes, side by side.
#pragma once

#include "runtime/packed/shape.h"
#include "runtime/transition_system.h"

namespace fairway {

struct PackedVariable {
  const Shape* shape;
  uint32_t offset;
};

class PackedSystem : public TransitionSystem {
 public:
  PackedSystem(List<PackedVariable> layout, size_t width) : layout_(layout), width_(width) {}

  List<PackedVariable> layout() const { return layout_; }
  size_t width() const final { return width_; }
  void decode(const Word* state, Value* variables) const final;
  void encode(const Value* variables, Word* state) const final;

 private:
  List<PackedVariable> layout_;
  size_t width_;
};

template <size_t kWords>
[[gnu::always_inline]] inline Bits<kWords> load_state(const Word* row) {
  Bits<kWords> state;
  for (size_t i = 0; i < kWords; ++i) state.words[i] = row[i];
  return state;
}

template <size_t kWords>
[[gnu::always_inline]] inline void yield(Successors& out, const Bits<kWords>& state) {
  Word* row = out.add(kWords);
  for (size_t i = 0; i < kWords; ++i) row[i] = state.words[i];
}

}  // namespace fairway

#include "runtime/packed/packed_system.h"

#include <algorithm>

namespace fairway {

void PackedSystem::decode(const Word* state, Value* variables) const {
  for (const PackedVariable& variable : layout_) *variables++ = unpack(*variable.shape, state, variable.offset);
}

void PackedSystem::encode(const Value* variables, Word* state) const {
  std::fill_n(state, width_, 0);
  for (const PackedVariable& variable : layout_) {
    if (!try_pack(*variable.shape, *variables++, state, variable.offset)) fail_shape();
  }
}

}  // namespace fairway

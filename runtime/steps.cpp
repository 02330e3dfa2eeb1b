#include "runtime/steps.h"

#include <algorithm>

namespace fairway {

size_t WordPerVariable::width() const { return std::max<size_t>(info().variables.size(), 1); }

void WordPerVariable::decode(const Word* state, Value* variables) const {
  std::transform(state, state + info().variables.size(), variables, Value::from_word);
}

void WordPerVariable::encode(const Value* variables, Word* state) const {
  state[0] = 0;
  for (size_t i = 0; i < info().variables.size(); ++i) state[i] = intern(variables[i]).word();
}

void yield(Successors& out, List<Value> variables) {
  // Interning can fail, and must not leave half a state behind.
  const size_t width = std::max<size_t>(variables.size(), 1);
  auto* words = static_cast<Word*>(__builtin_alloca(width * sizeof(Word)));
  words[0] = 0;
  for (size_t i = 0; i < variables.size(); ++i) words[i] = intern(variables[i]).word();
  std::copy_n(words, width, out.add(width));
}

}  // namespace fairway

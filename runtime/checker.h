// The one header that generated code includes. It is compiled on every run, so it and all that it includes stay thin.
#pragma once

#include "runtime/operators.h"
#include "runtime/packed/memo.h"
#include "runtime/packed/packed_system.h"
#include "runtime/packed/ranges.h"
#include "runtime/steps.h"
#include "runtime/transition_system.h"
#include "runtime/values/handle.h"

namespace fairway {

template <size_t kSize>
constexpr Value string_symbol(Word rank, const char (&text)[kSize]) {
  return symbol(Value::kString, rank, text, kSize - 1);
}

template <size_t kSize>
constexpr Value model_value_symbol(Word rank, const char (&name)[kSize]) {
  return symbol(Value::kModelValue, rank, name, kSize - 1);
}

/// What a generated checker has to set up before it runs.
struct Vocabulary {
  List<const char*> strings;  ///< By rank, as are the model values.
  List<const char*> model_values;
  List<const char*> computed_strings;
  /// The compound constants, parts first. Each is a word of `size << 8 | kind`, then its keys, then its items; a part
  /// that is compound is given by constant_number.
  List<Word> constant_words;
};

constexpr Word constant_number(Word index) { return Value::tagged(Value::kInterned, index).word(); }

/// Declares the symbols and writes the interned constants. The result lives for ever.
const Symbols& load_vocabulary(const Vocabulary& vocabulary, Value* constants);

}  // namespace fairway

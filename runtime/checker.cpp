#include "runtime/checker.h"

#include <deque>
#include <mutex>

#include "runtime/values/symbols.h"

namespace fairway {
namespace {

Symbols& permanent_symbols() {
  static std::mutex mutex;
  static auto* const all = new std::deque<Symbols>;
  const std::lock_guard lock(mutex);
  return all->emplace_back();
}

}  // namespace

const Symbols& load_vocabulary(const Vocabulary& vocabulary, Value* constants) {
  Symbols& symbols = permanent_symbols();
  for (const char* text : vocabulary.strings) symbols.declare_string(text);
  for (const char* name : vocabulary.model_values) symbols.declare_model_value(name);
  for (const char* text : vocabulary.computed_strings) symbols.string(text);

  const ModelScope scope(symbols, false);
  const Word* next = vocabulary.constant_words.begin();
  const auto read_part = [&] {
    const Value part = Value::from_word(*next++);
    return part.is_immediate() ? part : constants[part.word() - constant_number(0)];
  };
  for (size_t index = 0; next != vocabulary.constant_words.end(); ++index) {
    const Word header = *next++;
    Object& object = allocate(static_cast<Kind>(header & 0xFFU), header >> 8, read_part());
    for (size_t i = 0; i < object.size; ++i) object.items()[i] = read_part();
    constants[index] =
        intern_constant(Value::pointer(object.kind > Kind::kSet ? Value::kSymbolic : Value::kTemporary, &object));
  }
  return symbols;
}

}  // namespace fairway

// What a generated checker tells the runtime about itself.
#pragma once

#include "runtime/model_info.h"
#include "runtime/typed/actions.h"

namespace fairway {
class TransitionSystem;
}

namespace fairway::typed {

/// The model's strings and model values, each in the order in which they compare.
struct Vocabulary {
  List<const char*> strings;
  List<const char*> model_values;

  constexpr Word string(const char* text) const { return find(Value::kString, strings, text); }
  constexpr Word model_value(const char* name) const { return find(Value::kModelValue, model_values, name); }

 private:
  static constexpr Word find(Value::Tag tag, List<const char*> listed, const char* text) {
    for (size_t rank = 0;; ++rank) {
      size_t length = 0;
      while (text[length] != '\0' && text[length] == listed[rank][length]) ++length;
      if (text[length] == listed[rank][length]) return symbol(tag, rank, text, length).word();
    }
  }
};

/// The permanent value that this text spells; see constant_text.h.
Any parse_constant(const Vocabulary& vocabulary, const char* text);

/// How a variable, or a part of one, is stored. A layout lists them with each whole before its parts.
struct Storage {
  enum class Kind : uint8_t {
    kCell,     ///< The number of its value in a dictionary.
    kArray,    ///< A function on `keys`; the next entry is for each of its values.
    kRecord,   ///< The same, with an entry for each key.
    kMembers,  ///< A set: a bit for each element that has been met.
    kEntries,  ///< A function: a cell for each key that has been met.
    kCounts,   ///< The same for a bag, whose values are positive.
  };

  Kind kind;
  const char* keys = "";
};

constexpr Storage cell() { return {Storage::Kind::kCell}; }
constexpr Storage array_on(const char* keys) { return {Storage::Kind::kArray, keys}; }
constexpr Storage record_with(const char* keys) { return {Storage::Kind::kRecord, keys}; }
constexpr Storage members() { return {Storage::Kind::kMembers}; }
constexpr Storage entries() { return {Storage::Kind::kEntries}; }
constexpr Storage counts() { return {Storage::Kind::kCounts}; }

struct StateLayout {
  List<Storage> variables;
  uint32_t words;      ///< Of a stored state.
  uint32_t cell_bits;  ///< How many of its bits are set aside for cells, before members and entries get any.
};

/// The operations of one kind on a line of the generated file come from this place in the model.
struct Origin {
  Line line;
  Doing doing;
  At at;
};

/// A state is passed as a word for each variable.
struct Code {
  const Vocabulary* vocabulary;
  StateLayout layout;
  void (*initial)(Steps& out);
  void (*successors)(const void* state, Steps& out);
  Any (*evaluate)(Query query, const void* state, const void* next);
};

/// What a checker that is compiled in parts exports, with C linkage, under the name kCodeEntry.
using CodeEntry = const Code* (*)();
inline constexpr const char* kCodeEntry = "fairway_code";

/// The caller owns the result, which `info` and the sites must outlive.
TransitionSystem* make_system(const Code& code, const ModelInfo& info, List<Origin> origins);

}  // namespace fairway::typed

// Types, which a typed notation attaches to its unknowns so that the solver can fix them in parts or list them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/values/value.h"

namespace fairway::ir {

struct Type;

struct Field {
  Value key;  ///< A string.
  const Type* type;
};

/// Without fields, its one value is the string `name`. With fields, its values are records.
struct Constructor {
  Value name;
  std::vector<Field> fields;
};

/// A type says how values are built. What else they satisfy (`nat`, a subset type) is a conjunct of the relation.
struct Type {
  enum class Kind { kBoolean, kInteger, kOpaque, kDatatype, kTuple, kSequence, kSet, kMultiset, kMap };

  Kind kind = Kind::kOpaque;
  bool is_character = false;  ///< Of a kOpaque, whose values are then strings of length one.
  bool is_reference = false;  ///< Of a kOpaque, whose values are then those of runtime/library/objects.h.
  std::string name = {};      ///< As a TYPE line of the configuration would spell it.

  /// A tuple's components; the element of a sequence, set or multiset; a map's key and value.
  std::vector<const Type*> parts = {};

  /// Datatypes may refer to themselves. With several constructors, a record holds its own under `tag_key`.
  std::vector<Constructor> constructors = {};
  Value tag_key = kNothing;

  /// The set that a TYPE line gives: tried where nothing else fixes an unknown. Interned.
  std::optional<Value> values = {};
  /// MAX_SIZE, for a collection whose size nothing else fixes.
  std::optional<int64_t> max_size = {};
  /// What to tell the user where nothing bounds an unknown, if no line of the configuration would help.
  std::string remedy = {};
};

}  // namespace fairway::ir

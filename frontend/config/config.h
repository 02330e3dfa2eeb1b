// A .cfg file, for either notation: what its lines say, before any name is looked up.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "runtime/site.h"

namespace fairway::ir {
class Diagnostics;
}

namespace fairway::frontend {

class Sources;
struct SourceFile;

namespace config {

struct Name {
  std::string text;  ///< May be qualified: `Module.Name`, `Instance!Name`.
  At at = nullptr;
  /// Where it is written; null for one that was assumed.
  const SourceFile* file = nullptr;
  size_t begin = 0;
  size_t end = 0;
  bool is_expression = false;  ///< Of Dafny, in the place of a name.
};

struct Literal {
  enum class Kind { kInteger, kBoolean, kString, kName, kSet, kRange };

  Kind kind = Kind::kInteger;
  At at = nullptr;
  int64_t number = 0;             ///< Also a boolean, as 0 or 1.
  std::string text;               ///< A string, or a name: in TLA+, a model value.
  std::vector<Literal> elements;  ///< Of a set; the two ends of a range.
};

/// `name = value`, `name(arguments) = value` or `name <- replacement`, perhaps with `[Module]` before the right side.
struct Constant {
  Name name;
  std::vector<Literal> arguments = {};
  std::optional<Name> module = {};
  std::optional<Literal> value = {};
  std::optional<Name> replacement = {};
  bool is_open = false;  ///< `name = *`, in Dafny.
};

/// `type = values` or `type <- replacement`.
struct TypeValues {
  Name type;
  Literal values;
  std::optional<Name> replacement;
};

struct NamePair {
  Name first;
  Name second;
};

struct Config {
  std::vector<Constant> constants;
  std::optional<Name> init;
  std::optional<Name> next;
  std::optional<Name> specification;
  std::vector<Name> invariants;
  std::vector<Name> properties;
  std::vector<Name> postconditions;
  std::vector<Name> constraints;
  std::vector<Name> action_constraints;
  std::optional<Name> symmetry;
  std::optional<Name> view;
  std::optional<Name> alias;
  std::optional<bool> check_deadlock;
  std::vector<Name> possible;
  std::optional<Name> periodic;

  std::vector<Name> weak_fairness;
  std::vector<Name> strong_fairness;
  std::vector<NamePair> leads_to;
  std::vector<NamePair> expects;
  std::vector<Name> always_possible;

  // Dafny only.
  std::optional<Name> class_name;
  std::vector<TypeValues> types;
  std::optional<Literal> max_size;
  std::optional<Literal> max_int;
  std::vector<Name> inputs;
  std::vector<Name> axioms;
  std::optional<Literal> max_objects;
};

/// What reading a configuration depends on.
struct Model {
  /// A name that the model defines wins over a keyword that TLC lacks.
  std::function<bool(const std::string& name)> defines = [](const std::string&) { return false; };
  /// Then a line may hold an expression, and a string escapes. Otherwise a backslash stands for itself, as in TLC.
  bool is_dafny = false;
};

/// Reports every fault, and gives what it could read.
Config parse(const SourceFile& file, Sources& sources, ir::Diagnostics& diagnostics, const Model& model = {});

std::vector<std::string> keywords();

}  // namespace config
}  // namespace fairway::frontend

// The IR function for each declaration that the model reaches, made when it is first asked for.
#pragma once

#include <optional>
#include <set>

#include "frontend/dafny/lower/encoding.h"
#include "frontend/dafny/lower/unchecked.h"
#include "frontend/dafny/refusal.h"
#include "frontend/dafny/typing/typing.h"
#include "ir/spec.h"

namespace fairway::frontend::dafny {

/// Its function takes `this` first, where there is one, and after its own parameters the heap, where Sharing says so.
/// A `twostate` one always takes the heap, and then the earlier `this` and the earlier heap.
struct Definition {
  const Typing* typing = nullptr;
  ir::Function* function = nullptr;
  /// The conjuncts of its `requires`, over the function's parameters. Each caller checks them or is guarded by them.
  Terms preconditions = {};
  std::optional<Refusal> refusal = {};
};

class Definitions {
 public:
  /// What stands for a constant or a function without a body, applied to these arguments; null if nothing does.
  using Substitutes = std::function<Term(const Entity&, const Terms&)>;

  Definitions(const Program& program, const config::Config& config, ir::Builder& builder, ir::Diagnostics& diagnostics,
              Substitutes substitutes = {});

  ir::Builder& builder() { return builder_; }
  Formulas at(At place) { return {builder_, place}; }
  Omissions& omissions() { return omissions_; }
  ir::Diagnostics& diagnostics() { return diagnostics_; }
  const Sharing& sharing() const { return sharing_; }
  Typings& typings() { return typings_; }
  TypeTable& table() { return typings_.table(); }
  const Settings& settings() const { return settings_; }
  Encoding& encoding() { return encoding_; }

  /// Of a function, a constant, the condition of a subset type, or a method.
  const Definition& of(const Instance& instance);
  /// Null for a function that stands for no declaration.
  const Definition* find(const ir::Function* function) const;
  /// The same `preconditions` and parameters for any declaration, with no body.
  Definition heading(const Instance& instance);

  /// What a CONSTANT line gives for something of that type; for a function type, an operator.
  Term configured(const config::Constant& line, const Type* type);
  /// The same, with the assumption that the value is within its type.
  Term parameter_value(const config::Constant& line, const Type* type);
  /// The variables that stand for the constants which are left open with `= *`.
  const Locals& open_constants() const { return open_constants_; }
  /// What the configured values have to satisfy.
  const std::vector<ir::Claim>& assumptions() const { return assumptions_; }

  /// What a type asks of a value beyond its structure, or null: `0 <= n` for a `nat`, also within other types.
  Term demand(const Formulas& f, const Type* type, Term value);
  bool has_demand(const Type* type);

  /// Records that some `iset` or `imap` holds only those keys of the type that the configuration lists.
  void cut_to_type(const Type* key, At place);
  /// Whether no such cut can have lost the key.
  Term is_within_cuts(const Formulas& f, const Type* key, Term value);

  /// The condition that `lower` gives, if it can be computed without bounds that the model itself does not need.
  /// Otherwise null, with a warning. Proofs put such conditions in functions and loops, and they must not stop a
  /// search.
  Term if_computable(At at, const std::function<Term()>& lower);

 private:
  ir::Function* cuts_of(const Type* key, At at);
  void declare(const Instance& instance, Definition& definition);
  Term function_body(const Definition& definition);
  Term bound_body(const Definition& definition, const config::Constant& line);
  Term open_constant(const std::string& name, At place, const Type* type);
  Term open_function(const Definition& definition, const config::Constant& line);
  Term checked_result(const Definition& definition, Term body, bool is_own);
  Terms postconditions(const Definition& definition, Term result);
  void assume_specification(const Definition& definition, const config::Constant& line);
  Term yielding_to_type(const Formulas& f, const Type* type, Term value, Term condition);
  Term record_demand(const Formulas& f, const Type& record, Term value);
  bool has_demand(const Type* type, std::set<const Entity*>& seen);

  ir::Builder& builder_;
  ir::Diagnostics& diagnostics_;
  Substitutes substitutes_;
  Typings typings_;
  Settings settings_;
  Sharing sharing_;
  Encoding encoding_;
  Omissions omissions_;
  std::map<std::string, ir::Function*> cuts_;
  std::map<std::string, Definition> definitions_;
  std::map<const ir::Function*, const Definition*> by_function_;
  std::map<std::string, const ir::Function*> record_demands_;
  std::vector<ir::Claim> assumptions_;
  Locals open_constants_;
};

/// Whether a function with a parameter of this type can be a table.
bool has_few_values(const ir::Type& type, int depth = 0);

}  // namespace fairway::frontend::dafny

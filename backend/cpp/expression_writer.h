// Writes an expression of the model as one of C++, or as the statements that return it.
#pragma once

#include <functional>

#include "backend/cpp/scope.h"
#include "ir/facts.h"

namespace fairway::backend {

class ExpressionWriter {
 public:
  ExpressionWriter(Unit& unit, Scope& scope, ir::Facts& facts, bool is_in_recursion)
      : unit_(unit), types_(unit.spellings()), scope_(scope), facts_(facts), is_in_recursion_(is_in_recursion) {}

  Unit& unit() const { return unit_; }
  Code code(const Term& term);
  /// Of that type, or of one that C++ converts to it.
  Code code(const Term& term, const Spelling* type);
  /// Of just that type.
  Code exactly(const Term& term, const Spelling* type);
  /// For `if`, `&&` and `!`.
  Code test(const Term& term);
  Code negated(const Term& term);
  /// The receiver of a method that sets, sequences or functions have; `fallback` is the one of those that says least.
  Code receiver(const Term& term, const Spelling* fallback);
  /// `use` names the constant that a literal may need.
  Code literal(const Term& term, const std::string& use = "");

  std::string returning(const Term& term, const Spelling* type);
  /// The statement for a kLet or kAssign, which brings its variable into scope.
  std::string definition(const Term& term);
  /// The lambda of a term's body, with its binder as the parameter if there is a type for that.
  std::string lambda(const Term& term, const Spelling* parameter, const Spelling* result);
  std::string call(const Term& term);
  std::string note(const Term& term, typed::Doing doing = typed::Doing::kOther, bool is_likely = true) {
    return unit_.note({term.at(), doing, is_likely});
  }

  /// What the routine's text needs declared.
  const std::set<const Routine*>& callees() const { return callees_; }
  const std::set<const Constant*>& constants() const { return constants_; }
  Code constant(Value value, const Spelling* type, const std::string& use = "");

  /// The variable is not declared: each use is this code.
  void substitute(const Variable* variable, std::function<Code()> code) { substitutes_[variable] = std::move(code); }
  /// Whether a temporary holds it already.
  bool is_computed(const Term& term) const { return computed_.contains(&term); }
  const Spelling* type_of(const Term& term) { return types_.of(term.type); }

 private:
  Code convert(const Code& code, const Spelling* type, const Term& term);
  Code reference(const Term& term);
  Code logic(const Term& term);
  Code junction(const Term& term);
  Code choice(const Term& term);
  Code in_order(const Term& term);
  std::string closure(const Term& body, const Spelling* result);
  std::string later(const Term& term, const Spelling* type);
  const Spelling* variable_type(const Spelling* type) const;

  Unit& unit_;
  Spellings& types_;
  Scope& scope_;
  ir::Facts& facts_;
  bool is_in_recursion_;
  std::map<const Term*, Code> computed_;
  std::map<const Variable*, std::function<Code()>> substitutes_;
  std::set<const Routine*> callees_;
  std::set<const Constant*> constants_;
};

}  // namespace fairway::backend

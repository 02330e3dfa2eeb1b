#include "ir/passes/register_queries.h"

#include "ir/primitives.h"

namespace fairway::ir {
namespace {

enum class Level { kConstant, kState, kAction };

class Registrar {
 public:
  Registrar(const Spec& spec, Program& program, Builder& builder, Diagnostics& diagnostics)
      : spec_(spec), program_(program), builder_(builder), diagnostics_(diagnostics) {}

  List<Check> checks(const std::vector<Claim>& claims, const std::string& role, Level level) {
    std::vector<Check> result;
    for (const Claim& claim : claims) {
      const Expr* formula = claim.formula;
      check_level(formula, role + ' ' + claim.name, level, claim.at);
      if (!is_predicate(formula))
        formula = builder_.make(Op::kBoolean, formula->at != nullptr ? formula->at : claim.at, {formula});
      result.push_back({builder_.keep(claim.name), program_.add_query(claim.name, formula), claim.at});
    }
    return builder_.keep_list(std::move(result));
  }

  Query value(const Expr* expr, const std::string& role, Level level) {
    if (expr == nullptr) return kNoQuery;
    check_level(expr, "the " + role, level, expr->at);
    return program_.add_query(role, expr);
  }

  void check_level(const Expr* expr, const std::string& what, Level level, At at) {
    if (expr == nullptr) return;
    if (expr->temporal)
      return diagnostics_.config_error(at, what + " must not be a temporal formula; list those under PROPERTY");
    for (size_t i = 0; i < spec_.variables.size(); ++i) {
      const Local* read = level < Level::kAction && expr->reads(spec_.next_variables[i]) ? spec_.next_variables[i]
                          : level < Level::kState && expr->reads(spec_.variables[i])     ? spec_.variables[i]
                                                                                         : nullptr;
      if (read == nullptr) continue;
      return diagnostics_.config_error(at, what + " must be " +
                                               (level == Level::kState ? "about one state" : "a constant") +
                                               ", but it reads " + read->name);
    }
  }

 private:
  const Spec& spec_;
  Program& program_;
  Builder& builder_;
  Diagnostics& diagnostics_;
};

// No state is searched then, so they would all seem to hold.
void refuse_claims_without_variables(const Spec& spec, Diagnostics& diagnostics) {
  if (!spec.variables.empty()) return;
  for (const auto* claims : {&spec.invariants, &spec.properties, &spec.always_possible}) {
    for (const Claim& claim : *claims) {
      diagnostics.config_error(claim.at, "the model has no variable, and so no state in which to check " + claim.name +
                                             "; check it with ASSUME");
    }
  }
}

}  // namespace

Program register_queries(const Spec& spec, Builder& builder, Diagnostics& diagnostics) {
  refuse_claims_without_variables(spec, diagnostics);
  Program program;
  program.variables = spec.variables;
  program.next_variables = spec.next_variables;
  Registrar registrar(spec, program, builder, diagnostics);
  registrar.check_level(spec.init, "the initial predicate", Level::kState,
                        spec.init != nullptr ? spec.init->at : nullptr);
  registrar.check_level(spec.next, "the next-state action", Level::kAction,
                        spec.next != nullptr ? spec.next->at : nullptr);

  ModelInfo& info = program.info;
  info.name = builder.keep(spec.name);
  std::vector<VariableInfo> variables;
  for (const Local* variable : spec.variables) variables.push_back({.name = builder.keep(variable->name)});
  info.variables = builder.keep_list(std::move(variables));
  info.assumptions = registrar.checks(spec.assumptions, "the assumption", Level::kConstant);
  info.invariants = registrar.checks(spec.invariants, "the invariant", Level::kState);
  info.constraints = registrar.checks(spec.constraints, "the constraint", Level::kState);
  info.action_constraints = registrar.checks(spec.action_constraints, "the action constraint", Level::kAction);
  info.postconditions = registrar.checks(spec.postconditions, "the postcondition", Level::kConstant);
  info.symmetry = registrar.value(spec.symmetry, "symmetry", Level::kConstant);
  info.view = registrar.value(spec.view, "view", Level::kState);
  info.alias = registrar.value(spec.alias, "alias", Level::kAction);
  info.periodic = registrar.value(spec.periodic, "periodic check", Level::kConstant);
  info.log = registrar.value(spec.log, "log", Level::kConstant);
  info.log_position = registrar.value(spec.log_position, "position in the log", Level::kState);
  info.has_behaviour = spec.init != nullptr && !spec.variables.empty();
  info.check_deadlock = spec.check_deadlock;
  info.strict = spec.strict;
  return program;
}

}  // namespace fairway::ir

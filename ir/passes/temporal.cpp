#include "ir/passes/temporal.h"

#include "ir/passes/temporal/formulas.h"
#include "runtime/values/text.h"

namespace fairway::ir {
namespace {

using temporal::Conjunct;

/// `Name(1, 2)`, or nothing unless the action is a named one with constant arguments. `Name` alone if it is not
/// `with_arguments`.
std::string action_name(const Expr* action, bool with_arguments) {
  if (action->op == Op::kAngle || action->op == Op::kLet)
    return action_name(action->op == Op::kLet ? action->body() : action->args[0], with_arguments);
  if (action->op != Op::kNamed) return "";
  if (!with_arguments) return action->text;
  std::string arguments;
  for (size_t i = 0; i + 1 < action->args.size(); ++i) {
    if (!action->args[i]->is_literal()) return "";
    arguments += (i == 0 ? "" : ", ") + to_short_text(action->args[i]->value);
  }
  return arguments.empty() || *action->text == '\0' ? action->text + arguments : action->text + ('(' + arguments + ')');
}

std::string fairness_name(const Conjunct& condition) {
  const Expr* formula = condition.formula;
  // The search adds the values, under a quantifier that it unrolls.
  const bool is_kept = condition.nesting.under != kNoQuantifier;
  std::string name = formula->op == Op::kStrongFair ? "SF" : "WF";
  if (const std::string action = action_name(formula->args[0], !is_kept); !action.empty())
    return name + '(' + action + ')';
  if (formula->at != nullptr) name += std::string(" at ") + formula->at->file + ':' + std::to_string(formula->at->line);
  return condition.instance.empty() || is_kept ? name : name + " for " + condition.instance;
}

class TemporalPass {
 public:
  TemporalPass(const Spec& spec, Program& program, Simplifier& simplifier, Diagnostics& diagnostics)
      : spec_(spec),
        program_(program),
        simplifier_(simplifier),
        builder_(simplifier.builder()),
        diagnostics_(diagnostics),
        structure_(spec, simplifier, diagnostics),
        formulas_(program, structure_, simplifier, diagnostics) {}

  TemporalInfo run() {
    for (const Claim& property : spec_.properties) {
      for (const Conjunct& part : structure_.conjuncts(property.formula)) add_property(property, part);
    }
    for (const Claim& possibility : spec_.always_possible) {
      for (const Conjunct& part : structure_.conjuncts(possibility.formula)) add_possibility(possibility, part);
    }
    for (const Claim& given : spec_.fairness) {
      if (is_irrelevant(given.formula)) continue;
      for (const Conjunct& part : structure_.conjuncts(given.formula)) add_given(given, part);
    }
    return {.initially = builder_.keep_list(initially_),
            .in_every_state = builder_.keep_list(required_.of_states),
            .in_every_step = builder_.keep_list(required_.of_steps),
            .state_restrictions = builder_.keep_list(restrictions_.of_states),
            .step_restrictions = builder_.keep_list(restrictions_.of_steps),
            .atoms = builder_.keep_list(formulas_.atoms()),
            .formulas = builder_.keep_list(formulas_.formulas()),
            .fairness = builder_.keep_list(fairness_),
            .assumed = builder_.keep_list(assumed_),
            .properties = builder_.keep_list(properties_),
            .always_possible = builder_.keep_list(always_possible_),
            .quantifiers = builder_.keep_list(quantifiers())};
  }

 private:
  /// Conjuncts []P and [][A]_v.
  struct Invariances {
    std::vector<Check> of_states;
    std::vector<Check> of_steps;
  };

  static At place_of(const Claim& claim, const Expr* formula) {
    return formula->at != nullptr ? formula->at : claim.at;
  }

  Check check(const Claim& claim, const Conjunct& part, const Expr* predicate) {
    predicate = structure_.for_all_values(predicate, part.nesting.under);
    const Query query = program_.add_query(claim.name, simplifier_.make(Op::kBoolean, predicate->at, {predicate}));
    return {builder_.keep(claim.name), query, place_of(claim, part.formula), builder_.keep(part.instance)};
  }

  TemporalCheck temporal_check(const Claim& claim, const Conjunct& part) {
    return {builder_.keep(claim.name), formulas_.translate(part.formula, {claim.name, part.nesting}),
            place_of(claim, part.formula), builder_.keep(part.instance), part.nesting.under};
  }

  // None, if they have all become part of an ordinary predicate.
  std::vector<Quantifier> quantifiers() {
    std::vector<Quantifier> all;
    if (properties_.empty() && always_possible_.empty()) return all;
    for (const temporal::KeptQuantifier& kept : structure_.kept()) {
      uint32_t reads = 0;
      const Query set = program_.add_query("values", structure_.with_arguments(kept.set, kept.outer, reads));
      all.push_back({builder_.keep(kept.binder->name), set, kept.set->at, kept.outer});
    }
    return all;
  }

  bool add_if_invariance(const Claim& claim, const Conjunct& part, Invariances& invariances) {
    if (part.formula->op != Op::kAlways || part.formula->args[0]->temporal) return false;
    const Expr* predicate = part.formula->args[0];
    const bool over_step = structure_.is_over_step(predicate);
    if (over_step && structure_.when_stuttering(predicate) != true) return false;
    (over_step ? invariances.of_steps : invariances.of_states).push_back(check(claim, part, predicate));
    return true;
  }

  void add_property(const Claim& claim, const Conjunct& part) {
    if (!part.formula->temporal && !structure_.is_over_step(part.formula)) {
      initially_.push_back(check(claim, part, part.formula));
    } else if (!add_if_invariance(claim, part, required_)) {
      properties_.push_back(temporal_check(claim, part));
    }
  }

  void add_possibility(const Claim& claim, Conjunct part) {
    if (part.formula->op == Op::kEventually) part.formula = part.formula->args[0];
    if (part.formula->temporal || structure_.is_over_step(part.formula)) {
      return diagnostics_.config_error(
          claim.at, "ALWAYS_POSSIBLE needs a predicate over one state, which " + claim.name + " is not");
    }
    always_possible_.push_back(temporal_check(claim, part));
  }

  // Fairness rules out no finite behaviour, so a model without liveness properties need not even be able to compute it.
  bool is_irrelevant(const Expr* given) { return properties_.empty() && structure_.is_liveness(given); }

  void add_given(const Claim& claim, const Conjunct& part) {
    const Expr* formula = part.formula;
    if (formula->is(kTrue) || is_irrelevant(formula) || add_if_invariance(claim, part, restrictions_)) return;
    if (formula->op == Op::kWeakFair || formula->op == Op::kStrongFair) {
      fairness_.push_back(formulas_.fairness(formula, {"fairness", part.nesting}));
      fairness_.back().name = builder_.keep(fairness_name(part));
      fairness_.back().under = part.nesting.under;
      if (part.nesting.under != kNoQuantifier) fairness_.back().instance = builder_.keep(part.instance);
    } else if (structure_.is_liveness(formula)) {
      assumed_.push_back(temporal_check(claim, part));
    } else {
      diagnostics_.error(
          place_of(claim, formula),
          "this conjunct of the specification rules out finite behaviours in a way that the search cannot "
          "follow; build it into Init and Next, or write it as []P or [][A]_v");
    }
  }

  const Spec& spec_;
  Program& program_;
  Simplifier& simplifier_;
  Builder& builder_;
  Diagnostics& diagnostics_;
  temporal::Structure structure_;
  temporal::Formulas formulas_;

  std::vector<Check> initially_;
  Invariances required_;
  Invariances restrictions_;
  std::vector<Fairness> fairness_;
  std::vector<TemporalCheck> assumed_;
  std::vector<TemporalCheck> properties_;
  std::vector<TemporalCheck> always_possible_;
};

}  // namespace

void add_temporal_checks(const Spec& spec, Program& program, Simplifier& simplifier, Diagnostics& diagnostics) {
  program.info.temporal = TemporalPass(spec, program, simplifier, diagnostics).run();
}

}  // namespace fairway::ir

#include "runtime/liveness/goals.h"

#include <optional>

namespace fairway {
namespace {

using Kinds = Term::Kind;

std::optional<Condition> as_condition(TermId clause, Terms& terms) {
  std::vector<TermId> stable;
  std::vector<TermId> recurring;
  for (const TermId part : terms.parts(Kinds::kOr, clause)) {
    const Term& outer = terms[part];
    if (!outer.in_the_limit || (outer.kind != Kinds::kAlways && outer.kind != Kinds::kEventually)) return std::nullopt;
    const TermId core = terms[outer.operands.front()].operands.front();
    if (terms[core].temporal) return std::nullopt;
    (outer.kind == Kinds::kAlways ? recurring : stable).push_back(core);
  }
  if (stable.size() > 1) return std::nullopt;
  return Condition{terms.junction(Kinds::kOr, stable), terms.junction(Kinds::kOr, recurring)};
}

Condition as_condition(const Fairness& fairness, Terms& terms) {
  const TermId disabled = terms.atom(fairness.enabled, true);
  const TermId taken = terms.atom(fairness.taken, false);
  if (fairness.strong) return {disabled, taken};
  return {terms.junction(Kinds::kOr, {}), terms.junction(Kinds::kOr, {disabled, taken})};
}

Goal fair_goal(std::vector<TermId> conjuncts, const TemporalInfo& info, Terms& terms) {
  for (const TemporalCheck& assumed : info.assumed) conjuncts.push_back(terms.translate(assumed.formula, false));
  std::vector<Condition> conditions;
  for (const Fairness& fairness : info.fairness) conditions.push_back(as_condition(fairness, terms));

  std::vector<TermId> rest;
  for (const TermId clause : terms.parts(Kinds::kAnd, terms.junction(Kinds::kAnd, conjuncts))) {
    if (const std::optional<Condition> condition = as_condition(clause, terms)) {
      conditions.push_back(*condition);
    } else {
      rest.push_back(clause);
    }
  }
  return {terms.junction(Kinds::kAnd, rest), std::move(conditions)};
}

}  // namespace

std::vector<Goal> goals_violating(uint32_t formula, const TemporalInfo& info, Terms& terms) {
  std::vector<TermId> finite;
  std::vector<Goal> goals;
  for (const TermId disjunct : terms.parts(Kinds::kOr, terms.translate(formula, true))) {
    if (terms[disjunct].has_always) {
      goals.push_back(fair_goal({disjunct}, info, terms));
    } else {
      finite.push_back(disjunct);
    }
  }
  if (!finite.empty()) goals.insert(goals.begin(), {.obligation = terms.junction(Kinds::kOr, finite), .finite = true});
  return goals;
}

Goal any_fair_behaviour(const TemporalInfo& info, Terms& terms) { return fair_goal({}, info, terms); }

}  // namespace fairway

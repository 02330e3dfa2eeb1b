#include "runtime/compare/product_info.h"

namespace fairway::comparing {
namespace {

using Form = Formula::Kind;

template <class T>
List<T> list_of(const std::vector<T>& items) {
  return {items.data(), items.size()};
}

}  // namespace

Views::Views(const ModelInfo& first, const ModelInfo& second, const Mapping& mapping, bool refines)
    : a(first.view != kNoQuery && (second.view != kNoQuery || !mapping.is_renaming())),
      b(a && second.view != kNoQuery && (refines || mapping.is_renaming())) {}

bool has_fairness(const ModelInfo& info) { return !info.temporal.fairness.empty() || !info.temporal.assumed.empty(); }

ProductInfo::ProductInfo(const Pair& pair, bool refines) {
  const ModelInfo& a = pair.a.info();
  const ModelInfo& b = pair.b.info();
  info_.name = a.name;
  info_.variables = a.variables;
  info_.actions = a.actions;
  info_.strict = a.strict;
  info_.check_deadlock = false;

  for (const auto& [model, side] : {std::pair(&a, Source::Kind::kOfA), std::pair(&b, Source::Kind::kOfB)}) {
    for (const Check& assumption : model->assumptions) {
      assumptions_.push_back({assumption.name, add_query(side, assumption.query), assumption.at});
    }
  }
  info_.assumptions = list_of(assumptions_);
  if (const Views views(a, b, pair.mapping, refines); views.a) {
    info_.view = add_query(Source::Kind::kView, views.b ? b.view : kNoQuery);
  }
  if (refines && has_fairness(b)) demand_fairness(a.temporal, b.temporal);
}

Query ProductInfo::add_query(Source::Kind kind, Query query) {
  sources_.push_back({kind, query});
  return static_cast<Query>(sources_.size() - 1);
}

uint32_t ProductInfo::add_formula(Form kind, uint32_t left, uint32_t right) {
  formulas_.push_back({kind, left, right});
  return static_cast<uint32_t>(formulas_.size() - 1);
}

void ProductInfo::add_formulas(const TemporalInfo& temporal, Source::Kind side) {
  const auto first_atom = static_cast<uint32_t>(atoms_.size());
  const auto first_formula = static_cast<uint32_t>(formulas_.size());
  for (const Atom& atom : temporal.atoms) {
    const bool is_change_of_b = side == Source::Kind::kOfB && atom.kind == Atom::Kind::kChange;
    atoms_.push_back({atom.kind, add_query(is_change_of_b ? Source::Kind::kChangeOfB : side, atom.query),
                      atom.only_if == kNoAtom ? kNoAtom : first_atom + atom.only_if});
  }
  for (const Formula& formula : temporal.formulas) {
    add_formula(formula.kind, formula.left + (formula.kind == Form::kAtom ? first_atom : first_formula),
                formula.right + first_formula);
  }
}

// ENABLED is B's own, asked in the image: as in TLA+, it does not see through the mapping.
uint32_t ProductInfo::meaning(const Fairness& fairness, uint32_t first_atom) {
  const auto infinitely_often = [&](uint32_t of) {
    return add_formula(Form::kAlways, add_formula(Form::kEventually, of));
  };
  const uint32_t enabled = add_formula(Form::kAtom, first_atom + fairness.enabled);
  const uint32_t taken = add_formula(Form::kAtom, first_atom + fairness.taken);
  if (!fairness.strong) return infinitely_often(add_formula(Form::kOr, add_formula(Form::kNot, enabled), taken));
  const uint32_t not_due = add_formula(Form::kNot, infinitely_often(enabled));
  return add_formula(Form::kOr, not_due, infinitely_often(taken));
}

void ProductInfo::demand_fairness(const TemporalInfo& a, const TemporalInfo& b) {
  add_formulas(a, Source::Kind::kOfA);
  const auto first_atom = static_cast<uint32_t>(atoms_.size());
  const auto first_formula = static_cast<uint32_t>(formulas_.size());
  add_formulas(b, Source::Kind::kOfB);
  for (const Fairness& fairness : b.fairness)
    properties_.push_back({fairness.name, meaning(fairness, first_atom), nullptr});
  for (const TemporalCheck& conjunct : b.assumed) {
    properties_.push_back({conjunct.name, first_formula + conjunct.formula, conjunct.at, conjunct.instance});
  }
  info_.temporal = {.atoms = list_of(atoms_),
                    .formulas = list_of(formulas_),
                    .fairness = a.fairness,
                    .assumed = a.assumed,
                    .properties = list_of(properties_)};
}

}  // namespace fairway::comparing

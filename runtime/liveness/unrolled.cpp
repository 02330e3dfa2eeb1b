#include "runtime/liveness/unrolled.h"

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "runtime/library/quantified.h"
#include "runtime/values/context.h"
#include "runtime/values/expect.h"
#include "runtime/values/intern.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

/// Queries from this number on are instances. No model has so many of its own.
constexpr Query kFirstInstance = Query{1} << 30;

using Values = std::vector<Value>;

template <class Item>
List<Item> list_of(const std::vector<Item>& items) {
  return {items.data(), items.size()};
}

class UnrolledSystem final : public TransitionSystem {
 public:
  explicit UnrolledSystem(const TransitionSystem& model)
      : model_(model), source_(model.info().temporal), info_(model.info()) {
    const ModelScope scope(model.symbols(), info_.strict);
    TemporalInfo& temporal = info_.temporal;
    temporal.properties = unroll(source_.properties, properties_);
    temporal.always_possible = unroll(source_.always_possible, always_possible_);
    temporal.assumed = unroll(source_.assumed, assumed_);
    for (const Fairness& each : source_.fairness) {
      for (const Instance& instance : instances(each.under)) {
        const std::string values = joined(each.instance, instance.text);
        const char* name = keep(each.name + (values.empty() ? "" : " for " + values));
        fairness_.push_back(
            {name, each.strong, atom(each.enabled, instance.values), atom(each.taken, instance.values)});
      }
    }
    temporal.fairness = list_of(fairness_);
    temporal.atoms = list_of(atoms_);
    temporal.formulas = list_of(formulas_);
    temporal.quantifiers = {};
  }

  const ModelInfo& info() const override { return info_; }
  const Symbols& symbols() const override { return model_.symbols(); }
  size_t width() const override { return model_.width(); }
  void initial(Successors& out) const override { model_.initial(out); }
  void successors(const Word* state, Successors& out) const override { model_.successors(state, out); }
  void decode(const Word* state, Value* variables) const override { model_.decode(state, variables); }
  void encode(const Value* variables, Word* state) const override { model_.encode(variables, state); }

  Value evaluate(Query query, const Word* state, const Word* next) const override {
    if (query < kFirstInstance) return model_.evaluate(query, state, next);
    const Call& call = calls_[query - kFirstInstance];
    set_quantified_values(call.arguments.data());
    return model_.evaluate(call.query, state, next);
  }

 private:
  struct Call {
    Query query;
    Values arguments;
  };
  /// A value for a quantifier and for each around it.
  struct Instance {
    Values values;
    std::string text;
  };

  static std::string joined(const std::string& outer, const std::string& inner) {
    return outer.empty() || inner.empty() ? outer + inner : outer + ", " + inner;
  }

  const char* keep(std::string text) { return texts_.emplace_back(std::move(text)).c_str(); }

  Values elements(const Quantifier& quantifier, const Values& outer) const {
    const ArenaScope temporaries;
    set_quantified_values(outer.data());
    Values all;
    for (const Value value : as_set(model_.evaluate(quantifier.set, nullptr, nullptr), quantifier.at))
      all.push_back(intern_constant(value));
    return all;
  }

  std::vector<Instance> instances(uint32_t under) const {
    if (under == kNoQuantifier) return {{}};
    const Quantifier& quantifier = source_.quantifiers[under];
    std::vector<Instance> all;
    for (const Instance& outer : instances(quantifier.outer)) {
      for (const Value value : elements(quantifier, outer.values)) {
        Instance& instance = all.emplace_back(outer);
        instance.values.push_back(value);
        if (*quantifier.name != '\0')
          instance.text = joined(outer.text, quantifier.name + (" = " + to_short_text(value)));
      }
    }
    return all;
  }

  List<TemporalCheck> unroll(List<TemporalCheck> checks, std::vector<TemporalCheck>& unrolled) {
    for (const TemporalCheck& check : checks) {
      for (const Instance& instance : instances(check.under)) {
        unrolled.push_back({check.name, formula(check.formula, instance.values), check.at,
                            keep(joined(check.instance, instance.text))});
      }
    }
    return list_of(unrolled);
  }

  // Instances that agree on the values that the atom reads share it.
  uint32_t atom(uint32_t index, const Values& values) {
    const Atom& source = source_.atoms[index];
    std::vector<Word> key = {index};
    for (size_t depth = 0; depth < values.size(); ++depth) {
      if ((source.reads >> depth & 1U) != 0) key.push_back(values[depth].word());
    }
    if (const auto known = atom_numbers_.find(key); known != atom_numbers_.end()) return known->second;
    const uint32_t only_if = source.only_if == kNoAtom ? kNoAtom : atom(source.only_if, values);
    atoms_.push_back({source.kind, kFirstInstance + static_cast<Query>(calls_.size()), only_if});
    calls_.push_back({source.query, values});
    return atom_numbers_[key] = static_cast<uint32_t>(atoms_.size() - 1);
  }

  uint32_t add(Formula::Kind kind, uint32_t left = 0, uint32_t right = 0) {
    formulas_.push_back({kind, left, right});
    return static_cast<uint32_t>(formulas_.size() - 1);
  }

  uint32_t formula(uint32_t index, const Values& values) {
    using Kind = Formula::Kind;
    const Formula& source = source_.formulas[index];
    if (source.kind == Kind::kTrue) return add(Kind::kTrue);
    if (source.kind == Kind::kAtom) return add(Kind::kAtom, atom(source.left, values));
    if (source.kind == Kind::kForall || source.kind == Kind::kExists) return junction(source, values);
    const uint32_t left = formula(source.left, values);
    const bool is_binary = source.kind == Kind::kAnd || source.kind == Kind::kOr;
    return add(source.kind, left, is_binary ? formula(source.right, values) : 0);
  }

  // Balanced, since formulas are read by recursion.
  uint32_t junction(const Formula& quantified, const Values& outer) {
    using Kind = Formula::Kind;
    const Kind kind = quantified.kind == Kind::kForall ? Kind::kAnd : Kind::kOr;
    std::vector<uint32_t> operands;
    Values values = outer;
    values.emplace_back();
    for (const Value value : elements(source_.quantifiers[quantified.right], outer)) {
      values.back() = value;
      operands.push_back(formula(quantified.left, values));
    }
    if (operands.empty()) return kind == Kind::kAnd ? add(Kind::kTrue) : add(Kind::kNot, add(Kind::kTrue));
    for (size_t next = 0; next + 1 < operands.size(); next += 2)
      operands.push_back(add(kind, operands[next], operands[next + 1]));
    return operands.back();
  }

  const TransitionSystem& model_;
  const TemporalInfo& source_;
  ModelInfo info_;
  std::vector<Call> calls_;
  std::map<std::vector<Word>, uint32_t> atom_numbers_;
  std::deque<std::string> texts_;
  std::vector<Atom> atoms_;
  std::vector<Formula> formulas_;
  std::vector<Fairness> fairness_;
  std::vector<TemporalCheck> assumed_;
  std::vector<TemporalCheck> properties_;
  std::vector<TemporalCheck> always_possible_;
};

}  // namespace

Unrolled::Unrolled(const TransitionSystem& model)
    : model_(model),
      unrolled_(model.info().temporal.quantifiers.empty() ? nullptr : std::make_unique<UnrolledSystem>(model)) {}

}  // namespace fairway

#include "frontend/dafny/model/inputs.h"

#include <algorithm>
#include <functional>
#include <map>

#include "frontend/dafny/model/field_reads.h"
#include "ir/walk.h"
#include "runtime/report/suggestion.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;

/// A variable, or a field within one that is reached through datatypes with one constructor.
struct Part {
  std::string name;
  const Type* type;
  const ir::Local* variable;
  FieldPath path = {};
  std::vector<Part> fields = {};
  At input_at = nullptr;              ///< The INPUT line that names it.
  const ir::Local* stored = nullptr;  ///< The variable that holds it, once the inputs are removed.

  bool holds_input() const { return input_at != nullptr || std::ranges::any_of(fields, &Part::holds_input); }
};

const Variant* only_variant(Encoding& encoding, const Type* type) {
  const Type& record = stored(type);
  if (!record.is(Type::Kind::kRecord) || !record.entity->is(Entity::Kind::kDatatype)) return nullptr;
  const std::vector<Variant>& variants = encoding.variants(type);
  return variants.size() == 1 && !variants[0].fields.empty() ? variants.data() : nullptr;
}

void add_fields(Encoding& encoding, Part& part) {
  constexpr size_t kDeepest = 8;
  const Variant* variant = only_variant(encoding, part.type);
  if (variant == nullptr || part.path.size() == kDeepest) return;
  for (const Field& field : variant->fields) {
    Part inner = {part.name + '.' + field.variable->name, field.type, part.variable, part.path};
    inner.path.push_back(field.variable->name);
    add_fields(encoding, inner);
    part.fields.push_back(std::move(inner));
  }
}

/// None unless the state is a datatype with one constructor.
std::vector<Part> parts_of(Encoding& encoding, const State& state) {
  std::vector<Part> parts;
  const Variant* variant = only_variant(encoding, state.type());
  for (size_t i = 0; variant != nullptr && i < variant->fields.size(); ++i) {
    parts.push_back({variant->fields[i].variable->name, variant->fields[i].type, state.variables()[i]});
    add_fields(encoding, parts.back());
  }
  return parts;
}

/// Goes into a part's fields if `visit` gives true.
void for_each_part(std::vector<Part>& parts, const std::function<bool(Part&)>& visit) {
  for (Part& part : parts) {
    if (visit(part)) for_each_part(part.fields, visit);
  }
}

/// The function that tests a whole state's `nat` and subset types, or null. It reads every field, and fixes none.
const ir::Function* type_test(Definitions& definitions, const State& state) {
  const Term test = definitions.demand(definitions.at(nullptr), &stored(state.type()), state.before());
  return test != nullptr && test->op == Op::kCall ? test->callee : nullptr;
}

/// Some value of the type, for a place that nothing reads.
Term filler(const Formulas& f, const ir::Type& type, int depth = 0) {
  constexpr int kDeepest = 20;
  Terms parts;
  switch (type.kind) {
    case ir::Type::Kind::kBoolean: return f.boolean(false);
    case ir::Type::Kind::kInteger: return f.integer(0);
    case ir::Type::Kind::kOpaque: return f.string("");
    case ir::Type::Kind::kSet: return f(Op::kSet, {});
    case ir::Type::Kind::kTuple:
      for (const ir::Type* part : type.parts) parts.push_back(filler(f, *part, depth + 1));
      return f(Op::kTuple, parts);
    case ir::Type::Kind::kDatatype: break;
    default: return f(Op::kTuple, {});
  }
  const ir::Constructor& smallest =
      *std::ranges::min_element(type.constructors, {}, [](const ir::Constructor& each) { return each.fields.size(); });
  if (smallest.fields.empty() || depth == kDeepest) return f.builder().literal(smallest.name);
  std::vector<std::pair<Value, Term>> fields;
  if (type.constructors.size() > 1) fields.emplace_back(type.tag_key, f.builder().literal(smallest.name));
  for (const ir::Field& field : smallest.fields) fields.emplace_back(field.key, filler(f, *field.type, depth + 1));
  return f.builder().record(Op::kRecord, f.at(), std::move(fields));
}

class InputRemover {
 public:
  InputRemover(Definitions& definitions, const State& state, ir::Diagnostics& diagnostics)
      : definitions_(definitions),
        diagnostics_(diagnostics),
        parts_(parts_of(definitions.encoding(), state)),
        type_test_(type_test(definitions, state)) {}

  void mark(const config::Name& input) {
    Part* found = nullptr;
    std::vector<std::string> names;
    // The path may start with the name of the state, as in `s.environment.nextStep`.
    for (const std::string& name : {input.text, input.text.substr(input.text.find('.') + 1)}) {
      for_each_part(parts_, [&](Part& part) {
        names.push_back(part.name);
        if (found == nullptr && part.name == name) found = &part;
        return true;
      });
    }
    if (found == nullptr) {
      refuse_config(input.at, "the state has no field " + input.text +
                                  "; INPUT takes a path through datatypes with one constructor" +
                                  suggestion(input.text, names));
    }
    found->input_at = input.at;
  }

  void rewrite(ir::Spec& spec) {
    const Formulas f = definitions_.at(spec.next->at);
    Terms typed_now;
    Terms typed_next;
    Locals variables;
    for_each_part(parts_, [&](Part& part) {
      if (part.holds_input()) return part.input_at == nullptr;
      part.stored =
          part.path.empty() ? part.variable : definitions_.encoding().unknown(part.name, part.variable->at, part.type);
      variables.push_back(part.stored);
      typed_now.push_back(definitions_.demand(f, part.type, f.ref(part.stored)));
      typed_next.push_back(definitions_.demand(f, part.type, f(Op::kPrime, {f.ref(part.stored)})));
      return false;
    });
    if (variables.empty()) refuse_config(parts_[0].input_at, "every field of the state is an INPUT; keep at least one");
    spec.variables = variables;
    spec.init = f.all({formula(spec.init, Role::kInit), f.all(typed_now)});
    spec.next = f.all({formula(spec.next, Role::kStep), f.all(typed_next)});
    for (ir::Claim& claim : spec.invariants) claim.formula = formula(claim.formula, Role::kInvariant);
    for (auto* claims :
         {&spec.constraints, &spec.action_constraints, &spec.fairness, &spec.properties, &spec.always_possible}) {
      for (ir::Claim& claim : *claims) claim.formula = formula(claim.formula, Role::kOther);
    }
    if (spec.view != nullptr) spec.view = formula(spec.view, Role::kOther);
  }

 private:
  enum class Role { kInit, kStep, kInvariant, kOther };

  /// The inputs that one formula reads.
  struct Chosen {
    FieldReads reads;
    Role role;
    Locals locals = {};
    Terms demands = {};
  };

  Term formula(Term term, Role role) {
    const Formulas f = definitions_.at(term->at);
    const bool is_relation = role == Role::kInit || role == Role::kStep;
    const ir::Function* dropped = is_relation ? type_test_ : nullptr;
    Chosen chosen = {FieldReads(term, dropped), role};
    std::map<std::pair<const ir::Local*, bool>, Term> values;
    for (const Part& part : parts_) {
      for (const bool primed : {false, true}) values[{part.variable, primed}] = value_of(f, part, primed, chosen);
    }
    const std::function<Term(Term)> replace = [&](Term node) {
      if (node->op == Op::kCall && node->callee == dropped) return f.boolean(true);
      const bool primed = node->op == Op::kPrime;
      const Term name = primed ? node->args[0] : node;
      const auto found = name->op == Op::kRef ? values.find({name->local, primed}) : values.end();
      return found != values.end() ? found->second : ir::map_args(f.builder(), node, replace);
    };
    term = replace(term);
    if (chosen.locals.empty()) return term;
    return is_relation ? f.some(chosen.locals, f.all({f.all(chosen.demands), term}))
                       : f.every(chosen.locals, f.all(chosen.demands), term);
  }

  Term value_of(const Formulas& f, const Part& part, bool primed, Chosen& chosen) {
    if (part.stored != nullptr) return primed ? f(Op::kPrime, {f.ref(part.stored)}) : f.ref(part.stored);
    Encoding& encoding = definitions_.encoding();
    if (part.input_at == nullptr) {
      Terms fields;
      for (const Part& field : part.fields) fields.push_back(value_of(f, field, primed, chosen));
      return encoding.construct(f, part.type, only_variant(encoding, part.type)->name, fields);
    }
    if (!chosen.reads.touches(part.variable, part.path, primed)) return filler(f, *encoding.type(part.type, f.at()));
    if (chosen.role == Role::kOther) {
      refuse_config(part.input_at, part.name + " is read by a constraint, a view, fairness or a property, and so has " +
                                       "to be stored; remove it from INPUT");
    }
    if (primed || chosen.role == Role::kInit) {
      diagnostics_.warning(part.input_at, std::string(primed ? "Next" : "Init") + " says something of " + part.name +
                                              ", which INPUT forgets; a counterexample may not be one of the model");
    }
    chosen.locals.push_back(encoding.unknown(part.name + (primed ? "'" : ""), part.input_at, part.type));
    chosen.demands.push_back(definitions_.demand(f, part.type, f.ref(chosen.locals.back())));
    return f.ref(chosen.locals.back());
  }

  Definitions& definitions_;
  ir::Diagnostics& diagnostics_;
  std::vector<Part> parts_;
  const ir::Function* type_test_;
};

}  // namespace

void remove_inputs(Definitions& definitions, const State& state, const std::vector<config::Name>& inputs,
                   ir::Spec& spec, ir::Diagnostics& diagnostics) {
  if (inputs.empty()) return;
  InputRemover remover(definitions, state, diagnostics);
  for (const config::Name& input : inputs) remover.mark(input);
  remover.rewrite(spec);
}

std::vector<std::string> free_fields(Definitions& definitions, const State& state, const ir::Spec& spec) {
  const ir::Function* ignored = type_test(definitions, state);
  const FieldReads in_init(spec.init, ignored);
  const FieldReads in_next(spec.next, ignored);
  std::vector<Part> parts = parts_of(definitions.encoding(), state);
  std::vector<std::string> names;
  size_t free_variables = 0;
  for_each_part(parts, [&](Part& part) {
    if (in_init.touches(part.variable, part.path, false) || in_next.touches(part.variable, part.path, true))
      return true;
    const ir::Type& type = *definitions.encoding().type(part.type, part.variable->at);
    const bool has_one_value = type.constructors.size() == 1 && type.constructors[0].fields.empty();
    if (!has_one_value) names.push_back(part.name);
    if (part.path.empty()) ++free_variables;
    return false;
  });
  return free_variables < parts.size() ? names : std::vector<std::string>();
}

}  // namespace fairway::frontend::dafny

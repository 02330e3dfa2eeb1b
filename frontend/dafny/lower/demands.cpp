// What `nat`, subset types and newtypes ask of a value, wherever in it they occur.
#include <algorithm>

#include "frontend/dafny/lower/definitions.h"

namespace fairway::frontend::dafny {

using ir::Op;
using Kind = Type::Kind;

bool Definitions::has_demand(const Type* type) {
  std::set<const Entity*> seen;
  return has_demand(type, seen);
}

bool Definitions::has_demand(const Type* type, std::set<const Entity*>& seen) {
  const Type& found = known(type);
  if (found.is(Kind::kNat)) return true;
  if (found.base != nullptr) return found.entity->decl->value != nullptr || has_demand(found.base, seen);
  if (found.is(Kind::kArrow)) return false;
  if (std::ranges::any_of(found.args, [&](const Type* arg) { return has_demand(arg, seen); })) return true;
  if (!found.is(Kind::kRecord) || !seen.insert(found.entity).second) return false;
  return std::ranges::any_of(encoding_.variants(&found), [&](const Variant& variant) {
    return std::ranges::any_of(variant.fields, [&](const Field& field) { return has_demand(field.type, seen); });
  });
}

Term Definitions::demand(const Formulas& f, const Type* type, Term value) {
  if (!has_demand(type)) return nullptr;
  const Type& found = known(type);
  const auto part = [&](size_t index, Term of_part) { return demand(f, found.args[index], of_part); };
  const auto each = [&](Term set, const Formulas::Body& body) { return f.over(Op::kForall, set, body); };
  switch (found.kind) {
    case Kind::kNat: return f(Op::kLessEqual, {f.integer(0), value});
    case Kind::kAlias:
    case Kind::kNewtype: {
      const bool has_condition = found.entity->decl->value != nullptr;
      const Term own =
          has_condition ? builder_.call(of({found.entity, found.args}).function, f.at(), {value}) : nullptr;
      return f.all({demand(f, found.base, value), own});
    }
    case Kind::kSet: return each(value, [&](Term element) { return part(0, element); });
    case Kind::kMultiset: return each(f(Op::kDomain, {value}), [&](Term element) { return part(0, element); });
    case Kind::kSeq: return each(f.indices(value), [&](Term i) { return part(0, f(Op::kIndex, {value, i})); });
    case Kind::kMap:
      return each(f(Op::kDomain, {value}), [&](Term key) {
        return f.all({part(0, key), part(1, f(Op::kApply, {value, key}))});
      });
    case Kind::kTuple: {
      Terms parts;
      for (size_t i = 0; i < found.args.size(); ++i) parts.push_back(part(i, f.component(value, i)));
      return f.all(parts);
    }
    case Kind::kRecord: return record_demand(f, found, value);
    default: return f.boolean(true);
  }
}

/// A function, since a datatype may hold itself.
Term Definitions::record_demand(const Formulas& f, const Type& record, Term value) {
  const ir::Function*& cached = record_demands_[to_text(&record)];
  if (cached != nullptr) return builder_.call(cached, f.at(), {value});
  const Formulas there = at(record.entity->decl->at);
  const ir::Local* parameter = builder_.local("value", there.at());
  ir::Function* function = builder_.function("Is" + record.entity->name(), there.at(), {parameter});
  function->names_action = false;
  cached = function;

  const Term self = there.ref(parameter);
  const std::vector<Variant>& variants = encoding_.variants(&record);
  Terms cases;
  for (const Variant& variant : variants) {
    Terms fields;
    for (const Field& field : variant.fields) {
      if (const Term part = demand(at(field.variable->at), field.type, there.field(self, field.variable->name))) {
        fields.push_back(part);
      }
    }
    if (fields.empty()) continue;
    const Term applies = encoding_.is_variant(there, &record, variant.name, self);
    cases.push_back(variants.size() == 1 ? there.all(fields) : there(Op::kImplies, {applies, there.all(fields)}));
  }
  function->body = there.all(cases);
  return builder_.call(function, f.at(), {value});
}

}  // namespace fairway::frontend::dafny

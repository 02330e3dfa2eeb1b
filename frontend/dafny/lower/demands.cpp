// What `nat`, subset types and newtypes ask of a value, wherever in it they occur.
#include <algorithm>

#include "frontend/dafny/lower/bit_vectors.h"
#include "frontend/dafny/lower/definitions.h"
#include "ir/walk.h"

namespace fairway::frontend::dafny {

using ir::Op;
using Kind = Type::Kind;

bool Definitions::has_demand(const Type* type) {
  std::set<const Entity*> seen;
  return has_demand(type, seen);
}

bool Definitions::has_demand(const Type* type, std::set<const Entity*>& seen) {
  const Type& found = known(type);
  if (found.is(Kind::kNat) || found.is(Kind::kBitVector)) return true;
  // An object's fields are checked where they are assigned.
  if (sharing_.is_reference(type) && !found.is(Kind::kAlias)) return false;
  if (found.is(Kind::kNullable)) return has_demand(found.base, seen);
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
    case Kind::kBitVector: return yielding_to_type(f, type, value, fits_in_bits(f, found.width, value));
    case Kind::kNullable: return demand(f, found.base, value);
    case Kind::kAlias:
    case Kind::kNewtype: {
      if (found.entity->decl->value == nullptr) return demand(f, found.base, value);
      const ir::Function* condition = of({found.entity, found.args}).function;
      Terms arguments{value};
      arguments.resize(condition->parameters.size(), f.fail("the condition of a type cannot read an object"));
      return f.all({demand(f, found.base, value), builder_.call(condition, f.at(), arguments)});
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

/// The solver would try all of `0 <= x < 256` before it looked at a TYPE line. So where a line names the type, or the
/// type is too wide to list, its upper bound becomes a mere test, and it is searched as a `nat` is.
Term Definitions::yielding_to_type(const Formulas& f, const Type* type, Term value, Term condition) {
  constexpr int64_t kMostListed = 1 << 16;
  if (!stored(type).is(Kind::kInt) || (settings_.own_line(type) == nullptr && !settings_.values(type)))
    return condition;
  Terms parts = conjuncts(condition);
  for (Term& part : parts) {
    if ((part->op != Op::kLess && part->op != Op::kLessEqual) || !ir::alike(part->args[0], value)) continue;
    const bool is_wide = part->args[1]->is_literal() && part->args[1]->value.number() > kMostListed;
    if (is_wide || settings_.own_line(type) != nullptr)
      part = builder_.native("equal", part->at, {part, f.boolean(true)});
  }
  return f.all(parts);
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

/// A predicate that grows with each cut, which may be met after the places that ask.
ir::Function* Definitions::cuts_of(const Type* key, At at) {
  ir::Function*& function = cuts_[to_text(table().widened(key))];
  if (function != nullptr) return function;
  function = builder_.function("IsWithinType", at, {builder_.local("key", at)});
  function->names_action = false;
  function->body = builder_.boolean(true, at);
  return function;
}

void Definitions::cut_to_type(const Type* key, At place) {
  const Formulas f = at(place);
  omissions_.warn(Unchecked::kInfiniteCollection, place);
  ir::Function* function = cuts_of(key, place);
  const Term asked = f.ref(function->parameters[0]);
  const ir::Local* each = encoding_.unknown("a key", place, key);
  // The union keeps the set from being read as its condition.
  const Term listed =
      f(Op::kUnion, {f(Op::kSet, {}),
                     builder_.bind(Op::kSolveAll, place, {each}, {f.all({demand(f, key, f.ref(each))}), f.ref(each)})});
  const Term is_no_key = f(Op::kNot, {f.all({demand(f, key, asked)})});
  function->body = f.all({function->body, f.any({is_no_key, f(Op::kIn, {asked, listed})})});
}

Term Definitions::is_within_cuts(const Formulas& f, const Type* key, Term value) {
  return builder_.call(cuts_of(key, f.at()), f.at(), {value});
}

}  // namespace fairway::frontend::dafny

#include "frontend/dafny/model/integer_bound.h"

#include <algorithm>
#include <map>
#include <set>

#include "frontend/dafny/refusal.h"
#include "ir/type.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;
using Kind = ir::Type::Kind;

bool holds_numbers(const ir::Type* type, std::set<const ir::Type*>& seen) {
  if (type == nullptr || !seen.insert(type).second) return false;
  if (type->kind == Kind::kInteger || type->kind == Kind::kMultiset) return true;
  std::vector<const ir::Type*> parts = type->parts;
  for (const ir::Constructor& constructor : type->constructors) {
    for (const ir::Field& field : constructor.fields) parts.push_back(field.type);
  }
  return std::ranges::any_of(parts, [&](const ir::Type* part) { return holds_numbers(part, seen); });
}

class Bound {
 public:
  Bound(const Formulas& f, int64_t limit) : f_(f), limit_(limit) {}

  Term of(const ir::Type* type, Term value) {
    if (std::set<const ir::Type*> seen; !holds_numbers(type, seen)) return f_.boolean(true);
    const auto each = [&](Term set, const Formulas::Body& body) { return f_.over(Op::kForall, set, body); };
    Terms parts;
    switch (type->kind) {
      case Kind::kInteger: return of_number(value);
      case Kind::kSet: return each(value, [&](Term element) { return of(type->parts[0], element); });
      case Kind::kSequence:
        return each(f_.indices(value), [&](Term i) { return of(type->parts[0], f_(Op::kIndex, {value, i})); });
      case Kind::kMultiset:
      case Kind::kMap:
        return each(f_(Op::kDomain, {value}), [&](Term key) {
          const Term there = f_(Op::kApply, {value, key});
          return f_.all(
              {of(type->parts[0], key), type->kind == Kind::kMap ? of(type->parts[1], there) : of_number(there)});
        });
      case Kind::kTuple:
        for (size_t i = 0; i < type->parts.size(); ++i) parts.push_back(of(type->parts[i], f_.component(value, i)));
        return f_.all(parts);
      default: return f_.builder().call(of_datatype(*type), f_.at(), {value});
    }
  }

 private:
  Term of_number(Term number) const {
    return f_.all(
        {f_(Op::kLessEqual, {f_.integer(-limit_), number}), f_(Op::kLessEqual, {number, f_.integer(limit_)})});
  }

  /// A function, since a datatype may hold itself.
  const ir::Function* of_datatype(const ir::Type& type) {
    if (const auto known = functions_.find(&type); known != functions_.end()) return known->second;
    ir::Builder& builder = f_.builder();
    const Term value = f_.ref(builder.local("value", f_.at()));
    ir::Function* function = functions_[&type] = builder.function("Small" + type.name, f_.at(), {value->local});
    function->names_action = false;
    Terms cases;
    for (const ir::Constructor& constructor : type.constructors) {
      Terms fields;
      for (const ir::Field& field : constructor.fields)
        fields.push_back(of(field.type, f_(Op::kApply, {value, builder.literal(field.key)})));
      if (type.constructors.size() == 1) {
        cases = fields;
      } else {
        const Term tag = f_(Op::kTag, {value, builder.literal(type.tag_key)});
        cases.push_back(f_(Op::kImplies, {f_.equal(tag, builder.literal(constructor.name)), f_.all(fields)}));
      }
    }
    function->body = f_.all(cases);
    return function;
  }

  Formulas f_;
  int64_t limit_;
  std::map<const ir::Type*, ir::Function*> functions_;
};

}  // namespace

ir::Claim integer_bound(const Formulas& f, const Locals& variables, const config::Literal& limit) {
  if (limit.number < 0) refuse_config(limit.at, "MAX_INT takes a natural number");
  Bound bound(f, limit.number);
  Terms parts;
  for (const ir::Local* variable : variables) parts.push_back(bound.of(variable->type, f.ref(variable)));
  return {"MAX_INT " + std::to_string(limit.number), f.all(parts), limit.at};
}

}  // namespace fairway::frontend::dafny

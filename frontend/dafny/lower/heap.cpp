#include "frontend/dafny/lower/heap.h"

#include <algorithm>

#include "runtime/library/objects.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;
using Kind = Type::Kind;

/// Null if the type has no evident one.
Term zero(Definitions& definitions, const Formulas& f, const Type* type, Entities within) {
  const Type& found = stored(type);
  if (is_object(type)) return is_nullable(type) ? Heap::null(f) : nullptr;
  if (is_string(type)) return f.string("");
  if (found.is_collection()) return f(found.is(Kind::kSet) ? Op::kSet : Op::kTuple, {});
  if (found.is(Kind::kBool)) return f.boolean(false);
  if (found.is(Kind::kInt)) return f.integer(0);
  if (found.is(Kind::kChar)) return f.string("D");
  Terms parts;
  if (found.is(Kind::kTuple)) {
    for (const Type* part : found.args) parts.push_back(zero(definitions, f, part, within));
    return std::ranges::count(parts, nullptr) > 0 ? nullptr : f(Op::kTuple, parts);
  }
  if (!found.is(Kind::kRecord) || std::ranges::count(within, found.entity) > 0) return nullptr;
  within.push_back(found.entity);
  for (const Variant& variant : definitions.encoding().variants(type)) {
    parts.clear();
    for (const Field& field : variant.fields) parts.push_back(zero(definitions, f, field.type, within));
    if (std::ranges::count(parts, nullptr) == 0) return definitions.encoding().construct(f, type, variant.name, parts);
  }
  return nullptr;
}

}  // namespace

Heap::Heap(Definitions& definitions, At at, Term objects)
    : definitions_(definitions), f_(definitions.at(at)), objects_(objects != nullptr ? objects : f_(Op::kTuple, {})) {}

Term Heap::reference(const Type* type, Term number) const {
  const Term name = f_.string(definitions_.encoding().class_name(type));
  return f_.builder().record(Op::kRecord, f_.at(),
                             {{f_.string(kClassKey)->value, name}, {f_.string(kNumberKey)->value, number}});
}

Term Heap::next_reference(const Type* type) const {
  return reference(type, f_(Op::kAdd, {f_(Op::kCardinality, {references()}), f_.integer(1)}));
}

Term Heap::with_object(Term reference, const Type* type, const Terms& fields) const {
  const ir::Constructor layout = definitions_.encoding().object_layout(type, f_.at());
  std::vector<std::pair<Value, Term>> entries{
      {f_.string(kClassKey)->value, f_.builder().literal(layout.name, f_.at())}};
  for (size_t i = 0; i < fields.size(); ++i) entries.emplace_back(layout.fields[i].key, fields[i]);
  return f_(Op::kPut, {objects_, reference, f_.builder().record(Op::kRecord, f_.at(), std::move(entries))});
}

Term Heap::object(Term reference) const { return f_.builder().native("object_at", f_.at(), {objects_, reference}); }

Term Heap::field(Term reference, std::string_view name) const { return f_.field(object(reference), name); }

Term Heap::length(Term array, const Type* type, size_t dimension) const {
  return plain(type).width == 1 ? f_(Op::kLength, {field(array, "elements")})
                                : f_.component(field(array, "lengths"), dimension);
}

Term Heap::after_stores(Term stores) const { return f_.builder().native("after_stores", f_.at(), {objects_, stores}); }

Term Heap::is_instance(Term reference, const Type* type) const {
  if (plain(type).is(Kind::kObject)) return f_.boolean(true);
  return f_.equal(f_.field(reference, kClassKey), f_.string(definitions_.encoding().class_name(type)));
}

Term Heap::range(const Type* type, Term value) const {
  const Type& found = stored(type);
  if (definitions_.sharing().is_reference(type)) {
    const Term objects = f_.over(Op::kFilter, references(), [&](Term each) { return is_instance(each, type); });
    return f_(Op::kIn, {value, is_nullable(type) ? f_(Op::kUnion, {f_(Op::kSet, {null(f_)}), objects}) : objects});
  }
  if ((!found.is(Kind::kSet) && !found.is(Kind::kSeq)) || !definitions_.sharing().is_reference(found.args[0]))
    return nullptr;
  if (found.is(Kind::kSet)) return f_.over(Op::kForall, value, [&](Term each) { return range(found.args[0], each); });
  return f_.over(Op::kForall, f_.indices(value), [&](Term i) {
    return range(found.args[0], f_(Op::kIndex, {value, i}));
  });
}

Term default_value(Definitions& definitions, const Formulas& f, const Type* type) {
  const Term evident = zero(definitions, f, type, {});
  const Term fits = evident == nullptr ? f.boolean(false) : definitions.demand(f, type, evident);
  if (fits == nullptr) return evident;
  if (definitions.sharing().holds_reference(type))
    refuse(f.at(), to_text(type) + " has no default value; give the array its elements, or let them be null");
  const ir::Local* element = definitions.encoding().unknown("an element", f.at(), type);
  const Term all = f.builder().bind(Op::kSolveAll, f.at(), {element},
                                    {f.all({definitions.demand(f, type, f.ref(element))}), f.ref(element)});
  const Term least = f.over(Op::kPick, all, [&](Term /*candidate*/) { return f.boolean(true); });
  return evident == nullptr ? least : f(Op::kIf, {fits, evident, least});
}

}  // namespace fairway::frontend::dafny

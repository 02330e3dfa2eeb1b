#include "frontend/dafny/lower/encoding.h"

#include <algorithm>

#include "frontend/dafny/refusal.h"
#include "runtime/library/objects.h"

namespace fairway::frontend::dafny {

using Kind = Type::Kind;

const ir::Type* Encoding::type(const Type* type, At at) {
  constexpr size_t kLongestName = 4000;
  const std::string name = to_text(type);
  if (const auto found = types_.find(name); found != types_.end()) return found->second.second;
  if (name.size() > kLongestName) refuse(at, "the type of this holds ever larger types");
  ir::Type* result = builder_.type();
  types_[name] = {type, result};
  result->name = known(type).entity != nullptr ? known(type).entity->qualified_name() : name;
  result->values = settings_.values(type);
  describe(stored(type), *result, at);
  return result;
}

void Encoding::refresh_values() {
  for (const auto& [name, both] : types_) both.second->values = settings_.values(both.first);
}

void Encoding::describe(const Type& type, ir::Type& result, At at) {
  using Shape = ir::Type::Kind;
  if (type.is(Kind::kArrow)) refuse(at, "a function cannot be stored in data or chosen by the checker; use a map");
  if (sharing_.is_reference(&type)) {
    result.is_reference = true;
    result.remedy = "an object can be chosen only on its own, or in a set or sequence";
    return;
  }
  if (type.is(Kind::kRecord)) {
    if (type.entity->is_mutable_class())
      refuse(at, "the checker cannot make up an object of " + type.entity->name() + ", which has `var` fields");
    result.kind = Shape::kDatatype;
    result.tag_key = variants(&type).size() > 1 ? tag_key(&type) : kNothing;
    for (const Variant& variant : variants(&type)) {
      ir::Constructor constructor{builder_.symbols().declare_string(variant.name), {}};
      for (const Field& field : variant.fields) {
        const Value key = builder_.symbols().declare_string(field.variable->name);
        constructor.fields.push_back({key, this->type(field.type, field.variable->at)});
      }
      result.constructors.push_back(std::move(constructor));
    }
    return;
  }
  constexpr std::pair<Kind, Shape> kShapes[] = {{Kind::kBool, Shape::kBoolean}, {Kind::kInt, Shape::kInteger},
                                                {Kind::kTuple, Shape::kTuple},  {Kind::kSet, Shape::kSet},
                                                {Kind::kSeq, Shape::kSequence}, {Kind::kMultiset, Shape::kMultiset},
                                                {Kind::kMap, Shape::kMap}};
  const auto* shape = std::ranges::find(kShapes, type.kind, &std::pair<Kind, Shape>::first);
  result.is_character = type.is(Kind::kChar);
  if (shape == std::end(kShapes) || is_string(&type)) return;
  result.kind = shape->second;
  if (type.is_collection()) result.max_size = settings_.max_size();
  for (const Type* part : type.args) result.parts.push_back(this->type(part, at));
}

const std::vector<Variant>& Encoding::variants(const Type* record) {
  const Type& type = stored(record);
  const std::string name = to_text(&type);
  const auto found = variants_.find(name);
  return found != variants_.end() ? found->second : variants_.emplace(name, table_.variants(type)).first->second;
}

const Variant& Encoding::variant(const Type* record, std::string_view name) {
  return *std::ranges::find(variants(record), name, &Variant::name);
}

std::string Encoding::class_name(const Type* object) { return to_text(table_.widened(&plain(object))); }

const ir::Type* Encoding::heap_type() {
  if (heap_ != nullptr) return heap_;
  objects_ = builder_.type();
  *objects_ = {
      .kind = ir::Type::Kind::kDatatype, .name = "object", .tag_key = builder_.symbols().declare_string(kClassKey)};
  heap_ = builder_.type();
  *heap_ = {
      .kind = ir::Type::Kind::kMap, .name = "the heap", .parts = {type(table_.make(Kind::kObject), nullptr), objects_}};
  return heap_;
}

ir::Constructor Encoding::object_layout(const Type* object, At at) {
  heap_type();
  Symbols& symbols = builder_.symbols();
  ir::Constructor layout{symbols.declare_string(class_name(object)), {}};
  for (const ir::Constructor& known : objects_->constructors) {
    if (known.name.is(layout.name)) return known;
  }
  const Type& found = plain(object);
  if (found.is(Kind::kArray)) {
    // An array of characters is no string.
    const ir::Type* elements = type(found.args[0], at);
    for (size_t i = 0; i < found.width; ++i) {
      ir::Type* sequence = builder_.type();
      *sequence = {.kind = ir::Type::Kind::kSequence, .name = "seq<" + elements->name + ">", .parts = {elements}};
      elements = sequence;
    }
    layout.fields.push_back({symbols.declare_string("elements"), elements});
    const Type* lengths = table_.make(Kind::kTuple, Types(found.width, table_.integer()));
    if (found.width > 1) layout.fields.push_back({symbols.declare_string("lengths"), type(lengths, at)});
  } else if (found.is(Kind::kRecord)) {
    for (const Field& field : variants(object)[0].fields)
      layout.fields.push_back({symbols.declare_string(field.variable->name), type(field.type, field.variable->at)});
  }
  return objects_->constructors.emplace_back(std::move(layout));
}

Value Encoding::tag_key(const Type* record) {
  // No Dafny name starts with an underscore.
  const bool taken = std::ranges::any_of(variants(record), [](const Variant& v) { return v.field("tag") != nullptr; });
  return builder_.symbols().declare_string(taken ? "_tag" : "tag");
}

Term Encoding::construct(const Formulas& f, const Type* record, std::string_view variant_name, const Terms& fields) {
  if (fields.empty()) return f.string(variant_name);
  std::vector<std::pair<Value, Term>> entries;
  if (variants(record).size() > 1) entries.emplace_back(tag_key(record), f.string(variant_name));
  const Variant& chosen = variant(record, variant_name);
  for (size_t i = 0; i < fields.size(); ++i) {
    entries.emplace_back(builder_.symbols().declare_string(chosen.fields[i].variable->name), fields[i]);
  }
  return builder_.record(ir::Op::kRecord, f.at(), std::move(entries));
}

Term Encoding::is_variant(const Formulas& f, const Type* record, std::string_view variant_name, Term value) {
  if (variants(record).size() == 1) return f.boolean(true);
  return f.equal(f(ir::Op::kTag, {value, builder_.literal(tag_key(record), f.at())}), f.string(variant_name));
}

}  // namespace fairway::frontend::dafny

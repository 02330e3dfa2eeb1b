#include "frontend/dafny/lower/settings.h"

#include <algorithm>

#include "frontend/dafny/refusal.h"
#include "runtime/report/suggestion.h"
#include "runtime/values/construct.h"
#include "runtime/values/intern.h"

namespace fairway::frontend::dafny {
namespace {

using Form = config::Literal::Kind;
using Kind = Type::Kind;

bool is_declaration(const Entity& entity) { return entity.is_value() && !entity.is(Entity::Kind::kField); }

}  // namespace

const Entity* find_configured(const Program& program, const config::Name& name, bool (*test)(const Entity&)) {
  Entities found;
  for (const Entity& entity : program.entities()) {
    if (!test(entity) || !entity.answers_to(name.text)) continue;
    if (entity.qualified_name() == name.text) return &entity;
    found.push_back(&entity);
  }
  if (!std::ranges::all_of(found, &Entity::in_abstract_module)) {
    std::erase_if(found, [](const Entity* entity) { return entity->in_abstract_module(); });
  }
  if (found.size() > 1) {
    std::string choices;
    for (const Entity* entity : found) choices += (choices.empty() ? "" : ", ") + entity->qualified_name();
    refuse_config(name.at, name.text + " is ambiguous; write one of " + choices);
  }
  return found.empty() ? nullptr : found[0];
}

const config::Constant* Settings::binding(const Entity& entity) const {
  const config::Constant* best = nullptr;
  for (const config::Constant& line : config_.constants) {
    if (!entity.answers_to(line.name.text)) continue;
    if (best == nullptr || line.name.text.size() > best->name.text.size()) best = &line;
  }
  const bool replaces_itself = best != nullptr && best->replacement && &declaration(*best->replacement) == &entity;
  return replaces_itself ? nullptr : best;
}

const config::Constant* Settings::parameter_binding(const std::string& name) const {
  const auto found = std::ranges::find_if(config_.constants, [&](auto& line) { return line.name.text == name; });
  return found == config_.constants.end() ? nullptr : &*found;
}

const Entity& Settings::declaration(const config::Name& name) const {
  const Entity* entity = find_configured(program_, name, is_declaration);
  if (entity == nullptr)
    refuse_config(name.at, "the model declares nothing named " + name.text + suggestion(name.text, program_.names()));
  return *entity;
}

Value Settings::value(const config::Literal& literal, const Type* type) const {
  const Type& wanted = stored(type);
  const bool anything = wanted.is(Kind::kAbstract);
  switch (literal.kind) {
    case Form::kInteger:
      if (anything || wanted.is(Kind::kInt)) return Value::integer(literal.number);
      break;
    case Form::kBoolean:
      if (anything || wanted.is(Kind::kBool)) return Value::boolean(literal.number != 0);
      break;
    case Form::kString:
      if (anything || is_string(type) || wanted.is(Kind::kChar)) return builder_.symbols().declare_string(literal.text);
      break;
    case Form::kName: {
      if (anything) return builder_.symbols().declare_model_value(literal.text);
      const Entity* variant = wanted.is(Kind::kRecord) ? wanted.entity->member(literal.text) : nullptr;
      if (variant != nullptr && variant->is(Entity::Kind::kVariant) && variant->decl->parameters.empty()) {
        return builder_.symbols().declare_string(literal.text);
      }
      break;
    }
    case Form::kSet:
    case Form::kRange:
      if (wanted.is(Kind::kSet)) return set_of(literal, wanted.args[0]);
  }
  refuse_config(literal.at, "this is not a value of the type " + to_text(type) +
                                "; to have it read as a Dafny expression, put it in parentheses");
}

Value Settings::set_of(const config::Literal& literal, const Type* element) const {
  constexpr int64_t kLongestRange = 10'000'000;
  if (literal.kind != Form::kSet && literal.kind != Form::kRange) refuse_config(literal.at, "a set is needed here");
  std::vector<Value> elements;
  for (const config::Literal& part : literal.elements) elements.push_back(value(part, element));
  if (literal.kind == Form::kRange) {
    const int64_t first = literal.elements[0].number;
    const int64_t last = literal.elements[1].number;
    if (last - first > kLongestRange) refuse_config(literal.at, "this range has too many values to list");
    elements.clear();
    for (int64_t number = first; number <= last; ++number) elements.push_back(Value::integer(number));
  }
  const ModelScope scope(builder_.symbols(), false);
  return intern(make_set({elements.data(), elements.size()}));
}

const config::TypeValues* Settings::own_line(const Type* type) const {
  const Entity* entity = known(type).entity;
  const auto found = std::ranges::find_if(config_.types, [&](const config::TypeValues& line) {
    return entity != nullptr ? entity->answers_to(line.type.text) : to_text(type) == line.type.text;
  });
  return found == config_.types.end() ? nullptr : &*found;
}

std::optional<Value> Settings::values(const Type* type) const {
  const config::TypeValues* line = own_line(type);
  if (line == nullptr) return known(type).base == nullptr ? std::nullopt : values(known(type).base);
  if (!line->replacement) return set_of(line->values, type);
  return computed_.contains(line) ? std::optional(computed_.at(line)) : std::nullopt;
}

std::optional<int64_t> Settings::max_size() const {
  if (!config_.max_size) return std::nullopt;
  if (config_.max_size->kind != Form::kInteger || config_.max_size->number < 0) {
    refuse_config(config_.max_size->at, "MAX_SIZE takes a natural number");
  }
  return config_.max_size->number;
}

}  // namespace fairway::frontend::dafny

#include "frontend/dafny/model/defaults.h"

#include <algorithm>

#include "frontend/dafny/lower/effects.h"
#include "runtime/report/suggestion.h"

namespace fairway::frontend::dafny {
namespace {

using Kind = Entity::Kind;

config::Name name_of(const Entity& entity) { return {entity.qualified_name(), entity.decl->at}; }

std::string names_of(const Entities& entities) {
  std::string names;
  for (const Entity* entity : entities) names += (names.empty() ? "" : ", ") + entity->qualified_name();
  return names;
}

bool imports(const Entity& module, const Entity& other) {
  return std::ranges::any_of(module.members_of(Kind::kImport),
                             [&](const Entity* import) { return import->decl->target.back() == other.name(); });
}

/// Those with Init and Next that are no part of another such: a system imports its hosts and its network.
Entities state_machines(const Program& program) {
  Entities all;
  for (const Entity& entity : program.entities()) {
    const Entity* init = entity.member("Init");
    const Entity* next = entity.member("Next");
    if (init != nullptr && next != nullptr && init->is_value() && next->is_value() && !entity.in_abstract_module())
      all.push_back(&entity);
  }
  if (!all.empty() && all[0] == &program.root()) return {all[0]};
  Entities outermost = all;
  std::erase_if(outermost, [&](const Entity* part) {
    return std::ranges::any_of(all, [&](const Entity* whole) { return imports(*whole, *part); });
  });
  return outermost;
}

bool mentions(const ast::Type* type, const std::string& name) {
  if (type == nullptr) return false;
  return (!type->path.empty() && (type->path.back() == name || type->path.back() == name + "?")) ||
         std::ranges::any_of(type->args, [&](const ast::Type* arg) { return mentions(arg, name); });
}

bool has_field_of(const Entity& whole, const Entity& part) {
  return std::ranges::any_of(whole.members, [&](const Entity* member) {
    return member->is_field() && mentions(member->decl->type, part.name());
  });
}

bool takes_state(TypeTable& table, const State& state, const Entity& entity) {
  ir::Diagnostics unreadable;
  bool result = false;
  attempt(unreadable, [&] {
    const Signature signature = table.signature(table.instantiate(entity));
    Types types = signature.parameters;
    types.push_back(signature.receiver);
    result = plain(signature.results[0]).is(Type::Kind::kBool) && state.places(types, 2).size() == 1;
  });
  return result;
}

bool may_bind(const Entity& entity, const std::string& name) {
  if ((entity.is(Kind::kConst) || entity.is(Kind::kFunction)) && entity.answers_to(name)) return true;
  if (name == "this") return entity.has_receiver();
  return entity.decl->kind >= Kind::kFunction &&
         std::ranges::count(entity.decl->parameters, name, &ast::Variable::name) > 0;
}

}  // namespace

std::string assume_behaviour(const Program& program, At model, config::Config& config) {
  if (config.class_name || (config.init && config.next)) return "";
  if (config.init || config.next) {
    refuse_config((config.init ? config.init : config.next)->at,
                  config.init ? "INIT needs a NEXT line too" : "NEXT needs an INIT line too");
  }
  Entities candidates = state_machines(program);
  if (candidates.size() == 1) {
    config.init = name_of(*candidates[0]->member("Init"));
    config.next = name_of(*candidates[0]->member("Next"));
    return "INIT " + config.init->text + " NEXT " + config.next->text;
  }
  if (!candidates.empty()) {
    refuse_config(model, "there are several state machines (" + names_of(candidates) +
                             "); choose one in the configuration, as with `INIT " +
                             candidates.back()->qualified_name() + ".Init` and `NEXT " +
                             candidates.back()->qualified_name() + ".Next`");
  }
  for (const Entity& entity : program.entities()) {
    const bool changes = entity.is_mutable_class() ||
                         std::ranges::any_of(entity.members, [](const Entity* member) { return is_action(*member); });
    if (changes && !entity.in_abstract_module()) candidates.push_back(&entity);
  }
  Entities outermost = candidates;
  std::erase_if(outermost, [&](const Entity* part) {
    return std::ranges::any_of(candidates,
                               [&](const Entity* whole) { return whole != part && has_field_of(*whole, *part); });
  });
  if (outermost.size() == 1) candidates = outermost;
  if (candidates.size() > 1) {
    refuse_config(model, "there are several classes with `var` fields (" + names_of(candidates) +
                             "); choose one in the configuration, as with `CLASS " +
                             candidates.back()->qualified_name() + "`");
  }
  if (candidates.empty()) {
    refuse_config(model,
                  "this model has no Init and Next, nor a class with `var` fields; add INIT and NEXT lines, or a CLASS "
                  "line, to a .cfg file of the same name");
  }
  config.class_name = name_of(*candidates[0]);
  return "CLASS " + config.class_name->text;
}

Entities state_predicates(const Program& program, TypeTable& table, const State& state, std::string_view name) {
  Entities found;
  for (const Entity& entity : program.entities()) {
    if (!name.empty() && entity.name() == name && !entity.in_abstract_module()) require_parsed(entity);
    if (entity.decl->is_twostate) continue;
    if ((!name.empty() && entity.name() != name) || !entity.is(Kind::kFunction) || entity.decl->value == nullptr)
      continue;
    if (!entity.in_abstract_module() && takes_state(table, state, entity)) found.push_back(&entity);
  }
  return found;
}

std::string assume_invariants(const Program& program, TypeTable& table, const State& state, config::Config& config) {
  if (!config.invariants.empty() || !config.properties.empty() || !config.leads_to.empty() || !config.expects.empty() ||
      !config.always_possible.empty()) {
    return "";
  }
  std::string line;
  for (const char* usual : {"Safety", "Valid", "Inv"}) {
    for (const Entity* entity : state_predicates(program, table, state, usual)) {
      config.invariants.push_back(name_of(*entity));
      line += " " + entity->qualified_name();
    }
  }
  return line.empty() ? " (and no invariant, since none is named Safety, Valid or Inv)" : " INVARIANT" + line;
}

void check_lines(const Program& program, const config::Config& config, ir::Diagnostics& diagnostics) {
  const std::pair<const char*, const std::optional<config::Name>&> kForTla[] = {{"SPECIFICATION", config.specification},
                                                                                {"SYMMETRY", config.symmetry},
                                                                                {"ALIAS", config.alias},
                                                                                {"_PERIODIC", config.periodic}};
  for (const auto& [keyword, name] : kForTla) {
    if (name)
      diagnostics.config_error(name->at, std::string(keyword) + " is for TLA+ models, which can INSTANCE this file");
  }
  for (const config::Name& name : config.postconditions) {
    diagnostics.config_error(name.at, "POSTCONDITION is for TLA+ models, which can INSTANCE this file");
  }
  for (const config::Name& name : config.possible) {
    diagnostics.config_error(name.at, "_POSSIBLE is for TLA+ models, which can INSTANCE this file");
  }
  for (const config::Constant& line : config.constants) {
    if (std::ranges::none_of(program.entities(),
                             [&](const Entity& entity) { return may_bind(entity, line.name.text); })) {
      diagnostics.config_error(line.name.at, "the model has no constant, function or parameter named " +
                                                 line.name.text + suggestion(line.name.text, program.names()));
    }
  }
  for (const config::TypeValues& line : config.types) {
    const std::string& name = line.type.text;
    if (name == "int" || name == "nat" || name == "string" || name == "char" || name.starts_with("bv")) continue;
    if (std::ranges::none_of(program.entities(),
                             [&](const Entity& entity) { return entity.is_type() && entity.answers_to(name); })) {
      diagnostics.config_error(line.type.at, "the model has no type named " + name + suggestion(name, program.names()));
    }
  }
}

}  // namespace fairway::frontend::dafny

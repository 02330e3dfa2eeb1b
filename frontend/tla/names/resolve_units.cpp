// Scopes: what the units of a module or a LET declare, and what EXTENDS and INSTANCE bring in.
#include <llvm/ADT/STLExtras.h>

#include "frontend/tla/names/bundled.h"
#include "frontend/tla/names/copies.h"
#include "frontend/tla/names/modules.h"
#include "frontend/tla/names/resolver.h"

namespace fairway::frontend::tla {
namespace {

using Unit = Declaration::Kind;

std::string place(const Declaration& declaration) {
  if (declaration.owner->is_bundled) return "in the module " + declaration.owner->name;
  return std::string("at ") + declaration.at->file + ":" + std::to_string(declaration.at->line);
}

/// The community modules gain names with each release, so a model that is older than ours may use such a name itself.
bool gives_way(const Declaration& declaration) {
  return declaration.owner->is_bundled && !is_standard_module(declaration.owner->name);
}

void append_new(Declarations& to, const Declarations& from) {
  for (Declaration* each : from) {
    if (!llvm::is_contained(to, each)) to.push_back(each);
  }
}

}  // namespace

Target seen_through(Declaration& instance, Target target) {
  if (!instance.name.empty() || !target.head().owner->is_parameter_free()) {
    target.instances.insert(target.instances.begin(), &instance);
  }
  return target;
}

void Resolver::resolve() {
  module_.contents.modules.insert(&module_);
  for (const Segment& name : module_.extends) {
    if (const Module* base = use_module(name)) extend(*base);
  }
  resolve_units(module_.units);
}

const Module* Resolver::use_module(const Segment& name) {
  for (const Resolver* each = this; each != nullptr; each = each->outer_) {
    const auto& submodules = each->module_.contents.submodules;
    if (const auto found = submodules.find(name.name); found != submodules.end()) return found->second;
  }
  // A model's own Folds.tla, say, need not have what the bundled modules take from ours.
  const Module* found = module_.is_bundled ? modules_.load_bundled(name.name) : modules_.load(name.name, name.at);
  if (found == nullptr || !found->is_complete) module_.is_complete = false;
  return found;
}

void Resolver::extend(const Module& base) {
  module_.extended.push_back(&base);
  Contents& contents = module_.contents;
  for (const auto& [name, entry] : base.contents.names) {
    if (!entry.is_local) import(name, entry.target, false, module_.at);
  }
  contents.submodules.insert(base.contents.submodules.begin(), base.contents.submodules.end());
  contents.modules.insert(base.contents.modules.begin(), base.contents.modules.end());
  for (Declaration* parameter : base.contents.parameters) {
    if (lookup(parameter->name)->declaration == parameter) append_new(contents.parameters, {parameter});
  }
  append_new(contents.assumptions, base.contents.assumptions);
}

void Resolver::resolve_units(const Declarations& units) {
  for (auto unit = units.begin(); unit != units.end(); ++unit) {
    if ((*unit)->kind == Unit::kRecursive) {
      announce(**unit, {unit, units.end()});
    } else {
      resolve_unit(**unit);
    }
  }
}

void Resolver::resolve_unit(Declaration& unit) {
  if (unit.is_module_parameter()) {
    define(unit);
    module_.contents.parameters.push_back(&unit);
  } else if (unit.kind == Unit::kInstance) {
    resolve_instance(unit);
  } else if (unit.kind == Unit::kModule) {
    Resolver(*unit.submodule, this, modules_, forest_, workspace_).resolve();
    module_.contents.submodules[unit.name] = unit.submodule;
  } else {
    resolve_definition(unit);
    if (unit.kind == Unit::kAssumption) module_.contents.assumptions.push_back(&unit);
  }
}

void Resolver::announce(const Declaration& recursive, const Declarations& later_units) {
  for (Declaration* definition : later_units) {
    if (definition->kind != Unit::kDefinition || definition->name != recursive.name) continue;
    if (definition->arity() != recursive.arity()) {
      report(definition->at, "RECURSIVE announced " + recursive.name + " with " +
                                 count_of_arguments(recursive.arity()) + ", but it is defined with " +
                                 count_of_arguments(definition->arity()));
    }
    definition->is_recursive = true;
    define(*definition);
    return;
  }
  report(recursive.at, "RECURSIVE announces " + recursive.name + ", but no definition of it follows");
}

void Resolver::resolve_definition(Declaration& definition) {
  const bool is_defined_first = definition.is_recursive || definition.is_function;
  if (is_defined_first && !definition.is_recursive) define(definition);
  const size_t outer_scope = scope_.size();
  if (!definition.is_nested) in_theorem_ = definition.kind == Unit::kTheorem;
  for (Declaration* parameter : definition.parameters) define(*parameter);
  resolve(*definition.body);
  scope_.resize(outer_scope);
  definition.is_resolved = true;
  if (!is_defined_first && !definition.name.empty()) define(definition);
  if (!definition.is_nested) in_theorem_ = false;
}

void Resolver::resolve_instance(Declaration& unit) {
  Instance& instance = *unit.instance;
  instance.module = use_module(instance.module_name);
  if (instance.module != nullptr) {
    module_.instantiated.push_back(instance.module);
    const size_t outer_scope = scope_.size();
    capturing_.emplace_back(&instance, outer_scope);
    for (Declaration* parameter : unit.parameters) define(*parameter);
    resolve_substitutions(unit);
    capturing_.pop_back();
    scope_.resize(outer_scope);
  }
  if (!unit.name.empty()) {
    define(unit);
  } else if (instance.module != nullptr) {
    for (const auto& [name, entry] : instance.module->contents.names) {
      if (entry.is_local || entry.target.declaration->is_module_parameter()) continue;
      import(name, seen_through(unit, entry.target), unit.is_local, unit.at);
    }
  }
}

void Resolver::resolve_substitutions(Declaration& unit) {
  Instance& instance = *unit.instance;
  const Declarations& parameters = instance.module->contents.parameters;
  for (Substitution& each : instance.substitutions) {
    const auto parameter =
        llvm::find_if(parameters, [&](const Declaration* known) { return known->name == each.name; });
    if (parameter == parameters.end()) {
      report(each.at, "the module " + instance.module->name + " has no constant or variable " + each.name);
    } else if (instance.substitute(**parameter) != nullptr) {
      report(each.at, "WITH substitutes for " + each.name + " twice");
    } else {
      each.parameter = *parameter;
      resolve(*each.value, each.parameter->arity());
    }
  }
  const At at = instance.module_name.at;
  for (const Declaration* parameter : parameters) {
    if (instance.substitute(*parameter) != nullptr) continue;
    const std::string& name = parameter->name;
    Node* value = forest_.name(name, at);
    if (lookup(name)) {
      resolve(*value, parameter->arity());
    } else {
      *value = {.at = at,
                .text = "the module " + instance.module->name + " needs a meaning for " + name +
                        "; declare it here, or add WITH " + name + " <- ..."};
      // A Dafny file needs only the constants that the model reaches.
      if (module_.is_complete && instance.module->dafny == nullptr) report(at, value->text);
    }
    instance.substitutions.push_back({name, at, value, parameter});
  }
}

void Resolver::define(Declaration& declaration) {
  const std::string& name = declaration.name;
  const std::optional<Target> known = name == "@" ? std::nullopt : lookup(name);
  const bool clashes = known && !gives_way(*known->declaration);
  if (clashes)
    report(declaration.at, name + " is already defined " + place(*known->declaration) + "; rename one of them");
  if (declaration.is_nested) {
    scope_.push_back(&declaration);
    return;
  }
  if (clashes) return;
  const Module* bundled = module_.bundled_namesake;
  const Target* built_in = bundled == nullptr ? nullptr : built_in_for(declaration, *bundled);
  module_.contents.names[name] = {built_in != nullptr ? *built_in : Target{{}, &declaration}, declaration.is_local};
}

void Resolver::import(const std::string& name, const Target& target, bool is_local, At at) {
  const auto [entry, is_new] = module_.contents.names.try_emplace(name, Contents::Entry{target, is_local});
  if (is_new) return;
  const Declaration& first = *entry->second.target.declaration;
  const Declaration& second = *target.declaration;
  if (entry->second.target == target) {
    entry->second.is_local = entry->second.is_local && is_local;
  } else if (first.owner->name == second.owner->name &&
             first.owner != second.owner) {  // A file and the bundled module.
    if (first.owner->is_bundled) entry->second = {target, is_local};
  } else if (first.arity() != second.arity() || first.is_module_parameter() || second.is_module_parameter()) {
    if (gives_way(first)) {
      entry->second = {target, is_local};
    } else if (!gives_way(second)) {
      report(at, name + " is defined both " + place(first) + " and " + place(second) + "; rename one of them");
    }
  } else {
    workspace_.diagnostics.warning(
        at, name + " is defined both " + place(first) + " and " + place(second) + "; the first counts");
  }
}

std::optional<Target> Resolver::lookup(std::string_view name) const {
  for (Declaration* each : llvm::reverse(scope_)) {
    if (each->name == name) return Target{{}, each};
  }
  const auto& names = module_.contents.names;
  if (const auto known = names.find(name); known != names.end()) return known->second.target;
  return outer_ == nullptr ? std::nullopt : outer_->lookup(name);
}

void Resolver::report(At at, std::string message) {
  if (!in_theorem_) workspace_.diagnostics.error(at, std::move(message));
}

}  // namespace fairway::frontend::tla

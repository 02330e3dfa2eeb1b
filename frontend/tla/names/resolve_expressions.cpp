// Names within expressions.
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

#include "frontend/tla/names/modules.h"
#include "frontend/tla/names/primitives.h"
#include "frontend/tla/names/resolver.h"
#include "runtime/report/suggestion.h"

namespace fairway::frontend::tla {
namespace {

constexpr const char* kSuggestedModules[] = {"Naturals",  "Integers",      "Sequences",    "FiniteSets", "TLC",  "Bags",
                                             "Functions", "FiniteSetsExt", "SequencesExt", "Bitwise",    "Reals"};

std::string shape(size_t arity) {
  return arity == 0 ? "an expression" : "an operator that takes " + count_of_arguments(arity);
}

}  // namespace

std::string count_of_arguments(size_t count) {
  return (count == 0 ? "no" : std::to_string(count)) + (count == 1 ? " argument" : " arguments");
}

/// `arity` is that of the operator that is wanted here, and 0 for an expression.
void Resolver::resolve(Node& node, size_t arity) {
  try {
    if (node.kind == Node::Kind::kName) {
      resolve_name(node, arity);
      return;
    }
    const size_t found = node.kind == Node::Kind::kLambda ? node.declarations.size() : 0;
    if (found != arity) throw Fault{node.at, "expected " + shape(arity) + ", but this is " + shape(found)};
    resolve_form(node);
  } catch (const Fault& fault) {
    if (fault.at != nullptr) report(fault.at, fault.message);
    node = {.at = node.at, .text = fault.message};
  }
}

void Resolver::resolve_form(Node& node) {
  const size_t outer_scope = scope_.size();
  for (size_t i = 0; i < node.bounds.size(); ++i) {
    Node* set = node.bounds[i].set;
    if (set != nullptr && (i == 0 || set != node.bounds[i - 1].set)) resolve(*set);
  }
  for (const Bound& bound : node.bounds) {
    for (Declaration* name : bound.names) define(*name);
  }
  std::set<std::string_view> fields;
  for (const Segment& field : node.segments) {
    if (!fields.insert(field.name).second) throw Fault{field.at, "the field " + field.name + " is given twice"};
  }
  // What a form declares is in scope in its last argument.
  for (size_t i = 0; i < node.args.size(); ++i) {
    if (i + 1 == node.args.size() && node.kind == Node::Kind::kLet) {
      resolve_units(node.declarations);
    } else if (i + 1 == node.args.size()) {
      for (Declaration* parameter : node.declarations) define(*parameter);
    }
    resolve(*node.args[i]);
  }
  scope_.resize(outer_scope);
}

void Resolver::resolve_name(Node& node, size_t arity) {
  Application application{arity > 0};
  const std::string name = node.segments.back().name;
  if (!resolve_primitive(node, application)) resolve_declared(node, application);
  node.segments.clear();
  if (application.open.size() != arity) {
    throw Fault{node.at, "expected " + shape(arity) + ", but " + name + " is " + shape(application.open.size())};
  }
  if (arity == 0) return;
  if (node.kind == Node::Kind::kName && node.target.declaration->kind == Declaration::Kind::kParameter) {
    node.args.clear();
  } else {
    node = {.kind = Node::Kind::kLambda, .at = node.at, .args = {forest_.add(node)}, .declarations = application.open};
  }
}

bool Resolver::resolve_primitive(Node& node, Application& application) {
  const Segment& segment = node.segments.front();
  if (module_.is_bundled && segment.name == "_unsupported") {
    node.kind = Node::Kind::kOperation;
    node.text = segment.args[0]->text;
    return true;
  }
  std::optional<Primitive> primitive = language_operator(segment.name, workspace_.builder);
  if (!primitive && module_.is_bundled) primitive = intrinsic(segment.name, workspace_.builder);
  if (!primitive) return false;
  if (node.segments.size() > 1) throw Fault{node.segments[1].at, segment.name + " has no parts to select with !"};
  take_arguments(segment, std::vector<size_t>(primitive->arity), application);
  node.kind = Node::Kind::kOperation;
  node.operation = primitive->operation;
  node.text = primitive->failure;
  node.args = application.args;
  return true;
}

void Resolver::resolve_declared(Node& node, Application& application) {
  std::optional<Target> found = lookup(node.segments.front().name);
  if (!found) unknown(node.segments.front());
  note_use(*found->declaration);
  node.target = *found;
  size_t index = 0;
  while (true) {
    const Segment& segment = node.segments[index++];
    Declaration& declaration = *node.target.declaration;
    const bool is_selected_from = index < node.segments.size() && declaration.kind != Declaration::Kind::kInstance;
    if (is_selected_from) {
      select(node, index, application);
      return;
    }
    take_arguments(segment, declaration.parameters, application);
    if (declaration.kind != Declaration::Kind::kInstance) break;
    const Module* module = declaration.instance->module;
    if (module == nullptr) throw Fault{nullptr, "the module of " + segment.name + " is missing"};
    if (index == node.segments.size()) {
      throw Fault{segment.at,
                  segment.name + " is an instance; name one of its definitions, as in " + segment.name + "!Name"};
    }
    const Segment& member = node.segments[index];
    const auto entry = module->contents.names.find(member.name);
    if (entry == module->contents.names.end() || entry->second.is_local ||
        entry->second.target.declaration->is_module_parameter()) {
      throw Fault{member.at, "the module " + module->name + " has no definition " + member.name +
                                 " that others can use" + suggestion(member.name, module->contents.known_names())};
    }
    node.target.instances.push_back(&declaration);
    llvm::append_range(node.target.instances, entry->second.target.instances);
    node.target.declaration = entry->second.target.declaration;
  }
  node.args = application.args;
}

void Resolver::take_arguments(const Segment& segment, const Declarations& parameters, Application& application) {
  std::vector<size_t> arities;
  for (const Declaration* parameter : parameters) arities.push_back(parameter->arity());
  take_arguments(segment, arities, application);
}

void Resolver::take_arguments(const Segment& segment, const std::vector<size_t>& arities, Application& application) {
  if (application.is_operator && segment.args.empty()) {
    for (const size_t arity : arities) {
      if (arity > 0) throw Fault{segment.at, segment.name + " takes an operator, so it cannot be an argument itself"};
      Declaration* open =
          forest_.add(Declaration{.name = "arg", .at = segment.at, .owner = &module_, .is_nested = true});
      application.open.push_back(open);
      application.args.push_back(forest_.add(Node{.kind = Node::Kind::kName, .at = segment.at, .target = {{}, open}}));
    }
    return;
  }
  if (segment.args.size() != arities.size()) {
    throw Fault{segment.at, (segment.name.empty() ? "this selector" : segment.name) + " takes " +
                                count_of_arguments(arities.size()) + ", but is given " +
                                count_of_arguments(segment.args.size())};
  }
  for (size_t i = 0; i < arities.size(); ++i) {
    resolve(*segment.args[i], arities[i]);
    application.args.push_back(segment.args[i]);
  }
}

void Resolver::note_use(Declaration& declaration) {
  if (declaration.is_function && !declaration.is_resolved) declaration.is_recursive = true;
  if (!declaration.is_nested || capturing_.empty()) return;
  if (declaration.kind == Declaration::Kind::kInstance) {
    for (Declaration* captured : declaration.instance->captures) note_use(*captured);
    return;
  }
  const auto position = static_cast<size_t>(llvm::find(scope_, &declaration) - scope_.begin());
  for (const auto& [instance, outer_scope] : capturing_) {
    if (position < outer_scope && !llvm::is_contained(instance->captures, &declaration)) {
      instance->captures.push_back(&declaration);
    }
  }
}

void Resolver::unknown(const Segment& name) const {
  if (name.name == "@") throw Fault{name.at, "@ has a meaning only in the new value of an EXCEPT"};
  const std::string message = (name.name == "-." ? "the minus sign" : name.name) + " is not defined";
  if (!module_.is_complete || in_theorem_) throw Fault{nullptr, message};
  for (const Declaration* unit : module_.units) {
    if (unit->name != name.name || unit->kind == Declaration::Kind::kModule) continue;
    throw Fault{name.at, message + " before line " + std::to_string(unit->at->line) + " is complete; move it up" +
                             (unit->kind == Declaration::Kind::kDefinition ? ", or announce it with RECURSIVE" : "")};
  }
  for (const char* suggested : kSuggestedModules) {
    if (module_.is_bundled) break;
    const auto& names = modules_.load_bundled(suggested)->contents.names;
    const auto entry = names.find(name.name);
    if (entry != names.end() && !entry->second.is_local)
      throw Fault{name.at, message + "; add " + suggested + " to EXTENDS"};
  }
  std::vector<std::string> known = module_.contents.known_names();
  for (const Declaration* inner : scope_) known.push_back(inner->name);
  throw Fault{name.at, message + suggestion(name.name, known)};
}

}  // namespace fairway::frontend::tla

#include "frontend/dafny/library.h"

#include <algorithm>

#include "frontend/dafny/lower/effects.h"
#include "frontend/dafny/lower/statements.h"
#include "frontend/dafny/model/state.h"

namespace fairway::frontend::dafny {
namespace {

using Kind = Entity::Kind;

bool gives_this(const Entity& method) { return method.is(Kind::kConstructor) || !modified_fields(method).empty(); }
bool is_method(const Entity& entity) { return entity.is(Kind::kMethod) || entity.is(Kind::kConstructor); }

Export export_of(const Entity& entity) {
  const ast::Decl& decl = *entity.decl;
  Export result{entity.name(), decl.at, &entity};
  if (!entity.is(Kind::kConst)) result.arity = decl.parameters.size();
  if (entity.has_receiver() && !entity.is(Kind::kConstructor)) ++result.arity;
  if (is_method(entity)) result.arity += decl.results.size() + (gives_this(entity) ? 1 : 0);
  result.needs_value = (entity.is(Kind::kConst) || entity.is(Kind::kFunction)) && decl.value == nullptr;
  return result;
}

std::vector<Export> exports_in(const Entity& scope) {
  std::vector<Export> result;
  for (const Entity* member : scope.members) {
    if (member->is(Kind::kImport) || member->is(Kind::kLemma) || member->is_field() || member->decl->is_abstract)
      continue;
    if (member->is_value()) {
      result.push_back(export_of(*member));
      continue;
    }
    // As in Dafny, a constructor needs no qualifier, and has the name first if its type has it too.
    for (const Entity* variant : member->members_of(Kind::kVariant)) result.push_back(export_of(*variant));
    result.push_back(
        {.name = member->name(), .at = member->decl->at, .entity = nullptr, .members = exports_in(*member)});
  }
  return result;
}

/// The other notation has no types, so each argument is equated with a typed unknown, which the solver can fix in
/// parts.
Term as_relation(Definitions& definitions, const Definition& heading, const Terms& arguments) {
  const Entity& entity = *heading.typing->instance.entity;
  const Formulas f = definitions.at(entity.decl->at);
  const Types types = argument_types(*heading.typing);
  Locals unknowns;
  Terms typed = {arguments.begin(), arguments.begin() + std::ssize(types)};
  Terms parts;
  Terms demands;
  for (size_t i = 0; i < types.size(); ++i) {
    if (is_function(types[i]) ||
        (plain(types[i]).is(Type::Kind::kRecord) && plain(types[i]).entity->is_mutable_class()))
      continue;
    const ir::Local* parameter = heading.function->parameters[i];
    typed[i] = f.ref(unknowns.emplace_back(definitions.encoding().unknown(parameter->name, parameter->at, types[i])));
    parts.push_back(f.equal(arguments[i], typed[i]));
    (stored(types[i]).is(Type::Kind::kInt) ? parts : demands).push_back(definitions.demand(f, types[i], typed[i]));
  }
  for (const Term precondition : heading.preconditions) {
    parts.push_back(substitute(f.builder(), precondition, pair_up(heading.function->parameters, typed)));
  }
  const AfterCall gives_the_rest = [&](const Returned& left) {
    Terms results = left.results;
    if (gives_this(entity)) results.insert(results.begin(), left.self);
    for (size_t i = 0; i < results.size(); ++i) results[i] = f.equal(arguments[types.size() + i], results[i]);
    return f.all(results);
  };
  parts.push_back(is_method(entity)
                      ? run_method(definitions, heading, typed, gives_the_rest)
                      : f.builder().call(definitions.of(heading.typing->instance).function, f.at(), typed));
  parts.push_back(f.all(demands));
  return f.some(unknowns, f.all(parts));
}

Term as_operator_body(Definitions& definitions, const Entity& entity, const Terms& arguments) {
  const Formulas f = definitions.at(entity.decl->at);
  require_supported(entity, f.at());
  const Instance instance = definitions.table().instantiate(entity);
  for (const Type* arg : instance.args) close(arg, definitions.table().integer());
  const Definition heading = definitions.heading(instance);
  if (heading.function->parameters.size() > argument_types(*heading.typing).size() && !entity.is(Kind::kVariant))
    refuse(f.at(), entity.name() + " needs arrays, shared objects or two states, which TLA+ cannot pass");
  const Types& results = heading.typing->signature.results;
  if (entity.is(Kind::kVariant)) return definitions.encoding().construct(f, results[0], entity.name(), arguments);
  if (is_method(entity) || plain(results[0]).is(Type::Kind::kBool)) return as_relation(definitions, heading, arguments);
  Expressions caller(definitions, *heading.typing, {});
  caller.check_preconditions(heading, arguments, f.at());
  return f.after(caller.checks(), f.builder().call(definitions.of(instance).function, f.at(), arguments), false);
}

}  // namespace

std::shared_ptr<const Program> read_library(const SourceFile& file, Workspace& workspace) {
  std::shared_ptr<const Program> program;
  attempt(workspace.diagnostics, [&] { program = std::make_shared<const Program>(file, workspace.sources); });
  if (program != nullptr) program->warn_of_syntax_errors(workspace.diagnostics);
  return program;
}

std::vector<Export> exports_of(const Program& program) { return exports_in(program.root()); }

LibraryUse::LibraryUse(const Program& program, const config::Config& config, Workspace& workspace,
                       Substitutes substitutes)
    : workspace_(workspace) {
  bounds_.types = config.types;
  bounds_.max_size = config.max_size;
  definitions_ =
      std::make_unique<Definitions>(program, bounds_, workspace.builder, workspace.diagnostics, std::move(substitutes));
}

LibraryUse::~LibraryUse() = default;

Term LibraryUse::apply(const Entity& entity, const Terms& arguments) {
  Term result = workspace_.builder.boolean(false, entity.decl->at);
  attempt(workspace_.diagnostics, [&] { result = as_operator_body(*definitions_, entity, arguments); });
  return result;
}

}  // namespace fairway::frontend::dafny

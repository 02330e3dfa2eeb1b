// An abstraction function is read as a VIEW is: applied to A's state, with A's constants.
#include <algorithm>

#include "frontend/dafny/model/behaviour.h"
#include "frontend/dafny/model/claims.h"
#include "frontend/dafny/model/config_expressions.h"
#include "frontend/dafny/model/defaults.h"
#include "frontend/dafny/model/inputs.h"
#include "frontend/mapping/map_file.h"

namespace fairway::frontend {
namespace {

using ir::Op;

/// The map need not include A's file, though A's configuration names what that declares.
const SourceFile& file_including(const std::string& first, const std::string& second, Sources& sources) {
  return *sources.add("<map>", "include @\"" + first + "\"\ninclude @\"" + second + "\"\n");
}

/// The state of a Dafny model is its fields, or else one variable that holds it whole.
const ir::Expr* part_for(const ir::Local& variable, bool is_alone, const ir::Expr* state, At at, ir::Builder& builder) {
  const ir::Expr* name = builder.string(variable.name);
  const ir::Expr* field = builder.make(Op::kApply, at, {state, name});
  if (!is_alone) return field;
  const ir::Expr* has_that_field_alone =
      builder.make(Op::kEqual, at, {builder.make(Op::kDomain, at, {state}), builder.make(Op::kSet, at, {name})});
  const ir::Expr* is_wrapped =
      builder.make(Op::kAnd, at, {builder.make(Op::kIsFunction, at, {state}), has_that_field_alone});
  return builder.make(Op::kIf, at, {is_wrapped, field, state});
}

const ir::Local* named(const std::vector<const ir::Local*>& variables, const std::string& name) {
  const auto found = std::ranges::find(variables, name, &ir::Local::name);
  return found != variables.end() ? *found : nullptr;
}

dafny::Signature signature_of(dafny::Definitions& definitions, const dafny::Entity& function) {
  return definitions.typings().signature(definitions.table().instantiate(function));
}

/// B's variables also include the constants that its configuration leaves open.
bool is_part_of(const ir::Type& state, const ir::Local& variable, ir::Builder& builder) {
  if (variable.type == nullptr || variable.type->name == state.name) return true;
  const Value key = builder.symbols().string(variable.name);
  return std::ranges::any_of(state.constructors, [&](const ir::Constructor& constructor) {
    return std::ranges::any_of(constructor.fields, [&](const ir::Field& field) { return field.key.is(key); });
  });
}

/// An open constant of B, by the model's function from a constant of A to its type, or else A's own.
const ir::Expr* mapped_constant(const ir::Local& wanted, const dafny::Program& program, dafny::Definitions& definitions,
                                const dafny::State& state, const ir::Spec& a) {
  using namespace dafny;
  const ir::Local* namesake = named(a.variables, wanted.name);
  if (namesake != nullptr && namesake->type->name == wanted.type->name) return definitions.builder().ref(namesake);
  for (const Entity& function : program.entities()) {
    if (!function.is(Entity::Kind::kFunction) || function.has_receiver() || function.decl->parameters.size() != 1)
      continue;
    const std::string& parameter = function.decl->parameters[0]->name;
    if (definitions.settings().parameter_binding(parameter) == nullptr) continue;
    const ir::Expr* value = nullptr;
    ir::Diagnostics unsuitable;
    attempt(unsuitable, [&] {
      const Signature signature = signature_of(definitions, function);
      const auto name_of = [&](const Type* type) { return definitions.encoding().type(type, function.decl->at)->name; };
      const ir::Local* open = named(a.variables, parameter);
      if (name_of(signature.results[0]) == wanted.type->name &&
          (open == nullptr || name_of(signature.parameters[0]) == open->type->name))
        value = call(definitions, apply(definitions, state, function, function.decl->at, {}));
    });
    if (value != nullptr) return value;
  }
  refuse_config(wanted.at, "the map gives no value to " + wanted.name + "; write a function from A's constants to " +
                               wanted.type->name + ", or give it one with CONSTANT in B's configuration");
}

}  // namespace

std::optional<MapFile> read_dafny_map(const std::string& path, const std::string& function, const LoadedModel& a,
                                      const LoadedModel& b, Workspace& workspace) {
  using namespace dafny;
  std::optional<MapFile> map;
  attempt(workspace.diagnostics, [&] {
    std::string problem;
    if (workspace.sources.read(path, problem) == nullptr) refuse_config(nullptr, problem);
    Program program(file_including(a.request.model, path, workspace.sources), workspace.sources);
    config::Config config = config_of(a.request, workspace);
    assume_behaviour(program, nullptr, config);
    declare_behaviour_expressions(program, config, workspace.sources);
    declare_expressions(program, config, workspace.sources);
    Definitions definitions(program, config, workspace.builder, workspace.diagnostics);
    Behaviour behaviour(definitions, program, config);
    for (const ir::Local* shared : behaviour.likely_constants()) {
      if (named(a.spec.variables, shared->name) != nullptr)
        config.constants.push_back({.name = {shared->name, shared->at}, .is_open = true});
    }
    const Entity& abstraction = definitions.settings().declaration({function});
    const At at = abstraction.decl->at;
    const ir::Expr* state = view(definitions, behaviour.state(), {function, at});
    const ir::Type& result = *definitions.encoding().type(signature_of(definitions, abstraction).results[0], at);
    const auto is_of_state = [&](const ir::Local* variable) {
      return b.spec.variables.size() == 1 || is_part_of(result, *variable, workspace.builder);
    };
    const bool is_alone = std::ranges::count_if(b.spec.variables, is_of_state) == 1;
    ir::Exprs parts;
    for (const ir::Local* variable : b.spec.variables) {
      parts.push_back(is_of_state(variable)
                          ? part_for(*variable, is_alone, state, at, workspace.builder)
                          : mapped_constant(*variable, program, definitions, behaviour.state(), a.spec));
    }
    // A has stored the fields beside an INPUT as variables of their own.
    ir::Spec viewed;
    viewed.variables = behaviour.state().variables();
    viewed.init = viewed.next = workspace.builder.boolean(true, at);
    viewed.view = workspace.builder.make(Op::kTuple, at, parts);
    remove_inputs(definitions, behaviour.state(), config.inputs, viewed, workspace.diagnostics);
    map = MapFile{viewed.variables, viewed.view->args, false};
    for (const ir::Local* constant : definitions.open_constants()) map->variables.push_back(constant);
  });
  return map;
}

}  // namespace fairway::frontend

#include "frontend/dafny/load.h"

#include <llvm/ADT/ScopeExit.h>
#include <llvm/ADT/SmallString.h>
#include <llvm/Support/Path.h>

#include "frontend/dafny/model/claims.h"
#include "frontend/dafny/model/config_expressions.h"
#include "frontend/dafny/model/defaults.h"
#include "frontend/dafny/model/inputs.h"
#include "frontend/dafny/model/instance_text.h"
#include "frontend/dafny/model/integer_bound.h"
#include "frontend/dafny/model/line_names.h"
#include "frontend/dafny/model/open_constants.h"
#include "frontend/dafny/model/trace_lemma.h"

namespace fairway::frontend::dafny {
namespace {

/// A record that Init and Next share is the usual `c: Constants`. A number may as well be an input of each step.
void settle_shared_parameters(Behaviour& behaviour, bool was_assumed, config::Config& config,
                              ir::Diagnostics& diagnostics) {
  for (const ir::Local* parameter : behaviour.likely_constants()) {
    const std::string& name = parameter->name;
    if (was_assumed || parameter->type->constructors.size() == 1) {
      config.constants.push_back({.name = {name, parameter->at}, .is_open = true});
      diagnostics.note(parameter->at, name + " takes each value that Init allows, and a behaviour keeps it");
    } else {
      diagnostics.warning(parameter->at, name + " is chosen anew in every step; to keep it constant, add `CONSTANT " +
                                             name + " = *` or a value to the configuration");
    }
  }
}

void add_claims(Definitions& definitions, const State& state, const config::Config& config, ir::Spec& spec,
                ir::Diagnostics& diagnostics) {
  const auto add = [&](const std::vector<config::Name>& names, const Terms& states, std::vector<ir::Claim>& claims) {
    for (const config::Name& name : names)
      attempt(diagnostics, [&] { claims.push_back(claim(definitions, state, name, states)); });
  };
  add(config.axioms, {}, spec.assumptions);
  add(config.invariants, {state.before()}, spec.invariants);
  add(config.constraints, {state.before()}, spec.constraints);
  if (config.max_objects) spec.constraints.push_back(few_objects(definitions, state, *config.max_objects));
  add(config.action_constraints, {state.before(), state.after()}, spec.action_constraints);
  if (config.view) attempt(diagnostics, [&] { spec.view = view(definitions, state, *config.view); });
  for (const config::Name& name : config.properties) {
    attempt(diagnostics, [&] {
      state.require_no_heap(name.at, "a lemma over a trace");
      add_trace_lemma(definitions, state, name, spec);
    });
  }
}

ir::Spec lower(const Request& request, Workspace& workspace, Induction* induction) {
  ir::Diagnostics& diagnostics = workspace.diagnostics;
  std::string problem;
  const SourceFile* file = workspace.sources.read(request.model, problem);
  if (file == nullptr) refuse(nullptr, problem);
  Program program(*file, workspace.sources);
  const auto warn = llvm::make_scope_exit([&] { program.warn_of_syntax_errors(diagnostics); });
  config::Config config = read_config(request, program, workspace);
  if (induction != nullptr) induction->focus(config);
  check_lines(program, config, diagnostics);
  if (diagnostics.has_errors()) return {};

  std::string assumed = assume_behaviour(program, nullptr, config);
  declare_behaviour_expressions(program, config, workspace.sources);
  const std::string instance = instance_text(config);
  declare_expressions(program, config, workspace.sources);
  Definitions definitions(program, config, workspace.builder, diagnostics);
  Behaviour behaviour(definitions, program, config);
  const State& state = behaviour.state();
  if (induction != nullptr) {
    if (!config.inputs.empty())
      refuse_config(config.inputs[0].at, "an inductive check takes no INPUT; remove this line");
    induction->well_typed = state.well_typed(definitions);
    // The `ensures` of an action mostly restates an invariant, and would fail before the one in question could.
    behaviour.skip_postconditions();
  }
  if (!assumed.empty()) {
    assumed += assume_invariants(program, definitions.table(), state, config);
    diagnostics.note(nullptr, "no configuration says what to check, so assuming: " + assumed);
  }
  settle_shared_parameters(behaviour, !assumed.empty(), config, diagnostics);

  ir::Spec spec;
  spec.name = llvm::sys::path::stem(request.model).str();
  spec.instance = instance;
  spec.strict = false;
  spec.check_deadlock = config.check_deadlock.value_or(true);
  spec.variables = state.variables();
  StepNames names(definitions, state);
  attempt(diagnostics, [&] { spec.init = behaviour.init(); });
  attempt(diagnostics, [&] { spec.next = behaviour.next(names); });
  spec.typed_actions = names.actions();
  add_claims(definitions, state, config, spec, diagnostics);
  add_liveness_lines(definitions, behaviour, config, spec, diagnostics);
  if (diagnostics.has_errors()) return {};
  remove_inputs(definitions, state, config.inputs, spec, diagnostics);
  if (config.max_int)
    spec.constraints.push_back(integer_bound(definitions.at(config.max_int->at), spec.variables, *config.max_int));
  spec.assumptions.insert(spec.assumptions.begin(), definitions.assumptions().begin(), definitions.assumptions().end());
  const Term allowed_constants = fix_open_constants(definitions, spec);
  if (induction != nullptr && !definitions.open_constants().empty())
    induction->well_typed = definitions.at(spec.next->at).all({allowed_constants, induction->well_typed});
  return spec;
}

}  // namespace

config::Config read_config(const Request& request, const Program& program, Workspace& workspace) {
  llvm::SmallString<128> beside(request.model);
  llvm::sys::path::replace_extension(beside, "cfg");
  const std::string path = request.config.empty() ? std::string(beside) : request.config;
  if (request.config.empty() && !workspace.sources.exists(path)) return {};
  std::string problem;
  const SourceFile* file = workspace.sources.read(path, problem);
  if (file == nullptr) refuse_config(nullptr, problem);
  const auto defines = [&](const std::string& name) {
    return std::ranges::any_of(program.entities(), [&](const Entity& each) {
      return each.parent != nullptr && each.is_value() && !each.is(Entity::Kind::kVariant) && each.name() == name;
    });
  };
  return config::parse(*file, workspace.sources, workspace.diagnostics, {defines, /*is_dafny=*/true});
}

std::optional<ir::Spec> load(const Request& request, Workspace& workspace, Induction* induction) {
  std::optional<ir::Spec> spec;
  attempt(workspace.diagnostics, [&] { spec = lower(request, workspace, induction); });
  return workspace.diagnostics.has_errors() ? std::nullopt : spec;
}

}  // namespace fairway::frontend::dafny

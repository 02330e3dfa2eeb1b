#include "frontend/tla/load.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallString.h>
#include <llvm/Support/Path.h>

#include "frontend/tla/lower/induction_lines.h"
#include "frontend/tla/lower/line_names.h"
#include "frontend/tla/lower/symbol_order.h"

namespace fairway::frontend::tla {
namespace {

bool has_variables(const Module& module) {
  return llvm::any_of(module.contents.parameters,
                      [](const Declaration* each) { return each->kind == Declaration::Kind::kVariable; });
}

/// TLC's translator adds lines to the configuration, which nobody has done for an algorithm that it never saw.
void configure_algorithms(config::Config& config, const Module& root, ir::Diagnostics& diagnostics) {
  for (const Declaration* parameter : root.contents.parameters) {
    const auto is_it = [&](const config::Constant& line) { return line.name.text == parameter->name; };
    if (parameter->name != "defaultInitValue" || !parameter->owner->algorithm.is_checked ||
        llvm::any_of(config.constants, is_it))
      continue;
    config::Constant& line = config.constants.emplace_back();
    line.name = {parameter->name, parameter->at};
    line.value.emplace().kind = config::Literal::Kind::kName;
    line.value->text = parameter->name;
    line.value->at = parameter->at;
  }
  if (root.algorithm.asks_for_termination && config.specification && config.properties.empty()) {
    diagnostics.warning(config.specification->at,
                        "the algorithm has the option termination, but nothing checks it; add PROPERTY Termination");
  }
}

/// The section `---- CONFIG Name ----` of a .tla file, with the rest blanked so that lines keep their numbers.
const SourceFile* embedded_config(const SourceFile& file, Sources& sources, std::string& problem) {
  std::string text(file.text);
  const size_t begin = text.find('\n', text.find("-- CONFIG "));
  if (begin == std::string::npos) {
    problem = file.path + " has no section ---- CONFIG Name ----";
    return nullptr;
  }
  text.resize(std::min(text.find("====", begin), text.size()));
  std::replace_if(
      text.begin(), text.begin() + static_cast<ptrdiff_t>(begin), [](char c) { return c != '\n'; }, ' ');
  return sources.add(file.path + " (CONFIG)", text);
}

bool uses_dafny(const Modules& modules) {
  return llvm::any_of(modules.all(), [](const Module* module) { return module->dafny != nullptr; });
}

void refuse_dafny_lines(const config::Config& config, const Modules& modules, const Induction* induction,
                        ir::Diagnostics& diagnostics) {
  const auto refuse = [&](At at, const std::string& keyword) {
    diagnostics.config_error(at, keyword + " is for Dafny models; remove this line");
  };
  if (config.class_name) refuse(config.class_name->at, "CLASS");
  if (config.max_int) refuse(config.max_int->at, "MAX_INT");
  for (const config::Name& name : config.inputs) refuse(name.at, "INPUT");
  for (const config::Name& name : config.axioms) refuse(name.at, "AXIOM");
  if (uses_dafny(modules)) return;
  for (const config::TypeValues& line : config.types) {
    if (line.type.text != "int") refuse(line.type.at, "TYPE " + line.type.text);
  }
  if (induction != nullptr) return;
  const auto ignore = [&](At at, const std::string& keyword) {
    diagnostics.warning(at, "in a TLA+ model, " + keyword + " bounds only `fairway induct`");
  };
  if (config.max_size) ignore(config.max_size->at, "MAX_SIZE");
  if (config.max_objects) ignore(config.max_objects->at, "MAX_OBJECTS");
  for (const config::TypeValues& line : config.types) {
    if (line.type.text == "int") ignore(line.type.at, "TYPE int");
  }
}

bool asks_about_states(const config::Config& config) {
  return !(config.invariants.empty() && config.properties.empty() && config.leads_to.empty() &&
           config.expects.empty() && config.always_possible.empty() && config.possible.empty());
}

void check_behaviour_is_named(const config::Config& config, const Module& root, ir::Diagnostics& diagnostics) {
  const std::optional<config::Name>& part = config.init ? config.init : config.next;
  if (config.specification && part) {
    diagnostics.config_error(part->at, "give either SPECIFICATION, or INIT and NEXT, but not both");
  } else if (part && !(config.init && config.next)) {
    diagnostics.config_error(part->at, config.init ? "INIT needs a NEXT line too" : "NEXT needs an INIT line too");
  } else if (!config.specification && !part && (has_variables(root) || asks_about_states(config))) {
    diagnostics.config_error(
        root.at, "the configuration does not say how this model behaves; add SPECIFICATION, or INIT and NEXT");
  }
}

/// A constraint that always holds counts where each predicate does, and a postcondition asks for the count.
void add_possible(const config::Config& config, const Module& counter, Claims& claims, Lowering& lowering,
                  Levels& levels, ir::Builder& builder, ir::Spec& spec) {
  for (const config::Name& name : config.possible) {
    const ir::Expr* predicate = claims.formula(name, "_POSSIBLE", Level::kAction);
    if (predicate == nullptr) continue;
    const auto use = [&](const char* definition, ir::Exprs args) {
      args.push_back(builder.string(name.text, name.at));
      return ir::Claim{name.text, lowering.apply(counter.contents.names.at(definition).target, name.at, args), name.at};
    };
    const bool is_action = levels.of(*claims.target(name, "_POSSIBLE", Level::kAction)) == Level::kAction;
    (is_action ? spec.action_constraints : spec.constraints).push_back(use("_Track", {predicate}));
    spec.postconditions.push_back(use("_CheckName", {}));
    spec.postconditions.back().name = "_POSSIBLE " + name.text;
  }
}

ir::Spec lower(const Request& request, const config::Config& config, Modules& modules, const Module& root,
               const Overrides& overrides, Levels& levels, Workspace& workspace) {
  Lowering lowering(root, config, overrides, workspace);
  Claims claims(root, overrides, lowering, levels, workspace.diagnostics);
  claims.check_constant_replacements(config);
  ir::Spec spec;
  spec.name = root.name;
  spec.variables = lowering.variables();
  for (Declaration* each : root.contents.assumptions) {
    spec.assumptions.push_back(
        {each->name.empty() ? "ASSUME" : each->name, lowering.apply({{}, each}, each->at), each->at});
  }
  spec.init = claims.formula(config.init, "INIT", Level::kState);
  spec.next = claims.formula(config.next, "NEXT", Level::kAction);
  spec.behaviour = claims.formula(config.specification, "SPECIFICATION", Level::kTemporal);
  spec.invariants = claims.list(config.invariants, "INVARIANT", Level::kState);
  spec.properties = claims.list(config.properties, "PROPERTY", Level::kTemporal);
  spec.constraints = claims.list(config.constraints, "CONSTRAINT", Level::kState);
  spec.action_constraints = claims.list(config.action_constraints, "ACTION_CONSTRAINT", Level::kAction);
  spec.postconditions = claims.list(config.postconditions, "POSTCONDITION", Level::kConstant);
  if (!config.possible.empty())
    add_possible(config, *modules.load_bundled("_Possible"), claims, lowering, levels, workspace.builder, spec);
  spec.symmetry = claims.formula(config.symmetry, "SYMMETRY", Level::kConstant);
  spec.view = claims.formula(config.view, "VIEW", Level::kState);
  spec.alias = claims.formula(config.alias, "ALIAS", Level::kAction);
  spec.periodic = claims.formula(config.periodic, "_PERIODIC", Level::kConstant);
  const auto add = [&](const std::vector<QualifiedName>& names, const char* keyword, Level limit,
                       std::vector<ir::Claim>& to) {
    for (const auto& [module, name] : names) {
      Claims of_module(*modules.loaded(module), overrides, lowering, levels, workspace.diagnostics);
      llvm::append_range(to, of_module.list({{name}}, keyword, limit));
    }
  };
  add(request.invariants, "INVARIANT", Level::kState, spec.invariants);
  add(request.postconditions, "POSTCONDITION", Level::kConstant, spec.postconditions);
  spec.check_deadlock = config.check_deadlock.value_or(true);
  if (spec.next != nullptr || spec.behaviour != nullptr) add_liveness_lines(config, claims, lowering, workspace, spec);
  return spec;
}

std::optional<ir::Spec> configure(const Request& request, Modules& modules, const Module& root, Workspace& workspace,
                                  Induction* induction) {
  ir::Diagnostics& diagnostics = workspace.diagnostics;
  for (const QualifiedName& each : llvm::concat<const QualifiedName>(request.invariants, request.postconditions))
    modules.load(each.module, nullptr);
  Levels levels(diagnostics);
  for (const Module* module : modules.all()) {
    if (!module->is_bundled) levels.check(*module);
  }
  if (diagnostics.has_errors()) return std::nullopt;

  std::optional<config::Config> config = read_config(request, root, workspace);
  if (diagnostics.has_errors() || !config) return std::nullopt;
  if (induction != nullptr) configure_induction(*config, *induction, workspace);
  configure_algorithms(*config, root, diagnostics);
  const Overrides overrides(*config, root, modules, diagnostics);
  refuse_dafny_lines(*config, modules, induction, diagnostics);
  check_behaviour_is_named(*config, root, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;

  declare_symbols(*config, modules.all(), workspace.builder.symbols());
  ir::Spec spec = lower(request, *config, modules, root, overrides, levels, workspace);
  if (diagnostics.has_errors()) return std::nullopt;
  for (const Module* module : modules.all()) llvm::append_range(spec.labelled_actions, module->algorithm.steps);
  // One Dafny datatype has both strings and records as its values.
  spec.strict = !uses_dafny(modules);
  return spec;
}

}  // namespace

std::optional<config::Config> read_config(const Request& request, const Module& root, Workspace& workspace) {
  llvm::SmallString<128> path(request.config.empty() ? request.model : request.config);
  if (request.config.empty()) llvm::sys::path::replace_extension(path, "cfg");
  std::string problem;
  const SourceFile* file = workspace.sources.read(std::string(path), problem);
  if (file != nullptr && std::string_view(path.str()).ends_with(".tla"))
    file = embedded_config(*file, workspace.sources, problem);
  const auto defines = [&](const std::string& name) { return root.contents.names.contains(name); };
  if (file != nullptr) return config::parse(*file, workspace.sources, workspace.diagnostics, {defines});
  workspace.diagnostics.config_error(
      nullptr,
      problem + "; a model needs a configuration, with lines such as `SPECIFICATION Spec` and `INVARIANT TypeOK`");
  return std::nullopt;
}

std::optional<ir::Spec> load(const Request& request, Workspace& workspace, Induction* induction) {
  Forest forest;
  Modules modules(request, forest, workspace);
  const Module* root = modules.load_root();
  if (root == nullptr) return std::nullopt;
  return configure(request, modules, *root, workspace, induction);
}

}  // namespace fairway::frontend::tla

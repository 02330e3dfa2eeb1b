#include "frontend/dafny/guess/survey.h"

#include <llvm/ADT/StringRef.h>

#include <algorithm>

#include "frontend/dafny/guess/machines.h"
#include "frontend/dafny/guess/open_types.h"
#include "frontend/dafny/model/behaviour.h"
#include "frontend/dafny/model/claims.h"
#include "frontend/dafny/model/config_expressions.h"
#include "frontend/dafny/model/defaults.h"
#include "frontend/dafny/model/inputs.h"

namespace fairway::frontend::dafny {
namespace {

using Kind = Entity::Kind;

config::Config parse_lines(const std::vector<std::string>& lines, Workspace& workspace) {
  std::string text;
  for (const std::string& line : lines) text += line + '\n';
  return config::parse(*workspace.sources.add("(the machine)", text), workspace.sources, workspace.diagnostics,
                       {.is_dafny = true});
}

/// Lowers the machine once with no constant bound, and notes each that it meets.
class Surveyor {
 public:
  Surveyor(const Program& program, const Machine& machine, config::Config& config, ir::Builder& builder, Survey& survey)
      : program_(program),
        machine_(machine),
        config_(config),
        survey_(survey),
        definitions_(program, config, builder, ignored_,
                     [this](const Entity& entity, const Terms&) {
                       if (std::ranges::count(open_, &entity) == 0) open_.push_back(&entity);
                       return definitions_.at(entity.decl->at).fail("it has no value yet");
                     }),
        behaviour_(definitions_, program, config) {}

  void run() {
    const State& state = behaviour_.state();
    const Locals shared = behaviour_.likely_constants();
    for (const ir::Local* parameter : shared)
      config_.constants.push_back({.name = {parameter->name, parameter->at}, .is_open = true});
    StepNames names(definitions_, state);
    spec_.variables = state.variables();
    spec_.init = behaviour_.init();
    spec_.next = behaviour_.next(names);
    survey_.inputs = free_fields(definitions_, state, spec_);
    find_state_prefix();
    find_invariants(shared);
    find_axioms();
    find_open_types(program_, definitions_, spec_, survey_);

    for (const ir::Local* parameter : shared) add_constant(parameter->name, parameter->type);
    for (const Entity* entity : open_) add_declared_constant(*entity);
    for (const ir::Local* parameter : behaviour_.parameters_of_init()) {
      add_constant(parameter->name, parameter->type).is_parameter_of_init = true;
      const Survey::Constant::Kind kind = survey_.constants.back().kind;
      if (kind == Survey::Constant::Kind::kOther || kind == Survey::Constant::Kind::kNumber)
        survey_.constants.pop_back();
    }
  }

 private:
  void find_state_prefix() {
    const State& state = behaviour_.state();
    if (machine_.owner != nullptr || machine_.next->has_receiver() || state.before()->op == ir::Op::kRef) return;
    const Signature signature = definitions_.table().signature(definitions_.table().instantiate(*machine_.next));
    for (size_t i = signature.parameters.size(); i-- > 0;) {
      if (plain(signature.parameters[i]).entity == plain(state.type()).entity)
        survey_.state_prefix = machine_.next->decl->parameters[i]->name + '.';
    }
  }

  /// Its name, or a call of it if it has another name for a constant. Empty if some parameter would stay open.
  std::string invariant_text(const Entity& predicate, const Locals& shared) {
    const State& state = behaviour_.state();
    const Application applied = apply(definitions_, state, predicate, predicate.decl->at, {state.before()});
    if (applied.open.empty()) return predicate.qualified_name();
    if (predicate.has_receiver() || survey_.state_prefix.empty()) return "";
    std::string arguments;
    for (const Term argument : applied.arguments) {
      const auto constant = argument->op == ir::Op::kRef
                                ? std::ranges::find(shared, argument->local->type, &ir::Local::type)
                                : shared.end();
      if (argument != state.before() && constant == shared.end()) return "";
      arguments += arguments.empty() ? "" : ", ";
      arguments +=
          constant != shared.end() ? (*constant)->name : llvm::StringRef(survey_.state_prefix).drop_back().str();
    }
    return predicate.qualified_name() + '(' + arguments + ')';
  }

  void find_invariants(const Locals& shared) {
    const State& state = behaviour_.state();
    const Entities claimed = claimed_invariants(program_, definitions_.typings(), machine_);
    Entities predicates = state_predicates(program_, definitions_.table(), state);
    // A violation of Safety says more than one of the invariant that is meant to prove it.
    std::stable_partition(predicates.begin(), predicates.end(),
                          [](const Entity* each) { return each->name().starts_with("Safe"); });
    for (const Entity* predicate : predicates) {
      const std::string name = predicate->qualified_name();
      if (predicate == machine_.init) continue;
      const bool is_meant = is_named_as_invariant(*predicate) || std::ranges::count(claimed, predicate) > 0;
      try {
        const std::string text = invariant_text(*predicate, shared);
        if (!is_meant) {
          if (!text.empty()) survey_.other_invariants.push_back(text);
          continue;
        }
        spec_.invariants.push_back(claim(definitions_, state, {name, predicate->decl->at}, {state.before()}));
        survey_.invariants.push_back(text.empty() ? name : text);
      } catch (const Refusal& refusal) {
        if (is_meant) survey_.refused_invariants.emplace_back(name, refusal.what());
      }
    }
  }

  /// The lemmas without a body that speak of an open constant, and not of the state.
  void find_axioms() {
    if (open_.empty()) return;
    for (const Entity& lemma : program_.entities()) {
      if (!lemma.is(Kind::kLemma) || lemma.decl->body != nullptr || lemma.in_abstract_module()) continue;
      const Entities used = used_by(definitions_.typings(), lemma);
      if (std::ranges::find_first_of(used, open_) == used.end()) continue;
      if (std::ranges::count(used, machine_.init) + std::ranges::count(used, machine_.next) > 0) continue;
      attempt(ignored_, [&] {
        const State& state = behaviour_.state();
        if (apply(definitions_, state, lemma, lemma.decl->at, {state.before()}).states > 0 &&
            plain(state.type()).is(Type::Kind::kRecord)) {
          return;
        }
        spec_.assumptions.push_back(claim(definitions_, state, {lemma.qualified_name(), lemma.decl->at}, {}));
        survey_.axioms.push_back(lemma.qualified_name());
      });
    }
  }

  Survey::Constant& add_constant(const std::string& name, const ir::Type* type) {
    using Form = Survey::Constant::Kind;
    Survey::Constant& constant = survey_.constants.emplace_back(Survey::Constant{name});
    if (type == nullptr) return constant;
    if (type->kind == ir::Type::Kind::kInteger) constant.kind = Form::kNumber;
    if (type->kind != ir::Type::Kind::kSet && type->kind != ir::Type::Kind::kSequence) return constant;
    const auto elements = std::ranges::find(survey_.identities, type->parts[0]->name, &Survey::Identities::type);
    if (elements == survey_.identities.end()) return constant;
    constant.kind = type->kind == ir::Type::Kind::kSet ? Form::kSet : Form::kSequence;
    constant.elements = elements - survey_.identities.begin();
    return constant;
  }

  void add_declared_constant(const Entity& entity) {
    const Instance instance = definitions_.table().instantiate(entity);
    const Signature signature = definitions_.typings().signature(instance);
    const bool is_plain = signature.parameters.empty() && instance.args.empty();
    Survey::Constant& constant =
        add_constant(entity.qualified_name(),
                     is_plain ? definitions_.encoding().type(signature.results[0], entity.decl->at) : nullptr);
    const auto is_finite = [&](const Type* type) {
      return instance.args.empty() && !is_function(type) &&
             has_few_values(*definitions_.encoding().type(type, entity.decl->at));
    };
    if (!entity.decl->postconditions.empty() || std::ranges::all_of(signature.parameters, is_finite)) return;
    // With nothing to satisfy, the least result would be `false` or a constant, with which little happens.
    if (plain(signature.results[0]).is(Type::Kind::kBool)) constant.value = "true";
    for (size_t i = signature.parameters.size(); i-- > 0;) {
      if (to_text(signature.parameters[i]) == to_text(signature.results[0]))
        constant.value = '(' + entity.decl->parameters[i]->name + ')';
    }
  }

  const Program& program_;
  const Machine& machine_;
  config::Config& config_;
  Survey& survey_;
  ir::Diagnostics ignored_;
  Entities open_;
  Definitions definitions_;
  Behaviour behaviour_;
  ir::Spec spec_;
};

Survey survey_or_refuse(const Request& request, Workspace& workspace) {
  std::string problem;
  const SourceFile* file = workspace.sources.read(request.model, problem);
  if (file == nullptr) refuse(nullptr, problem);
  Program program(*file, workspace.sources);
  Typings typings;
  const std::vector<Machine> machines = find_machines(program, typings, file->path);
  Survey survey;
  if (machines.empty()) return survey;
  survey.behaviour = machines[0].lines();
  for (size_t i = 1; i < machines.size(); ++i) {
    const std::vector<std::string> lines = machines[i].lines();
    survey.other_behaviours.push_back(lines[0] + (lines.size() > 1 ? ' ' + lines[1] : ""));
  }
  if (machines[0].abstraction != nullptr) {
    survey.abstraction = machines[0].abstraction->qualified_name();
    survey.refined_behaviour = machines[0].refined_lines;
  }
  config::Config config = parse_lines(survey.behaviour, workspace);
  declare_behaviour_expressions(program, config, workspace.sources);
  Surveyor(program, machines[0], config, workspace.builder, survey).run();
  for (Survey::Constant& constant : survey.constants)
    constant.is_also_refined = !is_own_parameter(typings, machines[0], constant.name);
  return survey;
}

}  // namespace

std::optional<Survey> survey(const Request& request, Workspace& workspace) {
  std::optional<Survey> result;
  attempt(workspace.diagnostics, [&] { result = survey_or_refuse(request, workspace); });
  return result;
}

}  // namespace fairway::frontend::dafny

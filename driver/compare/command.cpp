#include "driver/compare/command.h"

#include "driver/compare/engines.h"
#include "driver/files.h"
#include "driver/translate.h"
#include "frontend/mapping/mapping.h"
#include "runtime/compare/product_info.h"
#include "runtime/report/comparison.h"
#include "runtime/report/typed_text.h"
#include "runtime/support/stopwatch.h"

namespace fairway::driver {
namespace {

/// A model's behaviours and bounds, without its properties. Its invariants stay, as hints for the packed state.
ir::Spec load_behaviours(const frontend::Request& request, frontend::Workspace& workspace) {
  ir::Spec spec = load_spec(request, workspace);
  if (spec.variables.empty() || (spec.init == nullptr && spec.behaviour == nullptr)) {
    throw Failure(Verdict::kModelRefused,
                  "error: " + request.model + " has no variables, so there is nothing to compare");
  }
  if (std::exchange(spec.symmetry, nullptr) != nullptr) {
    workspace.diagnostics.note(
        nullptr, "the SYMMETRY of " + request.model + " is not used, since the other model need not have it");
  }
  spec.properties.clear();
  spec.always_possible.clear();
  spec.alias = nullptr;
  return spec;
}

// The passes drop the fairness of a model that has no liveness property. This one is never checked.
void keep_fairness(ir::Spec& spec, ir::Builder& builder) {
  const ir::Expr* predicate = builder.make(ir::Op::kIsFunction, nullptr, {builder.ref(spec.variables.front())});
  spec.properties.push_back({"fairness", builder.make(ir::Op::kEventually, nullptr, {predicate}), nullptr});
}

void note_unused_views(const Programs& programs, bool refines, ir::Diagnostics& diagnostics) {
  const comparing::Views used(programs.a.info, programs.b.info, programs.mapping, refines);
  if (programs.a.info.view != kNoQuery && !used.a) {
    diagnostics.note(nullptr, "the VIEW of A is not used, since B has none");
  }
  if (programs.b.info.view != kNoQuery && !used.b) {
    diagnostics.note(nullptr, used.a ? "the VIEW of B is not used, since the map does more than rename"
                                     : "the VIEW of B is not used, since A has none");
  }
}

Programs translate(const frontend::Request& request_a, const CompareOptions& asked, frontend::Workspace& workspace) {
  const frontend::Request request_b{asked.model_b, asked.config_b, request_a.include_folders};
  ir::Spec a = load_behaviours(request_a, workspace);
  ir::Spec b = load_behaviours(request_b, workspace);
  const std::optional<frontend::Mapping> mapping =
      frontend::load_mapping(asked.map, {request_a, a}, {request_b, b}, workspace);
  if (!mapping) throw refusal(workspace.diagnostics);
  // As A's ALIAS, the computed variables become a query of A's program, and are compiled with it.
  a.alias = mapping->computed;
  a.strict = a.strict && mapping->strict;

  Programs programs;
  if (asked.refines) keep_fairness(b, workspace.builder);
  programs.b = compile_repeatable_spec(b, workspace);
  if (asked.refines && comparing::has_fairness(programs.b.info)) keep_fairness(a, workspace.builder);
  programs.a = compile_repeatable_spec(a, workspace);
  programs.mapping = {mapping->sources, programs.a.info.alias, a.variables.size()};
  note_unused_views(programs, asked.refines, workspace.diagnostics);
  return programs;
}

std::string title(const std::string& model, const std::string& config) {
  return std::string(file_name(model)) + (config.empty() ? "" : " with " + std::string(file_name(config)));
}

}  // namespace

Outcome compare_models(const frontend::Request& a, const CompareOptions& asked, frontend::Workspace& workspace,
                       const CheckOptions& options, OwnReport& report) {
  Outcome outcome;
  outcome.result = run_steps([&] {
    std::optional<Stopwatch> translating(std::in_place, outcome.run.translate_seconds);
    const Programs programs = translate(a, asked, workspace);
    translating.reset();
    if (!workspace.diagnostics.all().empty()) options.notify(workspace.diagnostics.text());

    comparing::Comparison comparison =
        compare_on_engine(programs, workspace.builder, asked.refines, options, outcome.run);
    const bool is_from_evaluator = comparison.difference != comparing::Comparison::Difference::kNone;
    outcome.style = typed_style(programs.a.info);
    const comparing::Notation of_a{title(a.model, a.config), outcome.style};
    const comparing::Notation of_b{title(asked.model_b, asked.config_b), typed_style(programs.b.info)};
    report.text = comparison_text(comparison, of_a, of_b);
    report.json = comparison_json(comparison, of_b);
    report.title = of_a.title;
    if (is_from_evaluator) report.second = {of_b.title, comparison.variables_b, comparison.trace_b, of_b.style};
    return comparison.result;
  });
  return outcome;
}

}  // namespace fairway::driver

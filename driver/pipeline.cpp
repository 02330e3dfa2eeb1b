#include "driver/pipeline.h"

#include <algorithm>

#include "backend/emit.h"
#include "driver/blame.h"
#include "driver/engines.h"
#include "driver/failure.h"
#include "driver/full_paths.h"
#include "driver/stopwatch.h"
#include "ir/eval/interpreter.h"
#include "ir/pipeline.h"
#include "ir/print.h"
#include "ir/verify.h"
#include "runtime/large_stack.h"
#include "runtime/report/typed_text.h"
#include "runtime/search/replay.h"

namespace fairway::driver {
namespace {

Failure refusal(const ir::Diagnostics& diagnostics) {
  if (!diagnostics.has_errors()) return internal_failure("the model was refused without a reason");
  const bool model_at_fault = std::any_of(diagnostics.all().begin(), diagnostics.all().end(), [](const auto& each) {
    return each.severity == ir::Diagnostic::Severity::kError;
  });
  std::string message = diagnostics.text();
  message.pop_back();
  return {model_at_fault ? Verdict::kModelRefused : Verdict::kConfigRefused, message};
}

void expect_well_formed(const std::string& producer, const std::vector<std::string>& faults) {
  if (faults.empty()) return;
  std::string problem = "malformed IR from " + producer;
  for (const std::string& fault : faults) problem += "\n  " + fault;
  throw internal_failure(problem);
}

ir::Program translate(const frontend::Request& request, frontend::Workspace& workspace, const Notify& notify,
                      RunSummary& run) {
  const Stopwatch stopwatch(run.translate_seconds);
  ir::Diagnostics& diagnostics = workspace.diagnostics;

  const std::optional<ir::Spec> spec = frontend::load(request, workspace);
  if (!spec || diagnostics.has_errors()) throw refusal(diagnostics);
  expect_well_formed("the front end", ir::verify(*spec));

  std::optional<ir::Program> program = ir::compile(*spec, workspace.builder, diagnostics);
  if (!program || diagnostics.has_errors()) throw refusal(diagnostics);
  expect_well_formed("the passes", ir::verify(*program));

  if (!diagnostics.all().empty()) notify(diagnostics.text());
  return std::move(*program);
}

void replay(const SearchResult& result, const TransitionSystem& evaluator) {
  if (const std::optional<std::string> fault = find_replay_fault(result, evaluator)) {
    throw internal_failure("the evaluator does not confirm what the search found: " + *fault +
                           "\nThe search found this:\n" + result.message);
  }
}

SearchResult run_steps(const std::function<SearchResult()>& steps) {
  return catch_failures([&] {
    SearchResult result;
    run_on_large_stack([&] { result = steps(); });
    return result;
  });
}

}  // namespace

Outcome check(const frontend::Request& request, frontend::Workspace& workspace, const CheckOptions& options) {
  Outcome outcome;
  outcome.result = run_steps([&] {
    const ir::Program program = translate(request, workspace, options.notify, outcome.run);
    const std::unique_ptr<TransitionSystem> evaluator = ir::interpret(program, workspace.builder);
    SearchResult result = search_on_engine(program, workspace.builder, *evaluator, options, outcome.run);
    replay(result, *evaluator);
    if (outcome.run.engine == "native") restore_full_paths(result, workspace);
    blame_conjunct(result, program, workspace.builder);
    outcome.style = typed_style(program.info);
    return result;
  });
  return outcome;
}

Outcome emit(const frontend::Request& request, frontend::Workspace& workspace, Language language, const Notify& notify,
             std::string& text) {
  Outcome outcome;
  outcome.result = run_steps([&] {
    const ir::Program program = translate(request, workspace, notify, outcome.run);
    text = language == Language::kIr ? ir::print(program) : backend::emit(program, workspace.builder);
    return SearchResult();
  });
  return outcome;
}

}  // namespace fairway::driver

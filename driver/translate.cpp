#include "driver/translate.h"

#include <algorithm>

#include "ir/pipeline.h"
#include "ir/verify.h"
#include "runtime/large_stack.h"

namespace fairway::driver {
namespace {

void expect_well_formed(const std::string& producer, const std::vector<std::string>& faults) {
  if (faults.empty()) return;
  std::string problem = "malformed IR from " + producer;
  for (const std::string& fault : faults) problem += "\n  " + fault;
  throw internal_failure(problem);
}

}  // namespace

Failure refusal(const ir::Diagnostics& diagnostics) {
  if (!diagnostics.has_errors()) return internal_failure("the model was refused without a reason");
  const bool model_at_fault = std::any_of(diagnostics.all().begin(), diagnostics.all().end(), [](const auto& each) {
    return each.severity == ir::Diagnostic::Severity::kError;
  });
  std::string message = diagnostics.text();
  message.pop_back();
  return {model_at_fault ? Verdict::kModelRefused : Verdict::kConfigRefused, message};
}

ir::Spec load_spec(const frontend::Request& request, frontend::Workspace& workspace) {
  std::optional<ir::Spec> spec = frontend::load(request, workspace);
  if (!spec || workspace.diagnostics.has_errors()) throw refusal(workspace.diagnostics);
  expect_well_formed("the front end", ir::verify(*spec));
  return std::move(*spec);
}

ir::Program compile_spec(const ir::Spec& spec, frontend::Workspace& workspace) {
  std::optional<ir::Program> program = ir::compile(spec, workspace.builder, workspace.diagnostics);
  if (!program || workspace.diagnostics.has_errors()) throw refusal(workspace.diagnostics);
  expect_well_formed("the passes", ir::verify(*program));
  return std::move(*program);
}

SearchResult run_steps(const std::function<SearchResult()>& steps) {
  return catch_failures([&] {
    SearchResult result;
    run_on_large_stack([&] { result = steps(); });
    return result;
  });
}

}  // namespace fairway::driver

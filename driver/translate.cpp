#include "driver/translate.h"

#include <algorithm>
#include <set>

#include "ir/pipeline.h"
#include "ir/verify.h"
#include "runtime/support/bytes.h"
#include "runtime/support/large_stack.h"

namespace fairway::driver {
namespace {

void expect_well_formed(const std::string& producer, const std::vector<std::string>& faults) {
  if (faults.empty()) return;
  std::string problem = "malformed IR from " + producer;
  for (const std::string& fault : faults) problem += "\n  " + fault;
  throw internal_failure(problem);
}

// Checkpoints store it. It leaves out the bundled modules, the files' names and order, and carriage returns.
std::string digest_of(const frontend::Sources& sources) {
  std::set<Word> sums;
  for (const frontend::SourceFile& file : sources.files()) {
    if (std::ranges::count(sources.paths_read(), file.path) == 0) continue;
    std::string text(file.text);
    std::erase(text, '\r');
    sums.insert(checksum(text));
  }
  std::string bytes;
  for (const Word sum : sums) put_number(bytes, sum);
  return std::to_string(checksum(bytes));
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

ir::Program compile_spec(const ir::Spec& spec, frontend::Workspace& workspace, ir::PassLog* log,
                         const ir::Effort::Progress& progress, ir::BoundNotes* waiting) {
  std::optional<ir::Program> program =
      ir::compile(spec, workspace.builder, workspace.diagnostics, log, progress, waiting);
  if (!program || workspace.diagnostics.has_errors()) throw refusal(workspace.diagnostics);
  expect_well_formed("the passes", ir::verify(*program));
  program->info.digest = workspace.builder.keep(digest_of(workspace.sources));
  return std::move(*program);
}

ir::Program compile_repeatable_spec(ir::Spec spec, frontend::Workspace& workspace) {
  spec.postconditions.clear();
  ir::Program program = compile_spec(spec, workspace);
  if (program.info.depends_on_run || program.info.is_random) {
    throw Failure(Verdict::kModelRefused, "error: " + spec.name +
                                              " makes random choices or uses TLCGet or TLCSet, which only check and "
                                              "simulate can follow; replace those with <-");
  }
  return program;
}

SearchResult run_steps(const std::function<SearchResult()>& steps) {
  return catch_failures([&] {
    SearchResult result;
    run_on_large_stack([&] { result = steps(); });
    return result;
  });
}

}  // namespace fairway::driver

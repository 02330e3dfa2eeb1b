#include "driver/pluscal.h"

#include "driver/files.h"
#include "driver/translate.h"
#include "frontend/pluscal/update.h"
#include "runtime/console/option_table.h"

namespace fairway::driver {
namespace {

frontend::pluscal::UpdateRequest request_for(const PlusCalOptions& options) {
  frontend::pluscal::UpdateRequest request{.only_checks = options.only_checks, .overwrites_edits = options.forces};
  if (options.only_checks && options.flags.empty()) return request;
  try {
    std::vector<frontend::pluscal::Problem> unknown;
    frontend::pluscal::read_options('(' + options.flags + ')', 0, request.flags.emplace(), unknown);
  } catch (const frontend::pluscal::Refusal& refused) {
    throw usage_failure(refused.problems[0].message);
  }
  return request;
}

}  // namespace

Outcome pluscal(const CommandLine& line, frontend::Workspace& workspace, Console& console) {
  const std::string& path = line.request.model;
  return {run_steps([&] {
    const frontend::pluscal::UpdateRequest request = request_for(line.pluscal);
    std::string problem;
    const frontend::SourceFile* file = workspace.sources.read(path, problem);
    const std::optional<std::string> bytes = file == nullptr ? std::nullopt : read_file(path);
    if (!bytes) throw Failure(Verdict::kModelRefused, "error: " + (file == nullptr ? problem : "cannot read " + path));
    const std::optional<std::string> updated = frontend::pluscal::updated_file(*file, *bytes, request, workspace);
    if (!updated) throw refusal(workspace.diagnostics);
    console.notify(workspace.diagnostics.text());
    if (*updated != *bytes) replace_file(path, *updated);
    console.print(*updated == *bytes ? "The translation in " + path + " is current.\n"
                                     : "Wrote the translation into " + path + ".\n");
    return SearchResult();
  })};
}

}  // namespace fairway::driver

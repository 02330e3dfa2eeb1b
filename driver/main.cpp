// The `fairway` command: reads the arguments, runs the steps of pipeline.cpp, and reports.
#include <algorithm>

#include "driver/arguments.h"
#include "driver/compare/command.h"
#include "driver/files.h"
#include "driver/induct/command.h"
#include "driver/init/command.h"
#include "driver/init/first_check.h"
#include "driver/pipeline.h"
#include "driver/pluscal.h"
#include "driver/replay/command.h"
#include "driver/tlc/command.h"
#include "driver/tlc/java.h"
#include "runtime/console/option_table.h"
#include "runtime/console/run.h"

namespace fairway::driver {
namespace {

Outcome run_emit(const CommandLine& line, frontend::Workspace& workspace, Console& console) {
  std::string text;
  const Language language = line.check.explain    ? Language::kExplanation
                            : line.passes         ? Language::kPasses
                            : !line.types.empty() ? Language::kTypes
                            : line.ir             ? Language::kIr
                                                  : Language::kCpp;
  Outcome outcome = emit(line.request, workspace, language, line.check.notify, text, line.types);
  if (outcome.result.verdict != Verdict::kOk) return outcome;
  if (line.output.empty() || line.output == "-") {
    console.print(text);
  } else {
    write_file(line.output, text);
  }
  if (!line.depfile.empty()) write_file(line.depfile, dependency_rule(line.output, workspace.sources.paths_read()));
  return outcome;
}

std::vector<std::string> warnings_of(const ir::Diagnostics& diagnostics) {
  std::vector<std::string> warnings;
  for (const auto& [severity, at, message] : diagnostics.all()) {
    if (severity != ir::Diagnostic::Severity::kWarning) continue;
    warnings.push_back(at == nullptr ? message : at->file + (':' + std::to_string(at->line)) + ": " + message);
  }
  return warnings;
}

Outcome run_command(const CommandLine& line, frontend::Workspace& workspace, Console& console, OwnReport& own) {
  own.title = file_name(line.request.model);
  own.source_of = [&](std::string_view path) {
    const auto file = std::ranges::find(workspace.sources.files(), path, &frontend::SourceFile::path);
    return file != workspace.sources.files().end() ? file->text : "";
  };
  if (line.command == CommandLine::Command::kCheck && is_one_of_several_ranks()) {
    line.check.notify(
        "warning: each rank does the whole check; to share it, build a checker with fairway_add_checker and MPI\n");
  }
  switch (line.command) {
    case CommandLine::Command::kSimulate:
    case CommandLine::Command::kCheck: return check_or_guess(line.request, workspace, line.check);
    case CommandLine::Command::kEmit: return run_emit(line, workspace, console);
    case CommandLine::Command::kCompare: return compare_models(line.request, line.compare, workspace, line.check, own);
    case CommandLine::Command::kInduct: return induct(line.request, line.induct, workspace, line.check, own);
    case CommandLine::Command::kReplay: return replay_trace(line.request, line.trace, workspace, line.check, own);
    case CommandLine::Command::kInit: return init(line, workspace, console);
    case CommandLine::Command::kPlusCal: return pluscal(line, workspace, console);
    default: console.print(line.text); return {};
  }
}

}  // namespace
}  // namespace fairway::driver

int main(int argc, char** argv) {
  using namespace fairway::driver;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (file_name(argv[0]) == "java") tlc::stand_in_for_java(words);
  if (words == std::vector<std::string>{"help", "tlc"}) tlc::run_and_exit({"-help"});
  if (!words.empty() && words.front() == "tlc") tlc::run_and_exit({words.begin() + 1, words.end()});
  fairway::frontend::Workspace workspace;
  run_and_exit(words, parse_command_line, [&](const CommandLine& line, Console& console, OwnReport& own) {
    Outcome outcome = run_command(line, workspace, console, own);
    outcome.run.warnings = warnings_of(workspace.diagnostics);
    return outcome;
  });
}

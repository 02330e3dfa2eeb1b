// The `fairway` command: reads the arguments, runs the steps of pipeline.cpp, and reports.
#include <cstdlib>

#include "driver/command_line.h"
#include "driver/console.h"
#include "driver/failure.h"
#include "driver/files.h"
#include "driver/pipeline.h"
#include "driver/signals.h"
#include "runtime/large_stack.h"

namespace fairway::driver {
namespace {

Outcome run_emit(const CommandLine& line, frontend::Workspace& workspace, Console& console) {
  std::string text;
  Outcome outcome = emit(line.request, workspace, line.ir ? Language::kIr : Language::kCpp, line.check.notify, text);
  if (outcome.result.verdict != Verdict::kOk) return outcome;
  if (line.output.empty()) {
    console.print(text);
  } else {
    write_file(line.output, text);
  }
  if (!line.depfile.empty()) write_file(line.depfile, dependency_rule(line.output, workspace.sources.paths_read()));
  return outcome;
}

Outcome run_command(const std::vector<std::string>& arguments, frontend::Workspace& workspace, Console& console) {
  CommandLine line = parse_command_line(arguments);
  line.check.search.stop = &handle_signals(console);
  line.check.search.progress = [&](const Progress& progress) { console.show_progress(progress); };
  line.check.notify = [&](std::string_view lines) { console.notify(lines); };
  line.check.compiling = [&] { console.show_status("Compiling the checker..."); };

  switch (line.command) {
    case CommandLine::Command::kCheck: return check(line.request, workspace, line.check);
    case CommandLine::Command::kEmit: return run_emit(line, workspace, console);
    case CommandLine::Command::kShowText: console.print(line.text); break;
  }
  return {};
}

}  // namespace
}  // namespace fairway::driver

int main(int argc, char** argv) {
  using namespace fairway::driver;
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  Console console(asks_for_json(arguments));
  fairway::frontend::Workspace workspace;

  int status = 0;
  const fairway::SearchResult failed = catch_failures([&] {
    const Outcome outcome = run_command(arguments, workspace, console);
    // Writing a value recurses as deeply as it nests.
    fairway::run_on_large_stack([&] { status = console.report(outcome); });
    return fairway::SearchResult();
  });
  if (failed.verdict != fairway::Verdict::kOk) status = console.report({.result = failed});
  // Returning would destroy the console under the thread that waits for signals, and free a model for nothing.
  std::exit(status);
}

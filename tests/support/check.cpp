#include "tests/support/check.h"

#include <stdexcept>

#include "driver/pipeline.h"
#include "runtime/values/text.h"
#include "tests/support/fact_batches.h"

namespace fairway::testing {
namespace {

driver::Engine engine_named(const std::string& name) {
  if (name == "interpret") return driver::Engine::kInterpret;
  if (name == "native") return driver::Engine::kNative;
  if (name == "auto") return driver::Engine::kAuto;
  throw std::invalid_argument("no such engine: " + name);
}

frontend::Request lay_out(const std::vector<File>& files, const Options& options, frontend::Workspace& workspace) {
  for (const File& file : files) workspace.sources.add(file.name, file.text);
  return {files.at(0).name, options.config, options.include_folders};
}

Step step_texts(const TraceStep& step, const std::vector<std::string>& variables, const TextStyle& style) {
  Step texts;
  texts.action = style.of_action(step);
  for (size_t i = 0; i < step.state.size(); ++i) {
    const std::string value = style.of_variable(i, step.state[i]);
    texts.state += (i == 0 ? "" : ", ") + variables[i] + " = " + value;
    texts.values[variables[i]] = value;
  }
  return texts;
}

}  // namespace

Checked check_files(const std::vector<File>& files, const Options& options) {
  Checked checked;
  const driver::CheckOptions check_options = {
      .engine = engine_named(options.engine),
      .search = {.workers = options.workers,
                 .check_deadlock = options.check_deadlock,
                 .state_limit = options.state_limit},
      .cache_folder = FAIRWAY_TEST_CACHE,
      .notify = [&](std::string_view lines) { checked.warnings += lines; },
  };
  frontend::Workspace workspace;
  const auto [result, run, style] = driver::check(lay_out(files, options, workspace), workspace, check_options);

  checked.verdict = verdict_name(result.verdict);
  checked.exit_code = exit_code(result.verdict);
  checked.violated = result.violated;
  checked.distinct = result.distinct;
  checked.generated = result.generated;
  checked.depth = result.depth;
  for (const TraceStep& step : result.trace) checked.trace.push_back(step_texts(step, result.variables, style));
  if (result.loop) checked.loop = result.loop->start;
  checked.message = result.message;
  checked.warnings += warnings_text(result);
  checked.engine = run.engine;
  checked.report = text_report(result, style);
  checked.json = json_report(result, run, style);
  note_if_facts(files, options, checked);
  return checked;
}

std::string test_cache_folder() { return FAIRWAY_TEST_CACHE; }

std::vector<File> tla_files(const std::string& module_body, const std::string& config) {
  const std::string header = "---- MODULE Test ---- EXTENDS Integers, Sequences, FiniteSets, TLC\n";
  return {{"Test.tla", header + module_body + "\n====\n"}, {"Test.cfg", config}};
}

Checked check_tla(const std::string& module_body, const std::string& config, const Options& options) {
  return check_files(tla_files(module_body, config), options);
}

}  // namespace fairway::testing

#include "driver/init/first_check.h"

#include <sstream>
#include <utility>

#include "driver/init/guess.h"
#include "driver/pipeline.h"
#include "driver/translate.h"
#include "ir/solver/solver.h"

namespace fairway::driver {
namespace {

bool has_config(const Request& request, const frontend::Sources& sources) {
  return !request.config.empty() || sources.exists(request.model.substr(0, request.model.rfind('.')) + ".cfg");
}

bool needs_config(const SearchResult& result) {
  return result.verdict == Verdict::kConfigRefused || result.message.find(ir::kNothingBounds) != std::string::npos;
}

std::string without_comments(const std::string& config) {
  std::string text;
  std::istringstream lines(config);
  for (std::string line; std::getline(lines, line);) {
    if (!line.empty() && !line.starts_with("\\*")) text += "  " + line + '\n';
  }
  return text;
}

}  // namespace

Outcome check_or_guess(const Request& request, frontend::Workspace& workspace, const CheckOptions& options) {
  if (!frontend::is_dafny(request.model) || has_config(request, workspace.sources))
    return check(request, workspace, options);

  // The notes of a first attempt that asks for a configuration would only mislead, so they wait for the search to last.
  std::string held;
  bool is_holding = true;
  const auto release = [&] {
    if (std::exchange(is_holding, false) && !held.empty()) options.notify(held);
  };
  CheckOptions plain = options;
  plain.notify = [&](std::string_view lines) { is_holding ? void(held += lines) : options.notify(lines); };
  plain.search.progress = [&](const Progress& progress) {
    if (progress.seconds > 1) release();
    if (options.search.progress) options.search.progress(progress);
  };
  Outcome outcome = check(request, workspace, plain);
  if (!needs_config(outcome.result)) {
    release();
    return outcome;
  }

  Guess guess;
  workspace.diagnostics = {};
  const SearchResult guessing = run_steps([&] {
    guess = guess_config(request, workspace, options);
    return SearchResult();
  });
  if (guessing.verdict != Verdict::kOk) return {guessing};
  if (!guess.runs) {
    release();
    outcome.result.message += "\nnote: no configuration could be guessed. " + guess.remarks;
    outcome.result.message.pop_back();
    return outcome;
  }
  options.notify("note: there is no configuration, so guessing this one, which `fairway init` would save:\n" +
                 without_comments(guess.config) + guess.remarks);
  const Request guessed = {request.model, kGuessedConfig, request.include_folders};
  workspace.sources.add(guessed.config, guess.config);
  workspace.diagnostics = {};
  return check(guessed, workspace, options);
}

}  // namespace fairway::driver

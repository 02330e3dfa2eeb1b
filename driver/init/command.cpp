#include "driver/init/command.h"

#include <optional>

#include "driver/files.h"
#include "driver/init/guess.h"
#include "driver/translate.h"
#include "frontend/starter.h"
#include "runtime/console/option_table.h"

namespace fairway::driver {
namespace {

Guess starting_config(const CommandLine& line, frontend::Workspace& workspace) {
  if (frontend::is_dafny(line.request.model)) return guess_config(line.request, workspace, line.check);
  const std::optional<std::string> text = frontend::tla::starting_config(line.request, workspace);
  if (!text) throw refusal(workspace.diagnostics);
  return {*text};
}

std::string without_extension(const std::string& path) {
  const size_t dot = path.rfind('.');
  return dot == std::string::npos || path.find('/', dot) != std::string::npos ? path : path.substr(0, dot);
}

/// Writes the configuration of the refined machine, unless there is one, and gives the words that tell of it.
std::string offer_refinement(const std::string& model, const std::string& config, const Guess& guess) {
  const std::string path = without_extension(config) + ".spec.cfg";
  const bool is_new = !is_file(path);
  if (is_new) write_file(path, guess.refined_config);
  return guess.abstraction + " maps the system to a specification" + (is_new ? ", for which it wrote " + path : "") +
         ". To check the refinement, run:\n  fairway compare " + model + ' ' + model + " --refines --map " + model +
         ':' + guess.abstraction + " --config-a " + config + " --config-b " + path + '\n';
}

}  // namespace

Outcome init(const CommandLine& line, frontend::Workspace& workspace, Console& console) {
  const std::string& model = line.request.model;
  const std::string path = line.output.empty() ? without_extension(model) + ".cfg" : line.output;
  return {run_steps([&] {
    if (path != "-" && is_file(path))
      throw usage_failure(path + " exists already; remove it, or name another file with -o");
    const Guess guess = starting_config(line, workspace);
    if (path == "-") {
      console.print(guess.config);
      return SearchResult();
    }
    write_file(path, guess.config);
    console.print("Wrote " + path + ". Read its guesses, and then run: fairway check " + model +
                  (line.output.empty() ? "" : " --config " + path) + '\n' + guess.remarks +
                  (guess.abstraction.empty() ? "" : offer_refinement(model, path, guess)));
    return SearchResult();
  })};
}

}  // namespace fairway::driver

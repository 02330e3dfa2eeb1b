#include "driver/init.h"

#include "driver/files.h"
#include "driver/translate.h"
#include "frontend/starter.h"
#include "runtime/console/option_table.h"

namespace fairway::driver {

Outcome init(const CommandLine& line, frontend::Workspace& workspace, Console& console) {
  const std::string& model = line.request.model;
  const std::string path = line.output.empty() ? model.substr(0, model.rfind('.')) + ".cfg" : line.output;
  return {run_steps([&] {
    const auto starting_config =
        frontend::is_dafny(model) ? frontend::dafny::starting_config : frontend::tla::starting_config;
    const std::optional<std::string> text = starting_config(line.request, workspace);
    if (!text) throw refusal(workspace.diagnostics);
    if (path == "-") {
      console.print(*text);
    } else if (is_file(path)) {
      throw usage_failure(path + " exists already; remove it, or name another file with -o");
    } else {
      write_file(path, *text);
      console.print("Wrote " + path + ". Read its guesses, and then run: fairway check " + model +
                    (line.output.empty() ? "" : " --config " + path) + '\n');
    }
    return SearchResult();
  })};
}

}  // namespace fairway::driver

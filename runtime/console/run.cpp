#include "runtime/console/run.h"

#include <cstdlib>

#include "runtime/console/exports.h"
#include "runtime/console/option_table.h"
#include "runtime/console/signals.h"
#include "runtime/support/large_stack.h"

namespace fairway::driver {

// MPI_Init would tell, but a process that runs alone should not pay for that.
bool is_one_of_several_ranks() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    if (const char* size = std::getenv(name)) return std::string_view(size) != "1";
  }
  return std::getenv("PMIX_RANK") != nullptr;
}

void run_and_exit(const std::vector<std::string>& arguments, const Parser& parse, const Runner& run) {
  Console console(asks_for_json(arguments));
  int status = 0;
  const SearchResult failed = catch_failures([&] {
    CommandLine line = parse(without_tlc_count(arguments));
    line.check.search.stop = &handle_signals(console, !line.check.search.checkpoint.empty());
    line.check.search.progress = [&](const Progress& progress) { console.show_progress(progress); };
    line.check.notify = [&](std::string_view lines) { console.notify(lines); };
    line.check.search.notify = line.check.notify;
    line.check.status = [&](std::string_view status) { console.show_status(status); };

    OwnReport own;
    prepare_exports(line);
    Outcome outcome = run(line, console, own);
    outcome.style.abridges = !line.full_states;
    // Writing a value recurses as deeply as it nests.
    run_on_large_stack([&] {
      write_exports(line, outcome, own);
      status = console.report(outcome, own);
      if (line.accepts_bounded && outcome.result.reached_bound && status == exit_code(Verdict::kIncomplete)) status = 0;
    });
    return SearchResult();
  });
  if (failed.verdict != Verdict::kOk) status = console.report({.result = failed});
  // Returning would destroy the console under the thread that waits for signals, and free a model for nothing.
  std::exit(status);
}

}  // namespace fairway::driver

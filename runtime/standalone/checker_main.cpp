// The `main` of a checker that fairway_add_checker builds: `fairway check`, for the one model that is linked in.
#include <cstdlib>
#include <memory>

#include "runtime/console/failure.h"
#include "runtime/console/run.h"
#include "runtime/ranks/network.h"
#include "runtime/report/typed_text.h"
#include "runtime/search/replay.h"
#include "runtime/standalone/arguments.h"
#include "runtime/support/stopwatch.h"

extern "C" fairway::TransitionSystem* fairway_checker();

namespace fairway {

/// Only in a checker that is built for MPI.
[[gnu::weak]] std::unique_ptr<Network> join_ranks();

}  // namespace fairway

namespace fairway::standalone {
namespace {

const TransitionSystem& model() {
  static const TransitionSystem& system = *fairway_checker();
  return system;
}

driver::Outcome check(SearchOptions options) {
  const TransitionSystem& system = model();
  if (driver::is_one_of_several_ranks() && join_ranks == nullptr) {
    throw driver::Failure(Verdict::kConfigRefused,
                          "error: this checker was built without MPI; add MPI to its fairway_add_checker");
  }
  driver::Outcome outcome{.run = {.engine = "native"}, .style = typed_style(system.info())};
  // The destructor waits for the other ranks, so it must not run unless all of them are known to be done.
  options.network = driver::is_one_of_several_ranks() ? join_ranks().release() : nullptr;
  {
    const driver::Stopwatch stopwatch(outcome.run.search_seconds);
    outcome.result = search(system, options);
  }
  if (!outcome.result.left_ranks) delete options.network;
  if (!outcome.result.is_reporter) std::exit(0);
  if (const std::optional<std::string> fault = find_replay_fault(outcome.result, system)) {
    throw driver::internal_failure("a replay does not confirm what the search found: " + *fault);
  }
  return outcome;
}

}  // namespace
}  // namespace fairway::standalone

int main(int argc, char** argv) {
  using namespace fairway;
  const std::string path = argv[0];
  driver::run_and_exit(
      {argv + 1, argv + argc},
      [&](const auto& arguments) { return standalone::parse_arguments(path.substr(path.rfind('/') + 1), arguments); },
      [](const driver::CommandLine& line, driver::Console& console, driver::OwnReport& own) {
        own.title = standalone::model().info().name;
        if (line.command != driver::CommandLine::Command::kShowText) return standalone::check(line.check.search);
        console.print(line.text);
        return driver::Outcome();
      });
}

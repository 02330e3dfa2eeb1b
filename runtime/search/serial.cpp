#include "runtime/search/serial.h"

#include "runtime/explore/serial_explorer.h"
#include "runtime/liveness/liveness.h"
#include "runtime/search/rejected_log.h"
#include "runtime/search/summary.h"

namespace fairway {
namespace {

/// What ended it early, if anything.
std::optional<Interrupted> explore(SerialExplorer& explorer, const SearchOptions& options) {
  try {
    explorer.add_initial_states();
    bool may_move = static_cast<bool>(options.faster_system);
    while (!explorer.fault() && !explorer.exhausted()) {
      if (const TransitionSystem* faster = may_move ? options.faster_system() : nullptr) {
        may_move = false;
        explorer.move_to(*faster);
      }
      explorer.expand_next();
    }
    return std::nullopt;
  } catch (const Interrupted& interrupted) {
    return interrupted;
  }
}

void report(const Fault& fault, const SerialExplorer& explorer, const SearchOptions& options, SearchResult& result) {
  Finding& finding = result.next_finding();
  describe(fault, finding);
  finding.trace =
      trace_of(explorer.system(), explorer.path_to({fault.state}), fault.successor, options.seed.value_or(0));
}

}  // namespace

bool is_serial(const ModelInfo& info, const SearchOptions& options) {
  if (options.simulation || options.method) return false;
  // These need the parallel search's store, and then the counts are those after its last round.
  const bool needs_store = options.network != nullptr || options.fingerprints || !options.checkpoint.empty();
  if (info.reads_counts && !needs_store) return true;
  return options.depth_first || info.reads_trace || (info.temporal.needs_graph() && info.behaviour_depends_on_run);
}

bool search_serially(const TransitionSystem& system, const SearchOptions& options, SearchResult& result) {
  Monitor monitor(options.for_monitor());
  SerialExplorer explorer(system, options, monitor);
  const std::optional<Interrupted> ended = explore(explorer, options);
  for (const Fault& fault : explorer.passed()) report(fault, explorer, options, result);
  if (const std::optional<Fault>& fault = explorer.fault()) report(*fault, explorer, options, result);

  explorer.finish();
  if (explorer.graph() != nullptr && !explorer.fault() && (!ended || ended->is_bound)) {
    WorkerPool alone(explorer.system(), 1);
    check_liveness(explorer.system(), explorer, alone, monitor, result);
  }
  if (ended && result.verdict == Verdict::kOk) {
    end_incomplete(ended->reason, result);
    result.reached_bound = ended->is_bound;
  }
  if (options.coverage != SearchOptions::Coverage::kNone)
    record_coverage(system.info(), explorer.steps_by_action(), options.coverage, true, result);
  summarise(system.info(), explorer.progress(), explorer.tally(), result);
  result.stuck_log = find_stuck_log(explorer.system(), explorer);
  return result.verdict == Verdict::kOk || result.reached_bound;
}

}  // namespace fairway

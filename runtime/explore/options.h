// What a caller can ask of a search.
#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "runtime/support/monitor.h"

namespace fairway {

class Network;
class TransitionSystem;
struct SearchResult;
struct TraceStep;

/// It ends at the first of these limits.
struct Simulation {
  uint64_t depth = 100;  ///< The most states of one behaviour.
  uint64_t behaviours = UINT64_MAX;
  double seconds = 60;
  bool shrinks = true;  ///< Whether a counterexample is made shorter.
  /// As in TLC, an action is drawn and then one of its successors. Otherwise all successors are equally likely.
  bool draws_actions = false;
  /// With that, the successor is drawn before any constraint or check sees it, as with TLC's -generate.
  bool checks_only_steps_taken = false;
  std::optional<int64_t> stated_depth = {};  ///< For TLCGet("config"), if the user gave the depth in other terms.
  /// Gets each finished behaviour with its number, on any thread.
  std::function<void(uint64_t, const std::vector<TraceStep>&)> take_behaviour = {};
};

struct SearchOptions {
  /// 0 for as many as the process has cores.
  unsigned workers = 0;
  /// Overrides ModelInfo::check_deadlock.
  std::optional<bool> check_deadlock = {};
  /// Once true, the search soon ends as kIncomplete. A signal handler or another thread may set it.
  const std::atomic<bool>* stop = nullptr;
  /// Called about every `progress_seconds`, never by two threads at once.
  std::function<void(const Progress&)> progress = {};
  double progress_seconds = 0.1;
  /// The search ends as kIncomplete soon after it has found more distinct states than this.
  uint64_t state_limit = UINT64_MAX;
  /// Whether a large search also checks liveness on the way, without which an endless one would never check it.
  bool early_liveness = true;
  /// Go on after a violation, and report each invariant and property that fails. Not for MPI or a simulation.
  bool continues = false;
  /// Whether independent steps of a trace are ordered by their process.
  bool groups_steps = true;
  /// The state that was found last is expanded next, by one worker and in memory. Traces need not be the shortest.
  bool depth_first = false;
  /// As in TLC, the postconditions also see a counterexample. They cannot change its verdict.
  bool concludes_after_violation = false;
  double periodic_seconds = 60;  ///< Between evaluations of _PERIODIC.

  /// In bytes, for the whole process; 0 for a share of what the machine allows.
  uint64_t memory_limit = 0;
  /// States with the same 64-bit hash count as one.
  bool fingerprints = false;
  std::string checkpoint = {};  ///< The folder to save to, if any.
  std::string resume = {};      ///< The folder to go on from, if any.
  double checkpoint_seconds = 60;
  /// Whether a search that has no folder and cannot go on makes one, in the current folder.
  bool rescues = false;
  std::string spill_folder = {};  ///< Empty for TMPDIR.

  /// Random behaviours in place of the exhaustive search.
  std::optional<Simulation> simulation = {};
  /// Or any other way to go over states, which fills in the result. No POSTCONDITION is checked after it.
  std::function<void(const TransitionSystem&, const SearchOptions&, SearchResult&)> method = {};
  /// By default, 0 for a search and a new one for each simulation.
  std::optional<uint64_t> seed = {};
  enum class Coverage { kNone, kNeverFired, kAll };
  Coverage coverage = Coverage::kNone;
  /// If not 0, the result has a picture of at most so many states.
  size_t pictured_states = 0;
  /// Takes whole lines that should be seen while the search runs.
  std::function<void(std::string_view)> notify = {};

  /// Asked between rounds, by one thread at a time, until it gives the same model on a faster engine. The search then
  /// goes on there from where it stands. Until then it leaves a core free. Not for MPI or a checkpoint.
  std::function<const TransitionSystem*()> faster_system = {};

  /// The MPI ranks that search together, if any.
  Network* network = nullptr;

  /// For the system that the search starts on.
  unsigned first_workers() const { return faster_system && workers > 1 ? workers - 1 : workers; }
  Monitor::Options for_monitor() const { return {stop, progress, progress_seconds, memory_limit}; }
};

}  // namespace fairway

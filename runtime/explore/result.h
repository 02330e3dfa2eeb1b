// What a search found. Values are interned, so a result means the same on every engine. Each At points into the
// system that was searched.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/explore/verdict.h"
#include "runtime/model_info.h"
#include "runtime/support/progress.h"

namespace fairway {

/// The action of a step that changes nothing.
inline constexpr const char* kStutteringAction = "Stuttering";

/// A state, and the action that led to it.
struct TraceStep {
  std::string action;  ///< "Init" or "Next" where the model names none; empty if the one argument is the name.
  std::vector<Value> arguments;
  At at = nullptr;
  std::vector<Value> state;  ///< A value for each variable.
  Value alias = kNothing;    ///< The record that ALIAS shows in place of the state.
};

/// How a loop meets one fairness condition.
struct FairnessNote {
  enum class Reason { kTaken, kDisabled, kNeverEnabled };

  std::string name;
  Reason reason;
  size_t index;  ///< In the trace: the state from which the action is taken, or in which it is disabled.
};

/// Makes a trace infinite: from its last state, it goes back to an earlier one.
struct Loop {
  size_t start = 0;  ///< The index in the trace.
  TraceStep back;    ///< The step from the last state. Its state is that at `start`, unless `only_in_view`.
  bool stutters = false;
  bool only_in_view = false;
  std::vector<FairnessNote> fairness;
};

/// What the search was evaluating when it met a violation or an error.
struct Culprit {
  enum class Kind {
    kNone,
    kConstant,     ///< `query`, over no state.
    kInit,         ///< The initial states.
    kNext,         ///< The successors of the trace's last state.
    kState,        ///< `query`, over the last state.
    kStep,         ///< `query`, over the last two states.
    kStuttering,   ///< `query`, over the last state taken twice.
    kTemporal,     ///< The temporal property at `index` in ModelInfo.
    kPossibility,  ///< The ALWAYS_POSSIBLE predicate at `index` in ModelInfo.
  };

  Kind kind = Kind::kNone;
  Query query = kNoQuery;
  size_t index = 0;
};

/// How often one action gave a successor.
struct ActionCount {
  std::string name;
  At at;
  uint64_t steps;
};

/// The first states of a model, and the steps between them.
struct Picture {
  struct State {
    std::vector<Value> values;
    uint64_t level;

    bool is(const std::vector<Value>& other) const {
      size_t alike = 0;
      while (alike < values.size() && values[alike].is(other[alike])) ++alike;
      return alike == values.size();
    }
  };
  struct Step {
    size_t from;
    size_t to;
    TraceStep action;  ///< Without its state.
  };

  std::vector<State> states = {};
  std::vector<Step> steps = {};
  bool is_whole = true;
};

/// How far a model could follow its log.
struct StuckLog {
  int64_t position = INT64_MIN;            ///< Of the first entry that no step matches.
  std::vector<std::vector<Value>> states;  ///< The way there.
};

/// A verdict with its evidence.
struct Finding {
  Verdict verdict = Verdict::kOk;
  std::string violated;  ///< The name of the assumption, invariant or property.
  /// Empty for kOk. Otherwise whole lines without a final newline, with the place in the model where there is one.
  std::string message;
  At at = nullptr;
  Culprit culprit;
  std::vector<TraceStep> trace;
  std::optional<Loop> loop;
};

struct SearchResult : Finding {
  /// Of a search that went on after a violation: what it found after the first, each name once.
  std::vector<Finding> further;
  bool continued = false;
  /// The verdict is kIncomplete only because the run ended as planned: a simulation, TLCSet("exit") or a time limit.
  bool reached_bound = false;
  std::optional<StuckLog> stuck_log;

  uint64_t distinct = 0;
  uint64_t generated = 0;
  uint64_t depth = 0;
  uint64_t initial = 0;
  uint64_t waiting = 0;            ///< States found and not expanded.
  uint64_t cut_by_constraint = 0;  ///< Steps and initial states.
  uint64_t cut_by_assume = 0;
  std::optional<uint64_t> seed;          ///< Of a simulation, or of a model that makes random choices.
  std::optional<uint64_t> behaviours;    ///< Of a simulation.
  std::optional<double> collision_risk;  ///< With fingerprints: the chance that two states were taken for one.
  std::optional<uint64_t> bytes_sent;    ///< Between MPI ranks.
  std::string checkpoint;                ///< The folder that an incomplete search can be resumed from.
  bool used_disk = false;
  bool is_reporter = true;  ///< Under MPI, only one rank has the result.
  bool left_ranks = false;  ///< It failed alone, and the other ranks are still waiting for it.
  /// What limits the meaning of the verdict, a sentence or two each. The caller prints them to standard error.
  std::vector<std::string> warnings;

  std::vector<std::string> variables;
  std::optional<size_t> shrunk_from;  ///< The states of a simulated counterexample before it was made shorter.

  std::vector<ActionCount> never_fired;  ///< Only of a search that did all its work in this run.
  std::optional<std::vector<ActionCount>> coverage;
  std::optional<Picture> picture;

  template <class Visit>
  void for_each_finding(const Visit& visit) {
    visit(static_cast<Finding&>(*this));
    for (Finding& finding : further) visit(finding);
  }
  /// Where to put the next: the result itself while its verdict is kOk.
  Finding& next_finding() { return verdict == Verdict::kOk ? *this : further.emplace_back(); }
};

inline Progress progress_of(const SearchResult& result) {
  return {.distinct = result.distinct,
          .generated = result.generated,
          .depth = result.depth,
          .waiting = result.waiting,
          .initial = result.initial,
          .behaviours = result.behaviours.value_or(0),
          .simulating = result.behaviours.has_value()};
}

}  // namespace fairway

#include "runtime/search/search.h"

#include <new>

#include "runtime/large_stack.h"
#include "runtime/liveness/liveness.h"
#include "runtime/packed/shape.h"
#include "runtime/report/text.h"
#include "runtime/search/explorer.h"
#include "runtime/search/trace.h"

namespace fairway {
namespace {

// A model with infinitely many states would never reach the end, so liveness is also checked on the way. The graph
// grows so much in between that this adds little.
constexpr uint64_t kFirstEarlyLivenessCheck = 250'000;
constexpr uint64_t kGrowthBetweenLivenessChecks = 8;

std::optional<Fault> check_assumptions(const TransitionSystem& system) {
  for (const Check& assumption : system.info().assumptions) {
    Fault fault{Verdict::kAssumption, {Culprit::Kind::kConstant, assumption.query}, &assumption};
    try {
      if (!is_true(system, assumption.query, nullptr)) return fault;
    } catch (const EvalError& error) {
      fault.verdict = verdict_of(error);
      fault.error = error;
      return fault;
    }
  }
  return std::nullopt;
}

void end_with(Verdict verdict, const std::string& message, SearchResult& result) {
  result.verdict = verdict;
  result.message = message;
  result.violated.clear();
  result.culprit = {};
  result.trace.clear();
  result.loop.reset();
}

void end_incomplete(const std::string& reason, SearchResult& result) {
  end_with(Verdict::kIncomplete, "the search is incomplete, because " + reason, result);
}

class Search {
 public:
  Search(const TransitionSystem& system, const SearchOptions& options, SearchResult& result)
      : system_(system),
        result_(result),
        next_liveness_check_(options.early_liveness ? kFirstEarlyLivenessCheck : UINT64_MAX),
        monitor_(options),
        pool_(system, options.workers),
        explorer_(system, options, pool_, monitor_) {}

  void run() {
    try {
      explore();
    } catch (const Interrupted& interrupted) {
      end_incomplete(interrupted.reason, result_);
    } catch (const std::bad_alloc&) {
      record_counts();
      throw;
    }
    record_counts();
    add_warnings();
    apply_alias(system_, result_);
  }

 private:
  void explore() {
    explorer_.add_initial_states();
    while (!explorer_.fault() && !explorer_.exhausted()) {
      if (explorer_.graph() != nullptr && explorer_.graph()->edges.nodes() >= next_liveness_check_) {
        next_liveness_check_ = kGrowthBetweenLivenessChecks * explorer_.graph()->edges.nodes();
        if (violates_liveness()) return;
      }
      explorer_.expand_level();
    }
    if (const std::optional<Fault>& fault = explorer_.fault()) {
      describe(*fault, result_);
      result_.trace = trace_to(system_, explorer_, fault->state, fault->successor);
    } else if (explorer_.graph() != nullptr) {
      violates_liveness();
    }
  }

  bool violates_liveness() {
    Progress progress = explorer_.progress();
    progress.checking_liveness = true;
    monitor_.report(progress);
    check_liveness(system_, explorer_, pool_, monitor_, result_);
    return result_.verdict != Verdict::kOk;
  }

  void record_counts() {
    const Progress progress = explorer_.progress();
    result_.distinct = progress.distinct;
    result_.generated = progress.generated;
    result_.depth = progress.depth;
    result_.cut_by_constraint = explorer_.tally().cut_by_constraint;
    result_.cut_by_assume = explorer_.tally().cut_by_assume;
  }

  void add_warnings() {
    const ModelInfo& info = system_.info();
    if (info.symmetry != kNoQuery && info.temporal.needs_graph()) {
      result_.warnings.emplace_back("SYMMETRY was not used, because the reduction is unsound for liveness");
    }
    if (result_.verdict != Verdict::kOk) return;
    if (result_.distinct == 0) {
      result_.warnings.emplace_back(result_.generated == 0
                                        ? "the model has no initial state, so nothing was checked"
                                        : "every initial state was excluded, so no step was checked");
    }
    if (result_.cut_by_constraint > 0 && !info.temporal.properties.empty()) {
      result_.warnings.push_back("a constraint cut " + count_text(result_.cut_by_constraint, "step") +
                                 ", so liveness may hold vacuously: behaviours that leave the bounds were not checked");
    }
  }

  const TransitionSystem& system_;
  SearchResult& result_;
  uint64_t next_liveness_check_;
  Monitor monitor_;
  WorkerPool pool_;
  Explorer explorer_;
};

void check_model(const TransitionSystem& system, const SearchOptions& options, SearchResult& result) {
  const ModelScope scope(system.symbols(), system.info().strict);
  if (const std::optional<Fault> fault = check_assumptions(system)) return describe(*fault, result);
  if (system.info().has_behaviour) Search(system, options, result).run();
}

}  // namespace

SearchResult search(const TransitionSystem& system, const SearchOptions& options) {
  SearchResult result;
  for (const VariableInfo& variable : system.info().variables) result.variables.emplace_back(variable.name);
  try {
    run_on_large_stack([&] { check_model(system, options, result); });
  } catch (const std::bad_alloc&) {
    end_incomplete("memory ran out", result);
  } catch (const ShapeTooNarrow&) {
    end_with(Verdict::kSystemError,
             annotate(nullptr, "error",
                      "a value does not fit the packed state of this checker; use `fairway check`, which widens it"),
             result);
    result.outgrew_shapes = true;
  } catch (const BadSymmetry& bad) {
    end_with(Verdict::kConfigRefused, annotate(nullptr, "error", bad.message), result);
  } catch (const EvalError& error) {
    end_with(verdict_of(error), annotate(error.at(), "error", error.what()), result);
    result.at = error.at();
  } catch (const std::exception& error) {
    end_with(Verdict::kSystemError, annotate(nullptr, "error", error.what()), result);
  }
  return result;
}

}  // namespace fairway

#include "runtime/compare/compare.h"

#include <stdexcept>

#include "runtime/compare/product.h"
#include "runtime/error.h"
#include "runtime/explore/named_steps.h"
#include "runtime/search/replay.h"
#include "runtime/support/number_text.h"

namespace fairway::comparing {
namespace {

using Difference = Comparison::Difference;
using Trace = std::vector<TraceStep>;

void confirm(bool condition, const std::string& otherwise) {
  if (!condition) throw std::logic_error("the evaluator does not confirm the comparison: " + otherwise);
}

/// The step that carries the trace on to that state, if the model has one.
std::optional<TraceStep> step_after(const Side& side, const Trace& trace, const std::vector<Value>& state) {
  const Row to = row_of(side, state);
  const Row from = trace.empty() ? Row() : row_of(side, trace.back().state);
  if (from == to) return TraceStep{kStutteringAction, {}, nullptr, state};
  const Word* before = trace.empty() ? nullptr : from.data();
  std::optional<FoundStep> found = find_step_to(side, before, to.data());
  return found && side.allows(before, to.data()) ? std::optional(std::move(found->shown)) : std::nullopt;
}

TraceStep confirmed_step(const Side& side, const Trace& trace, const std::vector<Value>& state) {
  std::optional<TraceStep> step = step_after(side, trace, state);
  confirm(step.has_value(), std::string(side.info().name) + " lacks step " + std::to_string(trace.size()));
  return std::move(*step);
}

class Comparer {
 public:
  Comparer(const Pair& pair, const Pair& reference, bool refines, const SearchOptions& options)
      : pair_(pair), reference_(reference), options_(options), answer_{.refines = refines}, result_(answer_.result) {
    options_.groups_steps = false;
    if (!pair.mapping.is_renaming()) coverage_.emplace(pair, reference);
    for (const VariableInfo& variable : pair.b.info().variables) answer_.variables_b.emplace_back(variable.name);
  }

  Comparison run() && {
    search_product(false);
    if (result_.verdict == Verdict::kOk && coverage_ && !coverage_->is_complete()) {
      search_product(true);
      confirm(result_.verdict != Verdict::kOk, "the step that A lacks was not found again");
    }
    answer_.distinct_b = coverage_ ? coverage_->images() : result_.distinct;
    result_.cut_by_constraint = answer_.counts.cut;
    if (result_.verdict == Verdict::kOk) add_warnings();
    return std::move(answer_);
  }

 private:
  void search_product(bool is_coverage_final) {
    Product product({pair_, reference_, answer_.refines, coverage_ ? &*coverage_ : nullptr, is_coverage_final});
    result_ = search(product, options_);
    if (!is_coverage_final) answer_.counts = product.finish();

    const QuietScope quiet;
    const Culprit::Kind culprit = result_.culprit.kind;
    if (culprit == Culprit::Kind::kTemporal) return report_unfair(product.info());
    if (culprit != Culprit::Kind::kInit && culprit != Culprit::Kind::kNext) return;
    const Row last = result_.trace.empty() ? Row() : row_of(pair_.a, result_.trace.back().state);
    if (const auto mismatch = product.mismatch_at(last.empty() ? nullptr : last.data())) report(*mismatch);
  }

  std::vector<Value> image_of(const std::vector<Value>& state) const {
    return reference_.image_values(row_of(reference_.a, state).data());
  }

  void retrace(Difference difference) {
    for (const TraceStep& step : std::exchange(result_.trace, {})) {
      result_.trace.push_back(confirmed_step(reference_.a, result_.trace, step.state));
      answer_.trace_b.push_back(confirmed_step(reference_.b, answer_.trace_b, image_of(step.state)));
    }
    answer_.difference = difference;
    result_.verdict = Verdict::kDifferent;
    result_.culprit = {};
    result_.message = answer_.refines ? "The models differ, and A does not refine B: " : "The models differ: ";
  }

  void report(const Mismatch& mismatch) {
    retrace(mismatch.is_of_a ? Difference::kOnlyInA : Difference::kOnlyInB);
    result_.message += std::string("only ") + (mismatch.is_of_a ? "A" : "B") +
                       (result_.trace.empty() ? " can start in this state." : " can take the last step of this trace.");
    if (mismatch.is_of_a) {
      const std::vector<Value> image = image_of(mismatch.state);
      confirm(!step_after(reference_.b, answer_.trace_b, image), "B can take the last step");
      result_.trace.push_back(confirmed_step(reference_.a, result_.trace, mismatch.state));
      if (coverage_) answer_.unmatched_image = image;
    } else {
      confirm(coverage_ || !step_after(reference_.a, result_.trace, pair_.preimage_values(mismatch.state)),
              "A can take the last step");
      answer_.trace_b.push_back(confirmed_step(reference_.b, answer_.trace_b, mismatch.state));
    }
    if (mismatch.is_certain) return;
    result_.verdict = Verdict::kIncomplete;
    result_.message =
        "The comparison is incomplete: within the bounds, only B can take the last step of this trace.\n"
        "A constraint cut steps of A that the map hides, and A may still take the step after those.";
  }

  void report_unfair(const ModelInfo& info) {
    const std::optional<std::string> fault =
        find_replay_fault(result_, Product({reference_, reference_, answer_.refines, nullptr}));
    confirm(!fault, fault.value_or(""));
    const TemporalCheck& broken = info.temporal.properties[result_.culprit.index];
    retrace(Difference::kFairness);
    if (result_.loop)
      answer_.back_b = confirmed_step(reference_.b, answer_.trace_b, image_of(result_.loop->back.state));
    if (broken.at == nullptr) {
      result_.message += std::string("this behaviour of A breaks B's fairness condition ") + broken.name + '.';
    } else {
      result_.message += "this behaviour of A breaks a liveness conjunct of B.\n" +
                         annotate(broken.at, "note", "this does not hold of it");
    }
  }

  void add_warnings() {
    if (answer_.refines && has_fairness(pair_.b.info()) && answer_.counts.cut > 0) {
      result_.warnings.push_back(
          "a constraint cut " + count_text(answer_.counts.cut, "step") +
          ", so B's fairness may hold vacuously: behaviours that leave the bounds were not checked");
    }
    if (Views(pair_.a.info(), pair_.b.info(), pair_.mapping, answer_.refines).a) {
      result_.warnings.emplace_back("of the states that VIEW counts as one, only the first was compared");
    }
  }

  const Pair& pair_;
  const Pair& reference_;
  SearchOptions options_;
  std::optional<Coverage> coverage_;
  Comparison answer_;
  SearchResult& result_;
};

}  // namespace

Comparison compare(const Pair& pair, const Pair& reference, bool refines, const SearchOptions& options) {
  const ModelScope scope(pair.a.symbols(), pair.a.info().strict);
  return Comparer(pair, reference, refines, options).run();
}

}  // namespace fairway::comparing

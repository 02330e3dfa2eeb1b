#include "driver/induct/command.h"

#include <algorithm>

#include "driver/induct/bounded_sets.h"
#include "driver/pipeline.h"
#include "driver/translate.h"
#include "runtime/error.h"
#include "runtime/support/stopwatch.h"

namespace fairway::driver {
namespace {

enum class Part { kInitiation, kConsecution, kImplication };

const char* name_of(Part part) {
  return part == Part::kInitiation ? "initiation" : part == Part::kConsecution ? "consecution" : "implication";
}

/// The result's message with another headline at the same place, and with the notes that followed it.
std::string with_headline(const SearchResult& result, const std::string& headline) {
  const std::string text = annotate(result.at, "error", headline);
  size_t end = result.message.find('\n');
  for (auto lines = std::ranges::count(text, '\n'); lines > 0 && end != std::string::npos; --lines)
    end = result.message.find('\n', end + 1);
  return end == std::string::npos ? text : text + result.message.substr(end);
}

class Induct {
 public:
  Induct(const InductOptions& asked, frontend::Workspace& workspace, const CheckOptions& options, Outcome& outcome)
      : asked_(asked), workspace_(workspace), options_(options), outcome_(outcome), name_(asked.invariant) {
    options_.search.check_deadlock = false;
  }

  SearchResult run(const frontend::Request& request) {
    load(request);
    SearchResult steps = search(Part::kInitiation);
    if (steps.verdict != Verdict::kOk) return steps;
    const std::vector<std::string> warnings = steps.warnings;
    steps = search(Part::kConsecution);
    if (cannot_list_states(steps) && model_.invariants.size() > induction_.claims.size()) {
      add_type_invariants();
      steps = search(Part::kInitiation);
      if (steps.verdict == Verdict::kOk) steps = search(Part::kConsecution);
    }
    if (steps.verdict != Verdict::kOk) return steps;
    if (steps.distinct == 0) {
      throw Failure(Verdict::kConfigRefused,
                    annotate(nullptr, "error",
                             "no state within the bounds satisfies " + name_ + ", so no step was checked; widen them"));
    }
    steps.warnings = warnings;
    if (asked_.implies.empty()) return steps;
    const SearchResult implied = search(Part::kImplication);
    return implied.verdict == Verdict::kOk ? steps : implied;
  }

  /// Rewrites what the search said in terms of induction.
  void explain(SearchResult& result, OwnReport& own) const {
    const bool failed = result.verdict == Verdict::kInvariant;
    // A step from an initial state is one from a state that satisfies the invariant.
    const Part part = part_ == Part::kInitiation && result.trace.size() > 1 ? Part::kConsecution : part_;
    own.json.add("failed", failed ? json_string(name_of(part)) : "null");
    if (result.verdict == Verdict::kOk) {
      own.text = success_text(result);
      return;
    }
    if (part_ != Part::kInitiation && !result.trace.empty()) result.trace.front() = arbitrary(result.trace.front());
    if (failed) {
      result.message = with_headline(result, failure_text(part));
    } else if (part_ != Part::kInitiation && result.culprit.kind != Culprit::Kind::kNone) {
      result.message += '\n' + annotate(nullptr, "note", error_note(result));
    }
  }

 private:
  void load(const frontend::Request& request) {
    const Stopwatch stopwatch(outcome_.run.translate_seconds);
    induction_.claims = {asked_.invariant};
    if (!asked_.implies.empty()) induction_.claims.push_back(asked_.implies);
    std::optional<ir::Spec> spec = frontend::load_for_induction(request, workspace_, induction_);
    ir::Diagnostics& diagnostics = workspace_.diagnostics;
    // The names of the command line have no place.
    const auto is_about_a_name = [&](const ir::Diagnostic& each) {
      return each.is_error() && each.at == nullptr &&
             std::ranges::any_of(induction_.claims,
                                 [&](const std::string& name) { return each.message.starts_with(name + ' '); });
    };
    if (std::ranges::any_of(diagnostics.all(), is_about_a_name))
      diagnostics.note(nullptr, "--invariant and --implies each name a predicate over one state");
    if (!spec || diagnostics.has_errors()) throw refusal(diagnostics);
    model_ = std::move(*spec);
    if (model_.variables.empty())
      throw Failure(Verdict::kModelRefused, annotate(nullptr, "error", "the model has no variables"));
    invariants_ = {model_.invariants.front()};
  }

  static bool cannot_list_states(const SearchResult& result) {
    return result.verdict == Verdict::kEvaluationError && result.culprit.kind == Culprit::Kind::kInit;
  }

  void add_type_invariants() {
    const auto types = model_.invariants.begin() + std::ssize(induction_.claims);
    invariants_.insert(invariants_.begin(), types, model_.invariants.end());
    name_.clear();
    for (const ir::Claim& claim : invariants_) name_ += (name_.empty() ? "" : " /\\ ") + claim.name;
    options_.notify("note: " + asked_.invariant + " alone does not say which values the variables have, so checking " +
                    name_ + '\n');
  }

  /// The states within the bounds that satisfy the invariant.
  const ir::Expr* hypothesis() {
    ir::Builder& builder = workspace_.builder;
    ir::Exprs parts;
    if (induction_.well_typed != nullptr) parts.push_back(induction_.well_typed);
    for (const ir::Claim& claim : invariants_)
      parts.push_back(with_bounded_sets(claim.formula, model_, induction_, builder));
    for (const ir::Claim& claim : model_.constraints) parts.push_back(claim.formula);
    // Only this makes it sure that the start of a counterexample satisfies the invariant as it is written.
    if (induction_.integers || induction_.max_size) {
      for (const ir::Claim& claim : invariants_) parts.push_back(claim.formula);
    }
    return builder.make(ir::Op::kAnd, invariants_.back().at, std::move(parts));
  }

  ir::Spec spec_for(Part part) {
    const ir::Expr* never = workspace_.builder.boolean(false);
    ir::Spec spec = model_;
    spec.invariants = part == Part::kImplication ? std::vector{model_.invariants[1]} : invariants_;
    spec.constraints.clear();
    spec.action_constraints = {{"one step", never, nullptr}};
    if (part != Part::kInitiation) spec.init = hypothesis();
    if (part == Part::kImplication) spec.behaviour = nullptr;
    if (part != Part::kConsecution && spec.behaviour == nullptr) spec.next = never;
    return spec;
  }

  SearchResult search(Part part) {
    part_ = part;
    std::optional<Stopwatch> translating(std::in_place, outcome_.run.translate_seconds);
    const ir::Program program = compile_repeatable_spec(spec_for(part), workspace_);
    translating.reset();
    const std::vector<ir::Diagnostic>& diagnostics = workspace_.diagnostics.all();
    for (; notified_ < diagnostics.size(); ++notified_) options_.notify(diagnostics[notified_].text() + '\n');
    SearchResult result = check_program(program, workspace_, options_, outcome_);
    result.cut_by_constraint = 0;
    return result;
  }

  TraceStep arbitrary(TraceStep first) const {
    first.action = "Any state with " + name_;
    first.arguments.clear();
    first.at = nullptr;
    return first;
  }

  std::string failure_text(Part part) const {
    if (part == Part::kInitiation) return name_ + " is not inductive: an initial state does not satisfy it";
    if (part == Part::kImplication)
      return name_ + " does not imply " + asked_.implies + ": this state satisfies only the former";
    return name_ + " is not inductive: this step from " +
           (part_ == Part::kInitiation ? "an initial state" : "a state that need not be reachable") + " breaks it";
  }

  std::string error_note(const SearchResult& result) const {
    if (result.culprit.kind != Culprit::Kind::kInit)
      return "the trace starts from a state that satisfies " + name_ + " and need not be reachable";
    const std::string what = "this happened while listing the states that satisfy " + name_;
    if (induction_.well_typed != nullptr) return what;
    return what + ". It has to put each variable in a finite set, as a TypeOK does, unless a CONSTRAINT does; " +
           "the lines `TYPE int = 0..3` and `MAX_SIZE 2` bound Nat, Int and Seq there";
  }

  std::string success_text(const SearchResult& result) const {
    std::string text = name_ + " is inductive within the bounds";
    if (!asked_.implies.empty()) text += ", and implies " + asked_.implies;
    text += ".\nIt holds initially, and after every step from the " + count_text(result.distinct, "state") +
            " in which it holds.\n";
    if (result.cut_by_assume > 0) text += "An assume cut " + count_text(result.cut_by_assume, "path") + ".\n";
    return text;
  }

  const InductOptions& asked_;
  frontend::Workspace& workspace_;
  CheckOptions options_;
  Outcome& outcome_;
  frontend::Induction induction_;
  ir::Spec model_;
  /// Their conjunction, called `name_`, is what has to be inductive.
  std::vector<ir::Claim> invariants_;
  std::string name_;
  Part part_ = Part::kInitiation;
  size_t notified_ = 0;
};

}  // namespace

Outcome induct(const frontend::Request& request, const InductOptions& asked, frontend::Workspace& workspace,
               const CheckOptions& options, OwnReport& own) {
  Outcome outcome;
  Induct induct(asked, workspace, options, outcome);
  outcome.result = run_steps([&] { return induct.run(request); });
  induct.explain(outcome.result, own);
  return outcome;
}

}  // namespace fairway::driver

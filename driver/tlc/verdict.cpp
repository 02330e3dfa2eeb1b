#include "driver/tlc/verdict.h"

#include <algorithm>

#include "driver/files.h"
#include "runtime/report/text.h"
#include "runtime/search/counterexample.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway::driver::tlc {
namespace {

constexpr int kAssumption = 10;
constexpr int kDeadlock = 11;
constexpr int kSafety = 12;
constexpr int kLiveness = 13;
constexpr int kAssertion = 14;
constexpr int kEvaluation = 75;
constexpr int kInvariantEvaluation = 76;
constexpr int kSpecRefused = 150;
constexpr int kConfigRefused = 151;

class Reporter {
 public:
  Reporter(const Finding& result, const std::vector<std::string>& variables, const ModelInfo& info, Messages& out)
      : result_(result), variables_(variables), info_(info), out_(out) {}

  int report() {
    switch (result_.verdict) {
      case Verdict::kAssumption: return false_constant();
      case Verdict::kDeadlock: return with_trace(Code::kDeadlock, "Deadlock reached.", kDeadlock);
      case Verdict::kInvariant: return false_invariant();
      case Verdict::kProperty: return false_property();
      case Verdict::kAssertion:
      case Verdict::kEvaluationError: return evaluation_error();
      case Verdict::kModelRefused:
        out_.error(Code::kParsingFailed, "Parsing or semantic analysis failed.");
        return kSpecRefused;
      case Verdict::kConfigRefused: out_.error(Code::kConfigRefused, explanation()); return kConfigRefused;
      default: out_.error(Code::kGeneral, explanation()); return kOtherFailure;
    }
  }

 private:
  const Check* culprit_among(List<Check> checks) const {
    const auto found = std::ranges::find(checks, result_.culprit.query, &Check::query);
    return found == checks.end() ? nullptr : &*found;
  }

  /// TLC checks a property []P as an invariant, unless it stands under a quantifier.
  const Check* invariant() const {
    const Check* always = culprit_among(info_.temporal.in_every_state);
    return always != nullptr && *always->instance == '\0' ? always : culprit_among(info_.invariants);
  }

  std::string explanation() const {
    const std::string_view label = "error: ";
    return result_.message.substr(result_.message.starts_with(label) ? label.size() : 0);
  }

  /// What Fairway knows beyond its first words: the false conjunct, or the line of a log.
  void add_notes() {
    const size_t note = result_.message.find("note: ");
    if (note != std::string::npos)
      out_.say(Code::kGeneral, result_.message.substr(result_.message.rfind('\n', note) + 1));
  }

  int false_constant() {
    if (const Check* postcondition = culprit_among(info_.postconditions)) {
      out_.error(Code::kPostconditionFalse,
                 "Postcondition " + result_.violated + " at " + location(postcondition->at) + " is false.");
    } else if (result_.culprit.query == info_.periodic) {
      out_.error(Code::kAssumptionFalse, "_PERIODIC is false.");
    } else {
      out_.error(Code::kAssumptionFalse, "Assumption " + location(result_.at) + " is false.");
    }
    write_trace();
    add_notes();
    return kAssumption;
  }

  int false_initially(Code code, const char* noun, int exit_code) {
    out_.error(code, noun + (' ' + result_.violated) + " is violated by the initial state:\n" +
                         state_text(result_.trace.front(), variables_));
    add_notes();
    return exit_code;
  }

  int false_invariant() {
    if (result_.trace.size() == 1) return false_initially(Code::kInvariantViolatedInitially, "Invariant", kSafety);
    return with_trace(Code::kInvariantViolated, "Invariant " + result_.violated + " is violated.", kSafety);
  }

  int false_property() {
    if (invariant() != nullptr) return false_invariant();
    if (culprit_among(info_.temporal.initially) != nullptr)
      return false_initially(Code::kPropertyViolatedInitially, "Property", kLiveness);
    if (result_.culprit.kind == Culprit::Kind::kStep) {
      return with_trace(Code::kActionPropertyViolated, "Action property " + result_.violated + " is violated.",
                        kLiveness);
    }
    out_.error(Code::kTemporalPropertyViolated, "Temporal property " + result_.violated + " was violated.\n");
    out_.error(Code::kCounterexample, "The following behavior constitutes a counter-example:\n");
    write_states();
    add_notes();
    // Where no fairness could rule a finite trace out, TLC counts it as a violation of safety.
    const bool is_fair = !info_.temporal.fairness.empty() || !info_.temporal.assumed.empty();
    return result_.loop || is_fair || result_.culprit.kind == Culprit::Kind::kPossibility ? kLiveness : kSafety;
  }

  int evaluation_error() {
    const std::string cause = explanation();
    // TLC has one exit code for all that fails among the initial states.
    const bool is_at_start = result_.culprit.kind == Culprit::Kind::kInit ||
                             (result_.culprit.kind == Culprit::Kind::kState && result_.trace.size() == 1);
    int exit_code = result_.verdict == Verdict::kAssertion && !is_at_start ? kAssertion : kEvaluation;
    const bool is_last = culprit_among(info_.postconditions) != nullptr;
    if (is_last || result_.culprit.kind == Culprit::Kind::kConstant) {
      const Check* check = culprit_among(is_last ? info_.postconditions : info_.assumptions);
      const std::string place = location(check != nullptr ? check->at : nullptr);
      out_.error(
          is_last ? Code::kPostconditionFailed : Code::kAssumptionFailed,
          std::string("Evaluating ") + (is_last ? "postcondition " : "assumption ") + place + " failed.\n" + cause);
      exit_code = kAssumption;
    } else if (const Check* failed = invariant()) {
      out_.error(Code::kInvariantFailed, "Evaluating invariant " + std::string(failed->name) + " failed.\n" + cause);
      exit_code = is_at_start ? kEvaluation : kInvariantEvaluation;
    } else if (const Check* step = culprit_among(info_.temporal.in_every_step)) {
      out_.error(Code::kActionPropertyFailed,
                 "Evaluating action property " + std::string(step->name) + " failed.\n" + cause);
    } else {
      out_.error(exit_code == kAssertion ? Code::kAssertionFailed : Code::kGeneral, cause);
    }
    write_trace();
    if (const At at = result_.at) {
      const std::string line = std::to_string(at->line) + ", column ";
      out_.error(Code::kNestedExpression,
                 "The error occurred when TLC was evaluating the nested\nexpressions at the following positions:\n"
                 "0. Line " +
                     line + std::to_string(at->column) + " to line " + line +
                     std::to_string(at->column + at->length - 1) + " in " + module_of(at) + '\n');
    }
    return exit_code;
  }

  int with_trace(Code code, const std::string& headline, int exit_code) {
    out_.error(code, headline);
    write_trace();
    add_notes();
    return exit_code;
  }

  void write_trace() {
    if (result_.trace.empty()) return;
    out_.error(Code::kBehaviourSoFar, "The behavior up to this point is:");
    write_states();
  }

  void write_states() {
    const std::vector<TraceStep>& trace = result_.trace;
    for (size_t i = 0; i < trace.size(); ++i) {
      const TraceStep* before = i > 0 && out_.style().shows_only_changes ? &trace[i - 1] : nullptr;
      const std::string text = std::to_string(i + 1) + ": " +
                               (i == 0 ? "<Initial predicate>" : action_label(trace[i])) + '\n' +
                               state_text(trace[i], variables_, before);
      out_.state(Code::kState, "State " + text, text);
    }
    if (!result_.loop) return;
    if (result_.loop->stutters) {
      const std::string text = std::to_string(trace.size() + 1) + ": Stuttering";
      return out_.state(Code::kStuttering, "State " + text, text);
    }
    const std::string start = std::to_string(result_.loop->start + 1);
    const std::string action = action_label(result_.loop->back) + '\n';
    out_.state(Code::kBackToState, "Back to state " + start + ": " + action, start + ": Back to state: " + action);
  }

  const Finding& result_;
  const std::vector<std::string>& variables_;
  const ModelInfo& info_;
  Messages& out_;
};

}  // namespace

void report_parsing(const std::vector<std::string>& files, const ir::Diagnostics& diagnostics, Messages& out) {
  for (const std::string& file : files) {
    if (file.ends_with(".tla")) out.line("Parsing file " + absolute_path(file));
  }
  // An editor takes each error for one of the module that was named last.
  for (const ir::Diagnostic& each : diagnostics.all()) {
    if (each.severity != ir::Diagnostic::Severity::kError) continue;
    if (each.at != nullptr) out.line("Semantic processing of module " + module_of(each.at));
    out.line("*** Errors: 1\n\n" + (each.at != nullptr ? location(each.at) + "\n\n" : "") + each.message + '\n');
  }
}

int report_failure(const Finding& result, const std::vector<std::string>& variables, const ModelInfo& info,
                   Messages& out) {
  return Reporter(result, variables, info, out).report();
}

std::string state_text(const TraceStep& step, const std::vector<std::string>& variables, const TraceStep* before) {
  const auto shown = shown_variables(step, variables);
  const auto earlier = before != nullptr ? shown_variables(*before, variables) : decltype(shown)();
  std::string text;
  for (const auto& [name, value] : shown) {
    const auto old = std::ranges::find(earlier, name, [](const auto& each) { return each.first; });
    if (old != earlier.end() && old->second.is(value)) continue;
    text += (shown.size() > 1 ? "/\\ " : "") + std::string(name) + " = " + to_text(value) + '\n';
  }
  return text;
}

std::string action_label(const TraceStep& step) {
  return '<' + (step.at != nullptr ? action_text(step) + ' ' + location(step.at) : step.action) + '>';
}

}  // namespace fairway::driver::tlc

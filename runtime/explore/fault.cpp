#include "runtime/explore/fault.h"

namespace fairway {
namespace {

std::string error_text(const Fault& fault) {
  std::string text = annotate(fault.error->at(), "error", fault.error->what());
  if (fault.check != nullptr && *fault.check->name != '\0') {
    text += '\n' + annotate(nullptr, "note", std::string("this happened while checking ") + fault.check->name);
  }
  return text;
}

std::string headline(const Fault& fault, const std::string& constant) {
  if (fault.verdict == Verdict::kDeadlock) {
    return "deadlock: the last state of the trace has no successor (if the system may stop there, use --no-deadlock "
           "or CHECK_DEADLOCK FALSE)";
  }
  const Check& check = *fault.check;
  if (fault.verdict == Verdict::kAssumption) {
    return *check.name == '\0' ? "an assumption is false" : "the " + constant + ' ' + check.name + " is false";
  }
  const char* what = fault.verdict == Verdict::kInvariant ? "the invariant" : "the property";
  const std::string text = violation_text(what, check.name, check.instance);
  if (fault.state == kNoState) return text + " by an initial state";
  return fault.culprit.kind == Culprit::Kind::kStep ? text + " by the last step of the trace" : text;
}

}  // namespace

void describe(const Fault& fault, Finding& result, const std::string& constant) {
  result.verdict = fault.verdict;
  result.culprit = fault.culprit;
  if (fault.error) {
    result.at = fault.error->at();
    result.message = error_text(fault);
    return;
  }
  if (fault.check != nullptr) {
    result.violated = fault.check->name;
    result.at = fault.check->at;
  }
  result.message = annotate(result.at, "error", headline(fault, constant));
}

void end_with(Verdict verdict, const std::string& message, SearchResult& result) {
  result.verdict = verdict;
  result.message = message;
  result.reached_bound = false;
  result.violated.clear();
  result.culprit = {};
  result.trace.clear();
  result.loop.reset();
  result.further.clear();
}

void end_incomplete(const std::string& reason, SearchResult& result) {
  end_with(Verdict::kIncomplete, "the search is incomplete, because " + reason, result);
}

std::string violation_text(std::string_view what, std::string_view name, std::string_view instance) {
  const std::string text = std::string(what) + ' ' + std::string(name) + " is violated";
  return instance.empty() ? text : text + " for " + std::string(instance);
}

}  // namespace fairway

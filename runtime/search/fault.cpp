#include "runtime/search/fault.h"

namespace fairway {
namespace {

std::string error_text(const Fault& fault) {
  std::string text = annotate(fault.error->at(), "error", fault.error->what());
  if (fault.check != nullptr && *fault.check->name != '\0') {
    text += '\n' + annotate(nullptr, "note", std::string("this happened while checking ") + fault.check->name);
  }
  return text;
}

std::string headline(const Fault& fault) {
  if (fault.verdict == Verdict::kDeadlock) {
    return "deadlock: the last state of the trace has no successor (if the system may stop there, use --no-deadlock "
           "or CHECK_DEADLOCK FALSE)";
  }
  const Check& check = *fault.check;
  if (fault.verdict == Verdict::kAssumption) {
    return *check.name == '\0' ? "an assumption is false" : std::string("the assumption ") + check.name + " is false";
  }
  const char* what = fault.verdict == Verdict::kInvariant ? "the invariant" : "the property";
  const std::string text = violation_text(what, check.name, check.instance);
  if (fault.state == kNoState) return text + " by an initial state";
  return fault.culprit.kind == Culprit::Kind::kStep ? text + " by the last step of the trace" : text;
}

}  // namespace

void describe(const Fault& fault, SearchResult& result) {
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
  result.message = annotate(result.at, "error", headline(fault));
}

std::string violation_text(std::string_view what, std::string_view name, std::string_view instance) {
  const std::string text = std::string(what) + ' ' + std::string(name) + " is violated";
  return instance.empty() ? text : text + " for " + std::string(instance);
}

}  // namespace fairway

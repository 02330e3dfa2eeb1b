#include "driver/blame.h"

#include <cstring>

#include "ir/eval/explain.h"
#include "ir/passes/describe_values.h"
#include "runtime/error.h"
#include "runtime/formats.h"
#include "runtime/values/text.h"

namespace fairway::driver {
namespace {

bool is_same_span(At a, At b) {
  return a != nullptr && b != nullptr && a->line == b->line && a->column == b->column && a->length == b->length &&
         std::strcmp(a->file, b->file) == 0;
}

ir::Explanation explain(const Finding& result, const ir::Program& program, const ir::Builder& builder) {
  const auto over = [&](const std::vector<Value>& state, const std::vector<Value>& next) {
    return ir::explain_false(program, builder, result.culprit.query, state, next);
  };
  const std::vector<TraceStep>& trace = result.trace;
  try {
    switch (result.culprit.kind) {
      case Culprit::Kind::kConstant: return over({}, {});
      case Culprit::Kind::kState: return over(trace.back().state, {});
      case Culprit::Kind::kStep: return over(trace[trace.size() - 2].state, trace.back().state);
      default: return {};
    }
  } catch (const EvalError&) {
    // The violation has been confirmed, and is worth showing without an explanation.
    return {};
  }
}

}  // namespace

std::string witnesses_text(const ir::Explanation& explanation) {
  std::string text;
  for (const auto& [local, value] : explanation.witnesses) {
    text += (text.empty() ? " for " : ", ") + local->name + " = " +
            (local->type != nullptr ? ir::typed_text(value, *local->type) : to_short_text(value));
  }
  return text;
}

void blame_conjunct(Finding& result, const ir::Program& program, const ir::Builder& builder) {
  const Verdict verdict = result.verdict;
  if (verdict != Verdict::kAssumption && verdict != Verdict::kInvariant && verdict != Verdict::kProperty) return;
  ir::Explanation explanation = explain(result, program, builder);
  // In a typed model, a local without a type is one that a pass made up.
  if (is_typed(program.info))
    std::erase_if(explanation.witnesses, [](const auto& witness) { return witness.local->type == nullptr; });
  if (explanation.witnesses.empty()) {
    if (explanation.conjunct == nullptr || is_same_span(explanation.conjunct, result.at)) return;
  }
  result.message += '\n' + annotate(explanation.conjunct, "note", "this is false" + witnesses_text(explanation));
}

}  // namespace fairway::driver

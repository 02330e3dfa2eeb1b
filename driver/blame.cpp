#include "driver/blame.h"

#include <cstring>

#include "ir/eval/explain.h"
#include "runtime/error.h"
#include "runtime/values/context.h"
#include "runtime/values/text.h"

namespace fairway::driver {
namespace {

bool is_same_line(At a, At b) {
  return a != nullptr && b != nullptr && a->line == b->line && std::strcmp(a->file, b->file) == 0;
}

bool is_same_span(At a, At b) { return is_same_line(a, b) && a->column == b->column && a->length == b->length; }

ir::Explanation explain(const SearchResult& result, const ir::Program& program, const ir::Builder& builder) {
  const std::vector<TraceStep>& trace = result.trace;
  const Query query = result.culprit.query;
  if (result.culprit.kind == Culprit::Kind::kState && !trace.empty()) {
    return ir::explain_false(program, builder, query, trace.back().state, {});
  }
  if (result.culprit.kind == Culprit::Kind::kStep && trace.size() >= 2) {
    return ir::explain_false(program, builder, query, trace[trace.size() - 2].state, trace.back().state);
  }
  return {};
}

std::string witnesses_text(const ir::Explanation& explanation) {
  std::string text;
  for (const auto& [local, value] : explanation.witnesses) {
    text += (text.empty() ? " for " : ", ") + local->name + " = " + to_short_text(value);
  }
  return text;
}

}  // namespace

void blame_conjunct(SearchResult& result, const ir::Program& program, const ir::Builder& builder) {
  if (result.verdict != Verdict::kInvariant && result.verdict != Verdict::kProperty) return;
  const ModelScope scope(builder.symbols(), program.info.strict);
  context.quiet = true;
  const ir::Explanation explanation = explain(result, program, builder);
  if (explanation.witnesses.empty()) {
    if (explanation.conjunct == nullptr || is_same_span(explanation.conjunct, result.at)) return;
  }
  result.message += '\n' + annotate(explanation.conjunct, "note", "this is false" + witnesses_text(explanation));
}

}  // namespace fairway::driver

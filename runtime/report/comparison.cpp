#include "runtime/report/comparison.h"

#include <algorithm>

#include "runtime/report/columns.h"
#include "runtime/report/state_text.h"
#include "runtime/values/text.h"

namespace fairway::comparing {
namespace {

using Difference = Comparison::Difference;
using Lines = Columns::Lines;

/// One side's column.
struct Column {
  const std::vector<std::string>& variables;
  const std::vector<TraceStep>& trace;
  const TextStyle& style;

  std::string action(const TraceStep& step) const {
    const std::string text = style.heading(step);
    if (step.at == nullptr) return text;
    const std::string path = step.at->file;
    return text + "  (" + path.substr(path.rfind('/') + 1) + ':' + std::to_string(step.at->line) + ')';
  }

  Lines lines(size_t index) const {
    if (index == trace.size()) return {index == 0 ? "No such initial state" : "No such step"};
    Lines lines = {"State " + std::to_string(index + 1) + ": " + action(trace[index])};
    const auto shown = [&](size_t at) { return shown_variables(trace[at].state, variables, style); };
    for (StateLine& line : state_lines(shown(index), index > 0 ? shown(index - 1) : ShownState(), Columns::kWidest))
      lines.push_back(std::move(line.text));
    return lines;
  }
};

std::string trace_text(const Comparison& comparison, const Notation& a, const Notation& b) {
  const SearchResult& result = comparison.result;
  const Column left{result.variables, result.trace, a.style};
  const Column right{comparison.variables_b, comparison.trace_b, b.style};
  Columns columns;
  columns.add_block({"A: " + a.title}, {"B: " + b.title});
  for (size_t index = 0; index < std::max(left.trace.size(), right.trace.size()); ++index) {
    Lines of_b = right.lines(index);
    if (index == right.trace.size() && !comparison.unmatched_image.empty()) {
      of_b[0] += "; the map gives";
      for (size_t i = 0; i < right.variables.size(); ++i) {
        const Value image = comparison.unmatched_image[i];
        of_b.push_back("    " + right.variables[i] + " = " +
                       (b.style.variable_text ? b.style.variable_text(i, image) : to_text(image)));
      }
    }
    columns.add_block(left.lines(index), of_b);
  }
  if (const std::optional<Loop>& loop = result.loop; loop && comparison.back_b) {
    const auto closing = [&](const Column& column, const TraceStep& back) {
      return Lines{loop_text(*loop) + (loop->stutters ? "" : ": " + column.action(back))};
    };
    columns.add_block(closing(left, loop->back), closing(right, *comparison.back_b));
  }
  return columns.text();
}

std::string agreement_text(const Comparison& comparison) {
  const SearchResult& result = comparison.result;
  const Counts& counts = comparison.counts;
  std::string text = comparison.refines ? "A refines B: every behaviour of A is one of B.\n"
                                        : "The models agree: they have the same initial states, states and steps.\n";
  text += count_text(result.distinct, "distinct state") + ", " + count_text(counts.steps, "step") + ", depth " +
          with_commas(result.depth) + ".\n";
  if (comparison.distinct_b != result.distinct || counts.hidden_steps > 0) {
    text += "These are " + count_text(comparison.distinct_b, "state") + " of B, which stutters in " +
            with_commas(counts.hidden_steps) + " of the steps.\n";
  }
  return text;
}

std::string actions_text(const Counts& counts, const Notation& a, const Notation& b) {
  if (counts.actions.empty()) return "";
  Lines left = {"A: " + a.title};
  Lines right = {"B: " + b.title};
  for (const auto& [of_a, of_b] : counts.actions) {
    const std::string name = of_b.empty() ? "(stuttering)" : of_b;
    if (left.back() == "    " + of_a) {
      right.back() += ", " + name;
    } else {
      left.push_back("    " + of_a);
      right.push_back("    " + name);
    }
  }
  Columns columns;
  columns.add_block(left, right);
  return "\nActions that take the same steps:\n\n" + columns.text();
}

std::string bounds_text(const SearchResult& result) {
  std::string text;
  if (result.cut_by_constraint > 0) {
    text += "The result is bounded: a constraint cut " + count_text(result.cut_by_constraint, "step") + ".\n";
  }
  return result.cut_by_assume > 0 ? text + "An assume cut " + count_text(result.cut_by_assume, "path") + ".\n" : text;
}

std::string difference_json(Difference difference) {
  switch (difference) {
    case Difference::kOnlyInA: return json_string("only_a");
    case Difference::kOnlyInB: return json_string("only_b");
    case Difference::kFairness: return json_string("fairness");
    case Difference::kNone: break;
  }
  return "null";
}

}  // namespace

std::string comparison_text(const Comparison& comparison, const Notation& a, const Notation& b) {
  const SearchResult& result = comparison.result;
  const std::string bounds = bounds_text(result);
  if (result.verdict == Verdict::kOk)
    return agreement_text(comparison) + bounds + actions_text(comparison.counts, a, b);
  if (comparison.difference == Difference::kNone) return "";
  return result.message + "\n\n" + trace_text(comparison, a, b) + (bounds.empty() ? "" : '\n' + bounds);
}

JsonObject comparison_json(const Comparison& comparison, const Notation& b) {
  const std::vector actions(comparison.counts.actions.begin(), comparison.counts.actions.end());
  const auto action = [&](size_t i) {
    const auto& [of_a, of_b] = actions[i];
    return JsonObject().add("a", json_string(of_a)).add("b", of_b.empty() ? "null" : json_string(of_b)).text();
  };
  const auto step = [&](size_t i) { return step_json(comparison.trace_b[i], comparison.variables_b, b.style); };
  JsonObject json;
  json.add("difference", difference_json(comparison.difference))
      .add("trace_b", json_array(comparison.trace_b.size(), step))
      .add("distinct_b", comparison.distinct_b)
      .add("steps", comparison.counts.steps)
      .add("hidden_steps", comparison.counts.hidden_steps)
      .add("actions", json_array(actions.size(), action));
  return json;
}

}  // namespace fairway::comparing

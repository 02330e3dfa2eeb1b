#include "runtime/report/exports.h"

#include <algorithm>
#include <set>

#include "runtime/report/json.h"

namespace fairway {
namespace {

// Graphviz gives a meaning to backslashes and to entities. Each line is set flush left.
std::string dot_label(std::string_view text) {
  std::string label = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') label += '\\';
    label += c == '\n' ? "\\l" : c == '&' ? "&amp;" : std::string(1, static_cast<unsigned char>(c) < ' ' ? ' ' : c);
  }
  return label + '"';
}

}  // namespace

std::string dot_report(const SearchResult& result, const TextStyle& style) {
  const Picture picture = result.picture.value_or(Picture{.is_whole = false});
  std::string dot = "digraph states {\n  node [shape=box, fontname=monospace];\n";
  if (!picture.is_whole) dot += "  label=\"Only the first " + count_text(picture.states.size(), "state") + "\";\n";
  for (size_t i = 0; i < picture.states.size(); ++i) {
    const Picture::State& state = picture.states[i];
    std::string lines;
    for (size_t k = 0; k < state.values.size(); ++k)
      lines += result.variables[k] + " = " + style.of_variable(k, state.values[k]) + '\n';
    const bool is_in_trace =
        std::ranges::any_of(result.trace, [&](const TraceStep& step) { return state.is(step.state); });
    dot += "  " + std::to_string(i) + " [label=" + dot_label(lines) + (state.level == 1 ? ", peripheries=2" : "") +
           (is_in_trace ? ", color=red" : "") + "];\n";
  }
  std::set<std::string> written;
  for (const Picture::Step& step : picture.steps) {
    const std::string line = "  " + std::to_string(step.from) + " -> " + std::to_string(step.to) +
                             " [label=" + dot_label(style.of_action(step.action)) + "];\n";
    if (written.insert(line).second) dot += line;
  }
  return dot + "}\n";
}

std::string itf_report(const SearchResult& result, const TextStyle& style) {
  const auto state = [&](size_t index) {
    const TraceStep& step = result.trace[index];
    JsonObject json;
    json.add("#meta", JsonObject().add("index", index).add("action", json_string(style.of_action(step))).text());
    for (size_t i = 0; i < step.state.size(); ++i) {
      json.add(result.variables[i], style.variable_itf ? style.variable_itf(i, step.state[i]) : to_itf(step.state[i]));
    }
    return json.text();
  };
  JsonObject json;
  json.add("#meta", JsonObject()
                        .add("format", json_string("ITF"))
                        .add("status", json_string(verdict_name(result.verdict)))
                        .add("description", json_string(result.message))
                        .text())
      .add("vars", json_array(result.variables.size(), [&](size_t i) { return json_string(result.variables[i]); }))
      .add("states", json_array(result.trace.size(), state));
  if (result.loop) json.add("loop", result.loop->start);
  return json.text() + '\n';
}

}  // namespace fairway

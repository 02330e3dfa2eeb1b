#include "driver/tlc/dumps.h"

#include <filesystem>
#include <map>

#include "driver/files.h"
#include "driver/tlc/verdict.h"
#include "runtime/library/json_output.h"
#include "runtime/library/support.h"
#include "runtime/report/text.h"
#include "runtime/search/counterexample.h"
#include "runtime/values/construct.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway::driver::tlc {
namespace {

/// Of Graphviz's scheme paired12, without the first, which is pale.
constexpr size_t kColours = 11;

std::string text_of_state(const Picture::State& state, const std::vector<std::string>& variables) {
  return state_text({"", {}, nullptr, state.values}, variables);
}

std::string dot_text(const GraphDump& dump, const Picture& picture, const std::vector<std::string>& variables) {
  std::string text =
      "strict digraph DiskGraph {\nnode [shape=box,style=rounded]\nedge [colorscheme=\"paired12\"]\nnodesep=0.35;\n"
      "subgraph cluster_graph {\ncolor=\"white\";\n";
  for (size_t i = 0; i < picture.states.size(); ++i) {
    std::string label = text_of_state(picture.states[i], variables);
    label.pop_back();
    text += std::to_string(i + 1) + " [label=" + fairway::quoted(label) +
            (picture.states[i].level == 1 ? ",style = filled]\n" : "];\n");
    if (dump.has_stuttering) text += std::to_string(i + 1) + " -> " + std::to_string(i + 1) + " [style=\"dashed\"];\n";
  }
  std::map<std::string, std::string> colours;
  for (const Picture::Step& step : picture.steps) {
    const std::string& colour =
        colours
            .try_emplace(step.action.action, dump.has_colours ? std::to_string(2 + colours.size() % kColours) : "black")
            .first->second;
    text += std::to_string(step.from + 1) + " -> " + std::to_string(step.to + 1) +
            " [label=" + fairway::quoted(dump.has_labels ? action_text(step.action) : "") + ",color=\"" + colour +
            "\",fontcolor=\"" + colour + "\"];\n";
  }
  text += "}\n";
  if (!dump.has_colours) return text + "}\n";
  text +=
      "subgraph cluster_legend {graph[style=bold];label = \"Next State Actions\" style=\"solid\"\n"
      "node [ labeljust=\"l\",colorscheme=\"paired12\",style=filled,shape=record ]\n";
  for (const auto& [name, colour] : colours)
    text += fairway::quoted(name) + " [label=" + fairway::quoted(name) + ",fillcolor=" + colour + "]\n";
  return text + "}}\n";
}

std::string module_text(const std::string& path, const std::string& body) {
  return "---- MODULE " + std::filesystem::path(path).stem().string() + " ----\n" + body + "====\n";
}

void write_with_folder(const std::string& path, const std::string& text) {
  std::error_code error;
  std::filesystem::create_directories(std::filesystem::path(path).parent_path(), error);
  write_file(path, text);
}

}  // namespace

void write_graph(const GraphDump& dump, const Picture& picture, const std::vector<std::string>& variables) {
  if (dump.is_dot) return write_with_folder(dump.path, dot_text(dump, picture, variables));
  std::string text;
  for (size_t i = 0; i < picture.states.size(); ++i)
    text += "State " + std::to_string(i + 1) + ":\n" + text_of_state(picture.states[i], variables) + '\n';
  write_with_folder(dump.path, text);
}

void write_trace(const TraceDump& dump, const SearchResult& result, const ModelInfo& info, Messages& out) {
  if (dump.format != "json" && dump.format != "tla")
    return out.say(Code::kGeneral, dump.path + " is not written: -dumpTrace has the formats json and tla.");
  const Value graph = counterexample_of(result, info);
  if (dump.format == "tla") {
    write_with_folder(dump.path,
                      module_text(dump.path, "LOCAL INSTANCE TLC\n\nCounterExample ==\n  " + to_text(graph) + '\n'));
  } else {
    Collector names;
    for (const TraceStep& step : result.trace) {
      for (const auto& shown : shown_variables(step, result.variables)) names.add(make_string(shown.first));
    }
    write_with_folder(dump.path,
                      unquoted(to_json(record_of({{"counterexample", graph}, {"vars", names.set()}}), nullptr)));
  }
  out.line("\"CounterExample written: " + dump.path + '"');
}

void write_behaviour(const std::string& path, const std::vector<TraceStep>& trace,
                     const std::vector<std::string>& variables) {
  std::string body;
  for (size_t i = 0; i < trace.size(); ++i) {
    body += "\\* " + action_label(trace[i]) + "\nSTATE_" + std::to_string(i + 1) + " == \n" +
            state_text(trace[i], variables) + "\n\n";
  }
  write_with_folder(path, module_text(path, body));
}

}  // namespace fairway::driver::tlc

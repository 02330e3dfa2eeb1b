#include "runtime/console/page/page.h"

#include <algorithm>
#include <map>

#include "runtime/report/phrase.h"
#include "runtime/report/state_text.h"

namespace fairway::driver {
namespace {

constexpr std::string_view kPage =
#include "page.inc"
    ;
constexpr std::string_view kPlaceOfData = "/*DATA*/null";

// The name and the text of each variable; null in place of a text that is the same as before.
std::string lines_json(const ShownState& state, const ShownState& before = {}) {
  return json_array(state.size(), [&](size_t i) {
    const bool is_same = i < before.size() && before[i].text == state[i].text;
    return '[' + json_string(state[i].name) + ", " + (is_same ? "null" : json_string(state[i].text)) + ']';
  });
}

std::string changes_json(const ShownState& state, const ShownState& before) {
  std::vector<std::string> all;
  for (const ShownValue& value : state) {
    for (const Change& change : changes_of(value, before)) {
      all.push_back(JsonObject()
                        .add("mark", json_string(std::string(1, static_cast<char>(change.kind))))
                        .add("variable", json_string(value.name))
                        .add("lead", json_string(change.lead()))
                        .add("text", json_string(change.text))
                        .add("remark", json_string(change.remark()))
                        .text());
    }
  }
  return json_array(all.size(), [&](size_t i) { return all[i]; });
}

// Who takes the step: its first argument if that is a name or a number, or else the process of its algorithm.
std::string lane_of(const TraceStep& step, const TextStyle& style) {
  const std::string action = style.of_action(step);
  const Phrase phrase = parse_phrase(action);
  if (phrase.parts() != nullptr && !phrase.parts()->items.empty()) {
    const Phrase& first = phrase.parts()->items[0];
    return first.groups.empty() ? std::string(first.value()) : "";
  }
  const ActionInfo* labelled = style.labelled(step);
  return labelled == nullptr ? "" : labelled->process;
}

class PageData {
 public:
  PageData(const Outcome& outcome, const OwnReport& own) : outcome_(outcome), own_(own) {}

  std::string json() {
    SearchResult result = outcome_.result;
    std::vector<Side> sides = {{own_.title, result.variables, result.trace, outcome_.style}};
    if (own_.second) sides.push_back(*own_.second);
    JsonObject data;
    data.add("title", json_string(own_.title))
        .add("verdict", json_string(verdict_name(result.verdict)))
        .add("sides", json_array(sides.size(), [&](size_t i) { return side_json(sides[i]); }))
        .add("loop", result.loop ? loop_json(*result.loop) : "null")
        .add("graph", graph_json());
    const bool has_trace = !result.trace.empty() || !sides.back().trace.empty();
    result.trace.clear();
    result.loop.reset();
    const std::string summary = own_.text.empty() ? text_report(result, outcome_.style)
                                : has_trace       ? result.message + '\n'
                                                  : own_.text;
    result.warnings.insert(result.warnings.begin(), outcome_.run.warnings.begin(), outcome_.run.warnings.end());
    JsonObject files;
    for (const auto& [name, text] : files_) files.add(name, json_string(text));
    return data.add("summary", json_string(summary + warnings_text(result))).add("files", files.text()).text();
  }

 private:
  /// `before` becomes the step's own state.
  std::string step_json(const TraceStep& step, const Side& side, ShownState& before) {
    ShownState state = shown_state(step, side.variables, side.style);
    JsonObject json;
    json.add("action", json_string(side.style.heading(step)))
        .add("lines", lines_json(state, before))
        .add("changes", changes_json(state, before));
    before = std::move(state);
    if (const std::string lane = lane_of(step, side.style); !lane.empty()) json.add("lane", json_string(lane));
    if (step.at == nullptr) return json.text();
    if (const std::string_view text = own_.source_of(step.at->file); !text.empty()) files_[step.at->file] = text;
    return json.add("file", json_string(step.at->file))
        .add("line", step.at->line)
        .add("source", json_string(step.at->text))
        .text();
  }

  std::string side_json(const Side& side) {
    ShownState before;
    return JsonObject()
        .add("title", json_string(side.title))
        .add("steps", json_array(side.trace.size(), [&](size_t i) { return step_json(side.trace[i], side, before); }))
        .text();
  }

  std::string loop_json(const Loop& loop) const {
    const auto note = [&](size_t i) { return json_string(fairness_text(loop.fairness[i])); };
    const std::string how =
        loop.stutters ? "stuttering"
                      : outcome_.style.of_action(loop.back) + (loop.only_in_view ? ", to the same VIEW only" : "");
    return JsonObject()
        .add("start", loop.start)
        .add("action", json_string(how))
        .add("fairness", json_array(loop.fairness.size(), note))
        .text();
  }

  std::string graph_json() const {
    const SearchResult& result = outcome_.result;
    if (!result.picture || result.distinct > kStatesOnPage || result.picture->states.size() > kStatesOnPage)
      return "null";
    const Picture& picture = *result.picture;
    const auto state = [&](size_t i) {
      return JsonObject()
          .add("level", picture.states[i].level)
          .add("lines", lines_json(shown_variables(picture.states[i].values, result.variables, outcome_.style)))
          .text();
    };
    const auto step = [&](size_t i) {
      const Picture::Step& each = picture.steps[i];
      return JsonObject()
          .add("from", each.from)
          .add("to", each.to)
          .add("action", json_string(outcome_.style.of_action(each.action)))
          .text();
    };
    const auto place = [&](size_t i) {
      const auto found = std::ranges::find_if(
          picture.states, [&](const Picture::State& each) { return each.is(result.trace[i].state); });
      return found == picture.states.end() ? "null" : std::to_string(found - picture.states.begin());
    };
    return JsonObject()
        .add("states", json_array(picture.states.size(), state))
        .add("steps", json_array(picture.steps.size(), step))
        .add("trace", json_array(result.trace.size(), place))
        .add("whole", picture.is_whole ? "true" : "false")
        .text();
  }

  const Outcome& outcome_;
  const OwnReport& own_;
  std::map<std::string, std::string_view> files_;
};

}  // namespace

// The data has no `<`, which could end the script, and the page puts it into text nodes alone.
std::string html_report(const Outcome& outcome, const OwnReport& own) {
  const size_t place = kPage.find(kPlaceOfData);
  std::string page(kPage.substr(0, place));
  for (const char c : PageData(outcome, own).json()) page += c == '<' ? "\\u003c" : std::string(1, c);
  return page.append(kPage.substr(place + kPlaceOfData.size()));
}

}  // namespace fairway::driver

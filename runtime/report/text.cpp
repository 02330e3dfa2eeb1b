#include "runtime/report/text.h"

#include <algorithm>
#include <cstdio>

#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

constexpr const char* kBold = "\033[1m";
constexpr const char* kYellow = "\033[33m";
constexpr const char* kPlain = "\033[0m";

struct Line {
  std::string name;
  Value value;
  std::string text;
};

std::string place_text(At at) {
  return at == nullptr ? "" : std::string("  (") + at->file + ':' + std::to_string(at->line) + ')';
}

std::string findings_text(const SearchResult& result) {
  const auto name = [](const Finding& finding) {
    return finding.violated.empty() ? std::string(verdict_name(finding.verdict)) : finding.violated;
  };
  std::string text = count_text(result.further.size() + 1, "violation") + ": " + name(result);
  for (const Finding& finding : result.further) text += ", " + name(finding);
  return text + '.';
}

class Report {
 public:
  Report(const SearchResult& result, const TextStyle& style) : result_(result), style_(style) {}

  std::string write() {
    write_finding(result_);
    for (const Finding& finding : result_.further) write_finding(finding);
    if (result_.coverage) write_coverage(*result_.coverage);
    write_summary();
    return out_;
  }

 private:
  std::string painted(const char* colour, const std::string& text) const {
    return style_.colour ? colour + text + kPlain : text;
  }

  std::string action_of(const TraceStep& step) const {
    const std::string text = painted(kBold, style_.heading(step));
    return text + place_text(step.at);
  }

  std::vector<Line> variable_lines(const TraceStep& step) const {
    std::vector<Line> lines;
    for (size_t i = 0; i < step.state.size(); ++i) {
      const Value value = step.state[i];
      lines.push_back({result_.variables[i], value, style_.of_variable(i, value)});
    }
    return lines;
  }

  std::vector<Line> shown_lines(const TraceStep& step) const {
    if (step.alias.is(kNothing)) return variable_lines(step);
    const Object& record = step.alias.object();
    std::vector<Line> lines;
    for (size_t i = 0; i < record.size; ++i) {
      lines.push_back({std::string(text_of(key_at(record, i))), record[i], to_text(record[i])});
    }
    return lines;
  }

  void write_lines(const std::vector<Line>& lines, const std::vector<Line>& before) {
    for (const Line& line : lines) {
      const auto earlier = std::ranges::find(before, line.name, &Line::name);
      const bool changed = earlier != before.end() && !earlier->value.is(line.value);
      const std::string text = line.name + " = " + line.text;
      out_ += changed ? painted(kYellow, "  * " + text) + '\n' : "    " + text + '\n';
    }
    out_ += '\n';
  }

  void write_finding(const Finding& finding) {
    if (!finding.message.empty()) out_ += finding.message + "\n\n";
    if (!finding.trace.empty()) write_trace(finding);
  }

  void write_trace(const Finding& finding) {
    out_ += "Trace of " + count_text(finding.trace.size(), "state");
    out_ += finding.trace.size() > 1 ? " (* marks a change):\n\n" : ":\n\n";
    std::vector<Line> before;
    for (size_t index = 0; index < finding.trace.size(); ++index) {
      const bool starts_loop = finding.loop && !finding.loop->stutters && finding.loop->start == index;
      out_ += "State " + std::to_string(index + 1) + ": " + action_of(finding.trace[index]);
      out_ += starts_loop ? "  <- the loop starts here\n" : "\n";
      std::vector<Line> lines = shown_lines(finding.trace[index]);
      write_lines(lines, before);
      before = std::move(lines);
    }
    if (finding.loop) write_loop(*finding.loop, finding.trace.back());
  }

  void write_loop(const Loop& loop, const TraceStep& last) {
    out_ += loop_text(loop) + (loop.stutters ? "." : ": " + action_of(loop.back)) + '\n';
    if (loop.only_in_view) {
      write_lines(variable_lines(loop.back), variable_lines(last));
    } else {
      out_ += '\n';
    }
    if (loop.fairness.empty()) {
      out_ += "The specification has no WF or SF condition that would rule this out.\n\n";
      return;
    }
    out_ += "The loop is fair:\n";
    for (const FairnessNote& note : loop.fairness) out_ += "    " + fairness_text(note) + '\n';
    out_ += '\n';
  }

  void write_coverage(const std::vector<ActionCount>& counts) {
    constexpr size_t kNumberWidth = 15;
    out_ += "The steps of each action, with repeats:\n";
    for (const ActionCount& count : counts) {
      const std::string steps = with_commas(count.steps);
      out_ += std::string(kNumberWidth - std::min(steps.size(), kNumberWidth), ' ') + steps + "  " + count.name +
              place_text(count.at) + '\n';
    }
    out_ += '\n';
  }

  void write_summary() {
    const bool ok = result_.verdict == Verdict::kOk;
    if (ok) out_ += painted(kBold, "No violation found.") + '\n';
    if (!result_.further.empty()) out_ += painted(kBold, findings_text(result_)) + '\n';
    if (result_.shrunk_from) {
      out_ += "The trace was shrunk from " + count_text(*result_.shrunk_from, "state") + "; --no-shrink shows those.\n";
    }
    if (result_.behaviours) {
      out_ += count_text(*result_.behaviours, "random behaviour") + ", " + count_text(result_.generated, "state") +
              " generated, depth " + with_commas(result_.depth) + ".\n";
    } else if (ok || result_.generated > 0) {
      out_ += count_text(result_.distinct, "distinct state") + ", " + with_commas(result_.generated) +
              " generated, depth " + with_commas(result_.depth) + ".\n";
    }
    if (ok && result_.cut_by_constraint > 0) {
      out_ += "The result is bounded: a constraint cut " + count_text(result_.cut_by_constraint, "step") + ".\n";
    }
    if (result_.cut_by_assume > 0) out_ += "An assume cut " + count_text(result_.cut_by_assume, "path") + ".\n";
    for (const ActionCount& action : result_.never_fired)
      out_ += painted(kYellow, "Never taken: " + action.name) + place_text(action.at) + '\n';
    if (result_.collision_risk) {
      out_ += "States were told apart by fingerprints; the chance that two were taken for one is at most " +
              chance_text(*result_.collision_risk) + ".\n";
    }
    if (result_.seed) out_ += "To repeat the random choices, use --seed " + std::to_string(*result_.seed) + ".\n";
    if (out_.ends_with("\n\n")) out_.pop_back();
  }

  const SearchResult& result_;
  const TextStyle& style_;
  std::string out_;
};

}  // namespace

std::string text_report(const SearchResult& result, const TextStyle& style) { return Report(result, style).write(); }

std::string warnings_text(const SearchResult& result) {
  std::string text;
  for (const std::string& warning : result.warnings) text += "warning: " + warning + '\n';
  return text;
}

std::string action_text(const TraceStep& step) {
  std::string arguments;
  for (const Value argument : step.arguments) arguments += (arguments.empty() ? "" : ", ") + to_text(argument);
  if (step.action.empty()) return arguments;
  return arguments.empty() ? step.action : step.action + '(' + arguments + ')';
}

const ActionInfo* TextStyle::labelled(const TraceStep& step) const {
  const auto found = std::ranges::find(labelled_actions, step.action, &ActionInfo::name);
  return found == labelled_actions.end() ? nullptr : &*found;
}

std::string TextStyle::heading(const TraceStep& step) const {
  const ActionInfo* action = labelled(step);
  if (action == nullptr) return of_action(step);
  TraceStep by_label = step;
  by_label.action = action->label;
  return of_action(by_label) + (*action->process == '\0' ? "" : std::string(" in ") + action->process);
}

std::string TextStyle::of_variable(size_t variable, Value value) const {
  return variable_text ? variable_text(variable, value) : to_text(value);
}

std::string TextStyle::of_action(const TraceStep& step) const {
  return action_text ? action_text(step) : fairway::action_text(step);
}

std::string loop_text(const Loop& loop) {
  const std::string start = "state " + std::to_string(loop.start + 1);
  if (loop.stutters) return "The behaviour stays in " + start + " for ever (stuttering)";
  return loop.only_in_view ? "Back to the VIEW of " + start + ", though not to the same state" : "Back to " + start;
}

std::string fairness_text(const FairnessNote& note) {
  const std::string state = "state " + std::to_string(note.index + 1);
  if (note.reason == FairnessNote::Reason::kTaken) return note.name + ": taken from " + state;
  return note.name +
         (note.reason == FairnessNote::Reason::kDisabled ? ": disabled in " + state : ": disabled throughout");
}

}  // namespace fairway

#include "runtime/report/text.h"

#include <algorithm>
#include <cstdio>

#include "runtime/report/phrase.h"
#include "runtime/report/state_text.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

constexpr const char* kBold = "\033[1m";
constexpr const char* kRed = "\033[31m";
constexpr const char* kGreen = "\033[32m";
constexpr const char* kYellow = "\033[33m";
constexpr const char* kPlain = "\033[0m";

/// A state with more unchanged lines counts as large.
constexpr size_t kSmallState = 5;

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

  void write_step(const std::string& lead, const TraceStep& step, const std::string& remark = "") {
    const std::vector<std::string> lines = wrapped(lead, style_.heading(step), style_.width);
    out_ += lead + painted(kBold, lines[0].substr(std::min(lead.size(), lines[0].size())));
    for (size_t i = 1; i < lines.size(); ++i) out_ += '\n' + painted(kBold, lines[i]);
    const std::string rest = place_text(step.at) + remark;
    out_ += (!rest.empty() && width_of(lines.back()) + width_of(rest) > style_.width ? "\n" : "") + rest + '\n';
  }

  void write_state(const ShownState& state, const ShownState& before) {
    std::vector<StateLine> lines = state_lines(state, before, style_.width);
    const auto is_plain = [](const StateLine& line) { return line.mark == ' '; };
    if (style_.abridges && !before.empty() &&
        static_cast<size_t>(std::ranges::count_if(lines, is_plain)) > kSmallState) {
      lines = change_lines(state, before, style_.width);
      has_abridged_ = true;
    }
    for (const auto& [text, mark] : lines)
      out_ += (mark == ' ' ? text : painted(mark == '+' ? kGreen : mark == '-' ? kRed : kYellow, text)) + '\n';
    out_ += '\n';
  }

  void write_finding(const Finding& finding) {
    if (!finding.message.empty()) out_ += finding.message + "\n\n";
    if (!finding.trace.empty()) write_trace(finding);
  }

  void write_trace(const Finding& finding) {
    out_ += "Trace of " + count_text(finding.trace.size(), "state");
    out_ += finding.trace.size() > 1 ? " (* marks a change):\n\n" : ":\n\n";
    ShownState before;
    for (size_t index = 0; index < finding.trace.size(); ++index) {
      const bool starts_loop = finding.loop && !finding.loop->stutters && finding.loop->start == index;
      write_step("State " + std::to_string(index + 1) + ": ", finding.trace[index],
                 starts_loop ? "  <- the loop starts here" : "");
      ShownState state = shown_state(finding.trace[index], result_.variables, style_);
      write_state(state, before);
      before = std::move(state);
    }
    if (finding.loop) write_loop(*finding.loop, finding.trace.back());
  }

  void write_loop(const Loop& loop, const TraceStep& last) {
    if (loop.stutters) out_ += loop_text(loop) + ".\n";
    if (!loop.stutters) write_step(loop_text(loop) + ": ", loop.back);
    if (loop.only_in_view) {
      write_state(shown_variables(loop.back.state, result_.variables, style_),
                  shown_variables(last.state, result_.variables, style_));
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
    if (has_abridged_) out_ += "Large states show only what changed; --full-states shows all of them.\n";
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
  bool has_abridged_ = false;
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

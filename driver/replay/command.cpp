#include "driver/replay/command.h"

#include "driver/blame.h"
#include "driver/replay/trace_file.h"
#include "driver/translate.h"
#include "ir/eval/interpreter.h"
#include "ir/eval/missing_step.h"
#include "runtime/error.h"
#include "runtime/report/typed_text.h"
#include "runtime/support/stopwatch.h"
#include "runtime/traces/follow.h"
#include "runtime/values/context.h"

namespace fairway::driver {
namespace {

class Replay {
 public:
  Replay(const ir::Program& program, const ir::Builder& builder, const SavedTrace& saved, const TextStyle& style)
      : program_(program), builder_(builder), saved_(saved), style_(style) {}

  std::string departure_text(const Departure& departure, const std::vector<TraceStep>& before) const {
    const bool goes_back = departure.step == saved_.steps.size();
    const size_t index = goes_back ? saved_.loop.value_or(0) : departure.step;
    const SavedTrace::Step& step = saved_.steps[index];
    const std::string action = goes_back ? "" : step.action;
    std::string text = "The model no longer allows the trace: ";
    text += departure.step == 0 ? "it cannot start in state 1"
                                : "from state " + std::to_string(departure.step) + " it cannot go " +
                                      (goes_back ? "back " : "") + "to state " + std::to_string(index + 1);
    text += departure.step == 0 || action.empty() ? "." : ", by " + action + '.';
    const std::vector<Value> from = before.empty() ? std::vector<Value>() : before.back().state;
    return text + (departure.obstacle.kind != Culprit::Kind::kNone ? obstacle_text(departure, from)
                                                                   : nearest_text(from, step.state, action));
  }

 private:
  std::string obstacle_text(const Departure& departure, const std::vector<Value>& from) const {
    const Query query = departure.obstacle.query;
    const bool is_step = departure.obstacle.kind == Culprit::Kind::kStep;
    const ir::Explanation why = ir::explain_false(program_, builder_, query, is_step ? from : departure.state,
                                                  is_step ? departure.state : std::vector<Value>());
    return '\n' + annotate(why.conjunct, "note",
                           program_.queries[query].name + " rules the step out: this is false" + witnesses_text(why));
  }

  std::string nearest_text(const std::vector<Value>& from, const std::vector<Value>& to,
                           const std::string& action) const {
    const ir::WantedStep wanted = {
        [&](const ActionInfo& each, const std::vector<Value>& arguments) {
          return style_.of_action({each.name, arguments, each.at, {}}) == action;
        },
        [&](size_t variable, Value value) { return to[variable].is(kNothing) || as_saved(value).is(to[variable]); }};
    const std::optional<ir::NearestStep> nearest = ir::explain_missing_step(program_, builder_, from, wanted);
    if (!nearest) return "\nnote: no action comes near to that step";
    const bool is_other = !nearest->is_same_action && !action.empty() && !from.empty() && action != "Next";
    const std::string lead = is_other ? "the model has no such action here; in the nearest one, " : "";
    if (const std::optional<ir::Explanation>& guard = nearest->false_guard)
      return '\n' + annotate(guard->conjunct, "note", lead + "this is false" + witnesses_text(*guard));
    const size_t variable = nearest->variable;
    return '\n' + annotate(nearest->fixed_at, "note",
                           lead + "this gives " + program_.info.variables[variable].name + " = " +
                               style_.of_variable(variable, nearest->value) + ", where the trace has " +
                               style_.of_variable(variable, as_likely_meant(to[variable])));
  }

  const ir::Program& program_;
  const ir::Builder& builder_;
  const SavedTrace& saved_;
  const TextStyle& style_;
};

ir::Program translate(const frontend::Request& request, frontend::Workspace& workspace, RunSummary& run) {
  const Stopwatch stopwatch(run.translate_seconds);
  ir::Program program = compile_spec(load_spec(request, workspace), workspace);
  if (program.info.is_random || !program.info.has_behaviour) {
    throw Failure(
        Verdict::kModelRefused,
        "error: " + request.model +
            (program.info.is_random ? " makes random choices, which a replay cannot repeat; replace those with <-"
                                    : " has no behaviour in which to replay a trace"));
  }
  return program;
}

}  // namespace

Outcome replay_trace(const frontend::Request& request, const std::string& trace_path, frontend::Workspace& workspace,
                     const CheckOptions& options, OwnReport& report) {
  Outcome outcome;
  outcome.result = run_steps([&] {
    const ir::Program program = translate(request, workspace, outcome.run);
    if (!workspace.diagnostics.all().empty()) options.notify(workspace.diagnostics.text());
    // Saved values are compared with whatever the model now has.
    const ModelScope scope(workspace.builder.symbols(), /*strict=*/false);
    std::vector<std::string> warnings;
    const SavedTrace saved = read_trace_file(trace_path, program.info, warnings);
    if (!program.info.temporal.always_possible.empty())
      warnings.emplace_back("a replay does not check ALWAYS_POSSIBLE");

    std::optional<Departure> departure;
    SearchOptions asked = options.search;
    asked.groups_steps = false;
    asked.pictured_states = 0;
    asked.method = [&](const TransitionSystem& system, const SearchOptions& filled, SearchResult& result) {
      departure = follow(saved, system, filled, result);
    };
    outcome.run.engine = "interpret";
    outcome.style = typed_style(program.info);
    const Stopwatch stopwatch(outcome.run.search_seconds);
    SearchResult result = search(*ir::interpret(program, workspace.builder), asked);
    result.warnings.insert(result.warnings.begin(), warnings.begin(), warnings.end());
    result.depth = result.trace.size();
    if (program.info.is_repeatable()) blame_conjunct(result, program, workspace.builder);

    if (departure) {
      result.message =
          Replay(program, workspace.builder, saved, outcome.style).departure_text(*departure, result.trace);
    } else if (result.verdict == Verdict::kOk) {
      result.message = saved.loop ? "The model allows the steps of the lasso, but it is unfair or violates no property."
                                  : "The model allows the trace, and nothing fails on it.";
    }
    const bool is_whole = !departure && result.trace.size() == saved.steps.size();
    report.json.add("allowed", departure ? "false" : is_whole ? "true" : "null");
    report.json.add("stops_at", departure ? std::to_string(departure->step) : "null");
    if (result.verdict == Verdict::kOk) report.text = result.message + '\n';
    return result;
  });
  return outcome;
}

}  // namespace fairway::driver

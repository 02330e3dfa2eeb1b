#include "driver/pipeline.h"

#include <chrono>

#include "backend/emit.h"
#include "driver/blame.h"
#include "driver/engines.h"
#include "driver/translate.h"
#include "ir/eval/interpreter.h"
#include "ir/print.h"
#include "runtime/checkpoint/checkpoint.h"
#include "runtime/console/failure.h"
#include "runtime/library/bounds.h"
#include "runtime/report/fitting_text.h"
#include "runtime/report/typed_text.h"
#include "runtime/search/replay.h"
#include "runtime/support/number_text.h"
#include "runtime/support/stopwatch.h"
#include "runtime/values/dafny_text.h"

namespace fairway::driver {
namespace {

/// The graph of a checkpoint of version 0.1.0 is in terms of formulas whose quantifiers were all written out.
void match_checkpoint(const std::string& folder, ir::Spec spec, frontend::Workspace& workspace, ir::Program& program) {
  uint64_t saved = 0;
  try {
    saved = read_manifest(folder).atoms;
  } catch (const Refused&) {
    // The search says what is wrong with it.
  }
  if (saved == 0 || saved == digest_of_atoms(program.info.temporal)) return;
  spec.most_copies = SIZE_MAX;
  ir::Program written_out = compile_spec(spec, workspace);
  if (saved == digest_of_atoms(written_out.info.temporal)) program = std::move(written_out);
}

ir::Effort::Progress progress_notes(const Notify& notify) {
  constexpr std::chrono::seconds kPause(5);
  return [&notify, kPause, last = std::chrono::steady_clock::now()](size_t steps) mutable {
    if (std::chrono::steady_clock::now() - last < kPause) return;
    last = std::chrono::steady_clock::now();
    notify("Translating: " + with_commas(steps) + " steps of the solver, of at most " +
           with_commas(ir::Effort::kMostSteps) + ".\n");
  };
}

ir::Program translate(const frontend::Request& request, frontend::Workspace& workspace, const Notify& notify,
                      RunSummary& run, const std::string& resumed_folder, ir::PassLog* log, ir::BoundNotes* waiting) {
  const Stopwatch stopwatch(run.translate_seconds);
  const ir::Spec spec = load_spec(request, workspace);
  run.instance = spec.instance;
  ir::Program program = compile_spec(spec, workspace, log, progress_notes(notify), waiting);
  if (!workspace.diagnostics.all().empty()) notify(workspace.diagnostics.text());
  if (!resumed_folder.empty()) match_checkpoint(resumed_folder, spec, workspace, program);
  return program;
}

void note_drawn_bounds(const ir::BoundNotes& notes, const BoundWatch& watch, ir::Diagnostics& diagnostics,
                       const Notify& notify) {
  for (size_t i = 0; i < notes.size(); ++i) {
    const size_t before = diagnostics.all().size();
    if (watch.has_seen(i)) diagnostics.note(notes[i].at, notes[i].message);
    if (diagnostics.all().size() > before) notify(notes[i].text() + '\n');
  }
}

void replay(Finding& result, const TransitionSystem& evaluator) {
  if (const std::optional<std::string> fault = find_replay_fault(result, evaluator)) {
    throw internal_failure("the evaluator does not confirm what the search found: " + *fault +
                           "\nThe search found this:\n" + result.message);
  }
  place_error(result, evaluator);
}

}  // namespace

SearchResult check_program(const ir::Program& program, frontend::Workspace& workspace, const CheckOptions& options,
                           Outcome& outcome) {
  const TypedMessages messages([&](Value value) { return fitting_text(value, program.info); });
  const std::unique_ptr<TransitionSystem> evaluator = ir::interpret(program, workspace.builder);
  SearchResult result = search_on_engine(program, workspace.builder, *evaluator, options, outcome.run);
  result.for_each_finding([&](Finding& finding) { replay(finding, *evaluator); });
  if (program.info.is_repeatable())
    result.for_each_finding([&](Finding& finding) { blame_conjunct(finding, program, workspace.builder); });
  outcome.style = typed_style(program.info);
  return result;
}

Outcome check(const frontend::Request& request, frontend::Workspace& workspace, const CheckOptions& options) {
  Outcome outcome;
  outcome.result = run_steps([&] {
    // A search in several runs would not know what the earlier ones drew on.
    const bool is_one_run = options.search.checkpoint.empty() && options.search.resume.empty();
    ir::BoundNotes waiting;
    const ir::Program program = translate(request, workspace, options.notify, outcome.run, options.search.resume,
                                          nullptr, is_one_run ? &waiting : nullptr);
    if (waiting.empty()) return check_program(program, workspace, options, outcome);
    const BoundWatch watch;
    SearchResult result = check_program(program, workspace, options, outcome);
    note_drawn_bounds(waiting, watch, workspace.diagnostics, options.notify);
    return result;
  });
  return outcome;
}

Outcome emit(const frontend::Request& request, frontend::Workspace& workspace, Language language, const Notify& notify,
             std::string& text, const std::string& name) {
  Outcome outcome;
  outcome.result = run_steps([&] {
    ir::PassLog log;
    const ir::Program program =
        translate(request, workspace, notify, outcome.run, "", language == Language::kPasses ? &log : nullptr, nullptr);
    if (language == Language::kPasses) {
      text = log.text();
    } else if (language == Language::kIr) {
      text = ir::print(program);
    } else if (language == Language::kTypes) {
      text = backend::emit_header(program, workspace.builder, name);
    } else if (language == Language::kCpp) {
      text = backend::emit(program, workspace.builder);
    } else {
      text = backend::explain(program, workspace.builder);
    }
    return SearchResult();
  });
  return outcome;
}

}  // namespace fairway::driver

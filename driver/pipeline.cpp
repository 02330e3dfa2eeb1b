#include "driver/pipeline.h"

#include "backend/emit.h"
#include "driver/blame.h"
#include "driver/engines.h"
#include "driver/full_paths.h"
#include "driver/translate.h"
#include "ir/eval/interpreter.h"
#include "ir/print.h"
#include "runtime/console/failure.h"
#include "runtime/report/typed_text.h"
#include "runtime/search/replay.h"
#include "runtime/support/stopwatch.h"

namespace fairway::driver {
namespace {

ir::Program translate(const frontend::Request& request, frontend::Workspace& workspace, const Notify& notify,
                      RunSummary& run) {
  const Stopwatch stopwatch(run.translate_seconds);
  ir::Program program = compile_spec(load_spec(request, workspace), workspace);
  if (!workspace.diagnostics.all().empty()) notify(workspace.diagnostics.text());
  return program;
}

void replay(const SearchResult& result, const TransitionSystem& evaluator) {
  if (const std::optional<std::string> fault = find_replay_fault(result, evaluator)) {
    throw internal_failure("the evaluator does not confirm what the search found: " + *fault +
                           "\nThe search found this:\n" + result.message);
  }
}

std::string explanation(const ir::Program& program, ir::Builder& builder) {
  const auto describe = [&](ir::Shapes shapes) {
    const ir::PackedProgram packed = ir::pack_states(program, builder, shapes, /*explains=*/true);
    return packed.explanation + "A state takes " + std::to_string(packed.width * sizeof(Word)) + " bytes.\n";
  };
  const std::string proved = describe(ir::Shapes::kProved);
  const std::string guessed = describe(ir::Shapes::kGuessed);
  if (guessed == proved) return proved;
  return "In `fairway check`, which guesses bounds and starts again if a value passes one:\n" + guessed +
         "\nIn emitted code, and after a wrong guess:\n" + proved;
}

}  // namespace

SearchResult check_program(const ir::Program& program, frontend::Workspace& workspace, const CheckOptions& options,
                           Outcome& outcome) {
  const std::unique_ptr<TransitionSystem> evaluator = ir::interpret(program, workspace.builder);
  SearchResult result = search_on_engine(program, workspace.builder, *evaluator, options, outcome.run);
  replay(result, *evaluator);
  if (outcome.run.engine == "native") restore_full_paths(result, workspace);
  if (program.info.is_repeatable()) blame_conjunct(result, program, workspace.builder);
  outcome.style = typed_style(program.info);
  return result;
}

Outcome check(const frontend::Request& request, frontend::Workspace& workspace, const CheckOptions& options) {
  Outcome outcome;
  outcome.result = run_steps([&] {
    const ir::Program program = translate(request, workspace, options.notify, outcome.run);
    return check_program(program, workspace, options, outcome);
  });
  return outcome;
}

Outcome emit(const frontend::Request& request, frontend::Workspace& workspace, Language language, const Notify& notify,
             std::string& text) {
  Outcome outcome;
  outcome.result = run_steps([&] {
    const ir::Program program = translate(request, workspace, notify, outcome.run);
    if (language == Language::kIr) {
      text = ir::print(program);
    } else if (language == Language::kCpp) {
      // A checker on its own cannot start again with wider shapes.
      text = backend::emit(ir::pack_states(program, workspace.builder, ir::Shapes::kProved), workspace.builder);
    } else {
      text = explanation(program, workspace.builder);
    }
    return SearchResult();
  });
  return outcome;
}

}  // namespace fairway::driver

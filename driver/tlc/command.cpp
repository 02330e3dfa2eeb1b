#include "driver/tlc/command.h"

#include <llvm/ADT/StringExtras.h>
#include <unistd.h>

#include <chrono>
#include <filesystem>
#include <fstream>
#include <random>

#include "driver/files.h"
#include "driver/pipeline.h"
#include "driver/tlc/counts.h"
#include "driver/tlc/dumps.h"
#include "driver/tlc/java.h"
#include "driver/tlc/verdict.h"
#include "driver/translate.h"
#include "ir/eval/interpreter.h"
#include "ir/passes/list_initial_action.h"
#include "ir/passes/name_parameters.h"
#include "runtime/checkpoint/checkpoint.h"
#include "runtime/console/build_info.h"
#include "runtime/console/signals.h"
#include "runtime/library/host.h"
#include "runtime/search/picture.h"
#include "runtime/search/serial.h"
#include "runtime/support/number_text.h"

namespace fairway::driver::tlc {
namespace {

constexpr int kWrongCommandLine = 1;
constexpr int kInterrupted = 130;
constexpr double kSecondsBetweenSaves = 1800;

class Run {
 public:
  explicit Run(Arguments arguments)
      : arguments_(std::move(arguments)),
        out_(arguments_.style),
        counts_(out_, arguments_.check.search.periodic_seconds) {}

  int run() {
    SearchOptions& search = arguments_.check.search;
    if (search.simulation && !search.seed) search.seed = std::random_device()();
    search.stop = &handle_signals(console_, search.checkpoint_seconds > 0 || !search.resume.empty());
    introduce();
    int exit_code = 0;
    const SearchResult failed = run_steps([&] {
      const ir::Program program = translate();
      exit_code = check(program);
      return SearchResult();
    });
    if (failed.verdict != Verdict::kOk) exit_code = report_failure(failed, {}, {}, out_);
    finish();
    return exit_code == kOtherFailure && *search.stop ? kInterrupted : exit_code;
  }

 private:
  using Clock = std::chrono::steady_clock;

  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  void introduce() {
    const SearchOptions& search = arguments_.check.search;
    out_.say(Code::kVersion, "Fairway Version " + std::string(kBuildInfo.version) + ", standing in for TLC2");
    const std::string settings = " with seed " + std::to_string(static_cast<int64_t>(search.seed.value_or(0))) +
                                 " with " + count_text(search.workers, "worker") +
                                 " [pid: " + std::to_string(getpid()) + "] (Fairway).";
    if (search.simulation) {
      out_.say(Code::kModeSimulation, "Running Random Simulation" + settings);
    } else {
      out_.say(Code::kModeSearch, std::string("Running ") + (search.depth_first ? "depth" : "breadth") +
                                      "-first search Model-Checking" + settings);
    }
    for (const std::string& remark : arguments_.remarks) out_.warning(remark);
  }

  void finish() {
    const auto elapsed = static_cast<uint64_t>(seconds() * 1000);
    const auto padded = [](uint64_t number) { return (number < 10 ? "0" : "") + std::to_string(number); };
    std::string duration = padded(elapsed / 1000 % 60) + 's';
    if (elapsed >= 60'000) duration = padded(elapsed / 60'000) + "min " + duration;
    if (out_.style().is_framed) duration = std::to_string(elapsed) + "ms";
    out_.say(Code::kFinished, "Finished in " + duration + " at (" + time_of_day() + ')');
  }

  // Each becomes a module that extends the model's.
  void add_invariants() {
    Request& request = arguments_.request;
    for (const std::string& expression : arguments_.invariants) {
      const std::string name = "_Invariant" + std::to_string(request.invariants.size() + 1);
      workspace_.sources.add(beside(request.model, name + ".tla"),
                             "---- MODULE " + name + " ----\nEXTENDS " +
                                 std::filesystem::path(request.model).stem().string() + '\n' + name + " ==\n  " +
                                 expression + "\n====\n");
      request.invariants.push_back({name, name});
    }
  }

  ir::Program translate() {
    out_.say(Code::kParsingStart, "Starting SANY...");
    add_invariants();
    std::optional<ir::Program> program;
    const SearchResult refused = catch_failures([&] {
      const ir::Spec spec = load_spec(arguments_.request, workspace_);
      program = compile_spec(spec, workspace_);
      if (!arguments_.traces.empty()) ir::name_parameters(spec, *program, workspace_.builder);
      if (arguments_.wants_coverage) initial_action_ = ir::initial_action(spec);
      return SearchResult();
    });
    report_parsing(workspace_.sources.paths_read(), workspace_.diagnostics, out_);
    out_.say(Code::kParsingEnd, "SANY finished.");
    out_.say(Code::kStarting, "Starting... (" + time_of_day() + ')');
    if (!program) throw Failure(refused.verdict, refused.message);
    if (const std::string file = class_beside_module(workspace_.sources.paths_read()); !file.empty())
      throw system_failure(file + " overrides a module in Java, which Fairway cannot run; run TLC, or remove it");
    for (const ir::Diagnostic& each : workspace_.diagnostics.all()) notify(each.text());
    return std::move(*program);
  }

  void notify(llvm::StringRef text) {
    text = text.rtrim();
    if (text.consume_front("warning: ") || text.split('\n').first.contains(": warning: ")) {
      out_.warning(text.str());
    } else {
      out_.say(Code::kGeneral, text.str());
    }
  }

  void plan_files(const ModelInfo& info) {
    SearchOptions& search = arguments_.check.search;
    const std::string& metadir = arguments_.metadir;
    const std::string folder =
        (metadir.empty() ? beside(arguments_.request.model, "states") : metadir) + time_of_day("/%y-%m-%d-%H-%M-%S");
    if (arguments_.graph && arguments_.graph->path.starts_with("${metadir}"))
      arguments_.graph->path.replace(0, arguments_.graph->path.find('}') + 1, folder);
    if (!metadir.empty()) {
      std::filesystem::create_directories(metadir);
      search.spill_folder = metadir;
    }
    if (!search.resume.empty()) {
      out_.say(Code::kRecovering, "Starting recovery from checkpoint " + search.resume);
      search.checkpoint = search.resume;
      if (search.checkpoint_seconds == 0) search.checkpoint_seconds = kSecondsBetweenSaves;
    }
    if (search.checkpoint_seconds == 0 || search.simulation || !info.has_behaviour) return;
    const std::string obstacle =
        is_serial(info, search) || search.continues ? "this kind of search has none" : obstacle_to_checkpoints(info);
    if (!obstacle.empty()) return out_.warning("no checkpoints are taken: " + obstacle);
    if (search.checkpoint.empty()) search.checkpoint = folder;
    out_.say(Code::kGeneral, "Checkpoints go to " + search.checkpoint + "; name that after -recover.");
  }

  void print(std::string_view line) {
    if (!user_file_.is_open()) return out_.line(line);
    const std::lock_guard lock(user_file_mutex_);
    user_file_ << line << '\n' << std::flush;
  }

  /// With this property TLC knows the action in a search too, so its placeholder would be a wrong answer.
  bool wants_actions_in_states() const {
    const auto setting = arguments_.properties.find("tlc2.tool.impl.Tool.TLCStateMutExt");
    return setting != arguments_.properties.end() && llvm::StringRef(setting->second).equals_insensitive("true");
  }

  void connect(const ModelInfo& info) {
    CheckOptions& options = arguments_.check;
    options.notify = options.search.notify = [this](std::string_view lines) { notify(lines); };
    options.search.progress = [this](const Progress& progress) {
      counts_.show_progress(progress);
      if (arguments_.stop_after && seconds() > *arguments_.stop_after && !progress.checking_liveness)
        throw Interrupted{.reason = "the time of tlc2.TLC.stopAfter is over", .is_bound = true};
    };
    for (const VariableInfo& variable : info.variables) variables_.emplace_back(variable.name);
    if (!arguments_.behaviour_files.empty()) {
      options.search.simulation->take_behaviour = [this](uint64_t index, const std::vector<TraceStep>& trace) {
        write_behaviour(arguments_.behaviour_files + "_0_" + std::to_string(index), trace, variables_);
      };
    }
    if (!arguments_.user_file.empty()) user_file_.open(arguments_.user_file);
    if (!user_file_) throw system_failure("cannot write " + arguments_.user_file);
    const char* leave = std::getenv("FAIRWAY_ALLOW_EXEC");
    host() = {.may_write = true,
              .may_run_commands = arguments_.may_run_commands || (leave != nullptr && std::string_view(leave) == "1"),
              .print = [this](std::string_view line) { print(line); },
              .properties = arguments_.properties,
              .allows_unnamed_action = !wants_actions_in_states()};
  }

  int check(const ir::Program& program) {
    const ModelInfo& info = program.info;
    plan_files(info);
    connect(info);
    out_.say(Code::kComputingInitialStates, "Computing initial states...");
    const SearchResult result = check_program(program, workspace_, arguments_.check, outcome_);
    counts_.end_search(result);
    for (const std::string& warning : result.warnings) out_.warning(warning);

    int exit_code = 0;
    if (result.verdict == Verdict::kOk) {
      out_.say(Code::kSuccess, "Model checking completed. No error has been found.");
      if (result.cut_by_constraint > 0)
        out_.say(Code::kGeneral, "A constraint cut " + count_text(result.cut_by_constraint, "step") + '.');
    } else if (result.verdict != Verdict::kIncomplete || !result.reached_bound) {
      exit_code = report_failure(result, result.variables, info, out_);
      for (const Finding& further : result.further) report_failure(further, result.variables, info, out_);
    } else {
      out_.say(Code::kSuccess, "No error has been found. The run was bounded: " + result.message + '.');
    }

    const std::unique_ptr<TransitionSystem> evaluator = ir::interpret(program, workspace_.builder);
    const ModelScope scope(evaluator->symbols(), info.strict);
    const SearchResult unwritten = catch_failures([&] {
      write_dumps(result, *evaluator);
      return SearchResult();
    });
    if (unwritten.verdict != Verdict::kOk) {
      report_failure(unwritten, {}, info, out_);
      if (exit_code == 0) exit_code = kOtherFailure;
    }
    if (result.coverage)
      show_coverage(coverage_figures(*evaluator, arguments_.check.search, result), info, initial_action_, out_);
    counts_.show_totals(result);
    return exit_code;
  }

  void write_dumps(const SearchResult& result, const TransitionSystem& system) {
    for (const TraceDump& dump : arguments_.traces) {
      if (!result.trace.empty()) write_trace(dump, result, system.info(), out_);
    }
    if (!arguments_.graph || result.distinct == 0) return;
    if (system.info().depends_on_run || system.info().changes_outside) {
      return out_.warning(arguments_.graph->path +
                          " is not written, since the steps of this model cannot be taken a second time");
    }
    write_graph(*arguments_.graph, draw_states(system, result.depth, result.distinct), variables_);
  }

  Arguments arguments_;
  Messages out_;
  Counts counts_;
  Console console_{/*json=*/false};
  Clock::time_point start_ = Clock::now();
  frontend::Workspace workspace_;
  Outcome outcome_;
  ActionInfo initial_action_ = {};
  std::vector<std::string> variables_;
  std::ofstream user_file_;
  std::mutex user_file_mutex_;
};

}  // namespace

void run_and_exit(const std::vector<std::string>& words, const std::vector<std::string>& more_folders) {
  Arguments arguments;
  try {
    arguments = parse_arguments(words);
  } catch (const Failure& failure) {
    Messages({.is_framed = std::ranges::count(words, "-tool") > 0})
        .error(Code::kWrongCommandLine, failure.what() + std::string("\nSee 'fairway tlc -help'."));
    std::exit(kWrongCommandLine);
  }
  if (arguments.wants_help) std::exit(write_all(STDOUT_FILENO, help_text()) ? 0 : kOtherFailure);
  std::ranges::copy(more_folders, std::back_inserter(arguments.request.include_folders));
  Run run(std::move(arguments));
  // Returning would destroy the console under the thread that waits for signals.
  std::exit(run.run());
}

}  // namespace fairway::driver::tlc

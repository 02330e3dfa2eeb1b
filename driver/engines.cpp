#include "driver/engines.h"

#include <chrono>
#include <condition_variable>
#include <mutex>

#include "backend/emit.h"
#include "driver/files.h"
#include "driver/native/checker.h"
#include "runtime/checkpoint/manifest.h"
#include "runtime/console/failure.h"
#include "runtime/storage/worker_pool.h"
#include "runtime/support/large_stack.h"
#include "runtime/support/stopwatch.h"

namespace fairway::driver {
namespace {

using namespace std::chrono_literals;

/// How long the evaluator runs alone under Engine::kAuto.
constexpr auto kHeadStart = 300ms;
constexpr auto kPoll = 10ms;

bool is_stopped(const CheckOptions& options) { return options.search.stop != nullptr && *options.search.stop; }

SearchResult timed_search(const TransitionSystem& system, const char* engine, const SearchOptions& options,
                          RunSummary& run) {
  run.engine = engine;
  const Stopwatch stopwatch(run.search_seconds);
  return search(system, options);
}

/// Runs the evaluator while another thread compiles, and stops whichever of the two is slower.
class Race {
 public:
  Race(const NativeChecker& checker, const CheckOptions& options, RunSummary& run)
      : checker_(checker), options_(options), run_(run) {}

  SearchResult run(const TransitionSystem& evaluator) {
    SearchOptions stoppable = options_.search;
    stoppable.stop = &stop_evaluator_;
    // The compiler needs a core.
    stoppable.workers = std::max((stoppable.workers != 0 ? stoppable.workers : available_cores()) - 1, 1U);
    LargeStackThread rival([this] { compile_and_stop_evaluator(); });
    SearchResult result = catch_failures([&] { return timed_search(evaluator, "interpret", stoppable, run_); });
    announce_end();
    rival.join();
    if (result.verdict != Verdict::kIncomplete || !native_ || is_stopped(options_)) return result;
    return timed_search(*native_, "native", options_.search, run_);
  }

 private:
  void compile_and_stop_evaluator() {
    for (auto waited = 0ms; waited < kHeadStart && !is_over(); waited += kPoll) pause();
    if (!is_over()) try_to_compile();
    while (!native_ && !is_over()) pause();
    stop_evaluator_ = true;
  }

  void try_to_compile() {
    const SearchResult failed = catch_failures([this] {
      const Stopwatch stopwatch(run_.compile_seconds);
      native_ = checker_.compile([this] { return is_over(); });
      return SearchResult();
    });
    if (native_ || is_over()) return;
    options_.notify("note: the evaluator goes on with the search, after this " +
                    failed.message.substr(0, failed.message.find('\n')) + '\n');
  }

  bool is_over() const { return evaluator_ended_ || is_stopped(options_); }

  void pause() {
    std::unique_lock lock(mutex_);
    ended_.wait_for(lock, kPoll, [this] { return evaluator_ended_.load(); });
  }

  void announce_end() {
    const std::lock_guard lock(mutex_);
    evaluator_ended_ = true;
    ended_.notify_one();
  }

  const NativeChecker& checker_;
  const CheckOptions& options_;
  RunSummary& run_;
  std::unique_ptr<TransitionSystem> native_;
  std::atomic<bool> stop_evaluator_ = false;
  std::atomic<bool> evaluator_ended_ = false;
  std::mutex mutex_;
  std::condition_variable ended_;
};

}  // namespace

std::optional<Compiler> choose_compiler(const CheckOptions& options) {
  if (options.engine == Engine::kInterpret) return std::nullopt;
  std::string problem;
  std::optional<Compiler> compiler = Compiler::find(problem);
  if (compiler) return compiler;
  if (options.engine == Engine::kNative) {
    throw system_failure(problem + "\nInstall g++, name another compiler in CXX, or use --engine interpret.");
  }
  options.notify("note: " + problem + ", so the search runs on the evaluator, which is slower\n");
  return std::nullopt;
}

SearchResult search_on_engine(const ir::Program& program, ir::Builder& builder, const TransitionSystem& evaluator,
                              CheckOptions options, RunSummary& run) {
  const std::optional<Compiler> compiler = choose_compiler(options);
  if (!compiler) return timed_search(evaluator, "interpret", options.search, run);
  const Cache cache(options.cache_folder);
  if (!cache.problem().empty()) options.notify("warning: " + cache.problem() + '\n');

  SearchOptions& search = options.search;
  const bool expects_long_run = !search.checkpoint.empty() || search.simulation || search.memory_limit != 0;
  if (expects_long_run) options.engine = Engine::kNative;
  SearchResult result;
  for (const ir::Shapes shapes : {ir::Shapes::kGuessed, ir::Shapes::kProved, ir::Shapes::kNone}) {
    std::optional<Stopwatch> preparing(std::in_place, run.compile_seconds);
    const NativeChecker checker(backend::emit(ir::pack_states(program, builder, shapes), builder), *compiler, cache);
    std::unique_ptr<TransitionSystem> native = checker.load_cached();
    if (!native && options.engine != Engine::kAuto) {
      options.compiling();
      native = checker.compile([&] { return is_stopped(options); });
    }
    preparing.reset();

    result = native ? timed_search(*native, "native", options.search, run) : Race(checker, options, run).run(evaluator);
    if (!result.outgrew_shapes) break;
    if (!search.checkpoint.empty() && is_file(manifest_path(search.checkpoint))) search.resume = search.checkpoint;
    search.seed = result.seed ? result.seed : search.seed;
    options.notify("note: a value is larger than was guessed, so the search starts again with wider states\n");
  }
  return result;
}

}  // namespace fairway::driver

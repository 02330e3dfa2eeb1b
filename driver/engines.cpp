#include "driver/engines.h"

#include <algorithm>
#include <chrono>
#include <deque>
#include <thread>

#include "backend/emit.h"
#include "driver/native/background.h"
#include "driver/native/checker.h"
#include "runtime/console/failure.h"
#include "runtime/storage/worker_pool.h"
#include "runtime/support/large_stack.h"
#include "runtime/support/stopwatch.h"

namespace fairway::driver {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

/// How long the evaluator runs alone under Engine::kAuto.
constexpr auto kHeadStart = 200ms;
/// Where it keeps cores from the compiler, the evaluator then works for a turn and pauses, until this much has passed.
constexpr auto kTurn = 10ms;
constexpr int kPausePerTurn = 6;
constexpr auto kLastPause = 6s;
/// After an evaluator that needed this long, the compiler is left to finish for the next run.
constexpr auto kWorthKeeping = 2s;
constexpr auto kPoll = 2ms;

/// Nothing if the evaluator is to run.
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

SearchResult run_timed(const EngineWork& work, const Engines& engines, const CheckOptions& options, RunSummary& run) {
  run.engine = engines.compiled != nullptr ? "native" : "interpret";
  const Stopwatch stopwatch(run.search_seconds);
  return work(engines, options.search);
}

/// Gets the checkers from the cache or the compiler, before the work or during it.
class Compilation {
 public:
  Compilation(const std::deque<NativeChecker>& sources, const CheckOptions& options, RunSummary& run)
      : sources_(sources), options_(options), run_(run), checkers_(sources.size()) {}

  /// Whether all are there.
  bool load_cached() {
    for (size_t i = 0; i < sources_.size(); ++i) {
      if (!checkers_[i]) checkers_[i] = sources_[i].load_cached();
    }
    return std::ranges::all_of(checkers_, [](const auto& checker) { return checker != nullptr; });
  }

  void compile_now() {
    options_.status("Compiling the checker...");
    std::deque<LargeStackThread> threads;
    for (size_t i = 0; i < sources_.size(); ++i) {
      if (checkers_[i]) continue;
      threads.emplace_back([this, i] { checkers_[i] = sources_[i].compile([this] { return is_stopped(); }); });
    }
    for (LargeStackThread& thread : threads) thread.join();
  }

  const Checkers& checkers() const { return checkers_; }

  /// Starts the work on the evaluator, and the compiler beside it.
  SearchResult race(const EngineWork& work, bool cache_lasts) {
    try {
      for (size_t i = 0; i < sources_.size(); ++i) {
        if (!checkers_[i]) start_job(sources_[i]);
      }
    } catch (const Failure& failure) {
      give_up(failure.what());
    }
    SearchResult result = run_timed(work, {.poll = [this] { return poll(); }}, options_, run_);
    if (!jobs_.empty()) count_compile_time();
    if (cache_lasts && !is_stopped() && Clock::now() - start_ > kWorthKeeping) {
      for (BackgroundJob& job : jobs_) job.release();
    }
    return result;
  }

 private:
  bool is_stopped() const { return options_.search.stop != nullptr && *options_.search.stop; }

  void start_job(const NativeChecker& source) {
    jobs_.emplace_back([&](const Cancelled& cancelled) {
      while (Clock::now() - start_ < head_start_) {
        if (cancelled()) return;
        std::this_thread::sleep_for(kPoll);
      }
      source.compile(cancelled);
    });
  }

  bool is_compiled() {
    return std::ranges::all_of(jobs_, [](BackgroundJob& job) { return job.outcome().has_value(); });
  }

  // A search that outlasts the head start mostly outlasts the compiler too, which is then the better use of a core.
  void make_way() {
    const Clock::time_point now = Clock::now();
    if (!is_crowded_ || now - turn_start_ < kTurn || now - start_ > kLastPause) return;
    const Clock::time_point end = std::min(now + kPausePerTurn * (now - turn_start_), start_ + kLastPause);
    while (Clock::now() < end && !is_stopped() && !is_compiled()) std::this_thread::sleep_for(kPoll);
    turn_start_ = Clock::now();
  }

  const Checkers* poll() {
    if (jobs_.empty() || Clock::now() - start_ < head_start_) return nullptr;
    make_way();
    if (!is_compiled()) return nullptr;
    count_compile_time();
    std::string problem;
    for (BackgroundJob& job : jobs_) problem = problem.empty() ? job.outcome().value_or("") : problem;
    jobs_.clear();
    if (problem.empty() && load_cached()) {
      run_.engine = "native";
      return &checkers_;
    }
    give_up(problem.empty() ? "error: the compiled checker has gone from the cache" : problem);
    return nullptr;
  }

  void count_compile_time() {
    run_.compile_seconds += std::max(std::chrono::duration<double>(Clock::now() - start_ - head_start_).count(), 0.0);
  }

  void give_up(const std::string& problem) {
    jobs_.clear();
    options_.notify("note: the evaluator goes on with the search, after this " + problem.substr(0, problem.find('\n')) +
                    '\n');
  }

  const std::deque<NativeChecker>& sources_;
  const CheckOptions& options_;
  RunSummary& run_;
  Checkers checkers_;
  std::deque<BackgroundJob> jobs_;
  bool is_crowded_ = sources_.front().parts() + std::max<size_t>(options_.search.workers, 2) - 1 > available_cores();
  /// After an edit, the model is known to be worth compiling.
  Clock::duration head_start_ = sources_.front().has_cached_part() ? 0ms : kHeadStart;
  Clock::time_point start_ = Clock::now();
  Clock::time_point turn_start_ = start_ + head_start_;
};

}  // namespace

SearchResult run_on_engines(const std::vector<const ir::Program*>& programs, ir::Builder& builder, CheckOptions options,
                            RunSummary& run, const EngineWork& work) {
  const std::optional<Compiler> compiler = choose_compiler(options);
  if (!compiler) return run_timed(work, {}, options, run);
  const Cache cache(options.cache_folder);
  if (!cache.problem().empty()) options.notify("warning: " + cache.problem() + '\n');

  // A checkpoint is tied to one engine's rows, and a handover holds the states twice for a moment.
  const SearchOptions& search = options.search;
  if (!search.checkpoint.empty() || search.memory_limit != 0) options.engine = Engine::kNative;
  std::optional<Stopwatch> preparing(std::in_place, run.compile_seconds);
  std::deque<NativeChecker> sources;
  for (const ir::Program* program : programs)
    sources.emplace_back(backend::emit_parts(*program, builder), program->info, *compiler, cache);
  Compilation compilation(sources, options, run);
  const bool is_cached = compilation.load_cached();
  const bool races = !is_cached && options.engine == Engine::kAuto;
  if (!is_cached && !races) compilation.compile_now();
  preparing.reset();

  return races ? compilation.race(work, cache.problem().empty())
               : run_timed(work, {.compiled = &compilation.checkers()}, options, run);
}

SearchResult search_on_engine(const ir::Program& program, ir::Builder& builder, const TransitionSystem& evaluator,
                              const CheckOptions& options, RunSummary& run) {
  return run_on_engines({&program}, builder, options, run, [&](const Engines& engines, SearchOptions asked) {
    if (engines.poll) {
      asked.faster_system = [&]() -> const TransitionSystem* {
        const Checkers* checkers = engines.poll();
        return checkers != nullptr ? checkers->front().get() : nullptr;
      };
    }
    return search(engines.compiled != nullptr ? *engines.compiled->front() : evaluator, asked);
  });
}

}  // namespace fairway::driver

#include "driver/compare/engines.h"

#include "backend/emit.h"
#include "driver/engines.h"
#include "driver/native/checker.h"
#include "ir/eval/interpreter.h"
#include "runtime/console/failure.h"
#include "runtime/support/large_stack.h"
#include "runtime/support/stopwatch.h"

namespace fairway::driver {
namespace {

using comparing::Comparison;
using System = std::unique_ptr<TransitionSystem>;

/// How long the evaluator runs under Engine::kAuto before the models are compiled.
constexpr double kHeadStartSeconds = 0.3;

class Engines {
 public:
  Engines(const Programs& programs, ir::Builder& builder, bool refines, const CheckOptions& options, RunSummary& run)
      : programs_(programs),
        builder_(builder),
        refines_(refines),
        options_(options),
        run_(run),
        a_(ir::interpret(programs.a, builder)),
        b_(ir::interpret(programs.b, builder)),
        reference_(*a_, *b_, programs.mapping) {}

  Comparison interpret(const SearchOptions& search) const { return timed(reference_, "interpret", search); }

  Comparison run_with(const Compiler& compiler) const {
    const Cache cache(options_.cache_folder);
    if (!cache.problem().empty()) options_.notify("warning: " + cache.problem() + '\n');
    for (const ir::Shapes shapes : {ir::Shapes::kGuessed, ir::Shapes::kProved}) {
      Comparison comparison = run_with(compiler, cache, shapes);
      if (!comparison.result.outgrew_shapes) return comparison;
      options_.notify("note: a value is larger than was guessed, so the search starts again with wider states\n");
    }
    return run_with(compiler, cache, ir::Shapes::kNone);
  }

 private:
  Comparison run_with(const Compiler& compiler, const Cache& cache, ir::Shapes shapes) const {
    const bool is_auto = options_.engine == Engine::kAuto;
    std::optional<Stopwatch> preparing(std::in_place, run_.compile_seconds);
    const NativeChecker checker_a(backend::emit(ir::pack_states(programs_.a, builder_, shapes), builder_), compiler,
                                  cache);
    const NativeChecker checker_b(backend::emit(ir::pack_states(programs_.b, builder_, shapes), builder_), compiler,
                                  cache);
    System a = checker_a.load_cached();
    System b = checker_b.load_cached();
    preparing.reset();

    if (is_auto && shapes == ir::Shapes::kGuessed && !(a && b)) {
      if (std::optional<Comparison> quick = interpret_briefly()) return std::move(*quick);
    }
    try {
      if (!(a && b)) compile_both(checker_a, a, checker_b, b);
    } catch (const Failure& failure) {
      if (!is_auto || is_stopped()) throw;
      const std::string problem = failure.what();
      options_.notify("note: the evaluator goes on with the search, after this " +
                      problem.substr(0, problem.find('\n')) + '\n');
      return interpret(options_.search);
    }
    return timed(comparing::Pair(*a, *b, programs_.mapping), "native", options_.search);
  }

  bool is_stopped() const { return options_.search.stop != nullptr && *options_.search.stop; }

  Comparison timed(const comparing::Pair& pair, const char* engine, const SearchOptions& search) const {
    run_.engine = engine;
    const Stopwatch stopwatch(run_.search_seconds);
    return comparing::compare(pair, reference_, refines_, search);
  }

  std::optional<Comparison> interpret_briefly() const {
    std::atomic<bool> is_over = false;
    SearchOptions brief = options_.search;
    brief.stop = &is_over;
    brief.progress = [&](const Progress& progress) { is_over = progress.seconds > kHeadStartSeconds || is_stopped(); };
    Comparison comparison = interpret(brief);
    if (comparison.result.verdict == Verdict::kIncomplete && is_over && !is_stopped()) return std::nullopt;
    return comparison;
  }

  void compile_both(const NativeChecker& checker_a, System& a, const NativeChecker& checker_b, System& b) const {
    const Stopwatch stopwatch(run_.compile_seconds);
    options_.compiling();
    const auto compile = [&](const NativeChecker& checker, System& system) {
      if (!system) system = checker.compile([this] { return is_stopped(); });
    };
    LargeStackThread other([&] { compile(checker_b, b); });
    compile(checker_a, a);
    other.join();
  }

  const Programs& programs_;
  ir::Builder& builder_;
  bool refines_;
  const CheckOptions& options_;
  RunSummary& run_;
  System a_;
  System b_;
  comparing::Pair reference_;
};

}  // namespace

Comparison compare_on_engine(const Programs& programs, ir::Builder& builder, bool refines, const CheckOptions& options,
                             RunSummary& run) {
  const Engines engines(programs, builder, refines, options, run);
  const std::optional<Compiler> compiler = choose_compiler(options);
  return compiler ? engines.run_with(*compiler) : engines.interpret(options.search);
}

}  // namespace fairway::driver

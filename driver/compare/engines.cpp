#include "driver/compare/engines.h"

#include "driver/engines.h"
#include "ir/eval/interpreter.h"
#include "runtime/liveness/unrolled.h"

namespace fairway::driver {

comparing::Comparison compare_on_engine(const Programs& programs, ir::Builder& builder, bool refines,
                                        const CheckOptions& options, RunSummary& run) {
  const std::unique_ptr<TransitionSystem> a = ir::interpret(programs.a, builder);
  const std::unique_ptr<TransitionSystem> b = ir::interpret(programs.b, builder);
  const Unrolled unrolled_a(*a);
  const Unrolled unrolled_b(*b);
  const comparing::Pair reference(unrolled_a.system(), unrolled_b.system(), programs.mapping);
  comparing::Comparison comparison;

  // A comparison counts steps outside the search, so compiled code cannot take it over, and starts it again.
  const auto evaluate_until_compiled = [&](const Engines& engines, const SearchOptions& search) {
    const Checkers* compiled = nullptr;
    std::atomic<bool> is_over = false;
    SearchOptions stoppable = search;
    stoppable.stop = &is_over;
    stoppable.progress = [&](const Progress& progress) {
      if (search.progress) search.progress(progress);
      if (compiled == nullptr) compiled = engines.poll();
      is_over = compiled != nullptr || (search.stop != nullptr && *search.stop);
    };
    comparison = comparing::compare(reference, reference, refines, engines.poll ? stoppable : search);
    return compiled;
  };
  run_on_engines({&programs.a, &programs.b}, builder, options, run,
                 [&](const Engines& engines, const SearchOptions& search) {
                   const Checkers* compiled = engines.compiled;
                   if (compiled == nullptr) compiled = evaluate_until_compiled(engines, search);
                   if (compiled != nullptr) {
                     const Unrolled native_a(*compiled->front());
                     const Unrolled native_b(*compiled->back());
                     const comparing::Pair pair(native_a.system(), native_b.system(), programs.mapping);
                     comparison = comparing::compare(pair, reference, refines, search);
                   }
                   return comparison.result;
                 });
  return comparison;
}

}  // namespace fairway::driver

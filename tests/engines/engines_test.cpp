// Generated code against the evaluator, on random specs. FAIRWAY_RANDOM_SPECS asks for more or fewer specs of each
// notation, and FAIRWAY_RANDOM_SEED for others.
#include "tests/support/engines.h"

#include <catch2/catch.hpp>
#include <deque>
#include <iostream>
#include <random>
#include <thread>

#include "driver/translate.h"
#include "ir/eval/interpreter.h"
#include "runtime/search/replay.h"
#include "runtime/search/search.h"
#include "runtime/values/context.h"
#include "tests/engines/random_spec.h"
#include "tests/support/settings.h"

namespace fairway::testing {
namespace {

constexpr int kWalkSteps = 60;
constexpr size_t kLongestState = 1200;  ///< In characters. The walk starts again when values have grown beyond it.

/// Shows that the specs are not too dull to tell anything.
struct Tally {
  size_t steps = 0;
  size_t values = 0;
  size_t errors = 0;
  size_t searched_states = 0;
};

std::string mismatch(const std::string& what, const std::string& expected, const std::string& found) {
  return what + "\n  on the evaluator:  " + expected + "\n  in generated code: " + found;
}

std::string first_mismatch(const std::string& what, const std::vector<std::string>& expected,
                           const std::vector<std::string>& found) {
  const auto [left, right] = std::ranges::mismatch(expected, found, agree);
  if (left == expected.end() && right == found.end()) return "";
  return mismatch(what + ", item " + std::to_string(left - expected.begin()),
                  left != expected.end() ? *left : "nothing", right != found.end() ? *right : "nothing");
}

// The probes stay as queries, but not as invariants, which would end the search at once and have to be booleans.
void keep_probes_as_queries(ir::Program& program, ir::Builder& builder) {
  std::vector<Check> invariants;
  for (const Check& check : program.info.invariants) {
    const ir::Expr*& expr = program.queries[check.query].expr;
    if (!std::string_view(check.name).starts_with("Probe")) {
      invariants.push_back(check);
    } else if (expr->op == ir::Op::kBoolean) {
      expr = expr->args[0];
    }
  }
  program.info.invariants = builder.keep_list(std::move(invariants));
}

// Under symmetry, the engines may expand different states of an orbit, and so meet different violations first.
std::vector<std::string> summary(const SearchResult& result, bool has_symmetry) {
  if (has_symmetry && result.verdict != Verdict::kOk) return {"not ok"};
  std::vector<std::string> lines = {std::string(verdict_name(result.verdict)) + ' ' + result.violated,
                                    std::to_string(result.distinct) + " distinct, " + std::to_string(result.generated) +
                                        " generated, depth " + std::to_string(result.depth),
                                    std::to_string(result.cut_by_constraint) + " cut by constraints, " +
                                        std::to_string(result.cut_by_assume) + " by assume",
                                    result.message};
  for (const TraceStep& step : result.trace) lines.push_back(step.action + ' ' + text_of(step.state));
  return lines;
}

class Trial {
 public:
  /// Translates the spec, and starts the compiler.
  Trial(RandomSpec spec, uint32_t seed) : spec_(std::move(spec)), seed_(seed) {
    for (const File& file : spec_.files) workspace_.sources.add(file.name, file.text);
    failure_ = run_guarded([&] {
      program_ = driver::compile_spec(driver::load_spec({spec_.files[0].name, "", {}}, workspace_), workspace_);
      keep_probes_as_queries(program_, workspace_.builder);
      compiled_ = compile_checker(program_, workspace_.builder);
      return "";
    });
  }

  void finish(Tally& tally) {
    if (failure_.empty()) failure_ = run_guarded([&] { return difference(tally); });
    if (!failure_.empty()) {
      // Catch2 would wrap the lines, and in TLA+ their columns matter.
      for (const File& file : spec_.files) std::cout << "-------- " << file.name << '\n' << file.text;
    }
    INFO("with FAIRWAY_RANDOM_SEED=" << seed_ << " FAIRWAY_RANDOM_SPECS=1, for the model above:\n" << failure_);
    CHECK(failure_.empty());
  }

 private:
  std::string difference(Tally& tally) {
    const std::unique_ptr<TransitionSystem> evaluator = ir::interpret(program_, workspace_.builder);
    const std::unique_ptr<TransitionSystem> checker = compiled_.get();
    const ModelScope scope(evaluator->symbols(), program_.info.strict);
    const std::string in_walk = walk(*evaluator, *checker, tally);
    if (!in_walk.empty()) return in_walk;
    const SearchResult expected = search(*evaluator, {.workers = 1, .check_deadlock = false});
    SearchResult found = search(*checker, {.workers = 2, .check_deadlock = false});
    place_error(found, *evaluator);
    tally.searched_states += expected.distinct;
    return first_mismatch("the search", summary(expected, spec_.has_symmetry), summary(found, spec_.has_symmetry));
  }

  // Compares every step from each state of a random walk, and every query on the step that it takes.
  std::string walk(const TransitionSystem& evaluator, const TransitionSystem& checker, Tally& tally) const {
    std::mt19937 random(seed_);
    State state;
    for (int i = 0; i < kWalkSteps; ++i) {
      const Steps steps = steps_from(evaluator, state);
      const std::string where = state.empty() ? "the initial states" : "the steps from " + text_of(state);
      const std::string in_steps = first_mismatch(where, steps.texts, steps_from(checker, state).texts);
      if (!in_steps.empty()) return in_steps;
      // Steps that are not named are remembered, so the second asking gets them from a tree.
      for (int asking = 0; asking < 2 && !state.empty(); ++asking) {
        const std::string unnamed =
            first_mismatch(where + ", unnamed", successors_of(evaluator, state), successors_of(checker, state));
        if (!unnamed.empty()) return unnamed;
      }
      tally.steps += steps.states.size();
      const State next = steps.states.empty() ? State() : steps.states[random() % steps.states.size()];
      for (Query query = 0; query < program_.queries.size() && !state.empty(); ++query) {
        const State& after = next.empty() ? state : next;
        const std::string expected = answer(evaluator, query, state, after);
        const std::string found = answer(checker, query, state, after);
        if (!agree(found, expected))
          return mismatch(program_.queries[query].name + " in " + text_of(state), expected, found);
        ++(is_error(expected) ? tally.errors : tally.values);
      }
      state = text_of(next).size() <= kLongestState ? next : State();
    }
    return "";
  }

  RandomSpec spec_;
  uint32_t seed_;
  frontend::Workspace workspace_;
  ir::Program program_;
  std::future<std::unique_ptr<TransitionSystem>> compiled_;
  std::string failure_;
};

void compare_engines(RandomSpec (*random_spec)(uint32_t), uint32_t usual_count) {
  const uint32_t first = setting("FAIRWAY_RANDOM_SEED", 0);
  const uint32_t count = setting("FAIRWAY_RANDOM_SPECS", usual_count);
  const size_t compilers = std::clamp(std::thread::hardware_concurrency(), 1U, 8U);
  Tally tally;
  std::deque<Trial> trials;
  for (uint32_t seed = first; seed < first + count || !trials.empty();) {
    if (seed < first + count && trials.size() < compilers) {
      trials.emplace_back(random_spec(seed), seed);
      ++seed;
    } else {
      trials.front().finish(tally);
      trials.pop_front();
    }
  }
  std::cout << count << " specs: " << tally.steps << " steps, " << tally.values << " values and " << tally.errors
            << " errors of queries, " << tally.searched_states << " states searched\n";
  if (count < usual_count) return;
  CHECK(tally.steps > 10 * kWalkSteps * count);
  CHECK(tally.errors > tally.values / 50);
  CHECK(tally.values > tally.errors);
  CHECK(tally.searched_states > 10 * count);
}

TEST_CASE("generated code agrees with the evaluator on random TLA+", "[tla]") { compare_engines(random_tla_spec, 36); }

TEST_CASE("generated code agrees with the evaluator on random Dafny", "[dafny]") {
  compare_engines(random_dafny_spec, 16);
}

}  // namespace
}  // namespace fairway::testing

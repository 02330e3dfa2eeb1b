// Generated code against the evaluator. FAIRWAY_RANDOM_SPECS and FAIRWAY_RANDOM_SEED ask for more specs, or others.
#include <catch2/catch.hpp>
#include <cstdlib>
#include <random>
#include <set>

#include "backend/emit.h"
#include "driver/native/checker.h"
#include "driver/translate.h"
#include "ir/eval/interpreter.h"
#include "runtime/error.h"
#include "runtime/explore/named_steps.h"
#include "runtime/values/text.h"
#include "tests/engines/random_spec.h"
#include "tests/support/check.h"

namespace fairway::testing {
namespace {

using State = std::vector<Value>;
using Texts = std::vector<std::string>;

uint32_t setting(const char* name, uint32_t otherwise) {
  const char* text = std::getenv(name);
  return text != nullptr ? static_cast<uint32_t>(std::stoul(text)) : otherwise;
}

std::string text_of(const State& state) {
  std::string text;
  for (const Value value : state) text += to_text(value) + "; ";
  return text;
}

// What a system says of a state: the value of each query, and then the successors in order.
Texts observe(const TransitionSystem& system, size_t queries, const State& state, std::vector<State>& successors) {
  const ModelScope scope(system.symbols(), true);
  const Row row = row_of(system, state);
  Texts seen;
  for (Query query = 0; query < queries; ++query) {
    try {
      seen.push_back(to_text(intern(system.evaluate(query, row.data(), nullptr))));
    } catch (const EvalError&) {
      seen.emplace_back("an error");
    }
  }
  successors.clear();
  find_step(system, row.data(), [&](const Word* next) {
    successors.push_back(values_of(system, next));
    seen.push_back(text_of(successors.back()));
    return false;
  });
  return seen;
}

void add_kinds(const Shape* shape, std::set<Shape::Kind>& kinds) {
  kinds.insert(shape->kind);
  for (const Shape* part : shape->parts) add_kinds(part, kinds);
}

// Takes a random walk, and gives the first difference.
std::string walk(const ir::Program& program, const TransitionSystem& evaluator, const TransitionSystem& native,
                 bool may_outgrow, uint32_t seed) {
  constexpr int kSteps = 120;
  const ModelScope scope(evaluator.symbols(), true);
  const State initial = find_step(evaluator, nullptr, [](const Word*) { return true; })->shown.state;
  if (text_of(find_step(native, nullptr, [](const Word*) { return true; })->shown.state) != text_of(initial))
    return "the initial state";
  std::mt19937 random(seed);
  State state = initial;
  std::vector<State> successors;
  for (int step = 0; step < kSteps; ++step) {
    const Texts expected = observe(evaluator, program.queries.size(), state, successors);
    try {
      const Texts found = observe(native, program.queries.size(), state, successors);
      const auto [left, right] = std::ranges::mismatch(expected, found);
      if (left != expected.end() && right != found.end()) {
        return "answer " + std::to_string(left - expected.begin()) + " in " + text_of(state) + "\nis " + *right +
               "\nand not " + *left;
      }
      if (expected.size() != found.size()) return "the number of successors of " + text_of(state);
      state = successors[random() % successors.size()];
    } catch (const ShapeTooNarrow&) {
      if (!may_outgrow) return "a proved shape is too narrow in " + text_of(state);
      state = initial;
    }
  }
  return "";
}

std::string difference(const RandomSpec& spec, ir::Shapes shapes, uint32_t seed, std::set<Shape::Kind>& kinds) {
  frontend::Workspace workspace;
  for (const File& file : tla_files(spec.body, spec.config)) workspace.sources.add(file.name, file.text);
  return driver::run_steps([&] {
           ir::Program program = driver::compile_spec(driver::load_spec({"Test.tla", "", {}}, workspace), workspace);
           for (ir::Program::NamedQuery& query : program.queries) {
             if (query.expr->op == ir::Op::kBoolean) query.expr = query.expr->args[0];
           }
           const ir::PackedProgram packed = ir::pack_states(program, workspace.builder, shapes);
           for (const PackedVariable& variable : packed.layout) add_kinds(variable.shape, kinds);
           std::string problem;
           const driver::Compiler compiler = driver::Compiler::find(problem).value();
           const driver::Cache cache(test_cache_folder());
           const driver::NativeChecker checker(backend::emit(packed, workspace.builder), compiler, cache);
           std::unique_ptr<TransitionSystem> native = checker.load_cached();
           if (!native) native = checker.compile([] { return false; });
           SearchResult result;
           result.message =
               walk(program, *ir::interpret(program, workspace.builder), *native, shapes == ir::Shapes::kGuessed, seed);
           return result;
         })
      .message;
}

TEST_CASE("generated code agrees with the evaluator on random specs, in every shape") {
  constexpr ir::Shapes kLevels[] = {ir::Shapes::kGuessed, ir::Shapes::kProved, ir::Shapes::kGuessed,
                                    ir::Shapes::kProved, ir::Shapes::kNone};
  const uint32_t first = setting("FAIRWAY_RANDOM_SEED", 0);
  std::set<Shape::Kind> kinds;
  for (uint32_t seed = first; seed < first + setting("FAIRWAY_RANDOM_SPECS", std::size(kLevels)); ++seed) {
    const RandomSpec spec = random_spec(seed);
    INFO("seed " << seed << spec.body);
    CHECK_THAT(difference(spec, kLevels[seed % std::size(kLevels)], seed, kinds), Catch::Equals(""));
  }
  CHECK(kinds.size() == static_cast<size_t>(Shape::Kind::kBitSet) + 1);
}

TEST_CASE("a value that fails a guard changes nothing but the time") {
  const uint32_t seed = GENERATE(1U, 2U);
  std::mt19937 random(seed);
  const std::string factor = std::to_string(2 + random() % 5);
  // The first outgrows a counter's room, and the second the bound of its type invariant.
  const std::string body = "VARIABLES x, seen\nInit == x = 1 /\\ seen = {}\nNext == x < 1000000 /\\ x' = x * " +
                           factor + " /\\ seen' \\in {seen, seen \\cup {x % 7}}\nTypeOK == x \\in " +
                           (seed == 1 ? "Nat" : "0..500");
  const std::string config = "INIT Init NEXT Next INVARIANT TypeOK CHECK_DEADLOCK FALSE";
  const Checked expected = check_tla(body, config);
  const Checked found = check_tla(body, config, {.engine = "native", .workers = 2});
  CHECK_THAT(found.warnings, Catch::Contains("starts again"));
  CHECK(found.verdict == (seed == 1 ? "ok" : "invariant"));
  CHECK(found.distinct == expected.distinct);
  CHECK(found.trace == expected.trace);
}

}  // namespace
}  // namespace fairway::testing

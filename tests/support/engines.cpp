#include "tests/support/engines.h"

#include <stdexcept>

#include "backend/emit.h"
#include "driver/native/checker.h"
#include "driver/translate.h"
#include "runtime/error.h"
#include "runtime/explore/named_steps.h"
#include "runtime/values/text.h"
#include "tests/support/check.h"

namespace fairway::testing {
namespace {

std::unique_ptr<TransitionSystem> compile_and_load(backend::Parts parts, const ModelInfo* info) {
  std::string problem;
  const std::optional<driver::Compiler> compiler = driver::Compiler::find(problem);
  if (!compiler) throw std::runtime_error(problem);
  const driver::Cache cache(test_cache_folder());
  const driver::NativeChecker checker(std::move(parts), *info, *compiler, cache);
  std::unique_ptr<TransitionSystem> cached = checker.load_cached();
  return cached ? std::move(cached) : checker.compile([] { return false; });
}

std::string error_text(const EvalError& error) {
  const std::string kind = error.kind() == EvalError::Kind::kAssertion ? "assertion" : "error";
  const At at = error.at();
  const std::string place = at == nullptr ? "" : " at " + std::to_string(at->line) + ':' + std::to_string(at->column);
  return kind + place + ": " + error.what();
}

}  // namespace

std::string run_guarded(const std::function<std::string()>& work) {
  const auto steps = [&] {
    SearchResult result;
    result.message = work();
    return result;
  };
  return driver::run_steps(steps).message;
}

std::future<std::unique_ptr<TransitionSystem>> compile_checker(const ir::Program& program, ir::Builder& builder) {
  const ModelInfo* info = builder.keep_list<ModelInfo>({program.info}).data;
  return std::async(std::launch::async, compile_and_load, backend::emit_parts(program, builder), info);
}

std::string text_of(const State& state) {
  std::string text;
  for (const Value value : state) text += to_text(value) + "; ";
  return text;
}

std::string answer(const TransitionSystem& system, Query query, const State& state, const State& next) {
  const ArenaScope temporaries;
  const Row row = state.empty() ? Row() : row_of(system, state);
  const Row next_row = next.empty() ? Row() : row_of(system, next);
  try {
    return to_text(system.evaluate(query, row.data(), next_row.data()));
  } catch (const EvalError& error) {
    return error_text(error);
  }
}

bool is_error(const std::string& answer) { return answer.starts_with("error") || answer.starts_with("assertion"); }

bool agree(const std::string& first, const std::string& second) {
  const auto place = [](const std::string& error) { return error.substr(0, error.find(": ")); };
  return first == second || (is_error(first) && is_error(second) && place(first) != place(second));
}

Steps steps_from(const TransitionSystem& system, const State& from) {
  const Row row = from.empty() ? Row() : row_of(system, from);
  Steps steps;
  try {
    for_each_step(system, row.data(), [&](const FoundStep& step) {
      const TraceStep& shown = step.shown;
      const bool is_canonical = step.state == row_of(system, shown.state);
      steps.states.push_back(shown.state);
      steps.texts.push_back(shown.action + '(' + text_of(shown.arguments) + ") to " + text_of(shown.state) +
                            (is_canonical ? "" : "in another row than encode() gives it"));
      return true;
    });
  } catch (const EvalError& error) {
    steps.texts = {error_text(error)};
  }
  return steps;
}

std::vector<std::string> successors_of(const TransitionSystem& system, const State& from) {
  struct Rows final : Successors {
    explicit Rows(size_t row_width) : width(row_width) {}
    void make_room() override {
      next_ = rows.emplace_back(width).data();
      end_ = next_ + width;
    }

    size_t width;
    std::vector<Row> rows;
  } found(system.width());
  try {
    const ArenaScope temporaries;
    system.successors(row_of(system, from).data(), found);
  } catch (const EvalError& error) {
    return {error_text(error)};
  }
  std::vector<std::string> texts;
  for (const Row& row : found.rows) {
    const State state = values_of(system, row.data());
    texts.push_back(text_of(state) + (row == row_of(system, state) ? "" : "in another row than encode() gives it"));
  }
  return texts;
}

}  // namespace fairway::testing

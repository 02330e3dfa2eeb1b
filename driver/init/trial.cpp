#include "driver/init/trial.h"

#include "driver/engines.h"
#include "driver/init/guess.h"
#include "driver/init/pinned_constants.h"
#include "driver/translate.h"
#include "ir/eval/evaluator.h"
#include "ir/eval/interpreter.h"
#include "ir/print.h"
#include "runtime/explore/serial_explorer.h"

namespace fairway::driver {
namespace {

// What takes about as long as so much fuel.
constexpr Work kWorkOfByte = 3;
constexpr Work kWorkOfSolverStep = 300;

void explore(const TransitionSystem& system, const SearchOptions& options, Trial::Searched& searched) {
  Monitor monitor(options.for_monitor());
  SerialExplorer explorer(system, options, monitor);
  explorer.add_initial_states();
  for (searched.states = explorer.size(); !explorer.fault() && !explorer.exhausted(); searched.states = explorer.size())
    explorer.expand_next();
  searched.verdict = explorer.fault() ? explorer.fault()->verdict : Verdict::kOk;
  searched.depth = explorer.progress().depth;
  const std::vector<uint64_t> steps = explorer.steps_by_action();
  for (size_t i = 0; i < steps.size(); ++i)
    searched.never_fired += steps[i] == 0 && !system.info().actions[i].starts ? 1 : 0;
}

}  // namespace

Trial::Trial(const Request& request, const frontend::Sources& sources, const std::string& config, Budget& budget)
    : budget_(budget) {
  Work of_reading = 0;
  for (const frontend::SourceFile& file : sources.files()) {
    workspace_.sources.add(file.path, file.text);
    of_reading += std::ssize(file.text) * kWorkOfByte;
  }
  translation_work_ = of_reading;
  const auto count = [&](size_t steps) {
    translation_work_ = of_reading + static_cast<Work>(steps) * kWorkOfSolverStep;
    if (translation_work_ > Budget::kOfTranslation || budget_.stop())
      throw Failure(Verdict::kIncomplete, "Its translation takes too long to try it.");
  };
  const Request tried = {request.model, kGuessedConfig, request.include_folders};
  workspace_.sources.add(tried.config, config);
  refusal_ = catch_failures([&] {
               const ir::Spec spec = load_spec(tried, workspace_);
               variables_ = spec.variables;
               program_ = compile_spec(spec, workspace_, nullptr, count);
               evaluator_ = ir::interpret(program_, workspace_.builder, &fuel_);
               return SearchResult();
             }).message;
  budget_.spend(translation_work_);
}

std::string Trial::program_text() const { return ir::print(program_); }

Trial::Searched Trial::search(uint64_t most_states, bool check_deadlock) {
  Searched searched;
  SearchOptions options = {.workers = 1, .check_deadlock = check_deadlock, .stop = &budget_.stop()};
  options.state_limit = most_states;
  options.method = [&](const TransitionSystem& system, const SearchOptions& own, SearchResult& /*result*/) {
    explore(system, own, searched);
  };
  fuel_ = Budget::kOfSearch;
  try {
    // An assumption or a limit may end it before it has a verdict of its own.
    if (const Verdict early = fairway::search(*evaluator_, options).verdict; early != Verdict::kOk)
      searched.verdict = early;
  } catch (const ir::eval::OutOfFuel&) {
    searched.verdict = Verdict::kIncomplete;
  }
  searched.work = Budget::kOfSearch - fuel_;
  budget_.spend(searched.work);
  return searched;
}

Trial::Searched Trial::search_compiled(const CheckOptions& user_options, uint64_t most_states, bool check_deadlock) {
  CheckOptions options = {.engine = Engine::kNative, .cache_folder = user_options.cache_folder};
  options.search = {.workers = user_options.search.workers, .check_deadlock = check_deadlock, .stop = &budget_.stop()};
  options.search.state_limit = most_states;
  RunSummary run;
  const SearchResult result =
      catch_failures([&] { return search_on_engine(program_, workspace_.builder, *evaluator_, options, run); });
  return {result.verdict, result.distinct, result.depth};
}

Growth Trial::growth(const std::string& prefix, const std::vector<std::string>& constants) {
  constexpr Work kOfWalks = Budget::kOfSearch / 2;
  fuel_ = kOfWalks;
  Growth found = find_growth(*evaluator_, variables_, constants, prefix, budget_.stop());
  budget_.spend(kOfWalks - fuel_);
  return found;
}

std::map<std::string, std::string> Trial::pinned(const std::vector<std::string>& constants) {
  fuel_ = Budget::kOfSearch;
  return pin_constants(*evaluator_, variables_, constants);
}

}  // namespace fairway::driver

#include "driver/init/trial.h"

#include <atomic>
#include <chrono>
#include <functional>
#include <future>

#include "driver/init/guess.h"
#include "driver/translate.h"
#include "ir/eval/interpreter.h"
#include "ir/print.h"

namespace fairway::driver {
namespace {

std::function<bool()> deadline(double seconds) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  return [end] { return std::chrono::steady_clock::now() > end; };
}

}  // namespace

Trial::Trial(const Request& request, const frontend::Sources& sources, const std::string& config, double seconds) {
  for (const frontend::SourceFile& file : sources.files()) workspace_.sources.add(file.path, file.text);
  const Request tried = {request.model, kGuessedConfig, request.include_folders};
  workspace_.sources.add(tried.config, config);
  refusal_ = catch_failures([&] {
               const ir::Spec spec = load_spec(tried, workspace_);
               variables_ = spec.variables;
               program_ = compile_spec(spec, workspace_, nullptr, [is_late = deadline(seconds)](size_t /*steps*/) {
                 if (is_late()) throw Failure(Verdict::kIncomplete, "Its translation takes too long to try it.");
               });
               evaluator_ = ir::interpret(program_, workspace_.builder);
               return SearchResult();
             }).message;
}

std::string Trial::program_text() const { return ir::print(program_); }

SearchResult Trial::search(const SearchOptions& user_options, Limits limits, bool check_deadlock) const {
  constexpr std::chrono::milliseconds kPause(20);
  std::atomic<bool> stop = false;
  SearchOptions options;
  options.workers = user_options.workers;
  options.check_deadlock = check_deadlock;
  options.stop = &stop;
  options.state_limit = limits.states;
  std::future<SearchResult> result =
      std::async(std::launch::async, [&] { return fairway::search(*evaluator_, options); });
  for (const auto is_late = deadline(limits.seconds); result.wait_for(kPause) != std::future_status::ready;)
    stop = is_late() || (user_options.stop != nullptr && *user_options.stop);
  return result.get();
}

Growth Trial::growth(const std::string& prefix, const std::vector<std::string>& constants, double seconds) const {
  return find_growth(*evaluator_, variables_, constants, prefix, deadline(seconds));
}

}  // namespace fairway::driver

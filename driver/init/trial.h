// Translates a model under a configuration that is being tried, and searches it for a short while.
#pragma once

#include <map>
#include <memory>

#include "driver/init/budget.h"
#include "driver/init/growth.h"
#include "frontend/load.h"
#include "ir/program.h"
#include "runtime/search/search.h"

namespace fairway::driver {

/// Needs a large stack. Charges all that it does to the budget.
class Trial {
 public:
  struct Searched {
    Verdict verdict = Verdict::kIncomplete;
    uint64_t states = 0;
    uint64_t depth = 0;
    size_t never_fired = 0;
    Work work = 0;
  };

  /// The model's files are read from `sources`, or else from the disk. A long translation counts as a refusal.
  Trial(const Request& request, const frontend::Sources& sources, const std::string& config, Budget& budget);

  /// Empty unless the model or the configuration was refused.
  const std::string& refusal() const { return refusal_; }
  Work translation_work() const { return translation_work_; }

  // The rest is for a model that was not refused.

  /// The same text for the same program.
  std::string program_text() const;
  const std::vector<const ir::Local*>& variables() const { return variables_; }
  /// On the evaluator, one state at a time, so that it always gets equally far.
  Searched search(uint64_t most_states, bool check_deadlock);
  /// As `check` would, with compiled code. The budget only limits its time.
  Searched search_compiled(const CheckOptions& user_options, uint64_t most_states, bool check_deadlock);
  /// `constants` are the names of variables that never change.
  Growth growth(const std::string& prefix, const std::vector<std::string>& constants);
  std::map<std::string, std::string> pinned(const std::vector<std::string>& constants);

 private:
  Budget& budget_;
  frontend::Workspace workspace_;
  std::string refusal_;
  Work translation_work_ = 0;
  std::vector<const ir::Local*> variables_;
  ir::Program program_;
  Work fuel_ = 0;
  std::unique_ptr<TransitionSystem> evaluator_;
};

}  // namespace fairway::driver

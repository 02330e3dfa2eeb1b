// Translates a model under a configuration that is being tried, and searches it for a short while.
#pragma once

#include <memory>

#include "driver/init/growth.h"
#include "frontend/load.h"
#include "ir/program.h"
#include "runtime/search/search.h"

namespace fairway::driver {

/// Needs a large stack.
class Trial {
 public:
  struct Limits {
    uint64_t states;
    double seconds;
  };

  /// The model's files are read from `sources`, or else from the disk. A longer translation counts as a refusal.
  Trial(const Request& request, const frontend::Sources& sources, const std::string& config, double seconds);

  /// Empty unless the model or the configuration was refused.
  const std::string& refusal() const { return refusal_; }

  // The rest is for a model that was not refused.

  /// The same text for the same program.
  std::string program_text() const;
  const std::vector<const ir::Local*>& variables() const { return variables_; }
  /// On the evaluator. The result points into this trial.
  SearchResult search(const SearchOptions& user_options, Limits limits, bool check_deadlock) const;
  /// `constants` are the names of variables that never change.
  Growth growth(const std::string& prefix, const std::vector<std::string>& constants, double seconds) const;

 private:
  frontend::Workspace workspace_;
  std::string refusal_;
  std::vector<const ir::Local*> variables_;
  ir::Program program_;
  std::unique_ptr<TransitionSystem> evaluator_;
};

}  // namespace fairway::driver

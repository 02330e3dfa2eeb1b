// Notices a variable that keeps growing, which is the usual reason why a search does not end.
//
// Each time that the states have doubled, it measures the newest. It cannot know that there is no bound, so it only
// tells the user, once for each variable.
#pragma once

#include "runtime/explore/explorer.h"

namespace fairway {

class GrowthWatch {
 public:
  explicit GrowthWatch(const TransitionSystem& system);

  /// The search goes on with this system for the same model.
  void follow(const TransitionSystem& system);

  /// Between levels. Gives whole lines, which are mostly none.
  std::string look(const StateStore& store);

 private:
  struct Trend {
    bool is_watched = true;
    uint64_t size = 0;
    int rises = 0;  ///< In a row.
  };

  const TransitionSystem* system_ = nullptr;
  std::vector<Trend> trends_;
  size_t next_look_;
};

}  // namespace fairway

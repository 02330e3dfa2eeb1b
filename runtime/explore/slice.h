// The unit of parallel work: a run of states from the frontier, and what expanding them gave.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "runtime/explore/findings.h"
#include "runtime/storage/state_graph.h"
#include "runtime/storage/visited_set.h"
#include "runtime/support/monitor.h"

namespace fairway {

/// Collects any number of states, one after another.
class RowBuffer final : public Successors {
 public:
  RowBuffer(size_t width, const Monitor& monitor) : width_(width), monitor_(monitor) {}

  Word* begin() { return words_.data(); }
  const Word* begin() const { return words_.data(); }
  Word* end() { return next_; }
  const Word* end() const { return next_; }
  size_t words() const { return static_cast<size_t>(next_ - words_.data()); }
  /// Counts the steps of so many actions from now on.
  void count_actions(size_t actions) {
    constexpr size_t kPadding = kCacheLine / sizeof(uint64_t);
    counts_.resize(actions + kPadding);
    fired_ = counts_.data();
  }
  uint64_t steps_of(size_t action) const { return counts_[action]; }
  /// Room for so many states, which the caller fills.
  Word* add_many(size_t count) {
    while (static_cast<size_t>(end_ - next_) < count * width_) make_room();
    return std::exchange(next_, next_ + count * width_);
  }
  void truncate(size_t words) { next_ = words_.data() + words; }

 private:
  void make_room() override {
    constexpr size_t kFirstRows = 64;
    constexpr size_t kManyWords = size_t{1} << 19;
    monitor_.throw_if_stopped();
    const size_t used = words();
    const size_t size = std::max(2 * words_.size(), kFirstRows * width_);
    if (size > 2 * kManyWords && !monitor_.memory().has_room_for(size * sizeof(Word)))
      throw monitor_.out_of_memory("a list of successors or initial states");
    words_.resize(size);
    next_ = words_.data() + used;
    end_ = words_.data() + words_.size();
  }

  size_t width_;
  const Monitor& monitor_;
  std::vector<Word> words_;
  std::vector<uint64_t> counts_;
};

struct alignas(kCacheLine) Slice {
  Slice(size_t width, const Monitor& monitor) : rows(width, monitor) {}

  void reset(StateId first_state) {
    first = first_state;
    rows.truncate(0);
    ends.clear();
    parents.clear();
    keys.clear();
    letters.clear();
    findings = {};
  }

  /// Calls `visit(row, parent)` for the successors of the states that were expanded, or for the initial states.
  template <class Visit>
  void for_each_row(size_t width, const Visit& visit) const {
    StateId offset = 0;
    for (size_t word = 0; word < rows.words(); word += width) {
      while (offset < ends.size() && ends[offset] <= word) ++offset;
      visit(rows.begin() + word, first + offset);
    }
  }

  StateId first = kNoState;   ///< kNoState for a slice of initial states.
  RowBuffer rows;             ///< The successors that may be new.
  std::vector<size_t> ends;   ///< For each state expanded, how many words of `rows` there were after it.
  std::vector<Link> parents;  ///< For each row, if the rows come from elsewhere.
  std::vector<Word> keys;     ///< For each row, unless the rows are their own keys.
  /// If the graph is kept: for each state, the letter of its stuttering step and then those of its rows.
  std::vector<Letter> letters;
  size_t first_edge = 0;

  VisitedSet::Bundle bundle;
  Findings findings;
};

}  // namespace fairway

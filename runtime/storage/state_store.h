// The states that a search has found, in the order of their numbers, each with a link to its parent.
//
// They stay in memory while they fit. After that they live in files, and the table in memory only collects candidates.
// When it is full or a level ends, one pass over the keys on disk strikes out the candidates that are old, and the rest
// are appended. This is delayed duplicate detection, and it numbers the states just as the search in memory does.
#pragma once

#include "runtime/storage/visited_set.h"
#include "runtime/support/file.h"
#include "runtime/support/monitor.h"

namespace fairway {

class StateStore {
 public:
  struct Form {
    size_t width;
    size_t key_width;
    bool keyed;           ///< States differ from their keys.
    bool states_on_disk;  ///< From the start, since their keys are fingerprints.
    bool has_ranks;
    bool may_spill;
    std::string folder;
  };

  StateStore(Form form, WorkerPool& pool, const Monitor& monitor);

  /// Those that are sure to be distinct.
  size_t size() const { return spilled_ ? archived_ : table_.size(); }
  size_t candidates() const { return spilled_ ? table_.size() : 0; }
  bool has_spilled() const { return spilled_; }

  /// Before each round. Throws Interrupted if there is no way to.
  void make_room(size_t count);
  /// Its numbers are those of the states until they spill, and those of the candidates afterwards.
  VisitedSet& table() { return table_; }
  /// For a new key of the table. Threads may call it at once.
  void set(StateId number, const Word* state, Link parent) {
    if (form_.keyed) copy_row(state, &states_[(number - states_written_) * form_.width], form_.width);
    parents_[number] = parent.state;
    if (form_.has_ranks) holders_[number] = parent.holder;
  }
  /// Decides the candidates.
  void settle();
  /// Whether all that is added is known to be new, as when it comes from a checkpoint.
  void trust_candidates(bool trusts) { trusts_candidates_ = trusts; }

  /// Valid until the next make_room, or the next use of the buffer.
  const Word* states(size_t first, size_t count, Row& buffer) const;
  std::vector<Link> parents(size_t first, size_t count) const;

 private:
  size_t bytes_in_table(size_t count) const;
  std::vector<uint8_t> find_old_candidates() const;
  void archive(const std::vector<uint8_t>& is_old);
  void write_states();
  const File& opened(File& file) const;

  Form form_;
  WorkerPool& pool_;
  const Monitor& monitor_;
  size_t unmeasured_bytes_ = 0;

  VisitedSet table_;
  PageArray<Word> states_;  ///< Only if keyed: the first state that was found with each key, from `states_written_` on.
  PageArray<StateId> parents_;
  PageArray<uint32_t> holders_;

  bool spilled_ = false;
  bool trusts_candidates_ = false;
  size_t archived_ = 0;
  size_t states_written_ = 0;  ///< Before a spill, by `states_on_disk`.
  File key_file_;
  File state_file_;
  File link_file_;
};

}  // namespace fairway

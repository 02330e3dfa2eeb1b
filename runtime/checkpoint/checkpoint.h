// Saves a search to a folder, and goes on from one. Under MPI, every rank makes each call.
#pragma once

#include "runtime/checkpoint/log.h"
#include "runtime/explore/explorer.h"
#include "runtime/ranks/team.h"

namespace fairway {

class Checkpoint {
 public:
  Checkpoint(const TransitionSystem& system, const SearchOptions& options, Team& team);

  /// Gives the explorer the saved states, and changes nothing in the folder. False if the search has to start from the
  /// beginning, for which there may be a warning. Throws Refused.
  bool resume(const std::string& folder, Explorer& explorer, std::vector<std::string>& warnings);
  /// Makes the folder the one to save to. Throws Refused if it has a checkpoint that was not resumed.
  void open(const std::string& folder);
  /// Throws Interrupted; the save before then stands.
  void save(const Explorer& explorer);
  /// Between rounds: saves if `checkpoint_seconds` have gone by since the last time.
  void save_if_due(Explorer& explorer, const Monitor& monitor);

  bool is_open() const { return !folder_.empty(); }
  const std::string& folder() const { return folder_; }
  /// Nothing if the folder has no checkpoint.
  std::optional<uint64_t> saved_states() const { return saved_states_; }
  bool used_fingerprints() const { return manifest_.used_fingerprints != 0; }

 private:
  void expect_same_search(const Manifest& saved, const std::string& folder) const;
  void lock(const std::string& folder);
  uint64_t split() const;

  const TransitionSystem& system_;
  Team& team_;
  StateLayout layout_;
  Manifest manifest_;  ///< The next to be written.
  std::string resumed_folder_;
  std::optional<Manifest> resumed_;
  bool keeps_logs_ = false;  ///< The resumed logs hold this rank's states under their present numbers.

  double seconds_between_saves_;
  double last_save_ = 0;
  std::string folder_;
  std::vector<File> locks_;
  Manifest::Part saved_;
  std::optional<LogWriter> log_;
  std::optional<uint64_t> saved_states_;
};

/// Of what the letters of the graph mean, for Manifest::atoms.
uint64_t digest_of_atoms(const TemporalInfo& temporal);

/// Why the model cannot be saved; empty if it can.
std::string obstacle_to_checkpoints(const ModelInfo& info);

}  // namespace fairway

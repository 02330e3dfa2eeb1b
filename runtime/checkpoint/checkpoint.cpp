#include "runtime/checkpoint/checkpoint.h"

#include <fcntl.h>

#include <filesystem>

#include "runtime/checkpoint/regroup.h"

namespace fairway {
namespace {

namespace fs = std::filesystem;

/// Raise it when the passes number or define the atoms of an unchanged model otherwise.
constexpr uint64_t kAtomScheme = 1;
/// Raise it when Exchange gives a state another rank.
constexpr uint64_t kSplitScheme = 1;

uint64_t states_in(const Manifest& manifest) {
  uint64_t count = 0;
  for (const Manifest::Part& part : manifest.parts) count += part.position.states;
  return count;
}

}  // namespace

uint64_t digest_of_atoms(const TemporalInfo& temporal) {
  if (!temporal.needs_graph()) return 0;
  std::string bytes;
  for (const Atom& atom : temporal.atoms) {
    for (const uint64_t part : {uint32_t{static_cast<uint8_t>(atom.kind)}, atom.query, atom.only_if})
      put_number(bytes, part);
  }
  for (const Formula& formula : temporal.formulas) {
    for (const uint64_t part : {uint32_t{static_cast<uint8_t>(formula.kind)}, formula.left, formula.right})
      put_number(bytes, part);
  }
  return checksum(bytes, kAtomScheme) | 1U;
}

std::string obstacle_to_checkpoints(const ModelInfo& info) {
  if (info.sets_registers) return "a checkpoint cannot hold the registers of TLCSet";
  return info.reads_outside
             ? "a checkpoint cannot tell whether the files or the environment that the model reads have changed"
             : "";
}

Checkpoint::Checkpoint(const TransitionSystem& system, const SearchOptions& options, Team& team)
    : system_(system),
      team_(team),
      layout_(system),
      manifest_{.model = system.info().name,
                .digest = system.info().digest,
                .seed = options.seed.value_or(0),
                .checks_deadlock = options.check_deadlock.value_or(system.info().check_deadlock) ? 1U : 0U,
                .used_fingerprints = options.fingerprints ? 1U : 0U,
                .atoms = digest_of_atoms(system.info().temporal),
                .split = split()},
      seconds_between_saves_(options.checkpoint_seconds) {}

uint64_t Checkpoint::split() const {
  return team_.size() == 1 ? 0 : checksum(layout_.description(), kSplitScheme << 32 | team_.size()) | 1U;
}

void Checkpoint::lock(const std::string& folder) {
  if (team_.rank() == 0 && !locks_.emplace_back(folder, O_RDONLY | O_DIRECTORY).try_lock()) {
    throw Refused{"another run is using the checkpoint in " + folder};
  }
}

void Checkpoint::expect_same_search(const Manifest& saved, const std::string& folder) const {
  const std::string name = "the checkpoint in " + folder;
  if (saved.model != manifest_.model)
    throw Refused{name + " is of the model " + saved.model + ", not of " + manifest_.model};
  if (saved.digest != manifest_.digest) {
    throw Refused{name + " is of another text or configuration of " + saved.model +
                  "; restore those files, or start afresh"};
  }
  if (saved.checks_deadlock < manifest_.checks_deadlock)
    throw Refused{name + " was not checked for deadlock; resume it with --no-deadlock"};
  if (saved.seed != manifest_.seed && system_.info().is_random)
    throw Refused{name + " needs --seed " + std::to_string(saved.seed)};
}

bool Checkpoint::resume(const std::string& folder, Explorer& explorer, std::vector<std::string>& warnings) {
  bool has_states = false;
  Position position;
  team_.together([&] {
    const Manifest saved = read_manifest(folder);
    lock(folder);
    expect_same_search(saved, folder);
    resumed_folder_ = folder;
    resumed_ = saved;
    if (saved.atoms != manifest_.atoms) {
      warnings.emplace_back("another release built the checkpoint's graph for liveness, so the search started again");
    }
    has_states = states_in(saved) > 0 && saved.atoms == manifest_.atoms;
    if (!has_states) return;
    manifest_.used_fingerprints |= saved.used_fingerprints;
    keeps_logs_ = saved.split == manifest_.split && saved.parts.size() == team_.size();
    if (system_.info().view_may_read_level() && (!keeps_logs_ || team_.size() > 1)) {
      throw Refused{"the VIEW may read the level, which a checkpoint of several ranks does not hold; start afresh"};
    }
    if (!keeps_logs_) {
      position = regroup(folder, saved, layout_, team_, explorer);
      return;
    }
    const Manifest::Part& own = saved.parts[team_.rank()];
    const std::string path = log_path(folder, saved.generation, team_.rank());
    uint64_t number = 0;
    read_log(
        path, own, layout_,
        [&](const Word* states, const std::vector<Link>& parents) {
          for (const Link parent : parents) {
            if (!is_sound_link(parent, {static_cast<StateId>(number++), static_cast<uint32_t>(team_.rank())}, saved))
              throw Malformed();
          }
          explorer.restore_states(states, parents);
        },
        explorer.graph());
    position = own.position;
  });
  if (has_states) explorer.restore_position(position);
  return has_states;
}

void Checkpoint::open(const std::string& folder) {
  team_.together([&] {
    std::error_code error;
    const bool is_resumed = resumed_ && fs::equivalent(folder, resumed_folder_, error);
    fs::create_directories(folder, error);
    if (!fs::is_directory(folder, error)) throw Refused{"cannot make the folder " + folder + " for the checkpoint"};
    if (!is_resumed) lock(folder);
    if (!is_resumed && fs::exists(manifest_path(folder), error)) {
      throw Refused{folder + " has a checkpoint already; go on from it with --resume " + folder + ", or remove it"};
    }
    if (!is_resumed) return resumed_.reset();
    manifest_.generation = resumed_->generation + (keeps_logs_ ? 0 : 1);
    if (keeps_logs_) saved_ = resumed_->parts[team_.rank()];
    saved_states_ = states_in(*resumed_);
  });
  folder_ = folder;
}

void Checkpoint::save_if_due(Explorer& explorer, const Monitor& monitor) {
  uint64_t ranks_due = monitor.seconds() - last_save_ >= seconds_between_saves_ ? 1 : 0;
  team_.agree({&ranks_due, 1});
  if (ranks_due == 0) return;
  explorer.settle();
  save(explorer);
  last_save_ = monitor.seconds();
}

void Checkpoint::save(const Explorer& explorer) {
  Manifest::Part own;
  std::optional<LogWriter> log(std::move(log_));
  log_.reset();
  team_.together([&] {
    if (!log) log.emplace(log_path(folder_, manifest_.generation, team_.rank()), saved_, layout_);
    own = log->append(explorer.position(), explorer.store(), explorer.graph());
  });
  // From here on the manifest may name these bytes, even if this save is reported to have failed.
  saved_ = own;
  log_.emplace(std::move(*log));
  manifest_.parts = team_.gather(own);
  team_.together([&] {
    if (team_.rank() != 0) return;
    write_manifest(manifest_, folder_);
    for (size_t rank = 0; resumed_ && !keeps_logs_ && rank < resumed_->parts.size(); ++rank) {
      std::remove(log_path(folder_, resumed_->generation, rank).c_str());
    }
  });
  resumed_.reset();
  saved_states_ = states_in(manifest_);
}

}  // namespace fairway

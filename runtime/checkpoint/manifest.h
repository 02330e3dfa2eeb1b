// The small text file that says what a checkpoint holds. Replacing it is the one step that makes a save count.
#pragma once

#include <string>
#include <vector>

#include "runtime/explore/position.h"

namespace fairway {

inline constexpr uint64_t kCheckpointVersion = 2;

struct Manifest {
  uint64_t version = kCheckpointVersion;
  /// One rank's log.
  struct Part {
    uint64_t log_bytes = 0;
    uint64_t log_checksum = 0;
    Position position = {};
  };

  std::string model;        ///< Its name.
  std::string digest;       ///< Of its text.
  uint64_t generation = 0;  ///< In the names of the logs, so that new ones can be written beside the old.
  uint64_t seed = 0;
  uint64_t checks_deadlock = 0;
  uint64_t used_fingerprints = 0;
  uint64_t atoms = 0;  ///< A digest of what the letters of the graph mean; 0 if there is no graph.
  uint64_t split = 0;  ///< A digest of the rule that gave each state its rank.
  std::vector<Part> parts = {};
};

std::string manifest_path(const std::string& folder);
std::string log_path(const std::string& folder, uint64_t generation, size_t rank);

/// Throws Refused.
Manifest parse_manifest(const std::string& text, const std::string& path);
Manifest read_manifest(const std::string& folder);
/// Atomically. Throws Interrupted.
void write_manifest(const Manifest& manifest, const std::string& folder);

}  // namespace fairway

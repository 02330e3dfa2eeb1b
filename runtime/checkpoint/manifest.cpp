#include "runtime/checkpoint/manifest.h"

#include <fcntl.h>

#include <cstdio>
#include <fstream>
#include <iomanip>
#include <sstream>

#include "runtime/support/bytes.h"
#include "runtime/support/file.h"
#include "runtime/support/interrupted.h"

namespace fairway {
namespace {

constexpr std::string_view kTitle = "fairway-checkpoint ";
constexpr std::string_view kLastLine = "checksum ";

template <class ManifestType, class Visit>
void for_each_number(ManifestType& manifest, const Visit& visit) {
  visit("generation", manifest.generation);
  visit("seed", manifest.seed);
  visit("checks_deadlock", manifest.checks_deadlock);
  visit("used_fingerprints", manifest.used_fingerprints);
  visit("atoms", manifest.atoms);
  visit("split", manifest.split);
  for (auto& part : manifest.parts) {
    visit("log_bytes", part.log_bytes);
    visit("log_checksum", part.log_checksum);
    visit("states", part.position.states);
    visit("initial_states", part.position.initial_states);
    visit("expanded", part.position.expanded);
    visit("level_end", part.position.level_end);
    visit("levels", part.position.levels);
    visit("generated", part.position.tally.generated);
    visit("cut_by_constraint", part.position.tally.cut_by_constraint);
    visit("cut_by_assume", part.position.tally.cut_by_assume);
  }
}

std::string text_of(const Manifest& manifest) {
  std::ostringstream out;
  out << kTitle << manifest.version << "\nmodel " << std::quoted(manifest.model) << "\ndigest "
      << std::quoted(manifest.digest) << "\nranks " << manifest.parts.size() << '\n';
  for_each_number(manifest, [&](const char* name, uint64_t number) { out << name << ' ' << number << '\n'; });
  return out.str() + std::string(kLastLine) + std::to_string(checksum(out.str())) + '\n';
}

}  // namespace

std::string manifest_path(const std::string& folder) { return folder + "/manifest"; }

std::string log_path(const std::string& folder, uint64_t generation, size_t rank) {
  return folder + "/states-" + std::to_string(generation) + '-' + std::to_string(rank) + ".log";
}

Manifest parse_manifest(const std::string& text, const std::string& path) {
  std::istringstream in(text);
  std::string name;
  uint64_t version = 0;
  in >> name >> version;
  if (text.starts_with(kTitle) && version > kCheckpointVersion) {
    throw Refused{path + " has format version " + std::to_string(version) + ", which needs a later release of Fairway"};
  }
  Manifest manifest;
  manifest.version = version;
  size_t ranks = 0;
  in >> name >> std::quoted(manifest.model) >> name >> std::quoted(manifest.digest) >> name >> ranks;
  manifest.parts.resize(ranks < text.size() ? ranks : 0);
  for_each_number(manifest, [&](const char* /*name*/, uint64_t& number) { in >> name >> number; });

  bool is_sound = !manifest.parts.empty() && text_of(manifest) == text;
  for (const auto& [bytes, sum, position] : manifest.parts) {
    is_sound = is_sound && position.expanded <= position.level_end && position.level_end <= position.states &&
               position.initial_states <= position.states && position.states <= bytes;
  }
  if (!is_sound) throw Refused{"the checkpoint is damaged: " + path + " does not match its checksum"};
  return manifest;
}

Manifest read_manifest(const std::string& folder) {
  const std::ifstream file(manifest_path(folder), std::ios::binary);
  if (!file) throw Refused{"there is no checkpoint in " + folder + ": cannot read " + manifest_path(folder)};
  std::ostringstream text;
  text << file.rdbuf();
  return parse_manifest(text.str(), manifest_path(folder));
}

void write_manifest(const Manifest& manifest, const std::string& folder) {
  const std::string draft = manifest_path(folder) + ".new";
  const File file(draft, O_WRONLY | O_CREAT | O_TRUNC);
  file.write(0, text_of(manifest));
  file.sync();
  if (std::rename(draft.c_str(), manifest_path(folder).c_str()) != 0)
    throw Interrupted{"it cannot replace " + manifest_path(folder), true};
  File(folder, O_RDONLY | O_DIRECTORY).sync();
}

}  // namespace fairway

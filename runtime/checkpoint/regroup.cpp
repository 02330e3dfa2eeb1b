#include "runtime/checkpoint/regroup.h"

#include <array>

namespace fairway {
namespace {

// The states that are expanded come first, then the rest of their level, then the next level.
constexpr size_t kStages = 3;

size_t stage_of(size_t number, const Position& position) {
  return number < position.expanded ? 0 : number < position.level_end ? 1 : 2;
}

}  // namespace

bool is_sound_link(Link parent, Link child, const Manifest& manifest) {
  if (parent.state == kNoState) return true;
  return parent.holder < manifest.parts.size() && parent.state < manifest.parts[parent.holder].position.expanded &&
         (parent.holder != child.holder || parent.state < child.state);
}

Position regroup(const std::string& folder, const Manifest& manifest, const StateLayout& layout, const Team& team,
                 Explorer& explorer) {
  const size_t width = layout.system().width();
  const auto for_each_state = [&](const auto& visit, const auto& end_block) {
    for (uint32_t rank = 0; rank < manifest.parts.size(); ++rank) {
      StateId number = 0;
      read_log(
          log_path(folder, manifest.generation, rank), manifest.parts[rank], layout,
          [&](const Word* states, const std::vector<Link>& parents) {
            for (size_t i = 0; i < parents.size(); ++i, ++number) {
              if (!is_sound_link(parents[i], {number, rank}, manifest)) throw Malformed();
              visit(Link{number, rank}, stage_of(number, manifest.parts[rank].position), states + i * width,
                    parents[i]);
            }
            end_block();
          },
          nullptr);
    }
  };

  // Parents are in the first stage, so their new numbers are their places in it.
  std::vector<std::vector<Link>> moved(manifest.parts.size());
  std::vector<std::array<StateId, kStages>> counts(team.size());
  for_each_state(
      [&](Link old, size_t stage, const Word* state, Link /*parent*/) {
        const uint32_t holder = explorer.holder_of(state);
        moved[old.holder].push_back({counts[holder][stage]++, holder});
      },
      [] {});

  Row states;
  std::vector<Link> parents;
  for (size_t wanted = 0; wanted < kStages; ++wanted) {
    for_each_state(
        [&](Link old, size_t stage, const Word* state, Link parent) {
          if (stage != wanted || moved[old.holder][old.state].holder != team.rank()) return;
          states.insert(states.end(), state, state + width);
          parents.push_back(parent.state == kNoState ? parent : moved[parent.holder][parent.state]);
        },
        [&] {
          explorer.restore_states(states.data(), parents);
          states.clear();
          parents.clear();
        });
  }

  const auto& own = counts[team.rank()];
  Position position = {.states = uint64_t{own[0]} + own[1] + own[2],
                       .expanded = own[0],
                       .level_end = uint64_t{own[0]} + own[1],
                       .levels = manifest.parts[0].position.levels};
  for (size_t rank = 0; team.rank() == 0 && rank < manifest.parts.size(); ++rank)
    position.tally.add(manifest.parts[rank].position.tally);
  return position;
}

}  // namespace fairway

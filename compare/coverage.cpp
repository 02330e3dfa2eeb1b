#include "compare/coverage.h"

#include <algorithm>

#include "compare/labelled_steps.h"
#include "runtime/error.h"
#include "runtime/search/steps.h"

namespace fairway::comparing {
namespace {

constexpr size_t kMostStatesPastBounds = 200;

bool same_values(const std::vector<Value>& a, const std::vector<Value>& b) {
  return std::ranges::equal(a, b, [](Value x, Value y) { return x.is(y); });
}

}  // namespace

Coverage::Coverage(const Pair& pair, const Pair& reference)
    : pair_(pair), reference_(reference), width_(pair.b.width()) {
  for (std::unique_ptr<Shard>& shard : shards_) shard = std::make_unique<Shard>(width_);
}

void Coverage::note(const Word* image, const Row& untaken, const Row& cut_hidden) {
  Shard& shard = shard_of(image);
  const std::lock_guard lock(shard.mutex);
  const auto [index, is_new] = shard.images.insert(image);
  if (is_new) {
    shard.entries.push_back({shard.words.size(), shard.words.size() + untaken.size()});
    shard.words.insert(shard.words.end(), untaken.begin(), untaken.end());
  }
  Entry& entry = shard.entries[index];
  if (!is_new) {
    keep_untaken(shard, entry, [&](const Word* row) {
      for (size_t word = 0; word < untaken.size(); word += width_) {
        if (same_row(&untaken[word], row, width_)) return true;
      }
      return false;
    });
  }
  if (cut_hidden.empty() || entry.begin == entry.end) return;
  Row& all = shard.cut_hidden[index];
  all.insert(all.end(), cut_hidden.begin(), cut_hidden.end());
}

void Coverage::keep_untaken(Shard& shard, Entry& entry, const std::function<bool(const Word*)>& keep) const {
  size_t kept = entry.begin;
  for (size_t word = entry.begin; word != entry.end; word += width_) {
    if (!keep(&shard.words[word])) continue;
    copy_row(&shard.words[word], &shard.words[kept], width_);
    kept += width_;
  }
  entry.end = kept;
}

std::optional<Coverage::Lack> Coverage::lack_at(const Word* image) {
  Shard& shard = shard_of(image);
  const std::lock_guard lock(shard.mutex);
  return shard.images.contains(image) ? settle(shard, shard.images.insert(image).index) : std::nullopt;
}

bool Coverage::is_complete() {
  for (const std::unique_ptr<Shard>& shard : shards_) {
    for (uint32_t index = 0; index < shard->entries.size(); ++index) {
      if (settle(*shard, index)) return false;
    }
  }
  return true;
}

size_t Coverage::images() const {
  size_t count = 0;
  for (const std::unique_ptr<Shard>& shard : shards_) count += shard->images.size();
  return count;
}

// A bound that cuts a hidden step also cuts the visible steps that would have followed it.
std::optional<Coverage::Lack> Coverage::settle(Shard& shard, uint32_t index) const {
  Entry& entry = shard.entries[index];
  if (entry.begin == entry.end) return std::nullopt;
  const auto [is_certain, is_new] = shard.is_certain.try_emplace(index, true);
  const auto take = [&](const std::vector<Value>& reached) {
    keep_untaken(shard, entry, [&](const Word* row) { return !same_values(values_of(pair_.b, row), reached); });
    return entry.begin == entry.end;
  };
  const Row& starts = shard.cut_hidden[index];
  for (size_t word = 0; is_new && word < starts.size() && entry.begin != entry.end; word += pair_.a.width()) {
    if (!look_past_bounds(&starts[word], take)) is_certain->second = false;
  }
  if (entry.begin == entry.end) return std::nullopt;
  const Word* first = &shard.words[entry.begin];
  return Lack{{first, first + width_}, is_certain->second};
}

/// Follows hidden steps, and gives `reaches` the image of each visible one until it is content. False if it gave up.
bool Coverage::look_past_bounds(const Word* start,
                                const std::function<bool(const std::vector<Value>&)>& reaches) const {
  const Side& a = reference_.a;
  const QuietScope quiet;
  RowSet seen(a.width());
  seen.insert(row_of(a, values_of(pair_.a, start)).data());
  const std::vector<Value> image = reference_.image_values(seen[0]);
  LabelledSteps steps(a);
  try {
    for (size_t next = 0; next < seen.size(); ++next) {
      if (next == kMostStatesPastBounds) return false;
      const ArenaScope temporaries;
      steps.collect(seen[next]);
      for (size_t i = 0; i < steps.size(); ++i) {
        if (!a.allows(seen[next], steps.state(i))) continue;
        const std::vector<Value> reached = reference_.image_values(steps.state(i));
        if (same_values(reached, image)) {
          seen.insert(steps.state(i));
        } else if (reaches(reached)) {
          return true;
        }
      }
    }
  } catch (const EvalError&) {
    return false;
  }
  return true;
}

}  // namespace fairway::comparing

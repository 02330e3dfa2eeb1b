#include "runtime/compare/coverage.h"

#include <algorithm>

#include "runtime/compare/targets.h"
#include "runtime/error.h"
#include "runtime/explore/named_steps.h"

namespace fairway::comparing {
namespace {

constexpr size_t kBatchWords = 2048;
constexpr size_t kMostStatesPastBounds = 200;

bool same_values(const std::vector<Value>& a, const std::vector<Value>& b) {
  return std::ranges::equal(a, b, [](Value x, Value y) { return x.is(y); });
}

}  // namespace

Coverage::Coverage(const Pair& pair, const Pair& reference)
    : pair_(pair), reference_(reference), width_(pair.b.width()) {
  for (std::unique_ptr<Shard>& shard : shards_) shard = std::make_unique<Shard>(width_);
}

void Coverage::Notes::add(const Word* image, const Row* untaken, const Row& cut_hidden) {
  const size_t number = coverage_.shard_of(image);
  Row& batch = batches_[number];
  for (size_t i = 0; i < coverage_.width_; ++i) batch.push_back(image[i]);
  batch.push_back(untaken != nullptr ? untaken->size() : kAll);
  for (size_t i = 0; untaken != nullptr && i < untaken->size(); ++i) batch.push_back((*untaken)[i]);

  Shard& shard = *coverage_.shards_[number];
  if (batch.size() >= kBatchWords) coverage_.merge(shard, batch);
  if (cut_hidden.empty() || (untaken != nullptr && untaken->empty())) return;
  const std::lock_guard lock(shard.mutex);
  Row& all = shard.cut_hidden[Row(image, image + coverage_.width_)];
  all.insert(all.end(), cut_hidden.begin(), cut_hidden.end());
}

void Coverage::Notes::flush() {
  for (size_t number = 0; number < kShards; ++number) coverage_.merge(*coverage_.shards_[number], batches_[number]);
}

void Coverage::merge(Shard& shard, Row& batch) const {
  const std::lock_guard lock(shard.mutex);
  for (const Word* note = batch.data(); note != batch.data() + batch.size();) {
    const auto [index, is_new] = shard.images.insert(note);
    const size_t size = note[width_];
    const Word* untaken = note + width_ + 1;
    note = untaken + (size == kAll ? 0 : size);
    if (is_new) shard.entries.push_back({0, kAll});
    if (size == kAll) continue;
    Entry& entry = shard.entries[index];
    if (entry.size == kAll) {
      entry = {shard.words.size(), size};
      shard.words.insert(shard.words.end(), untaken, note);
    }
    entry.size = std::min(entry.size, size);
    for (size_t i = 0; i < entry.size; ++i) shard.words[entry.begin + i] &= untaken[i];
    while (entry.size > 0 && shard.words[entry.begin + entry.size - 1] == 0) --entry.size;
  }
  batch.clear();
}

std::optional<Coverage::Lack> Coverage::lack_at(const Word* image) {
  Shard& shard = *shards_[shard_of(image)];
  const std::lock_guard lock(shard.mutex);
  return shard.images.contains(image) ? settle(shard, shard.images.insert(image).index) : std::nullopt;
}

// An evaluation error counts as incomplete. The search that then follows meets it again, and has a trace to it.
bool Coverage::is_complete() {
  try {
    for (const std::unique_ptr<Shard>& shard : shards_) {
      for (uint32_t index = 0; index < shard->entries.size(); ++index) {
        if (settle(*shard, index)) return false;
      }
    }
    return true;
  } catch (const EvalError&) {
    return false;
  }
}

size_t Coverage::images() const {
  size_t count = 0;
  for (const std::unique_ptr<Shard>& shard : shards_) count += shard->images.size();
  return count;
}

// A bound that cuts a hidden step also cuts the visible steps that would have followed it.
std::optional<Coverage::Lack> Coverage::settle(Shard& shard, uint32_t index) const {
  Entry& entry = shard.entries[index];
  if (entry.size == 0) return std::nullopt;
  if (const auto known = shard.lacks.find(index); known != shard.lacks.end()) return known->second;

  const ArenaScope temporaries;
  const QuietScope quiet;
  const Word* image = shard.images[index];
  Targets targets(pair_.b);
  targets.collect(image);
  std::vector<std::vector<Value>> untaken;
  for (size_t i = 0; i < targets.size(); ++i) {
    const bool is_untaken = entry.size == kAll
                                ? !pair_.b.cuts(image, targets[i])
                                : i / 64 < entry.size && (shard.words[entry.begin + i / 64] >> i % 64 & 1U) != 0;
    if (is_untaken) untaken.push_back(values_of(pair_.b, targets[i]));
  }
  const auto take = [&](const std::vector<Value>& reached) {
    std::erase_if(untaken, [&](const std::vector<Value>& each) { return same_values(each, reached); });
    return untaken.empty();
  };
  bool is_certain = true;
  const Row& starts = shard.cut_hidden[Row(image, image + width_)];
  for (size_t word = 0; word < starts.size() && !untaken.empty(); word += pair_.a.width()) {
    if (!look_past_bounds(&starts[word], take)) is_certain = false;
  }
  if (!untaken.empty()) return shard.lacks[index] = {untaken.front(), is_certain};
  entry.size = 0;
  return std::nullopt;
}

/// Follows hidden steps, and passes the image of each visible one to `reaches`, until that gives true.
/// False if it gave up.
bool Coverage::look_past_bounds(const Word* start,
                                const std::function<bool(const std::vector<Value>&)>& reaches) const {
  const Side& a = reference_.a;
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

#include "runtime/search/growth.h"

#include <algorithm>
#include <cstdlib>

#include "runtime/values/text.h"

namespace fairway {
namespace {

constexpr size_t kFirstLook = 1000;
constexpr size_t kFewestStatesToSpeak = 500'000;
constexpr size_t kSampled = 32;
constexpr int kRisesToSpeak = 5;

// The largest number in it, or the length of its longest sequence. Without these growing, no set can grow for ever.
uint64_t size_of(Value value) {
  if (value.is_immediate()) return value.is_integer() ? static_cast<uint64_t>(std::abs(value.number())) : 0;
  uint64_t size = value.is_sequence() ? value.object().size : size_of(value.object().keys);
  for (const Value part : value.object()) size = std::max(size, size_of(part));
  return size;
}

}  // namespace

GrowthWatch::GrowthWatch(const TransitionSystem& system)
    : trends_(system.info().variables.size()), next_look_(kFirstLook) {
  follow(system);
}

void GrowthWatch::follow(const TransitionSystem& system) { system_ = &system; }

std::string GrowthWatch::look(const StateStore& store) {
  if (store.size() < next_look_) return "";
  next_look_ = 2 * store.size();
  std::vector<Value> largest(trends_.size(), kFalse);
  Row buffer;
  const Word* newest = store.states(store.size() - kSampled, kSampled, buffer);
  for (size_t sample = 0; sample < kSampled; ++sample) {
    const std::vector<Value> values = values_of(*system_, newest + sample * system_->width());
    for (size_t i = 0; i < values.size(); ++i) {
      if (size_of(values[i]) > size_of(largest[i])) largest[i] = values[i];
    }
  }

  std::string notes;
  for (size_t i = 0; i < trends_.size(); ++i) {
    Trend& trend = trends_[i];
    trend.rises = size_of(largest[i]) > trend.size ? trend.rises + 1 : 0;
    trend.size = size_of(largest[i]);
    if (!trend.is_watched || trend.rises < kRisesToSpeak || store.size() < kFewestStatesToSpeak) continue;
    trend.is_watched = false;
    notes += "note: " + std::string(system_->info().variables[i].name) + " keeps growing, and has reached " +
             to_short_text(largest[i]) +
             ". If nothing bounds it, the search cannot end; add a CONSTRAINT on it, or a VIEW without it.\n";
  }
  return notes;
}

}  // namespace fairway

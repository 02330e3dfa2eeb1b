#include "runtime/compare/labelled_steps.h"

#include <algorithm>

#include "runtime/values/compare.h"
#include "runtime/values/symbols.h"

namespace fairway::comparing {
namespace {

const ValueFormat& first_part(const ValueFormat& format, const ModelInfo& info) {
  return info.formats[info.format_parts[format.first_part].format];
}

}  // namespace

LabelledSteps::LabelledSteps(const TransitionSystem& system)
    : system_(system), info_(system.info()), width_(system.width()) {
  naming_ = true;
  for (const ActionInfo& action : info_.actions) {
    names_.emplace_back(action.name);
    tag_keys_.push_back(kNothing);
    if (*action.name != '\0' || action.format == kNoFormat) continue;
    const ValueFormat& datatype = first_part(info_.formats[action.format], info_);
    if (datatype.part_count == 1) {
      names_.back() = first_part(datatype, info_).name;
    } else {
      tag_keys_.back() = system.symbols().string(datatype.name);
    }
  }
  names_.emplace_back("Next");
}

void LabelledSteps::collect(const Word* from) {
  next_ = words_.data();
  count_ = 0;
  outer_.clear();
  current_ = static_cast<Label>(info_.actions.size());
  if (from == nullptr) {
    system_.initial(*this);
  } else {
    system_.successors(from, *this);
  }
  label_new_states();
}

void LabelledSteps::make_room() {
  const size_t used = words_.size();
  words_.resize(2 * used + 16 * width_);
  labels_.resize(words_.size() / width_);
  next_ = words_.data() + used;
  end_ = words_.data() + words_.size();
}

void LabelledSteps::enter(uint32_t action, List<Value> arguments) {
  label_new_states();
  outer_.push_back(current_);
  current_ = tag_keys_[action].is(kNothing) || arguments.empty() ? action : label_of_step(action, arguments[0]);
}

void LabelledSteps::leave() {
  label_new_states();
  if (outer_.empty()) return;
  current_ = outer_.back();
  outer_.pop_back();
}

Label LabelledSteps::label_of_step(uint32_t action, Value step) {
  if (step.is_function() && !step.is_sequence()) {
    const ptrdiff_t place = position(step.object().keys.object(), tag_keys_[action]);
    if (place >= 0) step = step.object()[static_cast<size_t>(place)];
  }
  const auto unnamed = static_cast<Label>(info_.actions.size());
  if (!step.is_string()) return unnamed;
  const auto known = std::ranges::find_if(constructors_, [&](Value each) { return each.is(step); });
  const Label label = unnamed + 1 + static_cast<Label>(known - constructors_.begin());
  if (known == constructors_.end()) {
    constructors_.push_back(step);
    names_.emplace_back(text_of(step));
  }
  return label;
}

}  // namespace fairway::comparing

#include "driver/init/growth.h"

#include <algorithm>
#include <map>
#include <random>
#include <set>

#include "ir/eval/evaluator.h"
#include "ir/type.h"
#include "runtime/error.h"
#include "runtime/explore/named_steps.h"
#include "runtime/values/symbols.h"

namespace fairway::driver {
namespace {

using Kind = ir::Type::Kind;
using State = std::vector<Value>;

constexpr int kWalks = 4;
constexpr int kSteps = 90;
/// What reaches a new height after so many steps is taken to grow for ever.
constexpr int kSettlingSteps = 30;
constexpr size_t kMostSuccessors = 2000;
constexpr int kDeepest = 10;

/// A part of the state, as a Dafny expression within the quantifiers and conditions that lead to it.
struct Place {
  std::string opening;
  std::string value;
  int depth = 0;

  Place part(const std::string& suffix) const { return {opening, value + suffix, depth + 1}; }
  Place if_it_is(std::string_view constructor) const {
    return {opening + value + '.' + std::string(constructor) + "? ==> ", value, depth};
  }
  Place element() const {
    const std::string name = "e" + std::to_string(depth);
    return {opening + "forall " + name + " | " + name + " in " + value + " :: ", name, depth + 1};
  }
};

class Observer {
 public:
  void observe(Value value, const ir::Type& type, const Place& place, int step) {
    if (place.depth == kDeepest) return;
    if (type.kind == Kind::kInteger) {
      const bool is_negative = value.number() < 0;
      note(Measure::Kind::kNumber, place, place.value + (is_negative ? " >= -" : " <= "), std::abs(value.number()),
           step);
    } else if (type.name == "string" && value.is_string()) {
      note(Measure::Kind::kLength, place, '|' + place.value + "| <= ", std::ssize(text_of(value)), step);
    } else if (value.is_immediate() || type.values) {
      return;
    } else if (type.kind == Kind::kDatatype) {
      observe_fields(value, type, place, step);
    } else if (type.kind == Kind::kTuple) {
      for (size_t i = 0; i < type.parts.size(); ++i)
        observe(value.object()[i], *type.parts[i], place.part('.' + std::to_string(i)), step);
    } else if (!type.parts.empty()) {
      observe_collection(value.object(), type, place, step);
    }
  }

  std::vector<Measure> measures() const {
    int64_t largest_size = 0;
    for (const auto& [text, seen] : seen_) {
      if (seen.measure.kind != Measure::Kind::kNumber) largest_size = std::max(largest_size, seen.measure.initial);
    }
    std::vector<Measure> result;
    for (const auto& [text, seen] : seen_) {
      Measure& measure = result.emplace_back(seen.measure);
      measure.reached.assign(seen.magnitudes.upper_bound(measure.initial), seen.magnitudes.end());
      measure.keeps_growing = *seen.magnitudes.rbegin() > seen.settled && measure.reached.size() > 1;
      measure.may_be_index = measure.kind == Measure::Kind::kNumber && *seen.magnitudes.rbegin() < largest_size;
    }
    return result;
  }

  /// In the order in which they were first seen.
  std::vector<std::string> least_sizes() const {
    std::vector<std::string> limits;
    for (const std::string& text : order_) {
      const Seen& seen = seen_.at(text);
      const auto least = seen.magnitudes.upper_bound(0);
      if (seen.measure.kind != Measure::Kind::kNumber && least != seen.magnitudes.end() &&
          *least < *seen.magnitudes.rbegin())
        limits.push_back(text + std::to_string(*least));
    }
    return limits;
  }

 private:
  struct Seen {
    Measure measure;
    std::set<int64_t> magnitudes = {};
    int64_t settled = 0;
  };

  void note(Measure::Kind kind, const Place& place, const std::string& comparison, int64_t magnitude, int step) {
    const std::string before = place.opening + comparison;
    if (!seen_.contains(before)) order_.push_back(before);
    Seen& seen = seen_.try_emplace(before, Seen{{kind, before}}).first->second;
    seen.magnitudes.insert(magnitude);
    if (step == 0) seen.measure.initial = std::max(seen.measure.initial, magnitude);
    if (step <= kSettlingSteps) seen.settled = std::max(seen.settled, magnitude);
  }

  void observe_fields(Value record, const ir::Type& type, const Place& place, int step) {
    const bool has_tag = type.constructors.size() > 1;
    for (const ir::Constructor& constructor : type.constructors) {
      if (has_tag && !field_of(record, type.tag_key).is(constructor.name)) continue;
      const Place within = has_tag ? place.if_it_is(text_of(constructor.name)) : place;
      for (const ir::Field& field : constructor.fields)
        observe(field_of(record, field.key), *field.type, within.part('.' + std::string(text_of(field.key))), step);
    }
  }

  void observe_collection(const Object& items, const ir::Type& type, const Place& place, int step) {
    const bool has_keys = type.kind == Kind::kMap || type.kind == Kind::kMultiset;
    const Place element = place.element();
    int64_t size = 0;
    for (uint32_t i = 0; i < items.size; ++i) {
      const Value key = items.kind == fairway::Kind::kFunction ? items.keys.object()[i] : Value::integer(i + 1);
      observe(has_keys ? key : items[i], *type.parts[0], element, step);
      size += type.kind == Kind::kMultiset ? items[i].number() : 1;
      if (type.kind != Kind::kMap) continue;
      observe(items[i], *type.parts[1], {element.opening, place.value + '[' + element.value + ']', element.depth},
              step);
    }
    const bool may_repeat = type.kind == Kind::kSequence || type.kind == Kind::kMultiset;
    note(may_repeat ? Measure::Kind::kLength : Measure::Kind::kCardinality, place, '|' + place.value + "| <= ", size,
         step);
  }

  std::map<std::string, Seen> seen_;
  std::vector<std::string> order_;
};

/// Where a model counts something and also has steps that reset or undo it, a blind walk would stay near its start.
const Row& pick(const std::vector<Row>& rows, const std::set<Row>& visited, std::mt19937& random) {
  std::vector<const Row*> fresh;
  for (const Row& row : rows) {
    if (!visited.contains(row)) fresh.push_back(&row);
  }
  return fresh.empty() ? rows[random() % rows.size()] : *fresh[random() % fresh.size()];
}

}  // namespace

Value field_of(Value record, Value key) {
  const Object& keys = record.object().keys.object();
  return record.object()[std::ranges::find_if(keys, [&](Value each) { return each.is(key); }) - keys.begin()];
}

std::vector<Row> steps_from(const TransitionSystem& system, const Row* from) {
  std::vector<Row> found;
  const Word* state = from != nullptr ? from->data() : nullptr;
  try {
    find_step(system, state, [&](const Word* next) {
      if (is_within_bounds(system, state, next)) found.emplace_back(next, next + system.width());
      return found.size() >= kMostSuccessors;
    });
  } catch (const EvalError&) {
    found.clear();
  } catch (const ir::eval::OutOfFuel&) {
    found.clear();
  }
  return found;
}

int64_t Measure::limit(size_t room) const {
  return room == 0 || reached.empty() ? initial : reached[std::min(room, reached.size()) - 1];
}

Growth find_growth(const TransitionSystem& system, const std::vector<const ir::Local*>& variables,
                   const std::vector<std::string>& constants, const std::string& prefix,
                   const std::atomic<bool>& stop) {
  const ModelScope scope(system.symbols(), system.info().strict);
  const QuietScope quiet;
  Observer observer;
  Observer of_constants;
  const auto is_constant = [&](size_t i) { return std::ranges::count(constants, variables[i]->name) > 0; };
  std::set<size_t> histories;
  for (size_t i = 0; i < variables.size(); ++i) {
    const ir::Type* type = is_constant(i) ? nullptr : variables[i]->type;
    if (type != nullptr && type->kind == Kind::kSequence && type->parts[0]->kind == Kind::kDatatype)
      histories.insert(i);
  }
  const auto observe = [&](const Row& row, int step) {
    const State state = values_of(system, row.data());
    for (size_t i = 0; i < state.size(); ++i) {
      const ir::Local& variable = *variables[i];
      if (variable.type == nullptr) continue;
      if (is_constant(i)) {
        of_constants.observe(state[i], *variable.type, {"", variable.name}, step);
      } else {
        observer.observe(state[i], *variable.type, {"", prefix + variable.name}, step);
      }
    }
    std::erase_if(histories, [&](size_t i) { return std::cmp_not_equal(state[i].object().size, step + 1); });
  };

  const std::vector<Row> initial = steps_from(system, nullptr);
  for (const Row& row : initial) observe(row, 0);
  std::mt19937 random(0);
  int longest = 0;
  for (int walk = 0; walk < kWalks && !initial.empty(); ++walk) {
    // The last initial state tends to be the largest instance.
    Row row = walk == 0 ? initial.back() : initial[random() % initial.size()];
    std::set<Row> visited;
    for (int step = 1; step <= kSteps && !stop; ++step) {
      visited.insert(row);
      const std::vector<Row> successors = steps_from(system, &row);
      if (successors.empty()) break;
      row = pick(successors, visited, random);
      observe(row, step);
      longest = std::max(longest, step);
    }
  }
  const bool has_history = !histories.empty() && longest > kSettlingSteps;
  return {observer.measures(), has_history ? variables[*histories.begin()]->name : "", of_constants.least_sizes()};
}

}  // namespace fairway::driver

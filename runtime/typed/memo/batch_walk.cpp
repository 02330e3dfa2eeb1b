#include "runtime/typed/memo/batch_walk.h"

#include <algorithm>

#include "runtime/error.h"
#include "runtime/typed/memo/totals.h"

namespace fairway::typed {
namespace {

/// A batch with more successors is given up: the search of single states watches its memory.
constexpr size_t kMostSteps = size_t{1} << 18;
constexpr size_t kCallsCompared = 16;
/// A unit that keeps taking more for one batch is split.
constexpr size_t kFewVisits = 256;

Unit& called_by(const Node& node) { return node.kind == Node::Kind::kCall ? *node.unit : *node.family->holder; }

}  // namespace

void BatchSteps::clear() {
  next_ = rows_.data();
  added_ = 0;
  std::ranges::fill(counts_, 0);
}

void BatchSteps::make_room() {
  if (added_ > kMostSteps) throw Unrepeatable();
  sources_.resize(2 * added_ + kLanes);
  rows_.resize(sources_.size() * width_);
  next_ = rows_.data() + added_ * width_;
  end_ = rows_.data() + rows_.size();
}

void BatchWalk::begin() {
  stamp_ = machine->memo().run_number();
  machine->memo().note_states(columns_.size());
  loaded_ = kLanes;
  open_visits_ = 0;
  used_results_ = 0;
  calls_.clear();
  leaves_.clear();
  step_calls_.clear();
}

void BatchWalk::load(size_t lane) {
  if (std::exchange(loaded_, lane) == lane) return;
  machine->load(columns_.state(lane), Side::kCurrent);
  if (columns_.next(lane) == nullptr) return;
  machine->load(columns_.next(lane), Side::kNext);
  machine->find_changes();
}

// An empty place may be given to another key before it is visited.
[[gnu::always_inline]] inline void BatchWalk::go_on(const Node& node, Word key, const Lanes& lanes) {
  const Node& child = node.child(key);
  visits_[open_visits_++] = {lanes, child.kind == Node::Kind::kEmpty ? nullptr : &child};
}

[[gnu::always_inline]] inline void BatchWalk::split(const Node& test, Lanes lanes) {
  const Columns::Block& block = columns_[test.word];
  const Word varying = test.mask & block.varying;
  do {
    const Word key = block.words[lanes.lowest()] & test.mask;
    Lanes alike = lanes;
    for (Word rest = varying; rest != 0; rest &= rest - 1) {
      const int bit = std::countr_zero(rest);
      alike = alike.where(block.bits[static_cast<size_t>(bit)], (key >> bit & 1) != 0);
    }
    go_on(test, key, alike);
    lanes = lanes - alike;
  } while (lanes.any());
}

// The open visits of one walk have no lane in common, so there are never more of them than lanes.
template <class AtLeaf, class AtMiss>
void BatchWalk::walk(Unit& unit, const Lanes& lanes, const AtLeaf& at_leaf, const AtMiss& at_miss) {
  const size_t outer = open_visits_;
  if (visits_.size() < outer + kLanes) visits_.resize(outer + 2 * kLanes);
  visits_[open_visits_++] = {lanes, unit.rest == 0 ? &unit.root : nullptr};
  const size_t outer_calls = calls_.size();
  size_t visits = 0;
  for (; open_visits_ > outer || calls_.size() > outer_calls; ++visits) {
    if (open_visits_ == outer) answer_calls(outer_calls);
    const Visit visit = visits_[--open_visits_];
    const Node node = visit.node != nullptr ? *visit.node : Node{};
    if (node.kind == Node::Kind::kTest) {
      split(node, visit.lanes);
    } else if (node.kind == Node::Kind::kAny) {
      const Lanes found = visit.lanes & columns_.with_any(node.word, node.mask);
      if (found.any()) go_on(node, 1, found);
      if (const Lanes others = visit.lanes - found; others.any()) go_on(node, 0, others);
    } else if (node.kind == Node::Kind::kLeaf) {
      unit.hits += static_cast<uint32_t>(visit.lanes.count());
      at_leaf(node, visit.lanes);
    } else if (node.kind != Node::Kind::kEmpty) {
      results_of(called_by(node)).want(visit.lanes);
      calls_.push_back({visit.lanes, node});
    } else {
      const size_t lane = visit.lanes.lowest();
      at_miss(lane);
      if (const Lanes others = visit.lanes - Lanes::only(lane); others.any())
        visits_[open_visits_++] = {others, unit.rest == 0 ? &unit.root : nullptr};
    }
  }
  if (visits > kFewVisits) machine->memo().note_long_walk(unit);
}

void BatchWalk::answer_calls(size_t first) {
  for (size_t i = first; i < calls_.size(); ++i) {
    Unit& unit = called_by(calls_[i].node);
    BatchResults& results = *unit.batch_results;
    if (results.missing().any()) complete(unit, results);
    const Waiting& call = calls_[i];
    results.for_each_result(call.lanes, [&](Word result, const Lanes& alike) { go_on(call.node, result, alike); });
  }
  calls_.resize(first);
}

Lanes BatchWalk::where_true(Unit& unit, const Lanes& asked) {
  begin();
  Lanes holds = {};
  evaluate(unit, asked, [&](Word result, const Lanes& alike) {
    if (!Value::from_word(result).is_boolean()) throw Unrepeatable();
    if (result == kTrue.word()) holds = holds | alike;
  });
  return holds;
}

/// Calls `take(result, lanes that have it)`.
template <class Take>
void BatchWalk::evaluate(Unit& unit, const Lanes& lanes, const Take& take) {
  const auto at_leaf = [&](const Node& leaf, const Lanes& alike) { take(leaf.result, alike); };
  walk(unit, lanes, at_leaf, [&](size_t lane) { take(value_alone(unit, lane), Lanes::only(lane)); });
}

Word BatchWalk::value_alone(Unit& unit, size_t lane) {
  const ArenaScope temporaries;
  load(lane);
  return machine->memo().value_of(unit).held().word();
}

BatchResults& BatchWalk::results_of(Unit& unit) {
  if (std::exchange(unit.batch_stamp, stamp_) != stamp_) {
    if (used_results_ == results_.size()) results_.push_back(std::make_unique<BatchResults>());
    unit.batch_results = results_[used_results_++].get();
    unit.batch_results->clear();
  }
  return *unit.batch_results;
}

void BatchWalk::complete(Unit& unit, BatchResults& results) {
  const Lanes lanes = results.missing();
  if (unit.role.kind == Role::Kind::kTotal) return add_totals(Edited(unit.argument.held()), columns_, lanes, results);
  if (unit.role.kind == Role::Kind::kFamily) {
    const Lanes found = with_witness(*unit.family, lanes);
    results.add(kTrue.word(), found);
    return results.add(kFalse.word(), lanes - found);
  }
  const size_t outer_visits = open_visits_;
  const size_t outer_calls = calls_.size();
  try {
    evaluate(unit, lanes, [&](Word result, const Lanes& alike) { results.add(result, alike); });
  } catch (const EvalError&) {
    // The error is this unit's answer, but in which lanes is not known.
    if (unit.role.loop != Loop::kIsDefined) throw;
    open_visits_ = outer_visits;
    calls_.resize(outer_calls);
    for (size_t i = 0; i < used_results_; ++i) results_[i]->forget_wishes();
    for (const Waiting& call : calls_) results_of(called_by(call.node)).want(call.lanes);
    lanes.for_each([&](size_t lane) { results.add(value_alone(unit, lane), Lanes::only(lane)); });
  }
}

Lanes BatchWalk::with_result(Unit& unit, const Lanes& lanes, Value result) {
  Lanes found = {};
  evaluate(unit, lanes, [&](Word given, const Lanes& alike) {
    if (given == result.word()) found = found | alike;
  });
  return found;
}

// The keys come in any order. To stop at a witness could hide the error of an earlier key, so all are tried.
Lanes BatchWalk::with_witness(Family& family, const Lanes& lanes) {
  const Cells& cells = machine->cells();
  const auto side = static_cast<size_t>(family.side);
  Lanes found = {};
  for (size_t i = 0; i < cells.collection(family.collection).bits.size(); ++i) {
    const Bits bits = cells.collection(family.collection).bits[i];
    if (family.relevant(bits) == 0) continue;
    const Columns::Block& block = columns_[side * kWideWords + bits.word];
    for (Word rest = family.relevant(bits) & block.in_some; rest != 0; rest &= rest - 1) {
      const auto bit = static_cast<size_t>(std::countr_zero(rest));
      const Lanes holders = lanes & block.bits[bit];
      const bool is_held = holders.any();
      if (!is_held && family.has_tried({bits.word, Word{1} << bit})) continue;
      const uint32_t cell = cells.owner(bits.word * kWordBits + bit);
      if (!is_held) {
        machine->memo().classify(family, cell);
        continue;
      }
      if (family.find(cell) == nullptr) {
        const ArenaScope temporaries;
        load(holders.lowest());
        machine->memo().visit_first(family, cell);
      }
      const Family::Member* known = family.find(cell);
      if (known == nullptr) continue;
      found = found | (known->unit != nullptr ? with_result(*known->unit, holders, family.witness()) : holders);
    }
  }
  return found;
}

const BatchSteps& BatchWalk::steps(Unit& unit) {
  begin();
  steps_.clear();
  tails_.clear();
  add_steps(unit, Lanes::first(columns_.size()));
  tails_.write(steps_.rows_.data());
  return steps_;
}

template <class Run>
void BatchWalk::add_steps_alone(size_t lane, const Run& run) {
  const ArenaScope temporaries;
  const size_t before = steps_.size();
  load(lane);
  machine->writer().begin(steps_, columns_.state(lane), places_);
  run();
  std::fill_n(steps_.sources_.data() + before, steps_.size() - before, static_cast<uint16_t>(lane));
}

void BatchWalk::add_steps(Unit& unit, const Lanes& lanes) {
  const size_t first = leaves_.size();
  const auto at_leaf = [&](const Node& leaf, const Lanes& alike) {
    if (leaf.count == 1 && !leaf.items->is_call()) return add_steps(*leaf.items, alike);
    if (leaf.count > 0) leaves_.push_back({alike, leaf});
  };
  walk(unit, lanes, at_leaf, [&](size_t lane) { add_steps_alone(lane, [&] { machine->memo().steps_of(unit); }); });
  if (leaves_.size() > first) add_steps_of_leaves(first);
}

// Takes the first item of each leaf, then the second, and so on. Those that are the same call are made as one.
void BatchWalk::add_steps_of_leaves(size_t first) {
  const size_t outer = step_calls_.size();
  while (leaves_.size() > first) {
    for (size_t i = leaves_.size(); i-- > first;) {
      Waiting& leaf = leaves_[i];
      const Item& item = *leaf.node.items++;
      size_t same = std::max(outer, step_calls_.size() - std::min(step_calls_.size(), kCallsCompared));
      while (same < step_calls_.size() && !item.is_same_call(*step_calls_[same].item)) ++same;
      if (same == step_calls_.size()) step_calls_.push_back({{}, &item});
      step_calls_[same].lanes = step_calls_[same].lanes | leaf.lanes;
      if (--leaf.node.count > 0) continue;
      leaf = leaves_.back();
      leaves_.pop_back();
    }
    while (step_calls_.size() > outer) {
      const Call call = step_calls_.back();
      step_calls_.pop_back();
      add_steps(*call.item, call.lanes);
    }
  }
}

void BatchWalk::add_steps(const Item& item, const Lanes& lanes) {
  const size_t before = steps_.size();
  if (item.kind == Item::Kind::kCall) {
    add_steps(*item.unit, lanes);
  } else if (item.kind == Item::Kind::kEach) {
    add_steps_of_each(*item.family, lanes);
  } else {
    add_states(item, lanes);
  }
  machine->writer().count(item.actions, steps_.size() - before, steps_.step_counts());
}

void BatchWalk::add_steps_of_each(Family& family, const Lanes& lanes) {
  const auto side = static_cast<size_t>(family.side);
  std::array<Word, kWideWords> in_some;
  for (const Bits bits : machine->cells().collection(family.collection).bits)
    in_some[bits.word] = family.relevant(bits) != 0 ? columns_[side * kWideWords + bits.word].in_some : 0;
  const PresentCells present(family, in_some.data());
  for (size_t i = 0; i < present.size(); ++i) {
    const uint32_t cell = present[i];
    Lanes holders = lanes & columns_.with(machine->cells()[cell], side);
    if (!holders.any()) continue;
    if (family.find(cell) == nullptr) {
      const size_t lane = holders.lowest();
      add_steps_alone(lane, [&] { machine->memo().visit_first(family, cell); });
      holders = holders - Lanes::only(lane);
    }
    if (const Family::Member* known = family.find(cell); known != nullptr && holders.any())
      add_steps(*known->unit, holders);
  }
}

void BatchWalk::add_states(const Item& item, const Lanes& lanes) {
  if (steps_.size() + kLanes > steps_.sources_.size()) steps_.make_room();
  StepWriter& writer = machine->writer();
  uint16_t* const first = steps_.sources_.data() + steps_.size();
  uint16_t* last = first;
  lanes.for_each([&](size_t lane) { *last++ = static_cast<uint16_t>(lane); });
  const auto count = static_cast<size_t>(last - first);
  writer.apply(item, columns_.state(0), {first, count}, steps_.rows_.data(), steps_.size() * steps_.width_, tails_);
  steps_.next_ += count * steps_.width_;
  steps_.added_ += count;
}

}  // namespace fairway::typed

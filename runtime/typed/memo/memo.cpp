#include "runtime/typed/memo/memo.h"

#include <algorithm>

#include "runtime/error.h"
#include "runtime/typed/memo/loops.h"
#include "runtime/typed/memo/machine.h"
#include "runtime/typed/memo/postponed.h"
#include "runtime/typed/memo/totals.h"

namespace fairway::typed {
namespace {

/// A thread's trees may take this much, and a little more with each state that it has looked at.
constexpr size_t kLeastRoom = size_t{24} << 20;
constexpr size_t kMostRoom = size_t{128} << 20;

/// In the `word` of a leaf that adds no state itself.
constexpr uint16_t kOnlyCalls = 1;

bool is_too_large(const Units& units, Word runs) { return units.bytes() > std::min(kMostRoom, kLeastRoom + runs / 8); }

Any run_code(const Unit& unit) {
  return unit.role.loop == Loop::kNone ? unit.closure(unit.argument)
                                       : run_loop(unit.role.loop, unit.argument, unit.closure);
}

}  // namespace

void Memo::tidy() {
  if (std::exchange(needs_tidying_, false) && is_too_large(*units_, runs_)) {
    units_ = std::make_unique<Units>();
    roots_.clear();
  }
  // Their leaves can now list the calls of the units that they call.
  for (size_t i = 0; has_new_splits_ && i < units_->all().size(); ++i) {
    if (units_->all()[i]->splits_steps) units_->all()[i]->forget();
  }
  has_new_splits_ = false;
  if (version_ != cells_.version()) drop_stale_trees();
  units_->reclaim(cells_.layout().width());
}

// The state at hand never has a bit that was added while it was worked on, so this can wait for the next one.
void Memo::drop_stale_trees() {
  version_ = cells_.version();
  Footprint widened;
  for (const uint32_t cell : std::exchange(cells_.widened(), {})) {
    const uint32_t first = cells_[cell].positions[0];
    widened.add({static_cast<uint32_t>(first / kWordBits), Word{1} << first % kWordBits});
  }
  Word collections = 0;
  for (; cells_known_ < cells_.size(); ++cells_known_) {
    const uint32_t collection = cells_[static_cast<uint32_t>(cells_known_)].collection;
    if (collection != kNone) collections |= Word{1} << collection % kWordBits;
  }
  for (Unit* unit : units_->all()) {
    unit->recent.is_known = false;
    if ((unit->collections & collections) != 0 || unit->read.meets(widened) || unit->written.meets(widened))
      unit->forget();
  }
  for (Family* family : units_->families()) {
    if (family->dependents != nullptr) probe_new_keys(*family);
    if (!std::exchange(family->has_stale_dependents, false)) continue;
    for (auto* each = std::exchange(family->dependents, nullptr); each != nullptr; each = each->next)
      each->unit->forget();
  }
}

Unit& Memo::add_root(size_t number, const Closure& closure, Role role) {
  if (number >= roots_.size()) roots_.resize(number + 1);
  return *(roots_[number] = units_->find(closure, role, 0, true));
}

void Memo::record_read(Bits bits, Side side, Node::Kind kind, bool learns_all) {
  if (run_.mode == Mode::kProbing) throw Unrepeatable();
  const auto word = static_cast<uint16_t>(static_cast<size_t>(side) * kWideWords + bits.word);
  if ((bits.mask & ~seen(word)) == 0) return;
  if (seen_[word].depth != depth_) hidden_.emplace_back(word, std::exchange(seen_[word], {depth_, 0}));
  if (learns_all) seen_[word].bits |= bits.mask;
  run_.unit->read.add(bits);
  Node test = {};
  test.kind = kind;
  test.word = word;
  test.mask = bits.mask;
  questions_.push_back({test, 0});
}

bool Memo::is_unread(Value place) const {
  const Cell& cell = cells_[static_cast<uint32_t>(place.object()[0].number())];
  const size_t word = static_cast<size_t>(place.object()[1].number()) * kWideWords + cell.bits[0].word;
  return cell.positions.size() > 1 && (seen(word) & cell.bits[0].mask) == 0;
}

void Memo::note_keys(uint32_t collection) {
  if (run_.mode == Mode::kProbing) throw Unrepeatable();
  if (run_.unit != nullptr) run_.unit->collections |= Word{1} << collection % kWordBits;
}

void Memo::note_written(const Patch& patch) {
  for (uint32_t word = 0; word < patch.used; ++word) run_.unit->written.add({word, patch.clear[word]});
}

[[gnu::always_inline]] inline const Node* Memo::find_leaf(Unit& unit) {
  for (const Node* node = &unit.root;;) {
    if (node->reads_bits()) [[likely]] {
      node = &node->child(node->key_in(wide_));
    } else if (node->kind == Node::Kind::kLeaf) {
      ++unit.hits;
      return node;
    } else if (node->kind == Node::Kind::kEmpty) {
      return nullptr;
    } else {
      node = &node->child(node->kind == Node::Kind::kCall ? value_of(*node->unit).held().word()
                                                          : Any(scan(*node->family)).held().word());
    }
  }
}

[[gnu::always_inline]] inline bool Memo::is_recent(const Unit& unit) const {
  const Unit::Recent& recent = unit.recent;
  return (((wide_[0] & recent.mask[0]) ^ recent.bits[0]) | ((wide_[1] & recent.mask[1]) ^ recent.bits[1]) |
          Word{!recent.is_known}) == 0;
}

Any Memo::value_of(Unit& unit) { return is_recent(unit) ? Any(Value::from_word(unit.recent.result)) : look_up(unit); }

Any Memo::look_up(Unit& unit) try {
  unit.recent.is_known = false;
  if (unit.rest > 0) [[unlikely]] {
    if (std::exchange(unit.recent.load, machine->loads()) == machine->loads() && unit.recent.result != kNothing.word())
      return Value::from_word(unit.recent.result);
    unit.recent.result = kNothing.word();
    return Value::from_word(unit.recent.result = run_unrecorded(unit).held().word());
  }
  Word first = 0;
  Word second = 0;
  bool reads_more = false;
  const Node* node = &unit.root;
  while (node->kind != Node::Kind::kLeaf) {
    if (node->reads_bits()) {
      first |= node->word == 0 ? node->mask : 0;
      second |= node->word == 1 ? node->mask : 0;
      reads_more |= node->word > 1;
      node = &node->child(node->key_in(wide_));
    } else if (node->kind == Node::Kind::kCall) {
      Unit& inner = *node->unit;
      const Word result = is_recent(inner) ? inner.recent.result : look_up(inner).held().word();
      first |= inner.recent.mask[0];
      second |= inner.recent.mask[1];
      reads_more |= !inner.recent.is_known;
      node = &node->child(result);
    } else if (node->kind == Node::Kind::kScan) {
      reads_more = true;
      node = &node->child(Any(scan(*node->family)).held().word());
    } else {
      return record(unit);
    }
  }
  ++unit.hits;
  unit.recent = {{first, second}, {wide_[0] & first, wide_[1] & second}, node->result, !reads_more, 0};
  return Value::from_word(node->result);
} catch (const EvalError&) {
  if (unit.role.loop != Loop::kIsDefined) throw;
  return false;
}

void Memo::steps_of(Unit& unit) {
  if (unit.rest > 0) [[unlikely]] {
    run_unrecorded(unit);
  } else if (const Node* leaf = find_leaf(unit); leaf == nullptr) {
    record(unit);
  } else if (leaf->count != 0) {
    replay(*leaf);
  }
}

[[gnu::always_inline]] inline void Memo::replay(const Item& item) {
  StepWriter& writer = machine->writer();
  if (item.kind == Item::Kind::kState || item.kind == Item::Kind::kWhole) {
    writer.write(item);
    return writer.count(item.actions, 1);
  }
  const StepWriter::Counting counting(writer, item.actions);
  item.kind == Item::Kind::kCall ? steps_of(*item.unit) : run_each(*item.family);
}

void Memo::replay(const Node& leaf) {
  std::span<const Item> items(leaf.items, leaf.count);
  if (leaf.word != kOnlyCalls) {
    for (const Item& item : items) replay(item);
    return;
  }
  for (; items.size() > kMostCallsAtOnce; items = items.subspan(kMostCallsAtOnce))
    take_calls(items.first(kMostCallsAtOnce));
  take_calls(items);
}

// Which way a tree goes is as good as random, and most end in no step. A branch for each node would mostly be
// mispredicted, so all the trees are walked together, a level at a time, without one.
void Memo::take_calls(std::span<const Item> items) {
  std::array<const Node*, kMostCallsAtOnce> nodes;
  std::array<uint8_t, kMostCallsAtOnce + 1> open;
  size_t count = 0;
  for (size_t i = 0; i < items.size(); ++i) {
    nodes[i] = items[i].kind == Item::Kind::kCall && items[i].unit->rest == 0 ? &items[i].unit->root : &kNoNode;
    open[count] = static_cast<uint8_t>(i);
    count += nodes[i]->kind == Node::Kind::kTest ? 1 : 0;
  }
  while (count > 0) {
    for (const uint8_t i : std::span(open.data(), std::exchange(count, 0))) {
      const Node* child = nodes[i] = &nodes[i]->child(wide_[nodes[i]->word] & nodes[i]->mask);
      open[count] = i;
      count += child->kind == Node::Kind::kTest ? 1 : 0;
    }
  }
  for (size_t i = 0; i < items.size(); ++i) {
    const bool is_leaf = nodes[i]->kind == Node::Kind::kLeaf;
    if (items[i].kind == Item::Kind::kCall) items[i].unit->hits += is_leaf ? 1 : 0;
    open[count] = static_cast<uint8_t>(i);
    count += static_cast<size_t>(!is_leaf) | static_cast<size_t>(nodes[i]->count != 0);
  }
  for (const uint8_t i : std::span(open.data(), count)) {
    const Node& leaf = *nodes[i];
    if (leaf.kind != Node::Kind::kLeaf) {
      replay(items[i]);
      continue;
    }
    const StepWriter::Counting counting(machine->writer(), items[i].actions);
    leaf.count == 1 ? replay(*leaf.items) : replay(leaf);
  }
}

// Its caller may be recording the result, so that has to be permanent.
Any Memo::run_unrecorded(Unit& unit) {
  --unit.rest;
  needs_tidying_ = needs_tidying_ || is_too_large(*units_, runs_);
  const Scope scope(*this, {.mode = Mode::kRemembering, .splits_values = true});
  return permanent(run_code(unit).held());
}

Any Memo::record(Unit& unit) {
  if (unit.role.kind == Role::Kind::kTotal) return total_of(Edited(unit.argument.held()));
  const Scope scope(*this, {Mode::kRemembering, true, unit.splits_values, &unit});
  const StepWriter::InnerUnit inner(machine->writer());
  Node leaf = {};
  leaf.kind = Node::Kind::kLeaf;
  const Value result = permanent(run_code(unit).held());
  if (unit.role.kind == Role::Kind::kSteps) {
    leaf.count = static_cast<uint32_t>(scope.items().size());
    leaf.items = std::ranges::copy(scope.items(), pool().make<Item>(leaf.count)).out - leaf.count;
    leaf.word = leaf.count > 2 && std::ranges::all_of(scope.items(), &Item::is_call) ? kOnlyCalls : 0;
  } else {
    leaf.result = result.word();
  }
  add_path(unit.root, scope.questions(), wide_, leaf, pool());
  has_new_splits_ |= unit.review();
  needs_tidying_ = true;
  return result;
}

Any Memo::value(const Closure& closure, Loop loop, Any argument) {
  Unit* unit = run_.splits_values ? units_->find(closure, {Role::Kind::kValue, loop}, argument) : nullptr;
  if (unit == nullptr) {
    if (run_.unit != nullptr) run_.unit->has_inner_values = true;
    return loop == Loop::kNone ? closure(argument) : run_loop(loop, argument, closure);
  }
  const Any result = value_of(*unit);
  note_value(*unit, result);
  return result;
}

void Memo::note_value(Unit& unit, Any result) {
  if (run_.unit == nullptr || unit.is_constant()) return;
  Node call = {};
  call.kind = Node::Kind::kCall;
  call.unit = &unit;
  questions_.push_back({call, result.held().word()});
}

Any Memo::total(Value collection) {
  if (run_.mode == Mode::kProbing) throw Unrepeatable();
  const Value result = total_of(Edited(collection));
  if (run_.unit != nullptr) note_value(*units_->find({}, {Role::Kind::kTotal}, collection, true), result);
  return result;
}

void Memo::steps(const Closure& closure, Any argument) {
  const bool splits = run_.mode == Mode::kRemembering && (run_.unit == nullptr || run_.unit->splits_steps);
  Unit* unit = splits ? units_->find(closure, {Role::Kind::kSteps}, argument) : nullptr;
  if (unit == nullptr) {
    if (run_.unit != nullptr) run_.unit->has_inner_steps = true;
    closure(argument);
    return;
  }
  steps_of(*unit);
  if (run_.unit != nullptr) note_call(*unit);
}

void Memo::note_call(Unit& unit) {
  StepWriter& writer = machine->writer();
  const std::span<const Item> items(unit.root.items, unit.is_constant() ? unit.root.count : 0);
  if (!unit.is_constant() || !std::ranges::all_of(items, &Item::is_call)) {
    Item call = {Item::Kind::kCall, false, 0, writer.actions(), {}};
    call.unit = &unit;
    return note_item(call);
  }
  for (Item item : items) {
    item.actions = writer.within_actions(item.actions);
    note_item(item);
  }
}

Any Memo::plainly(const Closure& closure) {
  if (run_.mode == Mode::kProbing) throw Unrepeatable();
  const Scope scope(*this, {});
  return closure(0);
}

// A unit that fails tells nothing of what it read, so after an error the closure runs again without any.
bool Memo::succeeds(const Closure& closure) {
  if (run_.unit != nullptr && run_.unit->role.loop == Loop::kIsDefined && !run_.catches && run_.splits_values) {
    try {
      closure(0);
      return true;
    } catch (const EvalError&) {
      run_.number = ++runs_;
    }
  }
  struct Restore {
    Run& run;
    Run was;
    ~Restore() { run = was; }
  } const restore{run_, run_};
  run_.catches = run_.unit != nullptr;
  run_.splits_values &= !run_.catches;
  try {
    closure(0);
    return true;
  } catch (const EvalError&) {
    return false;
  }
}

}  // namespace fairway::typed

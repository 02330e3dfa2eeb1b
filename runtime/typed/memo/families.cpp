// The part of Memo that runs one closure on the keys of a collection.
#include <algorithm>

#include "runtime/error.h"
#include "runtime/typed/memo/machine.h"

namespace fairway::typed {
namespace {

using Outcome = Family::Outcome;

/// A tree may test the bits of so many keys in place of a scan.
constexpr size_t kFewKeys = 24;

bool is_for_steps(const Family& family) { return family.holder->role.loop == Loop::kNone; }
bool is_wanted(const Family& family, Any result) { return result.held().is(family.witness()); }

}  // namespace

Family* Memo::family(const Closure& closure, Loop loop, Value set) {
  if (run_.mode != Mode::kRemembering || !is_kind(set, kDeferredCollection)) return nullptr;
  const Edited collection(set);
  if (!collection.is_set() || collection.edit_count() != 0) return nullptr;
  Unit* holder = units_->find(closure, {Role::Kind::kFamily, loop}, set);
  if (holder == nullptr) return nullptr;
  if (holder->family == nullptr) {
    holder->family = pool().make<Family>();
    holder->family->holder = holder;
    holder->family->collection = collection.collection();
    holder->family->side = collection.side();
  }
  return holder->family;
}

// A tree must not test bits that do not matter, so it cannot wait until each key turns up in a state. Keys that come
// during a probe are in no state yet, and can wait.
void Memo::probe_new_keys(Family& family) {
  for (const size_t known = cells_.collection(family.collection).cells.size(); family.probed < known; ++family.probed) {
    const uint32_t cell = cells_.collection(family.collection).cells[family.probed];
    const Bits first = cells_[cell].bits.front();
    if (family.relevant(first) != 0 && !family.has_tried(first)) classify(family, cell);
    family.has_stale_dependents |= family.dependents != nullptr && family.relevant(first) != 0;
  }
}

void Memo::classify(Family& family, uint32_t cell) {
  const Outcome outcome = probe(family, cell);
  if (outcome == Outcome::kAlways) family.member(cell, pool()).outcome = outcome;
  outcome == Outcome::kNever ? family.exclude(cells_[cell], pool()) : family.note_tried(cells_[cell], pool());
}

Outcome Memo::probe(Family& family, uint32_t cell) {
  const ArenaScope temporaries;
  const Scope scope(*this, {.mode = Mode::kProbing, .is_watched = true});
  try {
    return is_wanted(family, family.holder->closure(cells_[cell].key)) ? Outcome::kAlways : Outcome::kNever;
  } catch (const Unrepeatable&) {
    return Outcome::kVaries;
  } catch (const EvalError&) {
    return Outcome::kVaries;
  }
}

void Memo::depend_on(Family& family) {
  probe_new_keys(family);
  if (run_.unit == nullptr) return;
  run_.unit->depends_on_family = true;
  for (const Family::Dependent* each = family.dependents; each != nullptr; each = each->next) {
    if (each->unit == run_.unit) return;
  }
  if (!std::exchange(family.is_listed, true)) units_->families().push_back(&family);
  family.dependents = &(*pool().make<Family::Dependent>() = {run_.unit, family.dependents});
}

bool Memo::is_witness(Family& family, uint32_t cell) {
  const Family::Member* known = family.find(cell);
  return (known != nullptr && known->outcome == Outcome::kAlways) ||
         is_wanted(family, value(family.holder->closure, Loop::kNone, cells_[cell].key));
}

// Runs the closure on a key that is present, and gives whether that is a witness.
inline bool Memo::visit(Family& family, uint32_t cell) {
  const Family::Member* known = family.find(cell);
  if (known == nullptr || known->unit == nullptr)
    return (known != nullptr && known->outcome == Outcome::kAlways) || visit_first(family, cell);
  return is_wanted(family, value_of(*known->unit));
}

bool Memo::visit_first(Family& family, uint32_t cell) {
  const bool for_steps = is_for_steps(family);
  Unit& unit =
      units_->lend(family.holder->closure, {for_steps ? Role::Kind::kSteps : Role::Kind::kValue}, cells_[cell].key);
  const Any result = record(unit);
  const bool found = !for_steps && is_wanted(family, result);
  if (!unit.is_constant() || (for_steps && unit.root.count != 0)) {
    family.member(cell, pool()) = {cell, Outcome::kVaries, &unit};
    return found;
  }
  units_->take_back(unit);
  found ? void(family.member(cell, pool()).outcome = Outcome::kAlways) : family.exclude(cells_[cell], pool());
  return found;
}

void Memo::run_each(Family& family) {
  const PresentCells present(family, PresentCells::kUnrecorded);
  std::array<Item, kMostCallsAtOnce> calls;
  size_t count = 0;
  for (size_t i = 0; i < present.size(); ++i) {
    const Family::Member* known = family.find(present[i]);
    if (known != nullptr) {
      calls[count] = {Item::Kind::kCall, false, 0, 0, {}};
      calls[count++].unit = known->unit;
    }
    if (known == nullptr || count == calls.size()) take_calls({calls.data(), std::exchange(count, 0)});
    if (known == nullptr) visit_first(family, present[i]);
  }
  if (count > 0) take_calls({calls.data(), count});
}

bool Memo::scan(Family& family) {
  const PresentCells present(family, PresentCells::kUnrecorded);
  for (size_t i = 0; i < present.size(); ++i) {
    if (visit(family, present[i])) return true;
  }
  return false;
}

bool Memo::has_witness(Family& family) {
  if (run_.splits_values || (cells_.collection(family.collection).cells.size() > kFewKeys && !run_.catches)) {
    const bool found = scan(family);
    if (run_.unit == nullptr) return found;
    Node question = {};
    question.kind = Node::Kind::kScan;
    question.family = &family;
    questions_.push_back({question, Any(found).held().word()});
    return found;
  }
  depend_on(family);
  const PresentCells present(family);
  if (run_.unit != nullptr) run_.unit->has_inner_values = true;
  for (size_t i = 0; i < present.size(); ++i) {
    if (is_witness(family, present[i])) return true;
  }
  return false;
}

void Memo::steps_of_each(Family& family) {
  run_each(family);
  if (run_.unit == nullptr) return;
  Item each = {Item::Kind::kEach, false, 0, machine->writer().actions(), {}};
  each.family = &family;
  note_item(each);
}

}  // namespace fairway::typed

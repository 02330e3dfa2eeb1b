#include "runtime/typed/batch.h"

namespace fairway::typed {

Batch::Batch(const System& system)
    : system_(system), walk_(system.layout(), system.info().actions.size(), system.places()) {}

void Batch::load(const Word* states, const Word* next, size_t count) {
  const RowLayout& layout = system_.layout();
  for (size_t word = 0; layout.has_wholes() && word < count * layout.width(); word += layout.width()) {
    if (layout.is_whole(states + word) || (next != nullptr && layout.is_whole(next + word))) throw Unrepeatable();
  }
  walk_.columns().load(states, next, count);
}

Lanes Batch::where_true(Query query, const Lanes& asked) {
  if (!asked.any()) return asked;
  const System::Turn turn(system_);
  return walk_.where_true(system_.begin_query(query), asked);
}

const BatchSteps& Batch::successors() {
  const System::Turn turn(system_);
  return walk_.steps(system_.begin_next());
}

}  // namespace fairway::typed

#include "runtime/library/deferrals.h"

#include <utility>

#include "runtime/library/extensions.h"
#include "runtime/values/context.h"

namespace fairway {
namespace {

thread_local Deferrals* deferrals = nullptr;

}  // namespace

Deferrals::Deferrals() : outer(std::exchange(deferrals, this)) {}

Deferrals::~Deferrals() {
  if (is_rehearsing) switch_over();
  deferrals = outer;
}

void Deferrals::rehearse_with(std::optional<Registers> earlier) {
  rehearses = true;
  aside = std::move(earlier);
  switch_over();
}

void Deferrals::switch_over() {
  if (!rehearses) return;
  if (aside) swap_registers(*aside);
  context.quiet = is_rehearsing = !is_rehearsing;
}

bool register_deferral(At /*at*/) {
  if (deferrals == nullptr) return false;
  if (deferrals->open == 0) {
    ++deferrals->met;
    if (deferrals->last_use() != Deferrals::Use::kDue) return false;
    deferrals->switch_over();
  }
  ++deferrals->open;
  return true;
}

bool end_deferral(Value /*evaluated*/, At /*at*/) {
  if (--deferrals->open == 0) deferrals->switch_over();
  return true;
}

bool skip_deferral(At /*at*/) { return deferrals == nullptr || deferrals->last_use() != Deferrals::Use::kRefused; }

}  // namespace fairway

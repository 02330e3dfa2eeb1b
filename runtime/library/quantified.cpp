#include "runtime/library/quantified.h"

#include "runtime/support/assertion.h"

namespace fairway {
namespace {

constinit thread_local const Value* arguments = nullptr;

}  // namespace

void set_quantified_values(const Value* values) { arguments = values; }

Value quantified_value(int64_t depth, At /*at*/) {
  FAIRWAY_ASSERT(arguments != nullptr, "a query with arguments is evaluated through an Unrolled system");
  return arguments[depth];
}

}  // namespace fairway

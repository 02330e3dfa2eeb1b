#include "ir/natives.h"

#include "runtime/operators.h"

namespace fairway::ir {
namespace {

// The operators of the bundled modules. Those that have an Op of their own are in primitives.cpp.
constexpr Native kNatives[] = {
    describe_native<equal>("equal"),
};

}  // namespace

const Native* find_native(std::string_view name) {
  for (const Native& native : kNatives) {
    if (native.name == name) return &native;
  }
  return nullptr;
}

}  // namespace fairway::ir

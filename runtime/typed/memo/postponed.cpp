// A postponed value keeps its result only within the run that computed it. Another unit has to compute it again, or it
// would not learn what the result was read from.
#include "runtime/typed/memo/postponed.h"

#include <cstring>

#include "runtime/typed/memo/machine.h"

namespace fairway::typed {
namespace {

// The items of a kPostponed. An address, such as of the code or of the State, passes for an integer.
enum Slot : size_t { kCode, kRun, kResult, kFirstCapture };

constexpr int kDeepest = 6;

Closure closure_in(const Object& object) {
  return {std::bit_cast<Closure::Code>(object[kCode].word()), object.begin() + kFirstCapture,
          static_cast<uint32_t>(object.size - kFirstCapture), 0};
}

Object& allocate_postponed(const Closure& closure) {
  Object& object = allocate(kPostponed, kFirstCapture + closure.size);
  object.items()[kCode] = Value::from_word(std::bit_cast<Word>(closure.code));
  object.items()[kRun] = Value::integer(0);
  object.items()[kResult] = kNothing;
  return object;
}

}  // namespace

Any postpone(const Closure& closure) {
  Object& object = allocate_postponed(closure);
  if (closure.size > 0) std::memcpy(object.items() + kFirstCapture, closure.captures, closure.size * sizeof(Word));
  return deferred(object);
}

Any demand(Any lazy) {
  if (!is_kind(lazy.held(), kPostponed)) return lazy;
  auto& object = const_cast<Object&>(lazy.held().object());
  if (object.interned) return machine->demand_permanent(object, closure_in(object));
  if (object[kRun].word() != machine->run_stamp()) {
    object.items()[kResult] = closure_in(object)(0).held();
    object.items()[kRun] = Value::from_word(machine->run_stamp());
  }
  return object[kResult];
}

bool make_permanent(const Closure& closure, Word* captures, int depth) {
  for (size_t i = 0; i < closure.size; ++i) {
    Value value = static_cast<const Value*>(closure.captures)[i];
    if (is_kind(value, kPostponed) && !value.object().interned) {
      const Object& object = value.object();
      if (object[kRun].word() == machine->run_stamp()) {
        value = object[kResult];
      } else {
        Object& copy = allocate_postponed(closure_in(object));
        auto* inner = reinterpret_cast<Word*>(copy.items() + kFirstCapture);
        if (depth == kDeepest || !make_permanent(closure_in(object), inner, depth + 1)) return false;
        value = deferred(copy);
      }
    }
    captures[i] = permanent(value).word();
  }
  return true;
}

}  // namespace fairway::typed

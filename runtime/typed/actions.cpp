#include "runtime/typed/actions.h"

#include "runtime/typed/memo/machine.h"

namespace fairway::typed::untyped {

void add_state(const void* variables) { machine->writer().add(static_cast<const Value*>(variables)); }

void branch(const Closure& arm) { machine->memo().steps(arm, 0); }

void for_each(Any set, const Closure& body) {
  Memo& memo = machine->memo();
  if (Family* family = memo.family(body, Loop::kNone, set.held())) return memo.steps_of_each(*family);
  if (const Value only = only_element(set.held()); !only.is(kNothing)) return memo.steps(body, only);
  const Value elements = set.value();
  for (const Value element : Sweep(elements, elements.is_listed_set() ? nullptr : site(body.line, Doing::kLoop)))
    memo.steps(body, element);
}

bool is_naming() { return machine->memo().mode() == Memo::Mode::kPlain && machine->writer().is_naming(); }

void enter_action(uint32_t action, List<Any> arguments) { machine->writer().enter_action(action, arguments); }

void leave_action() { machine->writer().leave_action(); }

}  // namespace fairway::typed::untyped

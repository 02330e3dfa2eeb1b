#include "runtime/typed/any.h"

#include <functional>

#include "runtime/typed/memo/projection.h"

namespace fairway::typed {
namespace {

[[gnu::always_inline]] inline int64_t checked_number(Any any, Line line, Doing doing) {
  if (any.held().is_integer()) return any.held().number();
  const Value value = any.value();
  return value.is_integer() ? value.number() : as_int(value, site(line, doing));
}

bool is_plain_set_or_function(Value value) { return !value.is_immediate() && !is_deferred(value); }

// Both are sets, or both are functions, whatever the state holds.
bool are_of_one_sort(Value a, Value b) {
  const auto is_set = [](Value value) {
    return is_kind(value, kDeferredCollection) ? Edited(value).is_set()
                                               : !is_kind(value, kOpenFunction) && value.is_set();
  };
  return (is_deferred(a) || is_plain_set_or_function(a)) && (is_deferred(b) || is_plain_set_or_function(b)) &&
         is_set(a) == is_set(b);
}

bool are_equal(Any a, Any b, Line line) {
  Value x = a.held();
  Value y = b.held();
  if (x.is_symbolic() || y.is_symbolic()) {
    if (is_kind(x, kDeferredCell) && is_kind(y, kDeferredCell) && same_deferred(x, y)) return true;
    x = opened(x);
    y = opened(y);
    if (is_deferred(x) || is_deferred(y)) {
      const bool may_fail =
          !are_of_one_sort(x, y) || (x.is_symbolic() && !is_deferred(x)) || (y.is_symbolic() && !is_deferred(y));
      if (!may_fail) return same_deferred(x, y);
      x = Any(x).value();
      y = Any(y).value();
    }
  }
  if (x.is_immediate() && y.is_immediate() && (x.tag() == y.tag() || x.is_model_value() || y.is_model_value()))
    return x.is(y);
  return fairway::equal(x, y, site(line, Doing::kCompare));
}

template <class Order>
bool in_order(Any a, Any b, Line line) {
  const int64_t left = checked_number(a, line, Doing::kOrder);
  return Order()(left, checked_number(b, line, Doing::kOrder));
}

}  // namespace

At site(Line line, Doing doing) { return machine->origins().find(line, doing); }

bool truth_of(Any any, Line line) {
  const Value value = any.value();
  return value.is_boolean() ? value.truth() : as_bool(value, site(line, Doing::kTruth));
}

bool equal_words(Any a, Any b, Line line) {
  return a.held().is(b.held()) || projected<are_equal>(a, b, line).held().truth();
}

int64_t number_of(Any any, Line line) { return checked_number(any, line, Doing::kOther); }

bool is_less(Any a, Any b, Line line) { return projected<in_order<std::less<>>>(a, b, line).held().truth(); }
bool is_at_most(Any a, Any b, Line line) { return projected<in_order<std::less_equal<>>>(a, b, line).held().truth(); }

Int compute(Arithmetic operation, Any a, Any b, Line line) {
  const int64_t left = checked_number(a, line, Doing::kArithmetic);
  const int64_t right = checked_number(b, line, Doing::kArithmetic);
  return operation(left, right, site(line, Doing::kArithmetic));
}

Int sum(Any a, Any b, Line line) {
  const int64_t left = checked_number(a, line, Doing::kArithmetic);
  const int64_t right = checked_number(b, line, Doing::kArithmetic);
  return Value::fits(left + right) ? Int(left + right) : compute(add, left, right, line);
}

Int difference(Any a, Any b, Line line) {
  const int64_t left = checked_number(a, line, Doing::kArithmetic);
  const int64_t right = checked_number(b, line, Doing::kArithmetic);
  return Value::fits(left - right) ? Int(left - right) : compute(subtract, left, right, line);
}

Any remember(const Closure& closure) { return machine->memo().value(closure, Loop::kNone, 0); }

bool succeeds(const Closure& closure) { return machine->memo().value(closure, Loop::kIsDefined, 0).held().truth(); }

void before_effect() {
  if (machine->memo().mode() != Memo::Mode::kPlain) throw Unrepeatable();
}

bool assumed(bool condition, Line line) {
  if (!condition) before_effect();
  return assume(condition, site(line));
}

Any compute_once(Once& kept, const Closure& closure) {
  return kept([&] { return machine->memo().plainly(closure).value(); });
}

}  // namespace fairway::typed

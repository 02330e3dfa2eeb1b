#include "ir/shapes/costs.h"

#include <algorithm>

#include "ir/primitives.h"
#include "ir/shapes/machine.h"

namespace fairway::ir::shapes {
namespace {

constexpr double kPrimitiveTime = 10;
constexpr double kLibraryTime = 60;
constexpr double kRecursionTime = 300;
constexpr double kMemoTime = 15;
constexpr double kShareNotRemembered = 0.1;
constexpr double kRoundsOverValues = 5;
constexpr double kRoundsOverSubsets = 200;

Held held_of(Value value) {
  return value.is_boolean() ? Held::kBoolean : value.is_integer() ? Held::kInteger : Held::kValue;
}

}  // namespace

const Cost& Costs::of(const Expr* code) {
  if (const auto known = exprs_.find(code); known != exprs_.end()) return known->second;
  const Cost cost = compute(code);
  return exprs_[code] = cost;
}

const Local* Costs::declare(std::string name, At at, Held held, bool fails) {
  const Local* local = builder_.local(std::move(name), at);
  locals_[local] = {held, fails};
  return local;
}

const Expr* Costs::let(const Local* local, const Expr* value, const Expr* body, bool eager) {
  if (body->is_ref(local)) return value;
  if (!body->reads(local) && (!eager || !of(value).fails)) return body;
  return builder_.make({.op = Op::kLet, .at = body->at, .args = {value, body}, .binders = {local}, .eager = eager});
}

Cost Costs::compute(const Expr* code) {
  if (code->is_literal()) return {held_of(code->value)};
  if (code->op == Op::kRef) return locals_.contains(code->local) ? locals_[code->local] : Cost{.fails = true};
  if (code->op == Op::kMachine && code->machine->form == Machine::Form::kNever) return {code->machine->result, true};
  Cost cost;
  for (const Expr* arg : code->args) {
    cost = {Held::kValue, cost.fails || of(arg).fails, cost.allocates || of(arg).allocates, cost.time + of(arg).time};
  }
  const auto takes = [&](Held held, size_t count) {
    return std::all_of(code->args.begin(), code->args.begin() + static_cast<ptrdiff_t>(count),
                       [&](const Expr* arg) { return of(arg).held == held; });
  };
  if (is_loop(code->op)) return of_loop(code, cost);
  switch (code->op) {
    case Op::kMachine: {
      const Machine& machine = *code->machine;
      const bool unpacks = machine.shape != nullptr && machine.result == Held::kValue;
      return {machine.result, cost.fails || machine.fails, cost.allocates || unpacks, cost.time + machine.time};
    }
    case Op::kAnd:
    case Op::kOr:
    case Op::kNot:
    case Op::kImplies:
    case Op::kEquivalent:
    case Op::kBoolean:
      return {Held::kBoolean, cost.fails || !takes(Held::kBoolean, code->args.size()), cost.allocates, cost.time + 1};
    case Op::kIf: {
      const Cost& then = of(code->args[1]);
      const Cost& otherwise = of(code->args[2]);
      return {then.held == otherwise.held ? then.held : Held::kValue, cost.fails || !takes(Held::kBoolean, 1),
              cost.allocates, cost.time + 1 - std::min(then.time, otherwise.time)};
    }
    case Op::kNamed: return of(code->body());
    case Op::kGuard:
    case Op::kBranch:
    case Op::kYield: return cost;
    case Op::kMemo: cost.time = kMemoTime + cost.time * kShareNotRemembered; [[fallthrough]];
    case Op::kLet: return {of(code->body()).held, cost.fails, cost.allocates, cost.time};
    case Op::kCall: {
      const Function& callee = *code->callee;
      if (callee.held.empty()) return {Held::kValue, true, cost.allocates, cost.time + 2};
      const Cost body = callee.body != nullptr ? of(callee.body) : Cost{Held::kValue, true, true, kRecursionTime};
      return {callee.held.back(), cost.fails || body.fails, cost.allocates || body.allocates, cost.time + body.time};
    }
    default: {
      const Native* native = runtime_function(*code);
      const bool describes = (code->op == Op::kIn || code->op == Op::kSubset) && code->body()->value.is_symbolic();
      const bool is_arithmetic = code->op >= Op::kAdd && code->op <= Op::kLessEqual;
      const double time = code->op == Op::kNative || describes ? kLibraryTime : is_arithmetic ? 2 : kPrimitiveTime;
      return {native != nullptr ? native->result : Held::kValue, true, cost.allocates || !is_arithmetic,
              cost.time + time};
    }
  }
}

Cost Costs::of_loop(const Expr* code, Cost cost) {
  const Expr* range = code->args[0];
  const Cost& body = of(code->body());
  const bool over_codes = range->op == Op::kMachine && range->machine->form == Machine::Form::kRange;
  const bool is_exponential = range->op == Op::kPowerSet || range->op == Op::kFunctionSet;
  const bool tests = code->op == Op::kExists || code->op == Op::kForall || code->op == Op::kFind;
  cost.time = of(range).time + (over_codes       ? range->machine->time
                                : is_exponential ? kRoundsOverSubsets
                                                 : kRoundsOverValues) *
                                   (body.time + 2);
  cost.fails = cost.fails || !over_codes || (tests && body.held != Held::kBoolean);
  cost.allocates = cost.allocates || !over_codes || code->op == Op::kImage || code->op == Op::kFunction;
  cost.held = code->op == Op::kFind     ? Held::kInteger
              : code->op == Op::kGather ? body.held
              : tests                   ? Held::kBoolean
                                        : Held::kValue;
  return cost;
}

}  // namespace fairway::ir::shapes

#include "ir/simplify/fold.h"

#include <llvm/Support/SaveAndRestore.h>

#include <algorithm>

#include "runtime/error.h"
#include "runtime/library/bounds.h"
#include "runtime/values/intern.h"

namespace fairway::ir {
namespace {

// A few milliseconds' worth. Anything longer is better run as compiled code.
constexpr int64_t kFuel = 100'000;
constexpr ptrdiff_t kMemory = ptrdiff_t{8} << 20;
// A literal is written out in generated code.
constexpr int64_t kLargestLiteral = 20'000;

bool fits(Value value, int64_t& room) {
  if (--room < 0) return false;
  if (value.is_immediate()) return true;
  const Object& object = value.object();
  return std::all_of(object.begin(), object.end(), [&](Value item) { return fits(item, room); });
}

bool is_candidate(const Expr* expr) {
  const Op op = expr->op;
  if (!expr->free.empty() || expr->temporal || op == Op::kLiteral || op == Op::kFail || op == Op::kNamed ||
      op == Op::kSquare || op == Op::kAngle || (op == Op::kCall && expr->args.empty())) {
    return false;
  }
  // It names the witness of a quantifier.
  if (op == Op::kAssign && expr->binder()->type != nullptr) return false;
  // An argument that is not a literal by now has been tried already.
  for (size_t i = 0; i < expr->args.size(); ++i) {
    if (!expr->binds_in(i) && !expr->args[i]->is_literal()) return false;
  }
  return true;
}

}  // namespace

const Expr* Folder::runnable(const Expr* expr) {
  const llvm::SaveAndRestore<bool> busy(making_runnable_, true);
  return make_runnable_(expr);
}

Value Folder::try_fold(const Expr* expr) {
  if (!is_candidate(expr)) return kNothing;
  const bool is_plain =
      expr->op != Op::kCall && expr->binders.empty() && expr->op != Op::kSolve && expr->op != Op::kSolveAll;
  if (making_runnable_ && !is_plain) return kNothing;
  if (const Facts::Summary facts = facts_.of(expr); facts.unfinished || facts.effects) return kNothing;
  if (!is_plain) expr = runnable(expr);

  const ArenaScope scope;
  const llvm::SaveAndRestore<char*> limit(context.end, context.next + std::min(kMemory, context.end - context.next));
  fuel_ = kFuel;
  try {
    const Value value = evaluator_.evaluate(expr);
    int64_t room = kLargestLiteral;
    return fits(value, room) ? intern_constant(value) : kNothing;
  } catch (const EvalError&) {
    return kNothing;
  } catch (const eval::OutOfFuel&) {
    return kNothing;
  } catch (const UnwatchedBound&) {
    return kNothing;
  }
}

Value Folder::evaluate(const Expr* expr) {
  if (expr->is_literal()) return expr->value;
  expr = runnable(expr);
  const ArenaScope scope;
  fuel_ = INT64_MAX;
  return intern_constant(evaluator_.evaluate(expr));
}

}  // namespace fairway::ir

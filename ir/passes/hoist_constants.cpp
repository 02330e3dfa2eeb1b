#include "ir/passes/hoist_constants.h"

#include "ir/facts.h"
#include "ir/walk.h"
#include "runtime/values/intern.h"
#include "runtime/values/symbolic.h"

namespace fairway::ir {
namespace {

constexpr uint64_t kListedInPlace = 256;
constexpr uint64_t kListedOnce = uint64_t{1} << 20;

// Whether the operation is content with a description of that argument.
bool keeps_symbolic(const Expr* expr, size_t index) {
  if (expr->op == Op::kIn || expr->op == Op::kSubset) return index == 1;
  if (expr->op == Op::kIntersection || expr->op == Op::kDifference) return index == 1;
  return expr->op == Op::kCardinality || expr->op == Op::kIsFinite || describes_set(expr->op);
}

class Hoister {
 public:
  explicit Hoister(Builder& builder)
      : builder_(builder), copies_(builder, [this](const Function& original, Function& copy) {
          copy.body = original.is_command           ? command(original.body)
                      : original.parameters.empty() ? within(original.body)
                                                    : expression(original.body);
        }) {}

  const Expr* command(const Expr* expr) { return rebuild(expr, first_subcommand(expr)); }
  const Expr* within(const Expr* expr) { return rebuild(expr, expr->args.size()); }

 private:
  const Expr* expression(const Expr* expr) {
    const bool names_witness = expr->op == Op::kAssign && expr->binder()->type != nullptr;
    if (!expr->free.empty() || expr->args.empty() || expr->op == Op::kFail || names_witness || facts_.of(expr).effects)
      return within(expr);
    const Expr*& hoisted = hoisted_[expr];
    if (hoisted == nullptr) hoisted = outline(builder_, "constant", within(expr));
    return hoisted;
  }

  const Expr* listed(const Expr* literal) {
    if (is_at_most(literal->value, kListedInPlace)) return builder_.literal(intern(literal->value), literal->at);
    if (!is_at_most(literal->value, kListedOnce)) return literal;
    const Expr*& call = listed_[literal->value.word()];
    if (call == nullptr) {
      const Expr* all = builder_.bind(Op::kFilter, literal->at, {builder_.local("element", literal->at)},
                                      {literal, builder_.boolean(true)});
      call = outline(builder_, "listed", all);
    }
    return call;
  }

  const Expr* rebuild(const Expr* expr, size_t first_command) {
    Exprs args = expr->args;
    for (size_t i = 0; i < args.size(); ++i) {
      const bool is_symbolic = args[i]->is_literal() && args[i]->value.is_symbolic();
      if (is_symbolic && !keeps_symbolic(expr, i)) {
        args[i] = listed(args[i]);
      } else {
        args[i] = i >= first_command ? command(args[i]) : expression(args[i]);
      }
    }
    return expr->op == Op::kCall ? copies_.call(expr, std::move(args)) : with_args(builder_, expr, std::move(args));
  }

  Builder& builder_;
  Facts facts_;
  FunctionCopies copies_;
  std::unordered_map<const Expr*, const Expr*> hoisted_;
  std::unordered_map<Word, const Expr*> listed_;
};

}  // namespace

void hoist_constants(Program& program, Builder& builder) {
  Hoister hoister(builder);
  program.init = hoister.command(program.init);
  program.next = hoister.command(program.next);
  for (Program::NamedQuery& query : program.queries) query.expr = hoister.within(query.expr);
}

}  // namespace fairway::ir

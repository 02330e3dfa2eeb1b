// Commands, and the way from a packed state to its variables and back.
#include "ir/shapes/lower/lowering.h"
#include "ir/walk.h"

namespace fairway::ir::shapes {
namespace {

bool does_nothing(const Expr* command) { return command->op == Op::kBranch && command->args.empty(); }

}  // namespace

Lowering::Lowering(const Program& program, const Inference& inference, Codec& codec, std::vector<PackedVariable> layout,
                   Held state)
    : program_(program),
      inference_(inference),
      codec_(codec),
      layout_(std::move(layout)),
      state_(costs_.declare("state", nullptr, state)),
      next_state_(costs_.declare("next", nullptr, state)) {
  for (const PackedVariable& variable : layout_) state_bits_ += variable.shape->width;
  Exprs commands = {program.init, program.next};
  for (const Function* function : reachable_functions(commands)) commands.push_back(function->body);
  for (const Expr* command : commands) {
    for_each_node(command, [&](const Expr* node) {
      for (size_t i = 0; node->op == Op::kYield && i < node->args.size(); ++i) {
        if (node->args[i]->op == Op::kRef) yielded_.emplace(node->args[i]->local, layout_[i].shape);
      }
    });
  }
}

const Expr* Lowering::root_command(const Expr* command) {
  return with_state([&] { return Coded{this->command(command)}; });
}

const Expr* Lowering::root_query(const Expr* query) {
  return with_state([&] { return Coded{plain(query)}; });
}

const Expr* Lowering::with_state(const Body& body) {
  const std::function<Coded(size_t)> bind_from = [&](size_t index) {
    if (index == 2 * layout_.size()) return body();
    const bool is_next = index >= layout_.size();
    const auto [shape, offset] = layout_[index % layout_.size()];
    const Expr* code =
        assembler_.field(builder_.ref(is_next ? next_state_ : state_), assembler_.number(offset), shape->width);
    const Local* variable = (is_next ? program_.next_variables : program_.variables)[index % layout_.size()];
    return with_local(variable, {code, shape}, true, [&] { return bind_from(index + 1); });
  };
  return bind_from(0).code;
}

// Packs a compound value as soon as it is assigned, unless that would intern what a later guard may discard.
Coded Lowering::for_state(const Local* local, const Coded& value) {
  const auto yielded = yielded_.find(local);
  if (yielded == yielded_.end() || value.shape == yielded->second || has_handles(yielded->second)) return value;
  const Shape* shape = yielded->second;
  const bool is_compound = shape->kind == Shape::Kind::kStruct || shape->kind == Shape::Kind::kBitSet;
  return is_compound && catalogue_.holds(shape, inference_.of(local)) ? Coded{codec_.coerce(value, shape), shape}
                                                                      : value;
}

const Expr* Lowering::guarded(const Expr* condition, const Expr* body) {
  if (condition->is(kTrue) ||
      (does_nothing(body) && costs_.of(condition).held == Held::kBoolean && !costs_.of(condition).fails))
    return body;
  return builder_.make(Op::kGuard, condition->at, {condition, body});
}

const Expr* Lowering::command(const Expr* expr) {
  switch (expr->op) {
    case Op::kLet:
    case Op::kAssign: {
      const auto yielded = yielded_.find(expr->binder());
      const Coded value = lower(expr->args[0], yielded != yielded_.end() ? Want{yielded->second, true} : Want());
      const bool eager = expr->op == Op::kAssign || expr->eager;
      return with_local(expr->binder(), for_state(expr->binder(), value), eager,
                        [&] { return Coded{command(expr->body())}; })
          .code;
    }
    case Op::kGuard: {
      const Expr* condition = plain(expr->args[0]);
      return condition->is(kFalse) ? builder_.make(Op::kBranch, expr->at, {})
                                   : guarded(condition, command(expr->body()));
    }
    case Op::kIf: {
      const Expr* condition = plain(expr->args[0]);
      if (condition->is(kTrue) || condition->is(kFalse)) return command(expr->args[condition->is(kTrue) ? 1 : 2]);
      return builder_.make(Op::kIf, expr->at, {condition, command(expr->args[1]), command(expr->args[2])});
    }
    case Op::kChoose: return choice(expr);
    case Op::kBranch: return map_args(builder_, expr, [&](const Expr* arm) { return command(arm); });
    case Op::kNamed: {
      Exprs args;
      for (size_t i = 0; i + 1 < expr->args.size(); ++i) {
        const Coded value = lower(expr->args[i]);
        args.push_back(codec_.plain({value.code, value.shape}));
      }
      args.push_back(command(expr->body()));
      return with_args(builder_, expr, std::move(args));
    }
    case Op::kYield: {
      Shared shared(codec_);
      const Held held = costs_.of(builder_.ref(state_)).held;
      const Expr* state = assembler_.constant(held);
      for (size_t i = 0; i < layout_.size(); ++i) {
        const auto [shape, offset] = layout_[i];
        state = assembler_.with_field(held, state, assembler_.number(offset), shape->width,
                                      shared(codec_.coerce(lower(expr->args[i], {shape, true}), shape)));
      }
      return shared.around(builder_.make(Op::kYield, expr->at, {state}));
    }
    case Op::kCall: return call(expr, {}).code;
    default: return plain(expr);
  }
}

const Expr* Lowering::choice(const Expr* expr) {
  // The guards at its start, which may stand inside a name.
  const Expr* named = expr->body()->op == Op::kNamed ? expr->body() : nullptr;
  const Expr* rest = named != nullptr ? named->body() : expr->body();
  Exprs conditions;
  for (; rest->op == Op::kGuard; rest = rest->body()) add_conjuncts(rest->args[0], conditions);
  Shared shared(codec_);
  Domain over = domain(expr->args[0], shared);
  narrow(over, expr->binder(), conditions);

  for (auto each = conditions.rbegin(); each != conditions.rend(); ++each)
    rest = builder_.make(Op::kGuard, (*each)->at, {*each, rest});
  if (named != nullptr) {
    Exprs args = named->args;
    args.back() = rest;
    rest = with_args(builder_, named, std::move(args));
  }
  return shared.around(loop(Op::kChoose, expr, over, [&](const Coded&) {
    const Coded element = for_state(expr->binder(), scope_.at(expr->binder()));
    return with_local(expr->binder(), element, true, [&] { return Coded{command(rest)}; }).code;
  }));
}

}  // namespace fairway::ir::shapes

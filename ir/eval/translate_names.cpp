// Locals, definitions and calls, eager and lazy.
#include <new>

#include "ir/eval/translator.h"
#include "runtime/values/construct.h"

namespace fairway::ir::eval {
namespace {

const Lazy& lazy_in(Value slot) {
  return *reinterpret_cast<const Lazy*>(slot.word());  // NOLINT(performance-no-int-to-ptr)
}

// An operand that runs in its own frame when it is first asked for.
class Thunk {
 public:
  Thunk(const Node* node, Frame frame) : node_(node), frame_(frame) {}

  Value operator()() const {
    check_depth(nullptr);
    return node_->run(frame_);
  }
  Value slot() const { return Value::from_word(reinterpret_cast<Word>(&lazy_)); }

 private:
  const Node* node_;
  Frame frame_;
  Lazy lazy_{this};
};

struct Argument {
  const Node* node;
  bool needs_thunk;
};

}  // namespace

const Node* Translator::reference(const Expr* expr) {
  const Slot& slot = slot_of(expr->local);
  if (slot.lazy) return node([index = slot.index](Frame frame) { return lazy_in(frame.slots[index])(); });
  return node([index = slot.index](Frame frame) { return frame.slots[index]; });
}

const Node* Translator::let(const Expr* expr) {
  const Operand value = operand(expr->args[0]);
  if (expr->op == Op::kAssign) {
    return node([value, x = scoped(expr)](Frame frame) { return x.with(storable(value(frame)), frame)(frame); });
  }
  if (expr->eager) return node([value, x = scoped(expr)](Frame frame) { return x.with(value(frame), frame)(frame); });
  return node([value, x = scoped(expr, true)](Frame frame) {
    const Thunk thunk(value.node, frame);
    return x.with(thunk.slot(), frame)(frame);
  });
}

const Node* Translator::call(const Expr* expr) {
  const Code* code = &evaluator_.prepare(expr->callee);
  if (expr->args.empty() && !expr->callee->is_command) {
    return node([code, at = expr->at](Frame) {
      check_depth(at);
      return code->constant([&] { return code->enter(nullptr, [](Value*) {}); });
    });
  }
  std::vector<Argument> arguments;
  size_t thunk_count = 0;
  for (size_t i = 0; i < expr->args.size(); ++i) {
    const Expr* arg = expr->args[i];
    const bool lazy = !expr->callee->is_eager(i);
    if (lazy && arg->op == Op::kRef && slot_of(arg->local).lazy) {
      arguments.push_back(
          {node([index = slot_of(arg->local).index](Frame frame) { return frame.slots[index]; }), false});
    } else {
      arguments.push_back({translate(arg), lazy});
      thunk_count += lazy ? 1 : 0;
    }
  }
  return node([code, arguments, thunk_count, at = expr->at](Frame frame) {
    check_depth(at);
    auto* thunks = static_cast<Thunk*>(__builtin_alloca(thunk_count * sizeof(Thunk) + 1));
    return code->enter(frame.out, [&](Value* slots) {
      for (const auto& [node, needs_thunk] : arguments) {
        *slots++ = needs_thunk ? (new (thunks++) Thunk(node, frame))->slot() : node->run(frame);
      }
    });
  });
}

}  // namespace fairway::ir::eval

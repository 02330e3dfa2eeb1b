// Turns the body of one function into closures, for the Evaluator.
#pragma once

#include "ir/eval/evaluator.h"
#include "runtime/values/expect.h"

namespace fairway::ir::eval {

/// A closure with the place to blame if its value has the wrong type.
struct Operand {
  const Node* node;
  At at;

  Value operator()(Frame frame) const { return node->run(frame); }
  bool holds(Frame frame) const { return as_bool(node->run(frame), at); }
};

class Translator {
 public:
  explicit Translator(Evaluator& evaluator) : evaluator_(evaluator) {}

  /// Gives the local a slot of its own, until its binder ends. A lazy slot holds the address of a Lazy.
  size_t bind(const Local* local, bool lazy);
  void translate_into(Code& code, const Expr* body);

 private:
  struct Slot {
    const Local* local;
    size_t index;
    bool lazy;
  };
  /// The last argument of a node with one binder, and that binder's slot.
  struct Scoped {
    size_t slot;
    Operand body;

    const Operand& with(Value value, Frame frame) const {
      frame.slots[slot] = value;
      return body;
    }
  };

  template <class Closure>
  const Node* node(Closure closure) {
    struct Holder final : Node {
      explicit Holder(Closure held) : closure(std::move(held)) {}
      Value run(Frame frame) const override { return closure(frame); }
      Closure closure;
    };
    return evaluator_.nodes_.emplace_back(std::make_unique<Holder>(std::move(closure))).get();
  }

  Operand operand(const Expr* expr) { return {translate(expr), expr->at}; }
  std::vector<Operand> operands(const Expr* expr);
  Scoped scoped(const Expr* expr, bool lazy = false);
  const Slot& slot_of(const Local* local) const;
  const Node* metered(const Node* inner);

  const Node* translate(const Expr* expr);
  // translate_names.cpp
  const Node* reference(const Expr* expr);
  const Node* let(const Expr* expr);
  const Node* call(const Expr* expr);
  // translate_values.cpp
  const Node* primitive(const Expr* expr, const Native& native);
  const Node* listing(const Expr* expr);
  const Node* except(const Expr* expr);
  const Node* comprehension(const Expr* expr);
  // translate_control.cpp
  const Node* junction(const Expr* expr);
  const Node* logic(const Expr* expr);
  const Node* quantifier(const Expr* expr);
  const Node* command(const Expr* expr);

  Evaluator& evaluator_;
  std::vector<Slot> scope_;
  size_t slot_count_ = 0;
};

/// The operands' values, in the arena, where they are not in the way of a deep recursion.
inline List<Value> evaluate_all(const std::vector<Operand>& operands, size_t count, Frame frame) {
  Value* values = allocate(Kind::kSequence, count).items();
  for (size_t i = 0; i < count; ++i) values[i] = operands[i](frame);
  return {values, count};
}

}  // namespace fairway::ir::eval

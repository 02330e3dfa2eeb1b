// Logic and commands: the operations that decide what else runs.
#include "ir/eval/translator.h"
#include "runtime/operators.h"
#include "runtime/steps.h"

namespace fairway::ir::eval {

const Node* Translator::junction(const Expr* expr) {
  return node([args = operands(expr), decisive = expr->op != Op::kAnd](Frame frame) {
    for (const Operand& arg : args) {
      if (arg.holds(frame) == decisive) return Value::boolean(decisive);
    }
    return Value::boolean(!decisive);
  });
}

const Node* Translator::logic(const Expr* expr) {
  const std::vector<Operand> args = operands(expr);
  const Operand a = args.front();
  const Operand z = args.back();
  switch (expr->op) {
    case Op::kNot: return node([a](Frame frame) { return Value::boolean(!a.holds(frame)); });
    case Op::kBoolean: return node([a](Frame frame) { return Value::boolean(a.holds(frame)); });
    case Op::kImplies: return node([a, z](Frame frame) { return Value::boolean(!a.holds(frame) || z.holds(frame)); });
    case Op::kAngle: return node([a, z](Frame frame) { return Value::boolean(a.holds(frame) && !z.holds(frame)); });
    case Op::kEquivalent:
      return node([a, z](Frame frame) {
        const bool first = a.holds(frame);
        return Value::boolean(first == z.holds(frame));
      });
    case Op::kDefined:
      return node([a](Frame frame) {
        const auto compute = [&] { return a(frame); };
        return Value::boolean(is_defined(Lazy(&compute)));
      });
    case Op::kAssert:
      return node([a, z, at = expr->at](Frame frame) {
        if (!a.holds(frame)) fail_assertion(z(frame), at);
        return kTrue;
      });
    default: return node([a, b = args[1], z](Frame frame) { return a.holds(frame) ? b(frame) : z(frame); });
  }
}

// A command is always false, so choosing is searching for a witness that never comes.
const Node* Translator::quantifier(const Expr* expr) {
  const Operand set = operand(expr->args[0]);
  return node([set, x = scoped(expr), decisive = expr->op != Op::kForall](Frame frame) {
    for (const Value element : Sweep(set(frame), set.at)) {
      if (x.with(element, frame).holds(frame) == decisive) return Value::boolean(decisive);
    }
    return Value::boolean(!decisive);
  });
}

const Node* Translator::command(const Expr* expr) {
  const std::vector<Operand> args = operands(expr);
  switch (expr->op) {
    case Op::kGuard:
      return node([a = args[0], b = args[1]](Frame frame) { return a.holds(frame) ? b(frame) : kFalse; });
    case Op::kBranch:
      return node([args](Frame frame) {
        for (const Operand& arg : args) arg(frame);
        return kFalse;
      });
    case Op::kNamed:
      // Until `number_actions` has run, a name has no number, and nothing takes steps.
      if (!expr->value.is_integer()) return args.back().node;
      return node([args, action = static_cast<uint32_t>(expr->value.number())](Frame frame) {
        const ActionScope scope(*frame.out, action);
        if (frame.out->naming()) frame.out->enter(action, evaluate_all(args, args.size() - 1, frame));
        return args.back()(frame);
      });
    default:
      return node([args](Frame frame) {
        yield(*frame.out, evaluate_all(args, args.size(), frame));
        return kFalse;
      });
  }
}

}  // namespace fairway::ir::eval

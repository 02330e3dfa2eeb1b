// The operations that compute or build values.
#include "ir/eval/translator.h"
#include "ir/natives.h"
#include "runtime/operators.h"

namespace fairway::ir::eval {

const Node* Translator::primitive(const Expr* expr, const Native& native) {
  const auto invoke = native.invoke;
  const At at = expr->at;
  const std::vector<Operand> args = operands(expr);
  if (expr->op == Op::kIn && expr->args[1]->op == Op::kDomain) {
    return node([key = args[0], function = operand(expr->args[1]->args[0]), at](Frame frame) {
      const Value wanted = key(frame);
      return Value::boolean(has_key(function(frame), wanted, at));
    });
  }
  if (expr->op == Op::kIn && expr->args[1]->op == Op::kRange) {
    return node([element = args[0], ends = operands(expr->args[1]), at](Frame frame) {
      const Value wanted = element(frame);
      const int64_t low = as_int(ends[0](frame), ends[0].at);
      return Value::boolean(is_in_range(wanted, low, as_int(ends[1](frame), ends[1].at), at));
    });
  }
  if (args.size() == 2 && expr->args[1]->is_literal()) {
    return node([invoke, at, a = args[0], b = expr->args[1]->value](Frame frame) {
      const Value values[] = {a(frame), b};
      return invoke(values, at);
    });
  }
  if (args.size() == 2) {
    return node([invoke, at, a = args[0], b = args[1]](Frame frame) {
      const Value values[] = {a(frame), b(frame)};
      return invoke(values, at);
    });
  }
  return node([invoke, at, args](Frame frame) {
    Value values[Native::kMaxArity];
    for (size_t i = 0; i < args.size(); ++i) values[i] = args[i](frame);
    return invoke(values, at);
  });
}

const Node* Translator::listing(const Expr* expr) {
  return node([expr, args = operands(expr)](Frame frame) {
    const List<Value> values = evaluate_all(args, args.size(), frame);
    switch (expr->op) {
      case Op::kSet: return make_set(values);
      case Op::kTuple: return make_tuple(values);
      case Op::kRecord: return make_record(expr->value, values);
      case Op::kFail: fail_with(expr->text, values, expr->at);
      default: return product_set(expr->value, values, expr->at);
    }
  });
}

const Node* Translator::except(const Expr* expr) {
  const Operand function = operand(expr->args[0]);
  const Operand key = operand(expr->args[1]);
  return node([function, key, old = scoped(expr), at = expr->at](Frame frame) {
    const Value before = function(frame);
    const ptrdiff_t index = find_key(before, key(frame), at);
    return index < 0 ? before : with_item(before, index, old.with(before.object().begin()[index], frame)(frame));
  });
}

const Node* Translator::comprehension(const Expr* expr) {
  const Operand set = operand(expr->args[0]);
  const Scoped x = scoped(expr);
  switch (expr->op) {
    case Op::kPick:
      return node([set, x, at = expr->at](Frame frame) {
        const Value candidates = set(frame);
        for (const Value element : Sweep(candidates, set.at)) {
          if (x.with(element, frame).holds(frame)) return element;
        }
        fail_no_witness(candidates, at);
      });
    case Op::kFilter:
      return node([set, x](Frame frame) {
        Filter filter(set(frame), set.at);
        for (const Value element : filter) {
          if (x.with(element, frame).holds(frame)) filter.keep(element);
        }
        return filter.result();
      });
    case Op::kImage:
      return node([set, x](Frame frame) {
        const Preimage elements(set(frame), set.at);
        Collector images;
        for (const Value element : elements) images.add(x.with(element, frame)(frame));
        return images.set();
      });
    default:
      return node([set, x](Frame frame) {
        Tabulation function(set(frame), set.at);
        for (const Value key : function) function.add(x.with(key, frame)(frame));
        return function.result();
      });
  }
}

}  // namespace fairway::ir::eval

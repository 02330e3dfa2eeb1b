#include "ir/eval/evaluator.h"

#include <stdexcept>

#include "ir/eval/translator.h"
#include "ir/primitives.h"

namespace fairway::ir::eval {

const Code& Evaluator::prepare(const Expr* expr, const std::vector<const Local*>& parameters) {
  Code& code = codes_.emplace_back();
  Translator translator(*this);
  for (const Local* parameter : parameters) translator.bind(parameter, false);
  translator.translate_into(code, expr);
  return code;
}

const Code& Evaluator::prepare(const Function* function) {
  if (const auto known = functions_.find(function); known != functions_.end()) return *known->second;
  Code& code = codes_.emplace_back();
  functions_[function] = &code;
  Translator translator(*this);
  for (size_t i = 0; i < function->parameters.size(); ++i) {
    translator.bind(function->parameters[i], !function->is_eager(i));
  }
  translator.translate_into(code, function->body);
  return code;
}

// Slots are never reused: a lazy definition may run in the middle of its body.
size_t Translator::bind(const Local* local, bool lazy) {
  scope_.push_back({local, slot_count_, lazy});
  return slot_count_++;
}

void Translator::translate_into(Code& code, const Expr* body) {
  code.body = metered(translate(body));
  code.slot_count = slot_count_;
}

std::vector<Operand> Translator::operands(const Expr* expr) {
  std::vector<Operand> result;
  for (const Expr* arg : expr->args) result.push_back(operand(arg));
  return result;
}

Translator::Scoped Translator::scoped(const Expr* expr, bool lazy) {
  Scoped result{bind(expr->binder(), lazy), operand(expr->body())};
  scope_.pop_back();
  if (is_loop(expr->op)) result.body.node = metered(result.body.node);
  return result;
}

const Translator::Slot& Translator::slot_of(const Local* local) const {
  for (auto slot = scope_.rbegin(); slot != scope_.rend(); ++slot) {
    if (slot->local == local) return *slot;
  }
  throw std::logic_error("the evaluator met " + local->name + " outside its scope");
}

const Node* Translator::metered(const Node* inner) {
  if (evaluator_.fuel_ == nullptr) return inner;
  return node([inner, fuel = evaluator_.fuel_](Frame frame) {
    if (--*fuel < 0) throw OutOfFuel();
    return inner->run(frame);
  });
}

const Node* Translator::translate(const Expr* expr) {
  if (const Native* native = runtime_function(*expr)) return primitive(expr, *native);
  switch (expr->op) {
    case Op::kLiteral: return node([value = expr->value](Frame) { return value; });
    case Op::kRef: return reference(expr);
    case Op::kLet:
    case Op::kAssign: return let(expr);
    case Op::kCall: return call(expr);
    case Op::kFail:
    case Op::kSet:
    case Op::kTuple:
    case Op::kRecord:
    case Op::kRecordSet:
    case Op::kProduct: return listing(expr);
    case Op::kExcept: return except(expr);
    case Op::kPick:
    case Op::kFilter:
    case Op::kImage:
    case Op::kFunction: return comprehension(expr);
    case Op::kAnd:
    case Op::kOr:
    case Op::kSquare: return junction(expr);
    case Op::kNot:
    case Op::kImplies:
    case Op::kEquivalent:
    case Op::kIf:
    case Op::kDefined:
    case Op::kBoolean:
    case Op::kAssert:
    case Op::kAngle: return logic(expr);
    case Op::kForall:
    case Op::kExists:
    case Op::kChoose: return quantifier(expr);
    case Op::kNamed:
    case Op::kGuard:
    case Op::kBranch:
    case Op::kYield: return command(expr);
    default: throw std::logic_error("the evaluator cannot run " + std::string(info(expr->op).name));
  }
}

}  // namespace fairway::ir::eval

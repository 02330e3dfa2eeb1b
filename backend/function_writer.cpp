// Conversions, and the operations that compute all their operands.
#include "backend/function_writer.h"

#include <stdexcept>

#include "ir/primitives.h"

namespace fairway::backend {

using ir::Op;

Held result_of(const ir::Function& function) {
  if (!function.held.empty()) return function.held.back();
  return ir::is_predicate(function.body) ? Held::kBoolean : Held::kValue;
}

void FunctionWriter::write_result(const Expr* expr, Held held) {
  if (expr->op == Op::kIf) {
    const std::string condition = test(expr->args[0]);
    out_.add_if(condition, nested([&] { write_result(expr->args[1], held); }));
    return write_result(expr->args[2], held);
  }
  if (expr->op == Op::kLet) {
    define(expr);
    write_result(expr->body(), held);
    return unbind();
  }
  add("return " + bare(code(expr, held)) + ';');
}

FunctionWriter::Piece FunctionWriter::piece(const Expr* expr) {
  Piece result;
  result.before = nested([&] { result.code = code(expr); });
  return result;
}

FunctionWriter::Piece FunctionWriter::piece(const Expr* expr, Held held) {
  Piece result = piece(expr);
  result.code = {convert(result.code, held, expr->at), held};
  return result;
}

Code FunctionWriter::code(const Expr* expr) {
  if (const ir::Native* native = runtime_function(*expr)) return primitive(expr, *native);
  switch (expr->op) {
    case Op::kLiteral: return literal(expr);
    case Op::kRef: return reference(expr);
    case Op::kCall: return {call(expr), result_of(*expr->callee)};
    case Op::kLet:
    case Op::kAssign: {
      define(expr);
      Code body = code(expr->body());
      unbind();
      return body;
    }
    case Op::kFail:
    case Op::kSet:
    case Op::kTuple:
    case Op::kRecord:
    case Op::kRecordSet:
    case Op::kProduct: return listing(expr);
    case Op::kExcept: return except(expr);
    case Op::kAnd:
    case Op::kOr:
    case Op::kImplies: return junction(expr, expr->args, expr->op == Op::kAnd);
    case Op::kIf: return conditional(expr);
    case Op::kNot:
    case Op::kEquivalent:
    case Op::kDefined:
    case Op::kBoolean:
    case Op::kAssert: return logic(expr);
    case Op::kForall:
    case Op::kExists:
    case Op::kPick: return quantifier(expr);
    case Op::kFilter:
    case Op::kImage:
    case Op::kFunction: return comprehension(expr);
    case Op::kMachine: return machine(expr);
    case Op::kFind: return find(expr);
    case Op::kGather: return gather(expr);
    case Op::kMemo: return memo(expr);
    default: throw std::logic_error("the back end cannot write " + std::string(info(expr->op).name));
  }
}

std::string FunctionWriter::convert(const Code& code, Held held, At at) {
  if (code.held == held) return code.text;
  if (code.held == Held::kValue)
    return (held == Held::kBoolean ? "as_bool(" : "as_int(") + bare(code.text) + ", " + unit_.tables.site(at) + ')';
  const std::string boxed =
      (code.held == Held::kBoolean ? "Value::boolean(" : "Value::integer(") + bare(code.text) + ')';
  return convert({boxed, Held::kValue}, held, at);
}

Code FunctionWriter::stored(const Code& code) {
  if (code.text.find_first_of("( ") == std::string::npos) return code;
  const std::string name = temporary();
  add("const " + type_name(code.held) + ' ' + name + " = " + bare(code.text) + ';');
  return {name, code.held};
}

// C++ computes arguments in any order, which matters only if one prints or asserts.
std::vector<std::string> FunctionWriter::operands(const Expr* expr, size_t count, const Held* wanted) {
  const bool in_order = count > 1 && !unit_.facts.of(expr).is_silent();
  std::vector<std::string> texts;
  for (size_t i = 0; i < count; ++i) {
    const Held held = wanted != nullptr ? wanted[i] : Held::kValue;
    const Code operand = {code(expr->args[i], held), held};
    texts.push_back(bare(in_order ? stored(operand).text : operand.text));
  }
  return texts;
}

Code FunctionWriter::literal(const Expr* expr) {
  const Value value = expr->value;
  if (value.is_boolean()) return {value.truth() ? "true" : "false", Held::kBoolean};
  if (value.is_integer()) return {std::to_string(value.number()), Held::kInteger};
  return {unit_.tables.value(value), Held::kValue};
}

Code FunctionWriter::primitive(const Expr* expr, const ir::Native& native) {
  const Expr* last = expr->args.empty() ? nullptr : expr->body();
  if (expr->op == Op::kIn && (last->op == Op::kRange || last->op == Op::kDomain)) {
    const std::string element = value(expr->args[0]);
    if (last->op == Op::kDomain)
      return {"has_key(" + joined({value(last->args[0]), element, site(expr)}) + ')', Held::kBoolean};
    const std::string low = code(last->args[0], Held::kInteger);
    return {"is_in_range(" + joined({element, low, code(last->args[1], Held::kInteger), site(expr)}) + ')',
            Held::kBoolean};
  }
  if (expr->op == Op::kEqual && unit_.facts.of(expr).is_silent()) {
    const Code a = code(expr->args[0]);
    const Code b = code(last);
    if (a.held == b.held && a.held != Held::kValue) return {'(' + a.text + " == " + b.text + ')', Held::kBoolean};
    return {"equal(" + joined({convert(a, Held::kValue, nullptr), convert(b, Held::kValue, nullptr), site(expr)}) + ')',
            Held::kBoolean};
  }
  std::vector<std::string> args = operands(expr, expr->args.size(), native.parameters.data());
  if (expr->op == Op::kLess || expr->op == Op::kLessEqual) {
    const auto term = [](const std::string& text) {
      return text.find('?') == std::string::npos ? text : '(' + text + ')';
    };
    return {'(' + term(args[0]) + (expr->op == Op::kLess ? " < " : " <= ") + term(args[1]) + ')', Held::kBoolean};
  }
  args.push_back(site(expr));
  return {std::string(native.name) + '(' + joined(args) + ')', native.result};
}

Code FunctionWriter::listing(const Expr* expr) {
  const std::string items =
      expr->args.empty() ? "{}" : "{{" + joined(operands(expr, expr->args.size(), nullptr)) + "}}";
  switch (expr->op) {
    case Op::kSet: return {"make_set(" + items + ')', Held::kValue};
    case Op::kTuple: return {"make_tuple(" + items + ')', Held::kValue};
    case Op::kRecord: return {"make_record(" + joined({unit_.tables.value(expr->value), items}) + ')', Held::kValue};
    case Op::kFail: return {"fail_with(" + joined({string_literal(expr->text), items, site(expr)}) + ')', Held::kValue};
    default: return {"product_set(" + joined({unit_.tables.value(expr->value), items, site(expr)}) + ')', Held::kValue};
  }
}

Code FunctionWriter::except(const Expr* expr) {
  const std::string function = temporary();
  const std::string index = temporary();
  add("Value " + function + " = " + bare(value(expr->args[0])) + ';');
  const std::string key = value(expr->args[1]);
  Lines update = nested([&] {
    const std::string old = bind(expr->binder(), Held::kValue);
    if (expr->body()->reads(expr->binder())) add("const Value " + old + " = " + function + ".object()[" + index + "];");
    add(function + " = with_item(" + joined({function, index, value(expr->body())}) + ");");
    unbind();
  });
  out_.add_if(
      "const ptrdiff_t " + index + " = find_key(" + joined({function, key, site(expr)}) + "); " + index + " >= 0",
      std::move(update));
  return {function, Held::kValue};
}

}  // namespace fairway::backend

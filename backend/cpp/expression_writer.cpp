// Names, conversions and the operations that decide what else is computed. operators.cpp has the others.
#include "backend/cpp/expression_writer.h"

#include <algorithm>

#include "backend/cpp/operators.h"
#include "backend/cpp/text.h"
#include "ir/primitives.h"

namespace fairway::backend {

using ir::Op;
using typed::Doing;
using Form = Spelling::Form;

namespace {

bool is_leaf(const Term* term) { return term->is_literal() || term->op() == Op::kRef; }

std::string at_once(const Spelling* type, const std::string& statements) {
  return tall_block("[&]() -> " + type->text, statements) + "()";
}

}  // namespace

Code ExpressionWriter::code(const Term& term) {
  if (const auto known = computed_.find(&term); known != computed_.end()) return known->second;
  switch (term.op()) {
    case Op::kLiteral: return literal(term);
    case Op::kRef: return reference(term);
    case Op::kLet:
    case Op::kAssign: {
      const Spelling* type = term.type->is_surely(Type::kBoolean) ? types_.truth : type_of(term);
      return {at_once(type, returning(term, type)), type};
    }
    case Op::kNamed: return code(term.body());
    case Op::kAnd:
    case Op::kOr:
    case Op::kImplies: return junction(term);
    case Op::kIf: return choice(term);
    case Op::kNot:
    case Op::kBoolean:
    case Op::kDefined:
    case Op::kAssert:
    case Op::kAssume: return logic(term);
    default: return in_order(term);
  }
}

// C++ computes arguments in any order, which matters only if one prints or asserts.
Code ExpressionWriter::in_order(const Term& term) {
  const bool is_call = term.op() == Op::kCall;
  const auto write = [&]() -> Code {
    if (!is_call) return write_operator(term, *this);
    const Spelling* result = unit_.result_of(*term.callee);
    if (!term.callee->is_recursive || is_in_recursion_ || !computed_.empty()) return {call(term), result};
    scope_.open_lambda();
    const std::string body = "return " + call(term) + ";\n";
    const Spelling* held = variable_type(result);
    return {"remembered<" + held->text + ">(" + block(scope_.close_lambda(), body) + ')', held};
  };
  const auto is_noisy = [&](const Term* arg) { return !is_leaf(arg) && !facts_.of(arg->source).is_silent(); };
  const bool is_lazy =
      term.variable != nullptr || (is_call && std::ranges::any_of(term.callee->parameters, [](const Variable* each) {
                                     return each->kind == Variable::Kind::kLazy;
                                   }));
  if (is_lazy || std::ranges::count_if(term.args, std::not_fn(is_leaf)) < 2 ||
      std::ranges::none_of(term.args, is_noisy))
    return write();

  const size_t outer = scope_.open_block();
  std::string statements;
  for (const Term* arg : term.args) {
    if (is_leaf(arg)) continue;
    const Code value = code(*arg);
    const Code& kept = computed_[arg] = {scope_.temporary("operand"), variable_type(value.type)};
    statements += "const " + kept.type->text + ' ' + kept.text + " = " + value.text + ";\n";
  }
  const Code result = write();
  for (const Term* arg : term.args) computed_.erase(arg);
  scope_.close_block(outer);
  return {at_once(result.type, statements + "return " + result.text + ";\n"), result.type};
}

// A lambda's captures have to be words.
const Spelling* ExpressionWriter::variable_type(const Spelling* type) const {
  return type == types_.truth ? types_.boolean : type == types_.number ? types_.integer : type;
}

Code ExpressionWriter::convert(const Code& code, const Spelling* type, const Term& term) {
  if (code.type->text == type->text) return code;
  if (type == types_.truth) {
    if (code.type == types_.boolean && term.type->is_surely(Type::kBoolean)) return {"bool(" + code.text + ')', type};
    return {"truth(" + code.text + note(term, Doing::kTruth) + ')', type};
  }
  const bool is_implicit = type == types_.any || variable_type(code.type) == type ||
                           (code.type->form == Form::kStored && code.type->item == type) ||
                           (type->form == Form::kStored && type->item == code.type);
  if (is_implicit) return code;
  if (type->form == Form::kStored) return convert(code, type->item, term);
  return {"as<" + type->text + ">(" + code.text + ')', type};
}

Code ExpressionWriter::code(const Term& term, const Spelling* type) { return convert(code(term), type, term); }

Code ExpressionWriter::exactly(const Term& term, const Spelling* type) {
  const Code converted = code(term, type);
  return converted.type->text == type->text ? converted : Code{type->text + '(' + converted.text + ')', type};
}

Code ExpressionWriter::test(const Term& term) {
  const Code value = code(term);
  return value.type == types_.boolean && term.type->is_surely(Type::kBoolean) ? value
                                                                              : convert(value, types_.truth, term);
}

Code ExpressionWriter::negated(const Term& term) {
  if (term.op() == Op::kNot && !computed_.contains(&term)) return test(term[0]);
  if ((term.op() == Op::kOr || term.op() == Op::kImplies) && term.args.size() > 1 && !computed_.contains(&term)) {
    std::vector<std::string> parts;
    for (size_t i = 0; i < term.args.size(); ++i)
      parts.push_back((term.op() == Op::kImplies && i == 0 ? test(term[i]) : negated(term[i])).at(Code::kComparison));
    return {joined(parts, " && "), types_.truth, Code::kAnd};
  }
  const Code holds = test(term);
  if (!holds.negation.empty()) return {holds.negation, types_.truth, holds.level, holds.text};
  return {'!' + holds.at(Code::kPrefix), types_.truth, Code::kPrefix};
}

Code ExpressionWriter::receiver(const Term& term, const Spelling* fallback) {
  Code value = code(term);
  if (value.type->form != fallback->form && !(fallback == types_.map && value.type->is_function()))
    value = convert(value, fallback, term);
  return {value.at(Code::kAtom), value.type};
}

Code ExpressionWriter::constant(Value value, const Spelling* type, const std::string& use) {
  const Constant& named = unit_.constant(value, type, use);
  constants_.insert(&named);
  return {named.name, type};
}

Code ExpressionWriter::literal(const Term& term, const std::string& use) {
  const Value value = term.source->value;
  if (value.is_boolean()) return {value.truth() ? "true" : "false", types_.truth};
  if (value.is_integer())
    return {std::to_string(value.number()), types_.number, value.number() < 0 ? Code::kSum : Code::kAtom};
  if (value.is_immediate()) {
    if (!types_.is_declared(value)) return constant(value, types_.any);
    const Spelling* type = types_.enum_with(value, term.type);
    return {type->text + "::" + type->members.at(value).name, type};
  }
  const Spelling* type = type_of(term);
  const bool is_empty = !value.is_symbolic() && value.object().size == 0;
  if (is_empty && (type->form == Form::kSet || type->is_function())) return {type->text + "::of()", type};
  return constant(value, type, use);
}

Code ExpressionWriter::reference(const Term& term) {
  const Variable* variable = term.variable;
  if (const auto substitute = substitutes_.find(variable); substitute != substitutes_.end())
    return substitute->second();
  if (variable->is_of_state()) {
    const Spelling::Member& member = unit_.state()[variable->index];
    return {scope_.use_reference(variable->kind == Variable::Kind::kCurrent ? "s" : "next") + '.' + member.name,
            member.type};
  }
  Code name = scope_.use(variable);
  if (variable->kind == Variable::Kind::kLazy) name.text += "()";
  return name;
}

Code ExpressionWriter::junction(const Term& term) {
  const bool is_and = term.op() == Op::kAnd;
  if (term.args.empty()) return {is_and ? "true" : "false", types_.truth};
  if (term.args.size() == 1) return code(term[0], types_.truth);
  std::vector<std::string> parts;
  for (size_t i = 0; i < term.args.size(); ++i)
    parts.push_back((term.op() == Op::kImplies && i == 0 ? negated(term[i]) : test(term[i])).at(Code::kComparison));
  return {joined(parts, is_and ? " && " : " || "), types_.truth, is_and ? Code::kAnd : Code::kOr};
}

Code ExpressionWriter::choice(const Term& term) {
  const Spelling* type = term.type->is_surely(Type::kBoolean) ? types_.truth : type_of(term);
  const std::string condition = test(term[0]).at(Code::kComparison);
  const std::string then = exactly(term[1], type).at(Code::kOr);
  const std::string otherwise = exactly(term[2], type).text;
  const std::string line = condition + " ? " + then + " : " + otherwise;
  return {is_short(line) ? line : condition + "\n    ? " + continued(then, 6) + "\n    : " + continued(otherwise, 6),
          type, Code::kChoice};
}

Code ExpressionWriter::logic(const Term& term) {
  switch (term.op()) {
    case Op::kNot: return term[0].op() == Op::kNot ? code(term[0][0], types_.truth) : negated(term[0]);
    case Op::kBoolean: return code(term[0], types_.truth);
    case Op::kDefined: return {"is_defined(" + closure(term[0], types_.any) + ')', types_.truth};
    case Op::kAssume: return {"assumed(" + code(term[0], types_.truth).text + ')', types_.truth};
    default: {
      const std::string holds = test(term[0]).at(Code::kComparison);
      return {holds + " ||\n    assertion_fails(" + code(term[1]).text + note(term) + ')', types_.truth, Code::kOr};
    }
  }
}

std::string ExpressionWriter::returning(const Term& term, const Spelling* type) {
  const size_t outer = scope_.open_block();
  std::string statements;
  const Term* rest = &term;
  for (;; rest = &rest->body()) {
    if (rest->op() == Op::kLet || rest->op() == Op::kAssign) {
      statements += definition(*rest);
    } else if (rest->op() == Op::kIf) {
      const std::string head = "if (" + test((*rest)[0]).text + ')';
      statements += block(head, returning((*rest)[1], type)) + '\n';
    } else {
      break;
    }
  }
  statements += "return " + code(*rest, type).text + ";\n";
  scope_.close_block(outer);
  return statements;
}

std::string ExpressionWriter::closure(const Term& body, const Spelling* result) {
  scope_.open_lambda();
  const std::string statements = returning(body, result);
  const bool has_one_return = body.op() != Op::kIf && body.op() != Op::kLet && body.op() != Op::kAssign;
  return block(scope_.close_lambda() + (has_one_return ? "" : "() -> " + result->text), statements);
}

std::string ExpressionWriter::lambda(const Term& term, const Spelling* parameter, const Spelling* result) {
  scope_.open_lambda();
  const std::string name = scope_.declare(term.variable, parameter);
  const std::string statements = returning(term.body(), result);
  const Op op = term.body().op();
  const std::string head = '(' + parameter->text + (term.variable->uses > 0 ? ' ' + name : "") + ')' +
                           (op != Op::kIf && op != Op::kLet && op != Op::kAssign ? "" : " -> " + result->text);
  return block(scope_.close_lambda() + head, statements);
}

std::string ExpressionWriter::later(const Term& term, const Spelling* type) {
  if (term.op() == Op::kRef && term.variable->kind == Variable::Kind::kLazy) {
    if (const Code name = scope_.use(term.variable); name.type->text == type->text) return name.text;
  } else if (is_leaf(&term)) {
    return exactly(term, type).text;
  }
  return "Later<" + type->text + ">::of(" + closure(term, type) + ')';
}

std::string ExpressionWriter::definition(const Term& term) {
  if (term.variable->kind == Variable::Kind::kLazy) {
    const Spelling* type = type_of(term[0]);
    const std::string value = "Later<" + type->text + ">::of(" + closure(term[0], type) + ')';
    return "const auto " + scope_.declare(term.variable, type) + " = " + value + ";\n";
  }
  const Code value = code(term[0]);
  const Spelling* type = variable_type(value.type);
  return "const " + type->text + ' ' + scope_.declare(term.variable, type) + " = " + value.text + ";\n";
}

std::string ExpressionWriter::call(const Term& term) {
  const Routine& callee = *term.callee;
  callees_.insert(&callee);
  std::vector<std::string> args;
  if (callee.takes_current) args.push_back(scope_.use_reference("s"));
  if (callee.takes_next) args.push_back(scope_.use_reference("next"));
  for (size_t i = 0; i < term.args.size(); ++i) {
    const Spelling* type = types_.of(callee.parameters[i]->type);
    args.push_back(callee.parameters[i]->kind == Variable::Kind::kLazy ? later(term[i], type)
                                                                       : code(term[i], type).text);
  }
  if (callee.is_command) args.push_back(scope_.use_reference("out"));
  return unit_.name_of(&callee) + '(' + joined(args) + ')';
}

}  // namespace fairway::backend

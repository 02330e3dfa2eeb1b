// Logic and loops: the operations that decide what else is computed.
#include "backend/function_writer.h"

namespace fairway::backend {

using ir::Op;

// `a && b` for as long as no operand needs statements; then a flag, and an `if` for each one that does.
Code FunctionWriter::junction(const Expr* expr, const ir::Exprs& args, bool is_and) {
  if (args.empty()) return {is_and ? "true" : "false", Held::kBoolean};
  const std::string separator = is_and ? " && " : " || ";
  std::vector<Piece> runs;
  std::vector<std::vector<std::string>> terms;
  for (size_t i = 0; i < args.size(); ++i) {
    Piece operand = piece(args[i], Held::kBoolean);
    const std::string term = expr->op == Op::kImplies && i == 0 ? '!' + operand.code.text : operand.code.text;
    if (i == 0 || !operand.before.empty()) {
      runs.push_back(std::move(operand));
      terms.emplace_back();
    }
    terms.back().push_back(term);
  }
  out_.append(std::move(runs[0].before));
  if (runs.size() == 1) return {'(' + joined(terms[0], separator) + ')', Held::kBoolean};
  const std::string flag = temporary();
  add("bool " + flag + " = " + bare(joined(terms[0], separator)) + ';');
  for (size_t i = 1; i < runs.size(); ++i) {
    runs[i].before.add(flag + " = " + bare(joined(terms[i], separator)) + ';');
    out_.add_if(is_and ? flag : '!' + flag, std::move(runs[i].before));
  }
  return {flag, Held::kBoolean};
}

Code FunctionWriter::logic(const Expr* expr) {
  const Expr* first = expr->args[0];
  switch (expr->op) {
    case Op::kNot: return {'!' + test(first), Held::kBoolean};
    case Op::kBoolean: return {test(first), Held::kBoolean};
    case Op::kDefined: return {"is_defined(" + lazy_argument(first, Held::kValue) + ')', Held::kBoolean};
    case Op::kEquivalent: {
      const std::string left = stored({test(first), Held::kBoolean}).text;
      return {"((" + left + ") == " + test(expr->args[1]) + ')', Held::kBoolean};
    }
    default: {
      const std::string holds = test(first);
      out_.add_if('!' + holds, nested([&] {
                    add("fail_assertion(" + joined({value(expr->args[1]), site(expr)}) + ");");
                  }));
      return {"true", Held::kBoolean};
    }
  }
}

Code FunctionWriter::conditional(const Expr* expr) {
  const std::string condition = test(expr->args[0]);
  Piece arms[] = {piece(expr->args[1]), piece(expr->args[2])};
  Held held = arms[0].code.held == arms[1].code.held ? arms[0].code.held : Held::kValue;
  if (expr->args[1]->op == Op::kFail || expr->args[2]->op == Op::kFail)
    held = arms[expr->args[1]->op == Op::kFail ? 1 : 0].code.held;
  for (Piece& arm : arms) arm.code.text = convert(arm.code, held, expr->at);
  if (arms[0].before.empty() && arms[1].before.empty()) {
    const std::string choice = joined({condition + " ? " + arms[0].code.text, arms[1].code.text}, " : ");
    return {held == Held::kInteger ? "int64_t{" + choice + '}' : '(' + choice + ')', held};
  }
  const std::string result = temporary();
  add(type_name(held) + ' ' + result + ';');
  for (Piece& arm : arms) arm.before.add(result + " = " + bare(arm.code.text) + ';');
  out_.add_if(condition, std::move(arms[0].before), std::move(arms[1].before));
  return {result, held};
}

// `range` is the runtime's class for a set in general: Sweep or Elements.
std::string FunctionWriter::loop(const Expr* expr, const char* range) {
  const Expr* set = expr->args[0];
  const std::string unused = expr->body()->reads(expr->binder()) ? "" : "[[maybe_unused]] ";
  if (set->op == Op::kMachine && set->machine->form == ir::Machine::Form::kRange) {
    const std::string codes = machine(set).text;
    return "for (" + unused + declare(expr->binder(), set->machine->result, false) + " : " + codes + ')';
  }
  if (set->op == Op::kRange) {
    constexpr Held kEnds[] = {Held::kInteger, Held::kInteger};
    const std::string ends = joined(operands(set, 2, kEnds));
    const bool sweeps = std::string_view(range) == "Sweep";
    return "for (" + unused + declare(expr->binder(), Held::kInteger, false) + " : Integers<" +
           (sweeps ? "true" : "false") + ">(" + joined({ends, site(set)}) + "))";
  }
  const std::string elements = joined({bare(value(set)), site(set)});
  return "for (" + unused + declare(expr->binder(), Held::kValue, false) + " : " + range + '(' + elements + "))";
}

Code FunctionWriter::quantifier(const Expr* expr) {
  const std::string result = temporary();
  if (expr->op == Op::kPick) {
    const std::string set = stored({value(expr->args[0]), Held::kValue}).text;
    add("Value " + result + " = kNothing;");
    const std::string element = bind(expr->binder(), Held::kValue);
    out_.add_block("for (const Value " + element + " : Sweep(" + joined({set, site(expr->args[0])}) + "))", nested([&] {
                     add("if (" + bare(test(expr->body())) + ") { " + result + " = " + element + "; break; }");
                   }));
    unbind();
    add("if (" + result + ".is(kNothing)) fail_no_witness(" + joined({set, site(expr)}) + ");");
    return {result, Held::kValue};
  }
  const bool is_all = expr->op == Op::kForall;
  const std::string head = loop(expr, "Sweep");
  add("bool " + result + (is_all ? " = true;" : " = false;"));
  out_.add_block(head, nested([&] {
                   const std::string holds = test(expr->body());
                   add("if (" + (is_all ? '!' + holds : bare(holds)) + ") { " + result +
                       (is_all ? " = false" : " = true") + "; break; }");
                 }));
  unbind();
  return {result, Held::kBoolean};
}

Code FunctionWriter::comprehension(const Expr* expr) {
  const std::string result = temporary();
  const Expr* set = expr->args[0];
  if (expr->op == Op::kImage) {
    const std::string head = loop(expr, "Preimage");
    add("Collector " + result + ';');
    out_.add_block(head, nested([&] { add(result + ".add(" + bare(value(expr->body())) + ");"); }));
    unbind();
    return stored({result + ".set()", Held::kValue});
  }
  if (set->op == Op::kMachine && set->machine->form == ir::Machine::Form::kRange) {
    add("Tabulation " + result + '(' + joined({value(set->args[0]), site(set)}) + ");");
    const std::string head = loop(expr, "Elements");
    out_.add_block(head, nested([&] { add(result + ".add(" + bare(value(expr->body())) + ");"); }));
    unbind();
    return {result + ".result()", Held::kValue};
  }
  const bool is_filter = expr->op == Op::kFilter;
  add((is_filter ? "Filter " : "Tabulation ") + result + '(' + joined({bare(value(set)), site(set)}) + ");");
  const std::string element = bind(expr->binder(), Held::kValue);
  out_.add_block("for ([[maybe_unused]] const Value " + element + " : " + result + ')', nested([&] {
                   add(is_filter ? "if (" + bare(test(expr->body())) + ") " + result + ".keep(" + element + ");"
                                 : result + ".add(" + bare(value(expr->body())) + ");");
                 }));
  unbind();
  return stored({result + ".result()", Held::kValue});
}

}  // namespace fairway::backend

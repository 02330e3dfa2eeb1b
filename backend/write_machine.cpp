// The operations on codes that `pack_states` leaves.
#include "backend/function_writer.h"

namespace fairway::backend {

using Form = ir::Machine::Form;

Code FunctionWriter::machine(const Expr* expr) {
  const ir::Machine& machine = *expr->machine;
  if (machine.form == Form::kConstant) {
    return {(machine.result == Held::kInteger ? "" : type_name(machine.result)) + entry_text(*machine.table, 0),
            machine.result};
  }
  std::vector<std::string> args;
  if (machine.shape != nullptr) args.push_back(unit_.shapes.shape(machine.shape));
  for (size_t i = 0; i < expr->args.size(); ++i) {
    const std::string text = i < machine.values ? value(expr->args[i]) : code(expr->args[i]).text;
    args.push_back(machine.form == Form::kInfix ? text : bare(text));
  }
  if (machine.located) args.push_back(site(expr));
  switch (machine.form) {
    case Form::kInfix:
      if (args.size() == 1) return {machine.name + args[0], machine.result};
      return {'(' + joined(args, ' ' + machine.name + ' ') + ')', machine.result};
    case Form::kLookup: {
      const std::string entry = unit_.shapes.table(machine.table) + '[' + args[0] + ']';
      return {machine.result == Held::kInteger ? "int64_t{" + entry + '}' : entry, machine.result};
    }
    default: return {machine.name + '(' + joined(args) + ')', machine.result};
  }
}

Code FunctionWriter::find(const Expr* expr) {
  const std::string result = temporary();
  const std::string head = loop(expr, "Sweep");
  const std::string element = scope_.back().second.name;
  add("int64_t " + result + " = -1;");
  out_.add_block(
      head, nested([&] { add("if (" + bare(test(expr->body())) + ") { " + result + " = " + element + "; break; }"); }));
  unbind();
  return {result, Held::kInteger};
}

Code FunctionWriter::gather(const Expr* expr) {
  const std::string result = temporary();
  const std::string head = loop(expr, "Sweep");
  Piece bits = piece(expr->body());
  unbind();
  add(type_name(bits.code.held) + ' ' + result + " = {};");
  bits.before.add(result + " = " + result + " | " + bits.code.text + ';');
  out_.add_block(head, std::move(bits.before));
  return {result, bits.code.held};
}

Code FunctionWriter::memo(const Expr* expr) {
  const std::string result = temporary();
  const std::string memo = result + "_memo";
  const std::string key = code(expr->args[0]).text;
  Piece computed = piece(expr->body());
  add("static char " + memo + "_owner;");
  add("const Memo " + memo + "(&" + memo + "_owner, " + joined({key, code(expr->args[1]).text}) + ");");
  add("auto " + result + " = static_cast<" + type_name(computed.code.held) + ">(" + memo + ".result());");
  computed.before.add(result + " = " + bare(computed.code.text) + ';');
  computed.before.add(memo + ".remember(" + result + ");");
  out_.add_if('!' + memo + ".is_known()", std::move(computed.before));
  return {result, computed.code.held};
}

}  // namespace fairway::backend

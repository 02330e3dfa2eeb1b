// Commands, as statements that write states to `out`.
#include "backend/function_writer.h"

namespace fairway::backend {

using ir::Op;

void FunctionWriter::enter_action(const Expr* named) {
  add("const ActionScope " + temporary() + "(out, " + std::to_string(named->value.number()) + ");");
  out_.add_if("out.naming()", nested([&] {
                const size_t count = named->args.size() - 1;
                const std::string arguments = count == 0 ? "{}" : "{{" + joined(operands(named, count, nullptr)) + "}}";
                add("out.enter(" + std::to_string(named->value.number()) + ", " + arguments + ");");
              }));
}

void FunctionWriter::command(const Expr* expr, const std::string& exit, PendingName name) {
  const bool has_one_way_on =
      expr->op == Op::kGuard || expr->op == Op::kLet || expr->op == Op::kAssign || expr->op == Op::kChoose;
  if (name != nullptr && !has_one_way_on && expr->op != Op::kNamed) enter_action(name);
  switch (expr->op) {
    case Op::kNamed: return command(expr->body(), exit, expr);
    case Op::kLet:
    case Op::kAssign:
      define(expr);
      command(expr->body(), exit, name);
      return unbind();
    case Op::kGuard: {
      const std::string holds = test(expr->args[0]);
      if (exit.empty()) return out_.add_if(holds, nested([&] { command(expr->body(), exit, name); }));
      add("if (" + (holds.starts_with('!') ? bare(holds.substr(1)) : '!' + holds) + ") " + exit);
      return command(expr->body(), exit, name);
    }
    case Op::kChoose: {
      const std::string head = loop(expr, "Sweep");
      out_.add_block(head, nested([&] { command(expr->body(), "continue;", name); }));
      return unbind();
    }
    case Op::kIf: {
      const std::string holds = test(expr->args[0]);
      Lines then = nested([&] { command(expr->args[1], exit); });
      return out_.add_if(holds, std::move(then), nested([&] { command(expr->args[2], exit); }));
    }
    case Op::kBranch:
      for (size_t i = 0; i < expr->args.size(); ++i) {
        const Expr* arm = expr->args[i];
        const bool is_last = i + 1 == expr->args.size();
        Lines lines = nested([&] { command(arm, is_last ? exit : ""); });
        if (is_last || arm->op == Op::kCall || arm->op == Op::kChoose) {
          out_.append(std::move(lines));
        } else {
          out_.add_block("", std::move(lines));
        }
      }
      return;
    case Op::kYield:
      if (unit_.is_packed) return add("yield(out, " + bare(code(expr->args[0]).text) + ");");
      return add("yield(out, " +
                 (expr->args.empty() ? "{}" : "{{" + joined(operands(expr, expr->args.size(), nullptr)) + "}}") + ");");
    default: return add(code(expr).text + ';');
  }
}

}  // namespace fairway::backend

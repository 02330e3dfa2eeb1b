// Locals, definitions and calls, eager and lazy.
#include <algorithm>

#include "backend/function_writer.h"

namespace fairway::backend {

using ir::Op;

const std::string& FunctionWriter::bind(const ir::Local* local, Held held, bool lazy) {
  return scope_.emplace_back(local, Variable{names_.fresh(local->name), held, lazy}).second.name;
}

std::string FunctionWriter::declare(const ir::Local* local, Held held, bool lazy) {
  return (lazy ? "const LazyOf<" + type_name(held) + ">& " : "const " + type_name(held) + ' ') +
         bind(local, held, lazy);
}

Code FunctionWriter::reference(const Expr* expr) {
  const Variable& variable =
      std::find_if(scope_.rbegin(), scope_.rend(), [&](const auto& each) { return each.first == expr->local; })->second;
  return {variable.lazy ? variable.name + "()" : variable.name, variable.held};
}

// Gives the lambda's name.
std::string FunctionWriter::closure(const std::string& name, Piece piece) {
  std::string lambda = names_.fresh("compute_" + name);
  piece.before.add("return " + bare(piece.code.text) + ';');
  out_.add_block("const auto " + lambda + " = [&]() -> " + type_name(piece.code.held), std::move(piece.before), "};");
  return lambda;
}

// Of a kLet or kAssign. Its binder is in scope until unbind().
void FunctionWriter::define(const Expr* expr) {
  const ir::Local* local = expr->binder();
  if (expr->op == Op::kLet && !expr->eager) {
    const Piece definition = piece(expr->args[0]);
    const std::string lambda = closure(local->name, definition);
    return add("const LazyOf<" + type_name(definition.code.held) + "> " + bind(local, definition.code.held, true) +
               "(&" + lambda + ");");
  }
  Code definition = code(expr->args[0]);
  const Op source = expr->args[0]->op;
  const bool may_be_symbolic = source != Op::kTuple && source != Op::kRecord && source != Op::kSet &&
                               source != Op::kExcept && source != Op::kFunction;
  if (expr->op == Op::kAssign && definition.held == Held::kValue && may_be_symbolic)
    definition.text = "storable(" + bare(definition.text) + ')';
  add((expr->body()->reads(local) ? "" : "[[maybe_unused]] ") + declare(local, definition.held, false) + " = " +
      bare(definition.text) + ';');
}

std::string FunctionWriter::lazy_argument(const Expr* arg, Held held) {
  const std::string type = "LazyOf<" + type_name(held) + '>';
  if (arg->op == Op::kRef || arg->is_literal()) {
    const Code known = code(arg);
    if (known.held == held && known.text.ends_with("()")) return known.text.substr(0, known.text.size() - 2);
    if (!known.text.ends_with("()")) return type + '(' + convert(known, held, arg->at) + ')';
  }
  return type + "(&" + closure("argument", piece(arg, held)) + ')';
}

std::string FunctionWriter::call(const Expr* expr) {
  const ir::Function& callee = *expr->callee;
  const bool in_order = expr->args.size() > 1 && !callee.is_command &&
                        std::any_of(expr->args.begin(), expr->args.end(),
                                    [&](const Expr* arg) { return !unit_.facts.of(arg).is_silent(); });
  std::vector<std::string> args;
  if (callee.is_command) args.emplace_back("out");
  for (size_t i = 0; i < expr->args.size(); ++i) {
    const Held held = callee.held.empty() ? Held::kValue : callee.held[i];
    if (callee.is_eager(i)) {
      const Code arg = {code(expr->args[i], held), held};
      args.push_back(bare(in_order ? stored(arg).text : arg.text));
    } else {
      args.push_back(lazy_argument(expr->args[i], held));
    }
  }
  return unit_.function_names.at(&callee) + '(' + joined(args) + ')';
}

}  // namespace fairway::backend

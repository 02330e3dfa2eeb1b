#include "ir/print.h"

#include <map>

#include "ir/natives.h"
#include "ir/program.h"
#include "ir/spec.h"
#include "ir/walk.h"
#include "runtime/values/text.h"

namespace fairway::ir {
namespace {

// Tells apart things of one name by the order in which they are first printed: x, x#2, x#3.
class Spellings {
 public:
  const std::string& of(const void* thing, const std::string& name) {
    auto [known, is_new] = spellings_.try_emplace(thing, name);
    if (is_new && ++uses_[name] > 1) known->second += '#' + std::to_string(uses_[name]);
    return known->second;
  }

 private:
  std::map<const void*, std::string> spellings_;
  std::map<std::string, int> uses_;
};

class Printer {
 public:
  std::string line(const Expr* expr) {
    if (expr->op == Op::kLiteral) return to_text(expr->value);
    if (expr->op == Op::kRef) return name(expr->local);
    std::string text = head(expr) + '(';
    for (size_t i = 0; i < expr->args.size(); ++i) text += (i > 0 ? ", " : "") + line(expr->args[i]);
    return text + ')';
  }

  void variables(const std::vector<const Local*>& locals) { text_ += "variables " + names(locals) + '\n'; }

  void section(const std::string& title, const Expr* expr) {
    if (expr == nullptr) return;
    text_ += '\n' + title + ":\n";
    block(expr, 1);
  }

  void claims(const std::string& kind, const std::vector<Claim>& list) {
    for (const Claim& claim : list) section(kind + ' ' + claim.name, claim.formula);
  }

  std::string finish(Exprs roots) && {
    std::erase(roots, nullptr);  // Init and Next of a program that the solver has not seen yet.
    for (const Function* function : reachable_functions(roots)) {
      section("function " + functions_.of(function, function->name) + '(' + names(function->parameters) + ')',
              function->body);
    }
    return std::move(text_);
  }

 private:
  const std::string& name(const Local* local) { return locals_.of(local, local->name); }

  std::string names(const std::vector<const Local*>& locals) {
    std::string text;
    for (const Local* local : locals) text += (text.empty() ? "" : ", ") + name(local);
    return text;
  }

  std::string head(const Expr* expr) {
    if (expr->op == Op::kCall) return functions_.of(expr->callee, expr->callee->name);
    if (expr->op == Op::kNative) return std::string(expr->native->name);
    std::string text = (expr->eager ? "eager_" : "") + std::string(info(expr->op).name);
    if (!expr->binders.empty()) text += '[' + names(expr->binders) + ']';
    if (expr->local != nullptr) text += '[' + name(expr->local) + ']';
    if (expr->text != nullptr) text += '[' + quoted(expr->text) + ']';
    if (expr->op == Op::kRecord || expr->op == Op::kRecordSet) text += to_text(expr->value);
    return text;
  }

  // A command that runs its last argument next stands on one line, with that argument below it.
  void block(const Expr* expr, size_t depth) {
    constexpr uint32_t kFitsOnALine = 16;
    const std::string indent(2 * depth, ' ');
    const bool has_command = any_node(expr, [](const Expr* node) { return is_command(node->op); });
    if (expr->op == Op::kYield || (expr->size <= kFitsOnALine && !has_command)) {
      text_ += indent + line(expr) + '\n';
      return;
    }
    const bool continues = expr->op == Op::kGuard || expr->op == Op::kNamed || expr->op == Op::kChoose ||
                           expr->op == Op::kAssign || expr->op == Op::kLet;
    text_ += indent + head(expr);
    for (size_t i = 0; continues && i + 1 < expr->args.size(); ++i) text_ += (i > 0 ? ", " : " ") + line(expr->args[i]);
    text_ += '\n';
    if (continues) return block(expr->body(), depth);
    for (const Expr* arg : expr->args) {
      if (has_command) text_ += indent + "-\n";
      block(arg, depth + 1);
    }
  }

  Spellings locals_;
  Spellings functions_;
  std::string text_;
};

}  // namespace

std::string print(const Expr* expr) { return Printer().line(expr); }

std::string print(const Spec& spec) {
  Printer printer;
  printer.variables(spec.variables);
  printer.claims("assumption", spec.assumptions);
  printer.section("init", spec.init);
  printer.section("next", spec.next);
  printer.section("behaviour", spec.behaviour);
  printer.claims("fairness", spec.fairness);
  printer.claims("postcondition", spec.postconditions);
  printer.claims("invariant", spec.invariants);
  printer.claims("constraint", spec.constraints);
  printer.claims("action constraint", spec.action_constraints);
  printer.claims("property", spec.properties);
  printer.claims("always possible", spec.always_possible);
  printer.section("symmetry", spec.symmetry);
  printer.section("view", spec.view);
  printer.section("alias", spec.alias);
  return std::move(printer).finish(roots(spec));
}

std::string print(const Program& program) {
  Printer printer;
  printer.variables(program.variables);
  printer.section("init", program.init);
  printer.section("next", program.next);
  for (const Program::NamedQuery& query : program.queries) printer.section("query " + query.name, query.expr);
  return std::move(printer).finish(roots(program));
}

}  // namespace fairway::ir

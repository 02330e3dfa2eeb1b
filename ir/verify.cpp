#include "ir/verify.h"

#include <set>

#include "ir/natives.h"
#include "ir/program.h"
#include "ir/spec.h"
#include "ir/walk.h"

namespace fairway::ir {
namespace {

Locals sorted(const std::vector<const Local*>& first, const std::vector<const Local*>& second = {}) {
  Locals result;
  for (const auto* locals : {&first, &second}) {
    for (const Local* local : *locals) insert(result, local);
  }
  return result;
}

class Verifier {
 public:
  std::vector<std::string> faults() && { return std::move(faults_); }

  void check_tree(const Expr* root, const Locals& in_scope) {
    for_each_node(root, [&](const Expr* node) { check_node(node); });
    for (const Local* local : root->free) {
      if (!contains(in_scope, local)) fault(root, "reads " + local->name + ", which is not in scope");
    }
  }

  void check_functions(const Exprs& roots, const std::vector<const Local*>& globals) {
    for (const Function* function : reachable_functions(roots)) {
      if (function->body == nullptr) {
        faults_.push_back("the function " + function->name + " has no body");
      } else {
        check_tree(function->body, sorted(function->parameters, globals));
      }
    }
  }

  void check_expression(const Expr* expr) {
    if (is_source_only(expr->op) || is_command(expr->op) || expr->op == Op::kNamed || is_unbounded(expr->op) ||
        is_temporal(expr->op) || is_subscripted(expr->op)) {
      fault(expr, "does not belong in an expression of a program");
    }
    for (const Expr* arg : expr->args) check_expression(arg);
    if (enters(expr)) check_expression(expr->callee->body);
  }

  void check_command(const Expr* command) {
    const Op op = command->op;
    if (!is_command(op) && op != Op::kAssign && op != Op::kLet && op != Op::kIf && op != Op::kNamed &&
        op != Op::kFail && !(op == Op::kCall && command->callee->is_command)) {
      return fault(command, "is not a command");
    }
    const size_t first = first_subcommand(command);
    for (size_t i = 0; i < command->args.size(); ++i) {
      if (i < first) {
        check_expression(command->args[i]);
      } else {
        check_command(command->args[i]);
      }
    }
    if (enters(command)) check_command(command->callee->body);
  }

 private:
  bool enters(const Expr* node) {
    return node->op == Op::kCall && node->callee->body != nullptr && entered_.insert(node->callee).second;
  }

  static int expected_arity(const Expr* node) {
    switch (node->op) {
      case Op::kCall: return static_cast<int>(node->callee->parameters.size());
      case Op::kNative: return node->native->arity;
      case Op::kDefine: return static_cast<int>(node->binders.size()) + 1;
      case Op::kRecord:
      case Op::kRecordSet: return node->value.is_listed_set() ? static_cast<int>(node->value.object().size) : 0;
      default: return info(node->op).arity;
    }
  }

  void check_node(const Expr* node) {
    check_count(node, "arguments", node->args.size(), expected_arity(node));
    check_count(node, "binders", node->binders.size(), info(node->op).binders);
    if (node->op == Op::kLiteral && !node->value.is_immediate() && !node->value.object().interned) {
      fault(node, "holds a temporary");
    }
    if ((node->op == Op::kFail || node->op == Op::kNamed) && node->text == nullptr) fault(node, "has no text");
    if ((node->op == Op::kNamed || node->op == Op::kInvoke) && node->args.empty()) fault(node, "has no arguments");
  }

  void check_count(const Expr* node, const std::string& what, size_t found, int expected) {
    if (expected != kAnyArity && found != static_cast<size_t>(expected)) {
      fault(node, "has " + std::to_string(found) + ' ' + what + " and needs " + std::to_string(expected));
    }
  }

  void fault(const Expr* node, const std::string& what) {
    const std::string place = node->at == nullptr ? "" : node->at->file + (':' + std::to_string(node->at->line)) + ": ";
    faults_.push_back(place + std::string(info(node->op).name) + ' ' + what);
  }

  std::vector<std::string> faults_;
  std::set<const Function*> entered_;
};

}  // namespace

std::vector<std::string> verify(const Spec& spec) {
  Verifier verifier;
  const Exprs all = roots(spec);
  for (const Expr* root : all) verifier.check_tree(root, sorted(spec.variables, spec.next_variables));
  verifier.check_functions(all, spec.variables);
  return std::move(verifier).faults();
}

std::vector<std::string> verify(const Program& program) {
  Verifier verifier;
  verifier.check_tree(program.init, {});
  verifier.check_tree(program.next, sorted(program.variables));
  verifier.check_command(program.init);
  verifier.check_command(program.next);
  for (const Program::NamedQuery& query : program.queries) {
    verifier.check_tree(query.expr, sorted(program.variables, program.next_variables));
    verifier.check_expression(query.expr);
  }
  verifier.check_functions(roots(program), {});
  return std::move(verifier).faults();
}

}  // namespace fairway::ir

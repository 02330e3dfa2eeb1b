#include "ir/walk.h"

#include <llvm/ADT/Hashing.h>

#include <algorithm>
#include <unordered_set>

#include "ir/program.h"
#include "ir/spec.h"

namespace fairway::ir {
namespace {

template <class Owner>
Exprs dereferenced_roots(Owner owner) {
  Exprs result;
  for (const Expr** root : roots(owner)) result.push_back(*root);
  return result;
}

}  // namespace

bool any_node(const Expr* expr, const std::function<bool(const Expr*)>& test) {
  return test(expr) ||
         std::any_of(expr->args.begin(), expr->args.end(), [&](const Expr* arg) { return any_node(arg, test); });
}

void for_each_node(const Expr* expr, const std::function<void(const Expr*)>& visit) {
  visit(expr);
  for (const Expr* arg : expr->args) for_each_node(arg, visit);
}

std::vector<const Function*> reachable_functions(const Exprs& roots) {
  std::vector<const Function*> order;
  std::unordered_set<const Function*> seen;
  const std::function<void(const Expr*)> visit = [&](const Expr* node) {
    if (node->op != Op::kCall || !seen.insert(node->callee).second) return;
    if (node->callee->body != nullptr) for_each_node(node->callee->body, visit);
    order.push_back(node->callee);
  };
  for (const Expr* root : roots) for_each_node(root, visit);
  return order;
}

namespace {

/// `paired` has the binders in scope, of `a` and of `b`, innermost last.
bool alike_within(const Expr* a, const Expr* b, std::vector<std::pair<const Local*, const Local*>>& paired) {
  if (a == b && paired.empty()) return true;
  if (a->op != b->op || a->size != b->size || !a->value.is(b->value) || a->callee != b->callee ||
      a->native != b->native || a->text != b->text || a->binders.size() != b->binders.size() ||
      a->args.size() != b->args.size()) {
    return false;
  }
  const auto bound = std::find_if(paired.rbegin(), paired.rend(),
                                  [&](const auto& pair) { return pair.first == a->local || pair.second == b->local; });
  if (bound == paired.rend() ? a->local != b->local : *bound != std::pair(a->local, b->local)) return false;

  const size_t outside = paired.size();
  for (size_t i = 0; i < a->args.size(); ++i) {
    for (size_t k = 0; k < a->binders.size() && a->binds_in(i); ++k) {
      if (a->binders[k]->type != b->binders[k]->type) return false;
      paired.emplace_back(a->binders[k], b->binders[k]);
    }
    if (!alike_within(a->args[i], b->args[i], paired)) return false;
    paired.resize(outside);
  }
  return true;
}

}  // namespace

bool alike(const Expr* a, const Expr* b) {
  std::vector<std::pair<const Local*, const Local*>> paired;
  return alike_within(a, b, paired);
}

size_t likeness(const Expr* expr) {
  llvm::hash_code hash = llvm::hash_combine(expr->op, expr->value.word(), expr->callee);
  for (const Expr* arg : expr->args) hash = llvm::hash_combine(hash, likeness(arg));
  return hash;
}

const Expr* with_args(Builder& builder, const Expr* expr, Exprs args) {
  if (args == expr->args) return expr;
  Expr node = *expr;
  node.args = std::move(args);
  return builder.make(std::move(node));
}

const Expr* map_args(Builder& builder, const Expr* expr, const std::function<const Expr*(const Expr*)>& change) {
  Exprs args = expr->args;
  for (const Expr*& arg : args) arg = change(arg);
  return with_args(builder, expr, std::move(args));
}

size_t first_subcommand(const Expr* command) {
  switch (command->op) {
    case Op::kBranch: return 0;
    case Op::kIf: return 1;
    case Op::kCall:
    case Op::kFail:
    case Op::kYield: return command->args.size();
    default: return command->args.size() - 1;
  }
}

std::vector<const Expr**> roots(Spec& spec) {
  std::vector<const Expr**> places;
  for (const Expr** place : {&spec.init, &spec.next, &spec.behaviour, &spec.symmetry, &spec.view, &spec.alias,
                             &spec.periodic, &spec.log, &spec.log_position}) {
    if (*place != nullptr) places.push_back(place);
  }
  for (std::vector<Claim>* claims :
       {&spec.fairness, &spec.assumptions, &spec.postconditions, &spec.invariants, &spec.constraints,
        &spec.action_constraints, &spec.properties, &spec.always_possible}) {
    for (Claim& claim : *claims) places.push_back(&claim.formula);
  }
  return places;
}

std::vector<const Expr**> roots(Program& program) {
  std::vector<const Expr**> places = {&program.init, &program.next};
  for (Program::NamedQuery& query : program.queries) places.push_back(&query.expr);
  return places;
}

Exprs roots(const Spec& spec) { return dereferenced_roots(spec); }
Exprs roots(const Program& program) { return dereferenced_roots(program); }

const Expr* outline(Builder& builder, const std::string& name, const Expr* expr, bool is_command) {
  Function* function = builder.function(name, expr->at, expr->free);
  function->body = expr;
  function->is_command = is_command;
  Exprs args;
  for (const Local* local : expr->free) args.push_back(builder.ref(local));
  return builder.call(function, expr->at, std::move(args));
}

const Expr* FunctionCopies::call(const Expr* original, Exprs args) {
  const Function& callee = *original->callee;
  const Function*& known = copies_[&callee];
  if (known == nullptr) {
    Function* copy = builder_.function(callee.name, callee.at, callee.parameters);
    copy->is_command = callee.is_command;
    known = copy;
    fill_(callee, *copy);
  }
  return builder_.call(known, original->at, std::move(args));
}

}  // namespace fairway::ir

#include "ir/passes/find_log.h"

#include <algorithm>
#include <map>

#include "ir/natives.h"
#include "ir/walk.h"

namespace fairway::ir {
namespace {

bool reaches(const Expr* expr, const std::function<bool(const Expr*)>& test) {
  return any_node(expr, test) || std::ranges::any_of(reachable_functions({expr}), [&](const Function* function) {
           return any_node(function->body, test);
         });
}

bool is_native(const Expr* expr, std::string_view prefix) {
  return expr->op == Op::kNative && expr->native->name.starts_with(prefix);
}

bool reads_json(const Expr* expr) { return is_native(expr, "read_json"); }

class Finder {
 public:
  explicit Finder(const Spec& spec) : variables_(spec.variables) {}

  bool is_log(const Expr* expr) {
    if (expr->op != Op::kCall || !expr->args.empty()) return false;
    const auto [known, is_new] = logs_.try_emplace(expr->callee);
    if (is_new) known->second = reaches(expr, reads_json) && !reads_state(expr);
    return known->second;
  }

  bool is_position(const Expr* expr) const {
    const auto is_about_steps = [](const Expr* node) {
      return node->op == Op::kPrime || node->op == Op::kUnchanged || node->op == Op::kEnabled;
    };
    return std::ranges::all_of(expr->free, [&](const Local* local) { return is_variable(local); }) &&
           reads_state(expr) && !reaches(expr, is_about_steps);
  }

 private:
  bool is_variable(const Local* local) const { return std::ranges::count(variables_, local) > 0; }
  bool reads_state(const Expr* expr) const {
    return reaches(expr, [&](const Expr* node) {
      return (node->op == Op::kRef && is_variable(node->local)) || is_native(node, "search_level");
    });
  }

  const std::vector<const Local*>& variables_;
  std::map<const Function*, bool> logs_;
};

}  // namespace

Spec with_log(Spec spec, Builder& builder) {
  const Expr* steps = spec.next != nullptr ? spec.next : spec.behaviour;
  if (steps == nullptr || !reaches(steps, reads_json)) return spec;
  Finder finder(spec);
  const auto consider = [&](const Expr* node) {
    if (node->op != Op::kApply || !finder.is_log(node->args[0])) return;
    const Expr* position = node->args[1];
    if (position->op == Op::kPrime)
      position = builder.make(Op::kAdd, position->at, {position->args[0], builder.integer(1)});
    if (!finder.is_position(position) || (spec.log != nullptr && spec.log_position->size <= position->size)) return;
    spec.log = node->args[0];
    spec.log_position = position;
  };
  for (const Function* function : reachable_functions({steps})) for_each_node(function->body, consider);
  return spec;
}

}  // namespace fairway::ir

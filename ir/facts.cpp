#include "ir/facts.h"

#include <unordered_set>

#include "ir/primitives.h"
#include "ir/walk.h"

namespace fairway::ir {
namespace {

void add_node(const Expr* node, Facts::Summary& summary) {
  const Native* native = runtime_function(*node);
  summary.effects = summary.effects || (native != nullptr && native->has_effects);
  summary.asserts = summary.asserts || node->op == Op::kAssert;
  summary.unknowns = summary.unknowns || is_unbounded(node->op);
}

void add_callee(const Facts::Summary& callee, Facts::Summary& summary) {
  summary.unfinished = summary.unfinished || callee.unfinished;
  summary.effects = summary.effects || callee.effects;
  summary.asserts = summary.asserts || callee.asserts;
  summary.unknowns = summary.unknowns || callee.unknowns;
}

}  // namespace

Facts::Summary Facts::of(const Function* function) {
  if (const auto known = finished_.find(function); known != finished_.end()) return known->second;
  Summary summary;
  std::unordered_set<const Function*> seen = {function};
  for (std::vector<const Function*> pending = {function}; !pending.empty();) {
    const Expr* body = pending.back()->body;
    pending.pop_back();
    if (body == nullptr) return {.unfinished = true};
    for_each_node(body, [&](const Expr* node) {
      add_node(node, summary);
      if (node->op != Op::kCall) return;
      summary.recursive = summary.recursive || node->callee == function;
      // A callee that is on no cycle cannot lead back here.
      const auto known = finished_.find(node->callee);
      if (known != finished_.end() && !known->second.recursive) {
        add_callee(known->second, summary);
      } else if (seen.insert(node->callee).second) {
        pending.push_back(node->callee);
      }
    });
  }
  return finished_[function] = summary;
}

Facts::Summary Facts::of(const Expr* expr) {
  Summary summary;
  for_each_node(expr, [&](const Expr* node) {
    add_node(node, summary);
    if (node->op == Op::kCall) add_callee(of(node->callee), summary);
  });
  return summary;
}

}  // namespace fairway::ir

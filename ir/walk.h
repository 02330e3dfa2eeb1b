// Ways to go over the IR, for the passes.
#pragma once

#include <functional>
#include <unordered_map>

#include "ir/builder.h"
#include "ir/expr.h"

namespace fairway::ir {

struct Program;
struct Spec;

/// Whether the test holds of the node or of one below it. Callees are not entered.
bool any_node(const Expr* expr, const std::function<bool(const Expr*)>& test);
/// Parents first.
void for_each_node(const Expr* expr, const std::function<void(const Expr*)>& visit);

/// The functions that the expressions call, directly or not, callees first where there is no cycle.
std::vector<const Function*> reachable_functions(const Exprs& roots);

/// The same operations on the same locals and values, wherever they were written.
bool alike(const Expr* a, const Expr* b);
/// The same for expressions that are alike.
size_t likeness(const Expr* expr);

/// The node with other arguments; the node itself if they are the same.
const Expr* with_args(Builder& builder, const Expr* expr, Exprs args);
const Expr* map_args(Builder& builder, const Expr* expr, const std::function<const Expr*(const Expr*)>& change);

/// A command's arguments from this one on are commands too, and those before it expressions.
size_t first_subcommand(const Expr* command);

/// Each place that holds a top-level expression.
std::vector<const Expr**> roots(Spec& spec);
std::vector<const Expr**> roots(Program& program);
Exprs roots(const Spec& spec);
Exprs roots(const Program& program);

/// Moves an expression into a new function of the locals that it reads, and gives the call.
const Expr* outline(Builder& builder, const std::string& name, const Expr* expr, bool is_command = false);

/// For a pass that rewrites every function: makes each one's copy once, also when it is recursive.
class FunctionCopies {
 public:
  using Fill = std::function<void(const Function& original, Function& copy)>;

  FunctionCopies(Builder& builder, Fill fill) : builder_(builder), fill_(std::move(fill)) {}

  /// The call with these arguments, and with the copy as its callee.
  const Expr* call(const Expr* original, Exprs args);

 private:
  Builder& builder_;
  Fill fill_;
  std::unordered_map<const Function*, const Function*> copies_;
};

}  // namespace fairway::ir

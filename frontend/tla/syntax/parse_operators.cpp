// Chains of operator symbols. The grammar gives each operator one precedence, where TLA+ has ranges, and so it accepts
// `a /\ b \/ c` and groups some chains differently from SANY. A chain is therefore flattened and grouped anew.
#include "frontend/tla/syntax/operators.h"
#include "frontend/tla/syntax/parser.h"

namespace fairway::frontend::tla {

class Parser::Chain {
 public:
  explicit Chain(Parser& parser) : parser_(parser) {}

  void operand(Node* node, const Tree& tree) { operands_.push_back({node, tree.begin, tree.end}); }

  void prefix(const Tree& symbol) {
    const std::string name = canonical_name(parser_.text(symbol));
    pending_.push_back({name == "-" ? "-." : name, &symbol, true});
  }

  void infix(const Tree& symbol) {
    Pending next{canonical_name(parser_.text(symbol)), &symbol, false};
    while (!pending_.empty() && binds_first(pending_.back(), next)) reduce();
    pending_.push_back(std::move(next));
  }

  void postfix(const Tree& symbol) {
    Operand& last = operands_.back();
    last = applied({canonical_name(parser_.text(symbol)), &symbol, false}, {last.node}, last.begin, symbol.end);
  }

  /// `[key]` or `.field`, which ends at `end`.
  void select(Node* key, uint32_t end) {
    Operand& last = operands_.back();
    last = {parser_.operation(ir::Op::kApply, {"", last.begin, end, {}}, {last.node, key}), last.begin, end};
  }

  Node* finish() {
    while (!pending_.empty()) reduce();
    return operands_.back().node;
  }

 private:
  struct Operand {
    Node* node;
    uint32_t begin;
    uint32_t end;
    bool is_open_product = false;  ///< A further `\X` adds a factor.
  };
  struct Pending {
    std::string name;
    const Tree* symbol;
    bool is_prefix;
  };

  bool binds_first(const Pending& left, const Pending& right) {
    const Precedence before = precedence(left.name);
    const Precedence after = precedence(right.name);
    if (before.high < after.low) return false;
    const bool chained = left.name == right.name && before.chains;
    if (before.low <= after.high && !chained) {
      parser_.workspace_.diagnostics.error(
          parser_.at(*right.symbol), "it is unclear whether " + std::string(parser_.text(*left.symbol)) + " or " +
                                         std::string(parser_.text(*right.symbol)) + " binds first; add parentheses");
    }
    return true;
  }

  Operand applied(const Pending& op, Nodes args, uint32_t begin, uint32_t end) {
    Node* node = parser_.forest_.name(op.name, parser_.at(*op.symbol), std::move(args));
    node->at = parser_.at({"", begin, end, {}});
    return {node, begin, end};
  }

  void reduce() {
    const Pending op = std::move(pending_.back());
    pending_.pop_back();
    const Operand right = operands_.back();
    if (op.is_prefix) {
      operands_.back() = applied(op, {right.node}, op.symbol->begin, right.end);
      return;
    }
    operands_.pop_back();
    Operand& left = operands_.back();
    if (op.name != "\\X") {
      left = applied(op, {left.node, right.node}, left.begin, right.end);
      return;
    }
    Nodes factors = left.is_open_product ? left.node->args : Nodes{left.node};
    factors.push_back(right.node);
    left = {parser_.operation(ir::Op::kProduct, {"", left.begin, right.end, {}}, std::move(factors)), left.begin,
            right.end, true};
  }

  Parser& parser_;
  std::vector<Operand> operands_;
  std::vector<Pending> pending_;
};

Node* Parser::operator_chain(const Tree& tree) {
  Chain chain(*this);
  flatten(tree, chain);
  return chain.finish();
}

void Parser::flatten(const Tree& tree, Chain& chain) {
  if (tree.type == "bound_infix_op") {
    flatten(tree[0], chain);
    chain.infix(tree[1]);
    flatten(tree[2], chain);
  } else if (tree.type == "bound_prefix_op") {
    chain.prefix(tree[0]);
    flatten(tree[1], chain);
  } else if (tree.type == "bound_nonfix_op" && tree[0].type == "prefix_op_symbol") {  // `~(a) = b` is `~((a) = b)`.
    chain.prefix(tree[0]);
    chain.operand(expression(tree[1]), tree);
  } else if (tree.type == "bound_postfix_op") {
    flatten(tree[0], chain);
    chain.postfix(tree[1]);
  } else if (tree.type == "function_evaluation" || tree.type == "record_value") {
    flatten(tree[0], chain);
    chain.select(tree.type == "record_value" ? field(tree[1]) : key(tree, 1), tree.end);
  } else {
    chain.operand(expression(tree), tree);
  }
}

}  // namespace fairway::frontend::tla

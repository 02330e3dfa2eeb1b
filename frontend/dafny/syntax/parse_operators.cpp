// Infix, prefix and suffix operators, from the loosest to the tightest.
#include <algorithm>

#include "frontend/dafny/refusal.h"
#include "frontend/dafny/syntax/parser.h"

namespace fairway::frontend::dafny {

using ast::Expr;
using Kind = Expr::Kind;

const Expr* Parser::node(size_t start, Expr expr) {
  expr.at = in_.span(start);
  // A chain such as `a + b + c` deepens the tree with no recursion here.
  for (const Expr* argument : expr.args) {
    if (argument != nullptr) expr.height = std::max(expr.height, argument->height + 1);
  }
  if (expr.height > kDeepest) refuse_depth(expr.at);
  return arena_.add(std::move(expr));
}

const Expr* Parser::unsupported(size_t start, std::string construct) {
  return node(start, {.kind = Kind::kUnsupported, .text = std::move(construct)});
}

const Expr* Parser::expression(Allow allow) {
  const Nesting nesting(*this);
  const size_t start = in_.position();
  const Expr* result = equivalence(allow);
  if (!allow.lemma_call || result->kind != Kind::kCall || !in_.accept(";")) return result;
  const ast::Stmt call{.kind = ast::Stmt::Kind::kAssign, .at = result->at, .values = {result}};
  return node(start, {.kind = Kind::kAfter, .args = {expression(allow)}, .statement = arena_.add(call)});
}

ast::Exprs Parser::expressions(Allow allow) {
  ast::Exprs result;
  do {
    result.push_back(expression(allow));
  } while (in_.accept(","));
  return result;
}

const Expr* Parser::equivalence(Allow allow) {
  const size_t start = in_.position();
  const Expr* left = implication(allow);
  while (in_.accept("<==>"))
    left = node(start, {.kind = Kind::kLogic, .text = "<==>", .args = {left, implication(allow)}});
  return left;
}

const Expr* Parser::implication(Allow allow) {
  const size_t start = in_.position();
  const Expr* left = junction(allow);
  if (in_.accept("==>")) {
    const Nesting nesting(*this);
    return node(start, {.kind = Kind::kLogic, .text = "==>", .args = {left, implication(allow)}});
  }
  while (in_.accept("<==")) left = node(start, {.kind = Kind::kLogic, .text = "==>", .args = {junction(allow), left}});
  return left;
}

const Expr* Parser::junction(Allow allow) {
  std::string connective = in_.sees_any({"&&", "||"}) ? in_.take().text : "";
  const size_t start = in_.position();
  ast::Exprs operands{comparison(allow)};
  while (in_.sees_any({"&&", "||"})) {
    if (!connective.empty() && !in_.sees(connective)) refuse(in_.here(), "mixing `&&` and `||` needs parentheses");
    connective = in_.take().text;
    operands.push_back(comparison(allow));
  }
  if (operands.size() == 1) return operands[0];
  return node(start, {.kind = Kind::kLogic, .text = connective, .args = std::move(operands)});
}

const Expr* Parser::comparison(Allow allow) {
  const size_t start = in_.position();
  Expr chain{.kind = Kind::kComparison, .args = {shift(allow)}};
  bool prefix_equality = false;
  while (in_.sees_any({"==", "!=", "<", "<=", ">", ">=", "in", "!in", "!!"})) {
    chain.labels.push_back(in_.take().text);
    if (in_.accept("#")) {
      prefix_equality = true;
      selection(start, chain.args[0]);
    }
    chain.args.push_back(shift(allow));
  }
  if (prefix_equality) return unsupported(start, "prefix equality");
  return chain.labels.empty() ? chain.args[0] : node(start, std::move(chain));
}

const Expr* Parser::shift(Allow allow) {
  const size_t start = in_.position();
  const Expr* left = sum(allow);
  while (in_.sees_joined("<", "<") || in_.sees_joined(">", ">")) {
    in_.take();
    left = node(start,
                {.kind = Kind::kArithmetic, .text = in_.take().text == "<" ? "<<" : ">>", .args = {left, sum(allow)}});
  }
  return left;
}

const Expr* Parser::sum(Allow allow) {
  const size_t start = in_.position();
  const Expr* left = product(allow);
  while (in_.sees_any({"+", "-"})) {
    left = node(start, {.kind = Kind::kArithmetic, .text = in_.take().text, .args = {left, product(allow)}});
  }
  return left;
}

const Expr* Parser::product(Allow allow) {
  const size_t start = in_.position();
  const Expr* left = bitwise(allow);
  while (in_.sees_any({"*", "/", "%"})) {
    left = node(start, {.kind = Kind::kArithmetic, .text = in_.take().text, .args = {left, bitwise(allow)}});
  }
  return left;
}

const Expr* Parser::bitwise(Allow allow) {
  const size_t start = in_.position();
  const Expr* left = conversion(allow);
  while (allow.bar && in_.sees_any({"&", "|", "^"})) {
    left = node(start, {.kind = Kind::kArithmetic, .text = in_.take().text, .args = {left, conversion(allow)}});
  }
  return left;
}

const Expr* Parser::conversion(Allow allow) {
  const size_t start = in_.position();
  const Expr* left = unary(allow);
  while (in_.sees_any({"as", "is"})) {
    const bool is_test = in_.take().text == "is";
    const ast::Type* target = type();
    left = node(start, {.kind = is_test ? Kind::kTypeTest : Kind::kConversion, .args = {left}, .types = {target}});
  }
  return left;
}

const Expr* Parser::unary(Allow allow) {
  const size_t start = in_.position();
  if (in_.sees_any({"-", "!", "!!"})) {
    const Nesting nesting(*this);
    const std::string symbol = in_.take().text;
    const Expr* operand = unary(allow);
    if (symbol == "!!") return operand;
    return node(start, {.kind = symbol == "-" ? Kind::kNegate : Kind::kNot, .args = {operand}});
  }
  if (in_.accept("...")) return unsupported(start, "`...` in a refining body");
  if (const Expr* result = open_ended(allow)) return result;
  const Expr* result = primary();
  while (const Expr* longer = suffix(start, result)) result = longer;
  return result;
}

/// Null if no suffix follows.
const Expr* Parser::suffix(size_t start, const Expr* operand) {
  if (in_.accept(".")) return member(start, operand);
  if (in_.sees("[")) return selection(start, operand);
  if (in_.sees("#") && in_.sees("[", 1)) {
    in_.take();
    selection(start, operand);
    return unsupported(start, "a prefix predicate");
  }
  const bool is_named = operand->kind == Kind::kName || operand->kind == Kind::kMember;
  Expr call{.kind = Kind::kCall, .args = {operand}};
  if (in_.sees("@") && in_.sees("(", 2) && in_.peek().begin == in_.peek(1).begin - 1 && is_named) {
    in_.take();
    call.text = in_.take().text;
  }
  if (!in_.sees("(")) return nullptr;
  arguments(call);
  return node(start, std::move(call));
}

const Expr* Parser::member(size_t start, const Expr* operand) {
  if (in_.sees("(")) {
    Expr update{.kind = Kind::kFieldUpdate, .args = {operand}};
    arguments(update);
    return node(start, std::move(update));
  }
  if (in_.peek().kind == Token::Kind::kInteger || in_.sees_any({"requires", "reads"})) {
    return node(start, {.kind = Kind::kMember, .text = in_.take().text, .args = {operand}});
  }
  Expr result = *name();
  result.kind = Kind::kMember;
  result.args = {operand};
  return node(start, std::move(result));
}

const Expr* Parser::selection(size_t start, const Expr* operand) {
  in_.expect("[");
  const Expr* first = in_.sees("..") ? nullptr : expression(kBracketed);
  Expr result{.kind = Kind::kIndex, .args = {operand, first}};
  if (in_.accept("..")) {
    result.kind = Kind::kSlice;
    result.args.push_back(in_.sees("]") ? nullptr : expression(kBracketed));
  } else if (in_.accept(":=")) {
    result.kind = Kind::kUpdate;
    result.args.push_back(expression(kBracketed));
  } else if (in_.sees(":")) {
    result = {.text = "splitting a sequence by lengths"};
    while (in_.accept(":") && !in_.sees("]")) expression(kBracketed);
  } else {
    while (in_.accept(",")) result.args.push_back(expression(kBracketed));
  }
  in_.expect("]");
  return node(start, std::move(result));
}

void Parser::arguments(Expr& call) {
  in_.expect("(");
  while (!in_.accept(")")) {
    if (!call.labels.empty() && !in_.accept(",")) in_.fail_expecting("`,` or `)`");
    if (!in_.sees("var", 1)) in_.accept("ghost");
    call.labels.emplace_back(in_.sees(":=", 1) ? in_.take().text : "");
    if (!call.labels.back().empty()) in_.take();
    call.args.push_back(expression(kBracketed));
  }
}

}  // namespace fairway::frontend::dafny

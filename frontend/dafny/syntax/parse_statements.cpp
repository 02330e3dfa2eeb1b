// The statements that a method runs.
#include "frontend/dafny/refusal.h"
#include "frontend/dafny/syntax/parser.h"

namespace fairway::frontend::dafny {

using ast::Expr;
using ast::Stmt;
using Kind = Stmt::Kind;

const Stmt* Parser::statement() {
  const Nesting nesting(*this);
  const size_t start = in_.position();
  Stmt result = bare_statement();
  result.at = in_.span(start);
  return arena_.add(std::move(result));
}

Stmt Parser::bare_statement() {
  if (in_.sees("{")) return *block();
  if (in_.sees_any({"var", "ghost"})) return local_declaration();
  if (in_.sees("if")) return if_statement();
  if (in_.sees("while")) return while_statement();
  if (in_.sees("for") && in_.sees_name(1)) return for_statement();
  if (in_.sees("forall")) return forall_statement();
  if (in_.sees_any({"return", "yield", "break", "continue"})) return jump();
  if (sees_proof_statement()) return proof_statement();
  if (in_.accept("match")) {
    skip_attributes();
    return {.kind = Kind::kMatch, .values = {expression(kInStatement)}, .branches = cases(true)};
  }
  if (in_.accept("label")) {
    std::string label = in_.take().text;
    in_.expect(":");
    // Nothing can break out of a declaration, and its variables outlast it.
    if (in_.sees_any({"var", "ghost"})) return local_declaration();
    return {.kind = Kind::kBlock, .text = std::move(label), .body = {statement()}};
  }
  if (in_.accept("print")) {
    expressions(kInStatement);
    in_.expect(";");
    return {};
  }
  if (in_.accept("modify")) {
    frames();
    if (!in_.accept(";")) block();
    return {.kind = Kind::kUnsupported, .text = "`modify`"};
  }
  if (in_.sees_any({"new", "..."}) && in_.sees(";", 1)) {
    const bool divides_constructor = in_.take().text == "new";
    in_.take();
    return divides_constructor ? Stmt{} : Stmt{.kind = Kind::kUnsupported, .text = "`...` in a refining body"};
  }
  return assignment({.targets = in_.sees(":-") ? ast::Exprs{} : expressions(kInStatement)});
}

const Stmt* Parser::block() {
  Stmt result{.kind = Kind::kBlock, .at = in_.here()};
  in_.expect("{");
  while (!in_.accept("}")) result.body.push_back(statement());
  return arena_.add(std::move(result));
}

const Stmt* Parser::case_body() {
  Stmt result{.kind = Kind::kBlock, .at = in_.here()};
  while (!in_.sees_any({"case", "}"})) result.body.push_back(statement());
  return arena_.add(std::move(result));
}

Stmt Parser::local_declaration() {
  in_.accept("ghost");
  in_.expect("var");
  skip_attributes();
  if (in_.sees("(") || in_.sees("(", 1)) {
    Stmt result{.kind = Kind::kDestructure, .pattern = single_pattern()};
    in_.expect(":=");
    result.values = {expression(kInStatement)};
    in_.expect(";");
    return result;
  }
  Stmt result{.kind = Kind::kAssign, .declared = variables()};
  skip_attributes();
  if (in_.accept(";")) return result;
  for (const ast::Variable* local : result.declared) {
    result.targets.push_back(arena_.add(Expr{.kind = Expr::Kind::kName, .at = local->at, .text = local->name}));
  }
  return assignment(std::move(result));
}

/// The rest of a statement whose targets are read. Without an assignment operator, the one target is a call.
Stmt Parser::assignment(Stmt stmt) {
  stmt.kind = Kind::kAssign;
  if (in_.accept(":|")) {
    stmt.kind = Kind::kSuchThat;
    if (in_.accept("assume")) stmt.text = "assume";
    skip_attributes();
    stmt.values = {expression(kInStatement)};
  } else if (in_.sees_any({":=", ":-"})) {
    if (in_.take().text == ":-") {
      stmt = {.kind = Kind::kUnsupported, .text = "`:-`"};
      in_.accept_any({"assert", "assume", "expect"});
      skip_attributes();
    }
    do {
      stmt.values.push_back(right_side());
    } while (in_.accept(","));
  } else if (stmt.targets.size() == 1 && stmt.targets[0]->kind == Expr::Kind::kCall) {
    std::swap(stmt.targets, stmt.values);
    skip_attributes();
  } else {
    in_.fail_expecting("`:=`");
  }
  end_statement();
  return stmt;
}

const Expr* Parser::right_side() {
  const size_t start = in_.position();
  const Expr* result = nullptr;
  if (in_.accept("*")) {
    result = node(start, {.kind = Expr::Kind::kArbitrary});
  } else if (in_.accept("new")) {
    Expr creation{.kind = Expr::Kind::kNew};
    if (!in_.sees("[")) creation.types = {simple_type()};
    if (in_.sees("[")) {
      while (in_.sees_any({"[", "("})) primary();
      creation = {.text = "an array"};
    } else if (in_.sees("(")) {
      creation.text = "()";
      arguments(creation);
    }
    result = node(start, std::move(creation));
  } else {
    result = expression(kInStatement);
  }
  skip_attributes();
  return result;
}

Stmt Parser::jump() {
  Stmt result{.kind = Kind::kReturn};
  if (in_.sees_any({"return", "yield"})) {
    if (in_.take().text == "yield") result = {.kind = Kind::kUnsupported, .text = "`yield`"};
    skip_attributes();
    while (!in_.sees(";") && (result.values.empty() || in_.accept(","))) result.values.push_back(right_side());
  } else {
    result.kind = Kind::kBreak;
    while (in_.accept("break")) ++result.depth;
    if (in_.accept("continue")) {
      result.kind = Kind::kContinue;
      ++result.depth;
    }
    if (!in_.sees(";")) result.text = in_.take().text;
  }
  in_.expect(";");
  return result;
}

Stmt Parser::if_statement() {
  in_.expect("if");
  skip_attributes();
  if (in_.sees("case") || (in_.sees("{") && in_.sees("case", 1))) {
    return {.kind = Kind::kAlternatives, .branches = cases(false)};
  }
  ast::Branch then = guard(kInStatement);
  then.body = block();
  ast::Branch otherwise;
  if (!in_.accept("else")) {
    otherwise.body = arena_.add(Stmt{});
  } else {
    otherwise.body = in_.sees("if") ? statement() : block();
  }
  return {.kind = Kind::kIf, .branches = {then, otherwise}};
}

ast::Branch Parser::guard(Allow allow) {
  const size_t start = in_.position();
  ast::Branch result;
  const bool bracketed = in_.sees("(") && in_.sees("*", 1);
  if (bracketed) in_.take();
  if (in_.accept("*")) {
    if (bracketed) in_.expect(")");
    result.guard = node(start, {.kind = Expr::Kind::kArbitrary});
    return result;
  }
  if (sees_binding_guard()) {
    result.binders = variables();
    skip_attributes();
    in_.expect(":|");
  }
  result.guard = expression(allow);
  return result;
}

bool Parser::sees_binding_guard() const { return in_.sees_name() && in_.sees_any({":|", ":", ",", "{:"}, 1); }

std::vector<ast::Branch> Parser::cases(bool with_patterns) {
  std::vector<ast::Branch> result;
  const bool braced = in_.accept("{");
  while (in_.accept("case")) {
    skip_attributes();
    ast::Branch branch = with_patterns ? ast::Branch{.pattern = pattern()} : guard(kInClause);
    in_.expect("=>");
    branch.body = case_body();
    result.push_back(std::move(branch));
  }
  if (braced) in_.expect("}");
  return result;
}

Stmt Parser::while_statement() {
  in_.expect("while");
  skip_attributes();
  if (in_.sees_any({"invariant", "decreases", "modifies", "case"}) || (in_.sees("{") && in_.sees("case", 1))) {
    return {.kind = Kind::kWhile, .values = loop_clauses(), .branches = cases(false)};
  }
  ast::Branch branch = guard(kInStatement);
  ast::Exprs invariants = loop_clauses();
  if (!in_.sees("{")) return {.kind = Kind::kUnsupported, .text = "a loop without a body"};
  branch.body = block();
  return {.kind = Kind::kWhile, .values = std::move(invariants), .branches = {branch}};
}

Stmt Parser::for_statement() {
  in_.expect("for");
  Stmt result{.kind = Kind::kFor, .declared = {variable()}};
  in_.expect(":=");
  const Expr* first = expression(kInStatement);
  if (!in_.sees_any({"to", "downto"})) in_.fail_expecting("`to` or `downto`");
  result.text = in_.take().text;
  const size_t start = in_.position();
  result.targets = {first, in_.accept("*") ? unsupported(start, "a `for` loop without an end") : expression(kInClause)};
  result.values = loop_clauses();
  if (!in_.sees("{")) return {.kind = Kind::kUnsupported, .text = "a loop without a body"};
  result.body = {block()};
  return result;
}

ast::Exprs Parser::loop_clauses() {
  ast::Exprs invariants;
  while (true) {
    if (in_.sees("invariant", 1)) in_.accept("free");
    if (in_.accept("invariant")) {
      skip_attributes();
      invariants.push_back(expression(kInStatement));
    } else if (in_.accept_any({"decreases", "modifies"})) {
      frames();
    } else {
      return invariants;
    }
    in_.accept(";");
  }
}

}  // namespace fairway::frontend::dafny

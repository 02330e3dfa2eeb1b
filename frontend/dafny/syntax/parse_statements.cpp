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
  if (in_.accept("label")) return labelled();
  if (in_.accept("print")) return end_statement({.kind = Kind::kPrint, .values = expressions(kInStatement)});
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

Stmt Parser::labelled() {
  const At at = in_.here();
  const std::string label = in_.take().text;
  in_.expect(":");
  // Nothing can break out of a declaration, and its variables outlast it.
  const bool is_left_alone = in_.sees_any({"var", "ghost"});
  const Stmt* inner = statement();
  if (!is_left_alone) inner = arena_.add(Stmt{.kind = Kind::kBlock, .at = at, .text = label, .body = {inner}});
  return {.kind = Kind::kSequence, .body = {arena_.add(Stmt{.kind = Kind::kLabel, .at = at, .text = label}), inner}};
}

/// Adds the statements that come before one of `ends`.
Stmt Parser::body_of(Stmt block, Cursor::Words ends) {
  while (!in_.sees_any(ends)) {
    const Stmt* next = statement();
    const std::vector<const Stmt*> parts = next->kind == Kind::kSequence ? next->body : std::vector{next};
    block.body.insert(block.body.end(), parts.begin(), parts.end());
  }
  return block;
}

const Stmt* Parser::block() {
  const At at = in_.here();
  in_.expect("{");
  const Stmt* result = arena_.add(body_of({.kind = Kind::kBlock, .at = at}, {"}"}));
  in_.take();
  return result;
}

const Stmt* Parser::case_body() { return arena_.add(body_of({.kind = Kind::kBlock, .at = in_.here()}, {"case", "}"})); }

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
  } else if (in_.accept(":-")) {
    stmt = assignment_or_return(std::move(stmt));
  } else if (in_.accept(":=")) {
    do {
      stmt.values.push_back(right_side());
    } while (in_.accept(","));
  } else if (stmt.targets.size() == 1 && stmt.targets[0]->kind == Expr::Kind::kCall) {
    std::swap(stmt.targets, stmt.values);
    skip_attributes();
  } else {
    in_.fail_expecting("`:=`");
  }
  return end_statement(std::move(stmt));
}

const Expr* Parser::right_side() {
  const size_t start = in_.position();
  const Expr* result = nullptr;
  if (in_.accept("*")) {
    result = node(start, {.kind = Expr::Kind::kArbitrary});
  } else if (in_.accept("new")) {
    Expr creation{.kind = Expr::Kind::kNew};
    if (!in_.sees("[")) creation.types = {simple_type()};
    if (in_.sees("[")) return new_array(start, std::move(creation));
    if (in_.sees("(")) {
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

const Expr* Parser::new_array(size_t start, Expr creation) {
  creation.kind = Expr::Kind::kNewArray;
  in_.expect("[");
  if (!in_.sees("]")) creation.args = expressions(kBracketed);
  in_.expect("]");
  const Expr* elements = nullptr;
  if (in_.sees_any({"[", "("})) {
    creation.text = in_.sees("[") ? "[]" : "()";
    elements = primary();
  }
  if (creation.args.empty()) {
    if (elements == nullptr || creation.text != "[]")
      refuse(in_.span(start), "an array needs a length or its elements");
    creation.args = {node(start, {.kind = Expr::Kind::kInteger, .text = std::to_string(elements->args.size())})};
  }
  creation.labels.resize(creation.args.size());
  if (elements != nullptr) creation.args.push_back(elements);
  const Expr* result = node(start, std::move(creation));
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
  Stmt result{.kind = Kind::kWhile};
  if (in_.sees_any({"invariant", "decreases", "modifies", "case"}) || (in_.sees("{") && in_.sees("case", 1))) {
    loop_clauses(result);
    result.branches = cases(false);
    return result;
  }
  result.branches = {guard(kInStatement)};
  loop_clauses(result);
  if (!in_.sees("{")) return {.kind = Kind::kUnsupported, .text = "a loop without a body"};
  result.branches[0].body = block();
  return result;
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
  loop_clauses(result);
  if (!in_.sees("{")) return {.kind = Kind::kUnsupported, .text = "a loop without a body"};
  result.body = {block()};
  return result;
}

void Parser::loop_clauses(Stmt& loop) {
  while (true) {
    if (in_.sees("invariant", 1)) in_.accept("free");
    if (in_.accept("invariant")) {
      skip_attributes();
      loop.values.push_back(expression(kInStatement));
    } else if (in_.accept("modifies")) {
      for (const Expr* frame : frames()) loop.modifies.push_back(frame);
    } else if (in_.accept("decreases")) {
      const Expr* measure = frames()[0];
      if (measure->kind != Expr::Kind::kArbitrary) loop.decreases = measure->at;
    } else {
      return;
    }
    in_.accept(";");
  }
}

}  // namespace fairway::frontend::dafny

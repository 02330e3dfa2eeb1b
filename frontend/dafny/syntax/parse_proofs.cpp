// The statements that speak to the verifier. Of the proofs among them, the tree keeps only the place.
#include "frontend/dafny/syntax/frames.h"
#include "frontend/dafny/syntax/parser.h"

namespace fairway::frontend::dafny {

using ast::Stmt;
using Kind = Stmt::Kind;

bool Parser::sees_proof_statement() const {
  if (in_.sees_any({"assert", "assume", "reveal", "calc"})) return true;
  // These two are names in older versions of Dafny.
  if (in_.sees("hide")) return in_.sees_name(1) || (in_.sees("*", 1) && in_.sees(";", 2));
  return in_.sees("expect") &&
         (in_.peek(1).kind != Token::Kind::kSymbol || in_.sees_any({"(", "!", "-", "|", "{:"}, 1)) &&
         !in_.sees_any({"then", "else", "in"}, 1);
}

Stmt Parser::proof_statement() {
  const std::string keyword = in_.take().text;
  skip_attributes();
  if (keyword == "calc") {
    skip_calculation();
    return {.text = "`calc`"};
  }
  if (keyword == "reveal" || keyword == "hide") {
    if (!in_.accept("*")) expressions(kInStatement);
    in_.expect(";");
    return {};
  }
  skip_label();
  Stmt result{.kind = keyword == "assume" ? Kind::kAssume : Kind::kAssert, .values = {expression(kInStatement)}};
  if (keyword == "expect" && in_.accept(",")) expression(kInStatement);
  return end_statement(std::move(result));
}

/// With an `ensures` it is a proof; without one it calls a lemma or assigns to many places at once.
Stmt Parser::forall_statement() {
  in_.expect("forall");
  const bool bracketed = in_.accept("(");
  ast::Variables binders;
  const ast::Expr* range = in_.sees_name() ? bound_variables(binders, kInStatement) : nullptr;
  if (bracketed) in_.expect(")");
  ast::Decl specification;
  clauses(specification);
  const Stmt* body = in_.sees("{") ? block() : nullptr;
  const auto assigns = [](const Stmt& stmt) {
    return stmt.kind == Kind::kAssign && stmt.targets.size() > stmt.declared.size();
  };
  if (body == nullptr || !specification.postconditions.empty() || !any_statement(*body, assigns))
    return {.text = "`forall`"};
  if (body->body.size() != 1 || body->body[0]->targets.size() != 1 || !assigns(*body->body[0]))
    return {.kind = Kind::kUnsupported, .text = "a `forall` statement that holds more than one assignment"};
  return {.kind = Kind::kForall,
          .declared = binders,
          .values = range != nullptr ? ast::Exprs{range} : ast::Exprs{},
          .body = body->body};
}

void Parser::skip_calculation() {
  skip_calculation_operator();
  in_.expect("{");
  while (!in_.accept("}")) {
    expression(kInStatement);
    in_.expect(";");
    skip_calculation_operator();
    // A hint is a block; a line that opens with a set display goes on with an operator or a semicolon.
    while (in_.sees("calc") || (in_.sees("{") && !in_.sees_any({";", "+", "*"}, in_.past_brackets()))) statement();
  }
}

void Parser::skip_calculation_operator() {
  if (!in_.accept_any({"==", "!=", "<", "<=", ">", ">=", "<==>", "==>", "<=="}) || !in_.accept("#")) return;
  in_.expect("[");
  expression(kBracketed);
  in_.expect("]");
}

void Parser::skip_label() {
  if (!in_.sees(":", 1) || (!in_.sees_name() && in_.peek().kind != Token::Kind::kInteger)) return;
  in_.take();
  in_.take();
}

Stmt Parser::end_statement(Stmt stmt) {
  if (!in_.accept("by")) {
    in_.expect(";");
    return stmt;
  }
  stmt.at = stmt.values[0]->at;
  const Stmt* proof = arena_.add(Stmt{.at = block()->at, .text = "`by`"});
  return {.kind = Kind::kSequence, .body = {proof, arena_.add(std::move(stmt))}};
}

}  // namespace fairway::frontend::dafny

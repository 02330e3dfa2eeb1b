// `:-`, in terms of the members IsFailure, PropagateFailure and Extract of the value on its right.
#include "frontend/dafny/refusal.h"
#include "frontend/dafny/syntax/parser.h"

namespace fairway::frontend::dafny {
namespace {

using ast::Expr;
using ast::Stmt;

/// Makes the syntax that refers to the value. Its variable has a name that no model can spell.
class Outcome {
 public:
  Outcome(ast::Arena& arena, At at) : arena_(arena), at_(at), variable_(arena.add(ast::Variable{"the outcome", at})) {}

  const ast::Variable* variable() const { return variable_; }
  const Expr* add(Expr expr) const {
    expr.at = at_;
    return arena_.add(std::move(expr));
  }
  const Stmt* add(Stmt stmt) const {
    stmt.at = at_;
    return arena_.add(std::move(stmt));
  }
  const Expr* name(const std::string& text) const { return add(Expr{.kind = Expr::Kind::kName, .text = text}); }
  const Expr* call(const std::string& member) const {
    const Expr* callee = add(Expr{.kind = Expr::Kind::kMember, .text = member, .args = {name(variable_->name)}});
    return add(Expr{.kind = Expr::Kind::kCall, .args = {callee}});
  }

 private:
  ast::Arena& arena_;
  At at_;
  const ast::Variable* variable_;
};

}  // namespace

/// `let` is read as if it had `:=`; it has no pattern where there is nothing to extract.
const Expr* Parser::value_or_failure(size_t start, Expr let) {
  if (let.args.size() != 2) refuse(in_.span(start), "`:-` in an expression takes one value");
  const Expr* value = let.args[0];
  const Outcome outcome(arena_, value->at);
  let.args[0] = outcome.call("Extract");
  const Expr* success = let.patterns.empty() ? let.args[1] : node(start, let);
  const Expr* branch = node(
      start, {.kind = Expr::Kind::kIf, .args = {outcome.call("IsFailure"), outcome.call("PropagateFailure"), success}});
  const ast::Pattern* whole =
      arena_.add(ast::Pattern{.at = value->at, .name = outcome.variable()->name, .variable = outcome.variable()});
  return node(start, {.kind = Expr::Kind::kLet, .args = {value, branch}, .patterns = {whole}});
}

/// The rest of a statement whose targets and `:-` are read.
Stmt Parser::assignment_or_return(Stmt stmt) {
  using Kind = Stmt::Kind;
  const std::string keyword = in_.sees_any({"assert", "assume", "expect"}) ? in_.take().text : "";
  skip_attributes();
  do {
    stmt.values.push_back(right_side());
  } while (in_.accept(","));
  const Outcome outcome(arena_, stmt.values[0]->at);

  Stmt test{.kind = keyword == "assume" ? Kind::kAssume : Kind::kAssert,
            .values = {outcome.add(Expr{.kind = Expr::Kind::kNot, .args = {outcome.call("IsFailure")}})}};
  if (keyword.empty() && first_result_.empty()) {
    test = {.kind = Kind::kUnsupported, .text = "`:-` in a method without a result to return the failure in"};
  } else if (keyword.empty()) {
    const Stmt* propagate = outcome.add(Stmt{
        .kind = Kind::kAssign, .targets = {outcome.name(first_result_)}, .values = {outcome.call("PropagateFailure")}});
    const Stmt* leave =
        outcome.add(Stmt{.kind = Kind::kBlock, .body = {propagate, outcome.add(Stmt{.kind = Kind::kReturn})}});
    test = {.kind = Kind::kIf,
            .branches = {{.guard = outcome.call("IsFailure"), .body = leave}, {.body = outcome.add(Stmt{})}}};
  }

  const auto form = [&](bool extracts) {
    Stmt first = stmt;
    Stmt last{.kind = Kind::kAssign, .values = {outcome.call("Extract")}};
    if (extracts) {
      last.targets = {first.targets[0]};
      first.targets.erase(first.targets.begin());
    }
    if (extracts && !first.declared.empty()) {
      last.declared = {first.declared[0]};
      first.declared.erase(first.declared.begin());
    }
    first.declared.insert(first.declared.begin(), outcome.variable());
    first.targets.insert(first.targets.begin(), outcome.name(outcome.variable()->name));
    Stmt whole{.kind = Kind::kSequence, .body = {outcome.add(first), outcome.add(test)}};
    if (extracts) whole.body.push_back(outcome.add(last));
    return outcome.add(whole);
  };
  return {.kind = Kind::kEitherForm, .values = {stmt.values[0]}, .body = {form(!stmt.targets.empty()), form(false)}};
}

}  // namespace fairway::frontend::dafny

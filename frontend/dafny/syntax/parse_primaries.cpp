// Operands: literals, names and displays, and the forms that reach as far to the right as they can.
#include "frontend/dafny/refusal.h"
#include "frontend/dafny/syntax/parser.h"

namespace fairway::frontend::dafny {

using ast::Expr;
using Kind = Expr::Kind;

/// Null if none of these forms comes next.
const Expr* Parser::open_ended(Allow allow) {
  const size_t start = in_.position();
  if (in_.sees("if")) return conditional(allow);
  if (in_.sees("match")) return match_expression(allow);
  if (in_.sees_any({"var", "ghost", ":-"})) return let(allow);
  if (in_.sees_any({"forall", "exists"})) return comprehension(allow);
  if (in_.sees_any({"set", "iset", "map", "imap"}) && in_.sees_name(1)) return comprehension(allow);
  if (allow.lambda && sees_lambda()) return lambda(allow);
  if (!sees_proof_statement()) return nullptr;
  ast::Stmt stmt = proof_statement();
  stmt.at = in_.span(start);
  const Expr* rest = expression(allow);
  if (stmt.kind == ast::Stmt::Kind::kSequence) {
    rest = node(start, {.kind = Kind::kAfter, .args = {rest}, .statement = stmt.body[1]});
    stmt = *stmt.body[0];
  }
  if (stmt.kind == ast::Stmt::Kind::kSkip && stmt.text.empty()) return rest;
  return node(start, {.kind = Kind::kAfter, .args = {rest}, .statement = arena_.add(std::move(stmt))});
}

const Expr* Parser::primary() {
  const size_t start = in_.position();
  if (const Expr* result = literal()) return result;
  if (in_.accept("this")) return node(start, {.kind = Kind::kThis});
  if (in_.sees("old") || (in_.sees_any({"fresh", "unchanged", "allocated"}) && in_.sees_any({"(", "@"}, 1))) {
    return heap_expression();
  }
  if (in_.sees_name()) return name();
  if (in_.sees("(")) return parenthesised();
  if (in_.accept("|")) {
    const Expr* operand = expression({.lemma_call = true, .bar = false});
    in_.expect_split("|");
    return node(start, {.kind = Kind::kSize, .args = {operand}});
  }
  return collection();
}

/// Null if none comes next.
const Expr* Parser::literal() {
  const size_t start = in_.position();
  const auto token_as = [&](Kind kind) { return node(start, {.kind = kind, .text = in_.take().text}); };
  switch (in_.peek().kind) {
    case Token::Kind::kInteger: return token_as(Kind::kInteger);
    case Token::Kind::kString: return token_as(Kind::kString);
    case Token::Kind::kCharacter: return token_as(Kind::kCharacter);
    case Token::Kind::kReal: return unsupported(start, "the real number " + in_.take().text);
    default: break;
  }
  if (in_.sees_any({"true", "false"})) return token_as(Kind::kBoolean);
  return in_.sees("null") ? token_as(Kind::kNull) : nullptr;
}

const Expr* Parser::name() {
  const size_t start = in_.position();
  Expr result{.kind = Kind::kName, .text = in_.expect_name()};
  if (sees_type_arguments()) {
    // In `f(a < b, c > d)` an operand follows the `>`.
    size_t ahead = 1;
    for (int angles = 1; angles > 0; ++ahead) angles += in_.sees("<", ahead) - in_.sees_any({">", ">="}, ahead);
    if (in_.sees(">", ahead - 1) && in_.sees_any({"(", ".", ")", ",", ";", "]", "}", "==", "!="}, ahead)) {
      result.types = type_arguments();
    }
  }
  return node(start, std::move(result));
}

const Expr* Parser::parenthesised() {
  const size_t start = in_.position();
  Expr tuple{.kind = Kind::kTuple};
  arguments(tuple);
  for (const std::string& label : tuple.labels) {
    if (!label.empty()) return unsupported(start, "a tuple with numbered components");
  }
  return tuple.args.size() == 1 ? tuple.args[0] : node(start, std::move(tuple));
}

const Expr* Parser::collection() {
  const size_t start = in_.position();
  if (in_.accept("{")) return display(start, "set", "}");
  if (in_.accept("[")) return display(start, "seq", "]");
  if (in_.sees_any({"map", "imap"})) {
    std::string kind = in_.take().text;
    in_.expect("[");
    return display(start, std::move(kind), "]");
  }
  if (in_.accept("iset")) {
    in_.expect("{");
    return display(start, "iset", "}");
  }
  if (!in_.sees_any({"multiset", "seq"})) in_.fail_expecting("an expression");
  const bool is_multiset = in_.take().text == "multiset";
  if (is_multiset && in_.accept("{")) return display(start, "multiset", "}");
  if (in_.sees("<")) type_arguments();
  Expr result{.kind = is_multiset ? Kind::kToMultiset : Kind::kSequenceOf};
  arguments(result);
  if (result.args.size() != (is_multiset ? 1 : 2)) {
    refuse(in_.span(start),
           is_multiset ? "multiset(...) takes one argument" : "seq(...) takes a length and a function");
  }
  return node(start, std::move(result));
}

const Expr* Parser::display(size_t start, std::string kind, std::string_view close) {
  Expr result{.kind = Kind::kDisplay, .text = std::move(kind)};
  while (!in_.accept(close)) {
    if (!result.args.empty() && !in_.accept(",")) in_.fail_expecting("`,` or `" + std::string(close) + "`");
    result.args.push_back(expression(kBracketed));
    if (!result.text.ends_with("map")) continue;
    in_.expect(":=");
    result.args.push_back(expression(kBracketed));
  }
  return node(start, std::move(result));
}

const Expr* Parser::heap_expression() {
  const size_t start = in_.position();
  const std::string keyword = in_.take().text;
  const std::string label = in_.accept("@") ? in_.take().text : "";
  in_.expect("(");
  ast::Exprs args = keyword == "unchanged" ? frames() : ast::Exprs{expression(kBracketed)};
  in_.expect(")");
  const Kind kind = keyword == "old" ? Kind::kOld : keyword == "fresh" ? Kind::kFresh : Kind::kUnchanged;
  return node(start,
              {.kind = keyword == "allocated" ? Kind::kAllocated : kind, .text = label, .args = std::move(args)});
}

bool Parser::sees_lambda() const {
  if (in_.sees_name()) return in_.sees_any({"=>", "requires", "reads"}, 1);
  const bool opens_parameters = in_.sees("(") && (in_.sees(")", 1) || in_.sees_any({",", ":", ")"}, 2));
  return opens_parameters && in_.sees_any({"=>", "requires", "reads"}, in_.past_brackets());
}

/// Its `requires` becomes an assertion in front of its body.
const Expr* Parser::lambda(Allow allow) {
  const size_t start = in_.position();
  ast::Variables binders;
  if (!in_.accept("(")) {
    binders = {variable()};
  } else if (!in_.accept(")")) {
    binders = variables();
    in_.expect(")");
  }
  ast::Exprs preconditions;
  std::string clause;
  while (in_.sees_any({"requires", "reads"})) {
    if (in_.take().text == "reads") {
      frames();
      clause = "reads";
    } else {
      preconditions.insert(preconditions.begin(), expression(kInClause));
    }
  }
  in_.expect("=>");
  const Expr* body = expression(allow);
  for (const Expr* condition : preconditions) {
    const ast::Stmt check{.kind = ast::Stmt::Kind::kAssert, .at = condition->at, .values = {condition}};
    body = node(start, {.kind = Kind::kAfter, .args = {body}, .statement = arena_.add(check)});
  }
  return node(start, {.kind = Kind::kLambda, .text = clause, .args = {body}, .binders = std::move(binders)});
}

const Expr* Parser::conditional(Allow allow) {
  const size_t start = in_.position();
  in_.expect("if");
  const ast::Branch condition = guard(kBracketed);
  in_.expect("then");
  const Expr* then = expression(kBracketed);
  in_.expect("else");
  const Expr* otherwise = expression(allow);
  const Expr* test = condition.guard;
  if (!condition.binders.empty()) {
    then = node(start, {.kind = Kind::kLetSuchThat, .args = {test, then}, .binders = condition.binders});
    test = node(start, {.kind = Kind::kExists, .args = {nullptr, test}, .binders = condition.binders});
  }
  return node(start, {.kind = Kind::kIf, .args = {test, then, otherwise}});
}

const Expr* Parser::match_expression(Allow allow) {
  const size_t start = in_.position();
  in_.expect("match");
  Expr result{.kind = Kind::kMatch, .args = {expression(allow)}};
  const bool braced = in_.accept("{");
  while (in_.accept("case")) {
    skip_attributes();
    result.patterns.push_back(pattern());
    in_.expect("=>");
    result.args.push_back(expression(braced ? kBracketed : allow));
  }
  if (braced) in_.expect("}");
  return node(start, std::move(result));
}

const Expr* Parser::let(Allow allow) {
  const size_t start = in_.position();
  Expr result{.kind = Kind::kLet};
  if (!in_.sees(":-")) {
    in_.accept("ghost");
    in_.expect("var");
    do {
      result.patterns.push_back(single_pattern());
    } while (in_.accept(","));
    skip_attributes();
  }
  const bool may_fail = in_.accept(":-");
  if (!may_fail && in_.accept(":|")) {
    result.kind = Kind::kLetSuchThat;
    for (const ast::Pattern* part : result.patterns) {
      if (part->variable == nullptr) refuse(part->at, "`:|` binds variables, not patterns");
      result.binders.push_back(part->variable);
    }
    result.patterns.clear();
  } else if (!may_fail) {
    in_.expect(":=");
  }
  result.args = expressions(kInStatement);
  if (result.args.size() != std::max<size_t>(result.patterns.size(), 1)) {
    refuse(in_.span(start), "the two sides of this `var` differ in number");
  }
  in_.expect(";");
  result.args.push_back(expression(allow));
  return may_fail ? value_or_failure(start, std::move(result)) : node(start, std::move(result));
}

const Expr* Parser::comprehension(Allow allow) {
  const size_t start = in_.position();
  const std::string keyword = in_.take().text;
  Expr result{.kind = keyword == "forall" ? Kind::kForall : Kind::kExists, .text = keyword};
  if (keyword.ends_with("set")) result.kind = Kind::kSetOf;
  if (keyword.ends_with("map")) result.kind = Kind::kMapOf;
  const Expr* range = bound_variables(result.binders, result.kind == Kind::kSetOf ? allow : kBracketed);
  if (result.kind == Kind::kSetOf && !in_.sees("::")) {
    if (result.binders.size() != 1) in_.fail_expecting("`::` and the set's element");
    result.args = {range, nullptr};
    return node(start, std::move(result));
  }
  in_.expect("::");
  skip_attributes();
  result.args = {range, expression(allow)};
  if (result.kind == Kind::kMapOf && in_.accept(":=")) {
    result.args = {range, expression(allow), result.args[1]};
  } else if (result.kind == Kind::kMapOf && result.binders.size() != 1) {
    in_.fail_expecting("`:=` and the map's value");
  }
  return node(start, std::move(result));
}

/// `x: T <- S | R, y | Q`. Gives all that restricts them as one conjunction, or null.
const Expr* Parser::bound_variables(ast::Variables& binders, Allow allow) {
  const size_t start = in_.position();
  ast::Exprs ranges;
  bool ranged = false;
  do {
    const size_t first = in_.position();
    binders.push_back(variable());
    if (in_.sees_joined("<", "-")) {
      const Expr* element = node(first, {.kind = Kind::kName, .text = binders.back()->name});
      in_.take();
      in_.take();
      const Expr* source = expression({.lemma_call = allow.lemma_call, .lambda = allow.lambda, .bar = false});
      ranges.push_back(node(first, {.kind = Kind::kComparison, .args = {element, source}, .labels = {"in"}}));
    }
    skip_attributes();
    ranged = in_.accept("|");
    if (ranged) ranges.push_back(expression(allow));
    // After a range, a comma may belong to the argument list that the comprehension stands in.
  } while (in_.sees(",") && in_.sees_name(1) &&
           (!ranged || in_.sees_any({":", "|", "::"}, 2) || (in_.sees("<", 2) && in_.sees("-", 3))) && in_.accept(","));
  if (ranges.size() > 1) return node(start, {.kind = Kind::kLogic, .text = "&&", .args = std::move(ranges)});
  return ranges.empty() ? nullptr : ranges[0];
}

}  // namespace fairway::frontend::dafny

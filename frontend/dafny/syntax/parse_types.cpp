// Types, variables, patterns and attributes.
#include "frontend/dafny/syntax/parser.h"

namespace fairway::frontend::dafny {

ast::Path Parser::path() {
  ast::Path result{in_.expect_name()};
  while (in_.sees(".") && in_.sees_name(1)) {
    in_.take();
    result.push_back(in_.take().text);
  }
  return result;
}

const ast::Type* Parser::type() {
  const Nesting nesting(*this);
  const size_t start = in_.position();
  const bool listed = in_.sees("(") && in_.sees_any({"->", "-->", "~>"}, in_.past_brackets());
  std::vector<const ast::Type*> args;
  if (listed) {
    in_.take();
    while (!in_.accept(")")) {
      if (!args.empty()) in_.expect(",");
      args.push_back(type());
    }
  } else {
    args.push_back(simple_type());
  }
  if (!in_.accept_any({"->", "-->", "~>"})) return args[0];
  args.push_back(type());
  return arena_.add(ast::Type{.kind = ast::Type::Kind::kArrow, .at = in_.span(start), .args = std::move(args)});
}

const ast::Type* Parser::simple_type() {
  const size_t start = in_.position();
  ast::Type result;
  if (in_.accept("(")) {
    result.kind = ast::Type::Kind::kTuple;
    while (!in_.accept(")")) {
      if (!result.args.empty()) in_.expect(",");
      in_.accept("ghost");
      result.args.push_back(type());
    }
    if (result.args.size() == 1) return result.args[0];
  } else {
    const bool built_in = in_.sees_any({"set", "iset", "multiset", "seq", "map", "imap"});
    if (!built_in && !in_.sees_name()) in_.fail_expecting("a type");
    result.path = built_in ? ast::Path{in_.take().text} : path();
    if (sees_type_arguments()) result.args = type_arguments();
    // `new C<T>.Init(...)`
    if (in_.sees(".") && in_.sees_name(1) && in_.accept(".")) result.path.push_back(in_.take().text);
  }
  result.at = in_.span(start);
  return arena_.add(std::move(result));
}

std::vector<const ast::Type*> Parser::type_arguments() {
  std::vector<const ast::Type*> result;
  in_.expect("<");
  do {
    result.push_back(type());
  } while (in_.accept(","));
  in_.expect_split(">");
  return result;
}

/// Whether a `<` opens a list of types and is no comparison, as the one in `x as int < n` is.
bool Parser::sees_type_arguments() const {
  if (!in_.sees("<")) return false;
  int angles = 0;
  int parentheses = 0;
  for (size_t ahead = 0; parentheses >= 0; ++ahead) {
    if (in_.sees("<", ahead)) {
      ++angles;
    } else if (in_.sees_any({">", ">="}, ahead)) {
      if (--angles == 0) return parentheses == 0;
    } else if (in_.sees_any({"(", ")"}, ahead)) {
      parentheses += in_.sees("(", ahead) ? 1 : -1;
    } else if (!in_.sees_name(ahead) &&
               !in_.sees_any({",", ".", "->", "-->", "~>", "set", "iset", "multiset", "seq", "map", "imap"}, ahead)) {
      return false;
    }
  }
  return false;
}

std::vector<std::string> Parser::type_parameters() {
  std::vector<std::string> result;
  if (!in_.accept("<")) return result;
  do {
    in_.accept_any({"+", "-", "*", "!"});
    result.push_back(in_.expect_name());
    skip_characteristics();
    while (in_.accept("extends")) type();
  } while (in_.accept(","));
  in_.expect_split(">");
  return result;
}

/// `(==, 0, !new)`
void Parser::skip_characteristics() {
  while (in_.sees("(")) {
    for (size_t tokens = in_.past_brackets(); tokens > 0; --tokens) in_.take();
  }
}

void Parser::skip_parents() {
  if (!in_.accept("extends")) return;
  do {
    type();
  } while (in_.accept(","));
}

bool Parser::sees_attribute(std::string_view name) const {
  for (size_t ahead = 0; in_.sees("{:", ahead); ahead = in_.past_brackets(ahead)) {
    if (in_.peek(ahead + 1).text == name) return !in_.sees("false", ahead + 2);
  }
  return false;
}

void Parser::skip_attributes() {
  while (in_.accept("{:")) {
    in_.take();
    if (!in_.sees("}")) expressions(kBracketed);
    in_.expect("}");
  }
}

ast::Variable* Parser::variable() {
  ast::Variable result{.name = {}, .at = in_.here()};
  result.name = in_.expect_name();
  if (in_.accept(":")) result.type = type();
  return arena_.add(std::move(result));
}

ast::Variables Parser::variables() {
  ast::Variables result;
  do {
    skip_attributes();
    result.push_back(variable());
  } while (in_.accept(","));
  return result;
}

/// A constructor's field may be a bare type, and is then named by its position.
ast::Variables Parser::formals() {
  ast::Variables result;
  in_.expect("(");
  while (!in_.accept(")")) {
    if (!result.empty() && !in_.accept(",")) in_.fail_expecting("`,` or `)`");
    skip_attributes();
    while (!in_.sees(":", 1) && in_.accept_any({"ghost", "new", "nameonly", "older"})) {
    }
    ast::Variable formal{.name = "_" + std::to_string(result.size()), .at = in_.here()};
    if (in_.sees(":", 1)) {
      formal.name = in_.peek().kind == Token::Kind::kInteger ? in_.take().text : in_.expect_name();
      in_.take();
    }
    formal.type = type();
    if (in_.accept(":=")) formal.default_value = expression(kBracketed);
    result.push_back(arena_.add(std::move(formal)));
  }
  return result;
}

const ast::Pattern* Parser::pattern() {
  const size_t start = in_.position();
  in_.accept("|");
  std::vector<const ast::Pattern*> parts;
  do {
    parts.push_back(single_pattern());
  } while (in_.accept("|"));
  if (parts.size() == 1) return parts[0];
  return arena_.add(ast::Pattern{.kind = ast::Pattern::Kind::kAlternatives, .at = in_.span(start), .parts = parts});
}

const ast::Pattern* Parser::single_pattern() {
  using Kind = ast::Pattern::Kind;
  const Nesting nesting(*this);
  const size_t start = in_.position();
  ast::Pattern result;
  if (in_.sees_name() && in_.sees_any({"(", "."}, 1)) {
    result.kind = Kind::kConstructor;
    result.name = path().back();
  } else if (in_.sees_name()) {
    result.variable = variable();
    result.name = result.variable->name;
    if (result.variable->type == nullptr)
      result.literal = node(start, {.kind = ast::Expr::Kind::kName, .text = result.name});
  } else if (in_.sees("(")) {
    result.kind = Kind::kTuple;
  } else {
    result.kind = Kind::kLiteral;
    const bool negative = in_.accept("-");
    result.literal = literal();
    if (result.literal == nullptr) in_.fail_expecting("a pattern");
    if (negative) result.literal = node(start, {.kind = ast::Expr::Kind::kNegate, .args = {result.literal}});
  }
  if ((result.kind == Kind::kConstructor || result.kind == Kind::kTuple) && in_.accept("(")) {
    while (!in_.accept(")")) {
      if (!result.parts.empty()) in_.expect(",");
      in_.accept("ghost");
      result.parts.push_back(pattern());
    }
  }
  if (result.kind == Kind::kTuple && result.parts.size() == 1) return result.parts[0];
  result.at = in_.span(start);
  return arena_.add(std::move(result));
}

}  // namespace fairway::frontend::dafny

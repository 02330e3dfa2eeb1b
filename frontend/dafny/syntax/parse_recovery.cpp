// Finds the end of a declaration that does not parse, so that the others can still be used.
#include "frontend/dafny/syntax/parser.h"

namespace fairway::frontend::dafny {
namespace {

/// No body holds one of these, so it opens a declaration even where the brackets before it do not match.
bool sees_keyword(const Cursor& in, size_t ahead) {
  return in.sees_any(
      {"function", "predicate", "copredicate", "method", "constructor", "lemma", "colemma", "iterator", "const",
       "datatype", "codatatype", "newtype", "type", "class", "trait", "module", "import", "export", "include"},
      ahead);
}

size_t past_modifiers(const Cursor& in) {
  size_t ahead = 0;
  while (in.sees_any({"ghost", "static", "abstract", "opaque", "protected", "replaceable", "twostate", "least",
                      "greatest", "inductive"},
                     ahead)) {
    ++ahead;
  }
  return ahead;
}

}  // namespace

bool Parser::sees_end_of_declaration() const {
  const size_t ahead = past_modifiers(in_);
  return sees_keyword(in_, ahead) || in_.sees_any({"var", "}", "@", "..."}, ahead) ||
         in_.peek().kind == Token::Kind::kEnd;
}

/// `start` is its keyword. False if its braces do not match, which leaves open what the next declaration is part of.
bool Parser::skip_declaration(size_t start) {
  in_.return_to(start);
  const bool has_no_members = !in_.sees_any({"datatype", "codatatype", "newtype", "type"});
  std::string previous = in_.take().text;
  int depth = 0;
  while (in_.peek().kind != Token::Kind::kEnd && !(depth == 0 && in_.sees("}"))) {
    const size_t ahead = past_modifiers(in_);
    const bool goes_on = in_.sees("method") && (previous == "by" || previous == "function" || previous == "predicate");
    if (sees_keyword(in_, ahead) && !goes_on) break;
    if (depth == 0 && in_.sees("var", ahead) && in_.sees(":", ahead + 2)) break;
    depth += in_.sees_any({"{", "{:"}) - in_.sees("}");
    previous = in_.take().text;
  }
  return depth == 0 || (depth_ == 1 && has_no_members);
}

}  // namespace fairway::frontend::dafny

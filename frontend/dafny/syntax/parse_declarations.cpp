// Files, modules, types and their members.
#include "frontend/dafny/refusal.h"
#include "frontend/dafny/syntax/frames.h"
#include "frontend/dafny/syntax/parse.h"
#include "frontend/dafny/syntax/parser.h"

namespace fairway::frontend::dafny {

using Kind = ast::Decl::Kind;

ast::File parse(const SourceFile& file, Sources& sources, ast::Arena& arena) {
  return Parser(file, sources, arena).file();
}

const ast::Expr* parse_expression(const SourceFile& file, size_t begin, size_t end, Sources& sources,
                                  ast::Arena& arena) {
  return Parser(file, sources, arena, {begin, end}).lone_expression();
}

const ast::Expr* Parser::lone_expression() {
  const ast::Expr* result = expression(kInStatement);
  if (in_.peek().kind != Token::Kind::kEnd) in_.fail_expecting("an operator or a keyword of the configuration");
  return result;
}

void Parser::refuse_depth(At at) { refuse(at, "this is nested too deeply; move a part into its own declaration"); }

Parser::Nesting::Nesting(Parser& parser) : depth_(parser.depth_) {
  if (depth_ == kDeepest) refuse_depth(parser.in_.here());
  ++depth_;
}

ast::File Parser::file() {
  ast::File result;
  ast::Decl outermost;
  while (in_.peek().kind != Token::Kind::kEnd) {
    if (in_.accept("include")) {
      if (in_.peek().kind != Token::Kind::kString) in_.fail_expecting("a file name in quotes");
      const At at = in_.here();
      result.includes.push_back({in_.take().text, at});
    } else {
      declaration(outermost);
    }
  }
  result.declarations = std::move(outermost.members);
  return result;
}

void Parser::declaration(ast::Decl& parent) {
  const Nesting nesting(*this);
  ast::Decl decl;
  modifiers(decl);
  if (in_.accept("export")) return parent.exports.push_back(export_set());
  if (in_.accept("var")) return fields(decl, parent.members);
  const size_t start = in_.position();
  try {
    bare_declaration(decl, parent);
  } catch (const Refusal& refusal) {
    // What has members could hide one that matters, such as an action.
    const bool stands_alone = decl.kind >= Kind::kAbstractType || decl.kind == Kind::kDatatype;
    if (decl.name.empty() || !stands_alone) throw;
    decl = {.kind = decl.kind, .name = decl.name, .at = decl.at, .is_static = decl.is_static};
    decl.syntax_error_at = refusal.at();
    decl.syntax_error = refusal.what();
    if (!skip_declaration(start)) throw;
  }
  parent.members.push_back(arena_.add(std::move(decl)));
}

void Parser::bare_declaration(ast::Decl& decl, ast::Decl& parent) {
  if (in_.accept("module")) {
    module(decl);
  } else if (in_.accept("import")) {
    import(decl);
  } else if (in_.sees_any({"datatype", "codatatype"})) {
    datatype(decl);
  } else if (in_.sees_any({"class", "trait"})) {
    class_declaration(decl);
  } else if (in_.accept("type")) {
    type_declaration(decl, Kind::kSynonym);
  } else if (in_.accept("newtype")) {
    type_declaration(decl, Kind::kNewtype);
  } else if (in_.accept("const")) {
    constant(decl);
  } else if (in_.sees_any({"function", "predicate", "copredicate"})) {
    function(decl, parent);
  } else if (in_.sees_any({"method", "constructor", "lemma", "colemma", "iterator"})) {
    method(decl);
  } else {
    in_.fail_expecting("a declaration");
  }
  in_.accept(";");
  // A misspelt clause would otherwise leave it without a body, and be blamed on the next declaration.
  if (decl.kind >= Kind::kConst && decl.body == nullptr && decl.value == nullptr && !sees_end_of_declaration())
    in_.fail_expecting("a clause, a body or the next declaration");
}

void Parser::members(ast::Decl& owner) {
  in_.expect("{");
  while (!in_.accept("}")) {
    if (!in_.accept("...")) declaration(owner);
  }
}

void Parser::modifiers(ast::Decl& decl) {
  while (true) {
    if (in_.accept("@")) {
      in_.expect_name();
      ast::Expr ignored;
      if (in_.sees("(")) arguments(ignored);
    } else if (in_.accept("static")) {
      decl.is_static = true;
    } else if (in_.accept("abstract")) {
      decl.is_abstract = true;
    } else if (in_.accept("twostate")) {
      decl.is_twostate = true;
    } else if (in_.sees_any({"least", "greatest", "inductive"})) {
      decl.unsupported = "a `" + in_.take().text + "` declaration";
    } else if (!in_.accept_any({"ghost", "opaque", "protected", "replaceable"})) {
      return;
    }
  }
}

void Parser::name_declaration(ast::Decl& decl, Kind kind) {
  skip_attributes();
  decl.kind = kind;
  decl.at = in_.here();
  decl.name = in_.expect_name();
}

void Parser::module(ast::Decl& decl) {
  name_declaration(decl, Kind::kModule);
  if (in_.accept(".")) {
    // `module A.B` is B within A.
    ast::Decl inner{.is_abstract = decl.is_abstract};
    decl.is_abstract = false;
    const Nesting nesting(*this);
    module(inner);
    decl.members.push_back(arena_.add(std::move(inner)));
    return;
  }
  if (in_.accept_any({"refines", "replaces"})) decl.target = path();
  members(decl);
}

void Parser::import(ast::Decl& decl) {
  decl.kind = Kind::kImport;
  decl.is_opened = in_.accept("opened");
  decl.at = in_.here();
  decl.target = path();
  decl.name = decl.target.back();
  if (in_.accept_any({"=", ":"})) {
    decl.target = path();
  } else if (in_.accept("as")) {
    // Dafny 1 and 2 wrote `import A as B` for `import A : B`.
    decl.target = path();
    if (in_.accept("default")) decl.target = path();
  }
  if (!in_.accept("`")) return;
  const bool braced = in_.accept("{");
  do {
    decl.imported_sets.push_back(in_.take().text);
  } while (braced && in_.accept(","));
  if (braced) in_.expect("}");
}

ast::ExportSet Parser::export_set() {
  ast::ExportSet result;
  const bool is_named = in_.sees_name() && !in_.sees_any({"opaque", "least", "greatest"});
  if (is_named || in_.peek().kind == Token::Kind::kInteger) result.name = in_.take().text;
  in_.accept("...");
  while (in_.sees_any({"provides", "reveals", "extends"})) {
    const std::string keyword = in_.take().text;
    auto& names = keyword == "provides" ? result.provides : keyword == "reveals" ? result.reveals : result.extends;
    do {
      const ast::Path name = in_.sees_name() ? path() : ast::Path{in_.take().text};
      // A member of a type is found through the type.
      if (name.size() == 1) names.push_back(name[0]);
    } while (in_.accept(","));
  }
  return result;
}

void Parser::datatype(ast::Decl& decl) {
  if (in_.take().text == "codatatype") decl.unsupported = "a codatatype";
  name_declaration(decl, Kind::kDatatype);
  decl.type_parameters = type_parameters();
  skip_parents();
  if (!in_.accept("...")) {
    in_.expect("=");
    in_.accept("|");
    do {
      ast::Decl variant;
      skip_attributes();
      in_.accept("ghost");
      name_declaration(variant, Kind::kVariant);
      if (in_.sees("(")) variant.parameters = formals();
      decl.members.push_back(arena_.add(std::move(variant)));
    } while (in_.accept("|"));
  }
  if (in_.sees("{")) members(decl);
}

void Parser::class_declaration(ast::Decl& decl) {
  if (in_.take().text == "trait") decl.unsupported = "a trait";
  const bool is_automatic = sees_attribute("autocontracts");
  name_declaration(decl, Kind::kClass);
  decl.type_parameters = type_parameters();
  if (in_.sees("extends")) decl.unsupported = "a class that extends a trait";
  skip_parents();
  in_.accept("...");
  members(decl);
  if (is_automatic) add_automatic_contracts(decl, arena_);
}

void Parser::type_declaration(ast::Decl& decl, Kind kind) {
  name_declaration(decl, kind);
  skip_characteristics();
  decl.type_parameters = type_parameters();
  skip_parents();
  if (!in_.accept("=")) {
    decl.kind = Kind::kAbstractType;
  } else if (in_.sees_name() && in_.sees_any({":", "|"}, 1)) {
    decl.parameters = {variable()};
    decl.type = decl.parameters[0]->type;
    in_.expect("|");
    decl.value = expression(kInStatement);
  } else {
    decl.type = type();
  }
  if (in_.sees("ghost") && in_.sees("witness", 1)) in_.take();
  if (in_.accept("witness") && !in_.accept("*")) decl.witness = expression(kInStatement)->at;
  if (in_.sees("{")) members(decl);
}

void Parser::fields(const ast::Decl& modified, std::vector<const ast::Decl*>& into) {
  skip_attributes();
  for (const ast::Variable* field : variables()) {
    if (field->type == nullptr) refuse(field->at, "a field needs a type");
    ast::Decl decl = modified;
    decl.kind = Kind::kField;
    decl.name = field->name;
    decl.at = field->at;
    decl.type = field->type;
    decl.parameters = {field};
    into.push_back(arena_.add(std::move(decl)));
  }
  in_.accept(";");
}

void Parser::constant(ast::Decl& decl) {
  name_declaration(decl, Kind::kConst);
  if (in_.accept(":")) decl.type = type();
  decl.parameters = {arena_.add(ast::Variable{decl.name, decl.at, decl.type})};
  if (in_.accept(":=")) decl.value = expression(kInStatement);
}

void Parser::function(ast::Decl& decl, ast::Decl& parent) {
  const std::string keyword = in_.take().text;
  if (keyword == "copredicate") decl.unsupported = "a copredicate";
  in_.accept("method");
  name_declaration(decl, Kind::kFunction);
  decl.type_parameters = type_parameters();
  if (in_.accept("[")) {
    type();
    in_.expect("]");
  }
  if (in_.sees("(")) decl.parameters = formals();
  if (in_.accept(":")) {
    if (in_.sees("(") && in_.sees(":", in_.sees("ghost", 1) ? 3 : 2)) {
      decl.results = formals();
      decl.type = decl.results[0]->type;
    } else {
      decl.type = type();
    }
  } else if (keyword == "function" && !in_.sees("...")) {
    in_.fail_expecting("`:` and the function's result type");
  }
  clauses(decl);
  if (!in_.accept("{")) return;
  decl.value = expression(kBracketed);
  in_.expect("}");
  if (in_.accept("by")) {
    in_.expect("method");
    parent.members.push_back(arena_.add(implementation(decl)));
  }
}

/// The method whose body comes next, and which has to give what the function does.
ast::Decl Parser::implementation(const ast::Decl& function) {
  using ast::Expr;
  const At at = in_.here();
  const auto name = [&](const std::string& text) {
    return arena_.add(Expr{.kind = Expr::Kind::kName, .at = at, .text = text});
  };
  ast::Decl result{.kind = Kind::kMethod, .name = function.name + ast::kByMethod, .at = function.at};
  result.is_static = function.is_static;
  result.type_parameters = function.type_parameters;
  result.parameters = function.parameters;
  result.preconditions = function.preconditions;
  result.results = function.results;
  const ast::Type* type = function.type != nullptr ? function.type : arena_.add(ast::Type{.at = at, .path = {"bool"}});
  if (result.results.empty()) result.results = {arena_.add(ast::Variable{"the result", at, type})};
  Expr call{.kind = Expr::Kind::kCall, .at = at, .args = {name(function.name)}};
  for (const ast::Variable* parameter : function.parameters) call.args.push_back(name(parameter->name));
  call.labels.resize(function.parameters.size());
  first_result_ = result.results[0]->name;
  result.postconditions = {arena_.add(Expr{
      .kind = Expr::Kind::kComparison, .at = at, .args = {name(first_result_), arena_.add(call)}, .labels = {"=="}})};
  result.body = block();
  return result;
}

void Parser::method(ast::Decl& decl) {
  const At keyword_at = in_.here();
  const std::string keyword = in_.take().text;
  if (keyword == "iterator") decl.unsupported = "an iterator";
  skip_attributes();
  if (keyword == "constructor" && !in_.sees_name()) {
    decl.kind = Kind::kConstructor;
    decl.name = keyword;
    decl.at = keyword_at;
  } else if (keyword == "constructor") {
    name_declaration(decl, Kind::kConstructor);
  } else {
    name_declaration(decl, keyword.ends_with("lemma") ? Kind::kLemma : Kind::kMethod);
  }
  decl.type_parameters = type_parameters();
  if (in_.accept("[")) {
    type();
    in_.expect("]");
  }
  if (!in_.sees("...")) decl.parameters = formals();
  if (in_.accept_any({"returns", "yields"})) decl.results = formals();
  clauses(decl);
  first_result_ = decl.results.empty() ? "" : decl.results[0]->name;
  if (in_.sees("{")) decl.body = block();
}

void Parser::clauses(ast::Decl& decl) {
  in_.accept("...");
  while (true) {
    if (in_.sees_any({"requires", "ensures"}, 1)) in_.accept_any({"free", "yield"});
    if (in_.sees_any({"requires", "ensures"})) {
      ast::Exprs& conditions = in_.take().text == "requires" ? decl.preconditions : decl.postconditions;
      skip_attributes();
      skip_label();
      conditions.push_back(expression(kInClause));
    } else if (in_.sees_any({"modifies", "reads"})) {
      ast::Exprs& list = in_.take().text == "reads" ? decl.reads : decl.modifies;
      for (const ast::Expr* frame : frames()) list.push_back(frame);
    } else if (in_.accept("decreases")) {
      const ast::Expr* measure = frames()[0];
      if (measure->kind != ast::Expr::Kind::kArbitrary) decl.decreases = measure->at;
    } else {
      return;
    }
    in_.accept(";");
  }
}

ast::Exprs Parser::frames() {
  skip_attributes();
  ast::Exprs result;
  do {
    const size_t start = in_.position();
    if (in_.accept("*")) {
      in_.accept("*");
      result.push_back(node(start, {.kind = ast::Expr::Kind::kArbitrary}));
      continue;
    }
    const ast::Expr* frame = in_.sees("`") ? node(start, {.kind = ast::Expr::Kind::kThis}) : expression(kInClause);
    if (in_.accept("`")) {
      frame = node(start, {.kind = ast::Expr::Kind::kFieldFrame, .text = in_.expect_name(), .args = {frame}});
    }
    const bool is_list = frame->kind == ast::Expr::Kind::kDisplay && frame->text == "set" && !frame->args.empty();
    for (const ast::Expr* each : is_list ? frame->args : ast::Exprs{frame}) result.push_back(each);
  } while (in_.accept(","));
  return result;
}

}  // namespace fairway::frontend::dafny

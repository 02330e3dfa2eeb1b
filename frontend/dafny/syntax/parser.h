// The productions of the grammar. They are defined in parse_*.cpp, a file for each part of the language.
#pragma once

#include "frontend/dafny/syntax/ast.h"
#include "frontend/dafny/syntax/cursor.h"

namespace fairway::frontend::dafny {

class Parser {
 public:
  Parser(const SourceFile& file, Sources& sources, ast::Arena& arena, Span span = {})
      : in_(file, sources, span), arena_(arena) {}

  ast::File file();
  const ast::Expr* lone_expression();

 private:
  /// What an expression may hold without brackets, where the text around it would make that ambiguous.
  struct Allow {
    bool lemma_call = false;  ///< `Lemma(x); e`
    bool lambda = true;
    bool bar = true;  ///< `a | b`
  };
  static constexpr Allow kBracketed{true, true, true};
  static constexpr Allow kInStatement{false, true, true};
  static constexpr Allow kInClause{false, false, true};

  static constexpr int kDeepest = 1000;
  [[noreturn]] static void refuse_depth(At at);

  /// Bounds the recursion, so that no text overflows the stack.
  class Nesting {
   public:
    explicit Nesting(Parser& parser);
    ~Nesting() { --depth_; }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;

   private:
    int& depth_;
  };

  // parse_declarations.cpp
  void declaration(ast::Decl& parent);
  void bare_declaration(ast::Decl& decl, ast::Decl& parent);
  void members(ast::Decl& owner);
  void modifiers(ast::Decl& decl);
  void name_declaration(ast::Decl& decl, ast::Decl::Kind kind);
  void module(ast::Decl& decl);
  void import(ast::Decl& decl);
  ast::ExportSet export_set();
  void datatype(ast::Decl& decl);
  void class_declaration(ast::Decl& decl);
  void type_declaration(ast::Decl& decl, ast::Decl::Kind kind);
  void fields(const ast::Decl& modified, std::vector<const ast::Decl*>& into);
  void constant(ast::Decl& decl);
  void function(ast::Decl& decl, ast::Decl& parent);
  ast::Decl implementation(const ast::Decl& function);
  void method(ast::Decl& decl);
  void clauses(ast::Decl& decl);
  ast::Exprs frames();

  // parse_recovery.cpp
  bool sees_end_of_declaration() const;
  bool skip_declaration(size_t start);

  // parse_failures.cpp
  const ast::Expr* value_or_failure(size_t start, ast::Expr let);
  ast::Stmt assignment_or_return(ast::Stmt stmt);

  // parse_types.cpp
  ast::Path path();
  const ast::Type* type();
  const ast::Type* simple_type();
  std::vector<const ast::Type*> type_arguments();
  bool sees_type_arguments() const;
  std::vector<std::string> type_parameters();
  void skip_characteristics();
  void skip_parents();
  bool sees_attribute(std::string_view name) const;
  void skip_attributes();
  ast::Variable* variable();
  ast::Variables variables();
  ast::Variables formals();
  const ast::Pattern* pattern();
  const ast::Pattern* single_pattern();

  // parse_operators.cpp
  const ast::Expr* expression(Allow allow);
  ast::Exprs expressions(Allow allow);
  const ast::Expr* equivalence(Allow allow);
  const ast::Expr* implication(Allow allow);
  const ast::Expr* junction(Allow allow);
  const ast::Expr* comparison(Allow allow);
  const ast::Expr* shift(Allow allow);
  const ast::Expr* sum(Allow allow);
  const ast::Expr* product(Allow allow);
  const ast::Expr* bitwise(Allow allow);
  const ast::Expr* conversion(Allow allow);
  const ast::Expr* unary(Allow allow);
  const ast::Expr* suffix(size_t start, const ast::Expr* operand);
  const ast::Expr* member(size_t start, const ast::Expr* operand);
  const ast::Expr* selection(size_t start, const ast::Expr* operand);
  void arguments(ast::Expr& call);
  const ast::Expr* node(size_t start, ast::Expr expr);
  const ast::Expr* unsupported(size_t start, std::string construct);

  // parse_primaries.cpp
  const ast::Expr* open_ended(Allow allow);
  const ast::Expr* primary();
  const ast::Expr* literal();
  const ast::Expr* name();
  const ast::Expr* parenthesised();
  const ast::Expr* collection();
  const ast::Expr* display(size_t start, std::string kind, std::string_view close);
  const ast::Expr* heap_expression();
  bool sees_lambda() const;
  const ast::Expr* lambda(Allow allow);
  const ast::Expr* conditional(Allow allow);
  const ast::Expr* match_expression(Allow allow);
  const ast::Expr* let(Allow allow);
  const ast::Expr* comprehension(Allow allow);
  const ast::Expr* bound_variables(ast::Variables& binders, Allow allow);

  // parse_statements.cpp
  const ast::Stmt* statement();
  ast::Stmt bare_statement();
  const ast::Stmt* block();
  const ast::Stmt* case_body();
  ast::Stmt local_declaration();
  ast::Stmt assignment(ast::Stmt stmt);
  const ast::Expr* right_side();
  const ast::Expr* new_array(size_t start, ast::Expr creation);
  ast::Stmt labelled();
  ast::Stmt body_of(ast::Stmt block, Cursor::Words ends);
  ast::Stmt jump();
  ast::Stmt if_statement();
  ast::Branch guard(Allow allow);
  bool sees_binding_guard() const;
  std::vector<ast::Branch> cases(bool with_patterns);
  ast::Stmt while_statement();
  ast::Stmt for_statement();
  void loop_clauses(ast::Stmt& loop);

  // parse_proofs.cpp
  bool sees_proof_statement() const;
  ast::Stmt proof_statement();
  ast::Stmt forall_statement();
  void skip_calculation();
  void skip_calculation_operator();
  void skip_label();
  ast::Stmt end_statement(ast::Stmt stmt);

  Cursor in_;
  ast::Arena& arena_;
  int depth_ = 0;
  std::string first_result_;  ///< Of the method that is being read, for `:-`.
};

}  // namespace fairway::frontend::dafny

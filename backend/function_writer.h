// Writes the body of one C++ function.
//
// An expression becomes a C++ expression where it can. Where it cannot, as for a quantifier, the statements that
// compute it are written first, and the expression names their result.
#pragma once

#include <unordered_map>

#include "backend/lines.h"
#include "backend/names.h"
#include "backend/shape_tables.h"
#include "backend/tables.h"
#include "ir/expr.h"
#include "ir/facts.h"
#include "ir/natives.h"
#include "ir/shapes/machine.h"

namespace fairway::backend {

using ir::Expr;
using ir::Held;
using ir::type_name;

/// A C++ expression that needs no parentheses around it, and its type.
struct Code {
  std::string text;
  Held held;
};

/// What the functions of one checker share.
struct Unit {
  Names names;
  Tables tables;
  ShapeTables shapes{tables};
  bool is_packed = false;
  ir::Facts facts;
  std::unordered_map<const ir::Function*, std::string> function_names;

  explicit Unit(const Symbols& symbols) : tables(symbols, names) {}
};

Held result_of(const ir::Function& function);

class FunctionWriter {
 public:
  explicit FunctionWriter(Unit& unit) : unit_(unit), names_(&unit.names) {}

  /// Brings a local into scope, and gives its declaration.
  std::string declare(const ir::Local* local, Held held, bool lazy);
  void add(std::string line) { out_.add(std::move(line)); }
  void write_result(const Expr* expr, Held held);
  void write_command(const Expr* command) { this->command(command, "return;"); }
  Lines finish() && { return std::move(out_); }

 private:
  struct Variable {
    std::string name;
    Held held;
    bool lazy;
  };
  /// Code, and the statements that have to run just before it.
  struct Piece {
    Lines before;
    Code code;
  };
  /// A step whose name is given when it is about to succeed, which keeps that off the path of a false guard.
  using PendingName = const Expr*;

  template <class Write>
  Lines nested(const Write& write) {
    Lines outer;
    std::swap(outer, out_);
    write();
    std::swap(outer, out_);
    return outer;
  }
  Piece piece(const Expr* expr);
  Piece piece(const Expr* expr, Held held);

  // function_writer.cpp
  Code code(const Expr* expr);
  std::string code(const Expr* expr, Held held) { return convert(code(expr), held, expr->at); }
  std::string value(const Expr* expr) { return code(expr, Held::kValue); }
  std::string test(const Expr* expr) { return code(expr, Held::kBoolean); }
  std::string convert(const Code& code, Held held, At at);
  std::string site(const Expr* expr) { return unit_.tables.site(expr->at); }
  std::string temporary() { return 't' + std::to_string(++temporaries_); }
  Code stored(const Code& code);
  std::vector<std::string> operands(const Expr* expr, size_t count, const Held* wanted);
  Code literal(const Expr* expr);
  Code primitive(const Expr* expr, const ir::Native& native);
  Code listing(const Expr* expr);
  Code except(const Expr* expr);

  // write_names.cpp
  Code reference(const Expr* expr);
  const std::string& bind(const ir::Local* local, Held held, bool lazy = false);
  void unbind() { scope_.pop_back(); }
  void define(const Expr* expr);
  std::string closure(const std::string& name, Piece piece);
  std::string lazy_argument(const Expr* arg, Held held);
  std::string call(const Expr* expr);

  // write_control.cpp
  Code junction(const Expr* expr, const ir::Exprs& args, bool is_and);
  Code logic(const Expr* expr);
  Code conditional(const Expr* expr);
  /// The head of a loop over a node's set. Its binder is in scope until unbind().
  std::string loop(const Expr* expr, const char* range);
  Code quantifier(const Expr* expr);
  Code comprehension(const Expr* expr);

  // write_machine.cpp
  Code machine(const Expr* expr);
  Code find(const Expr* expr);
  Code gather(const Expr* expr);
  Code memo(const Expr* expr);

  // write_commands.cpp
  /// `exit` leaves the command and all after it in its block; it is empty if no statement does.
  void command(const Expr* expr, const std::string& exit, PendingName name = nullptr);
  void enter_action(const Expr* named);

  Unit& unit_;
  Names names_;
  Lines out_;
  std::vector<std::pair<const ir::Local*, Variable>> scope_;
  int temporaries_ = 0;
};

}  // namespace fairway::backend

// A Program in which every variable and expression has a type.
#pragma once

#include "backend/types/type.h"
#include "ir/program.h"

namespace fairway::backend {

struct Routine;
struct Term;

struct Variable {
  enum class Kind : uint8_t { kEager, kLazy, kCurrent, kNext };

  std::string name;
  Type* type;
  Kind kind;
  size_t index = 0;  ///< Of a state's variable.
  size_t uses = 0;
  const Term* definition = nullptr;  ///< Of one that a kLet or kAssign binds.
  /// Its value is always an element of one of `ranges`, or the value of one of `givers`; unless `is_unbounded`.
  std::vector<Value> ranges = {};
  std::vector<const Variable*> givers = {};
  bool is_unbounded = false;

  bool is_of_state() const { return kind == Kind::kCurrent || kind == Kind::kNext; }
};

/// An expression or a command. Unlike the IR, terms form a tree, since a shared node may have two types.
struct Term {
  const ir::Expr* source;
  Type* type = nullptr;  ///< Null for a command.
  std::vector<Term*> args = {};
  Variable* variable = nullptr;  ///< That it reads or binds.
  const Routine* callee = nullptr;

  ir::Op op() const { return source->op; }
  At at() const { return source->at; }
  const Term& operator[](size_t index) const { return *args[index]; }
  const Term& body() const { return *args.back(); }
  bool is_literal() const { return source->is_literal(); }
};

/// A definition for one use of its parameters. Those that only pass a state's variable on are gone.
struct Routine {
  std::string name;
  At at = nullptr;
  bool is_command = false;
  bool is_recursive = false;
  bool is_constant = false;
  bool takes_current = false;
  bool takes_next = false;
  std::vector<Variable*> parameters = {};
  Type* result = nullptr;
  Term* body = nullptr;
};

struct TypedProgram {
  TypedProgram() = default;
  TypedProgram(const TypedProgram&) = delete;
  TypedProgram& operator=(const TypedProgram&) = delete;

  Types types;
  std::vector<Variable*> state;
  const Routine* init = nullptr;
  const Routine* next = nullptr;
  std::vector<const Routine*> queries;

  std::deque<Routine> routines;
  std::deque<Variable> variables;
  std::deque<Term> terms;
};

/// Whether the term's value is sure to be an element of the listed set.
bool is_surely_in(const Term& term, Value set);

/// The state's and the routines' types, for people.
std::string print(const TypedProgram& program);
std::string print(const Type* type);

/// What is wrong with it; empty if nothing is.
std::vector<std::string> verify(const TypedProgram& program);

}  // namespace fairway::backend

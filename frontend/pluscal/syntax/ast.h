// The syntax of an algorithm, which is the same for the P and the C notation.
#pragma once

#include "frontend/pluscal/syntax/expression.h"

namespace fairway::frontend::pluscal {

struct Name {
  std::string text = {};
  Span span = {};
};

/// `x = e` or `x \in S`: a variable, the identity of a process, or the head of a `with`.
struct Binding {
  Name name = {};
  bool is_choice = false;
  Expression value = {};
};

struct Assignment {
  Name variable;
  Expression path;  ///< Such as `[i].f`; empty for the whole variable.
  Expression value;
};

struct Statement;
using Block = std::vector<Statement>;

struct Statement {
  enum class Kind {
    kAssign,  ///< `assignments`, all at once.
    kIf,      ///< `expression`, and two blocks.
    kEither,  ///< A block for each choice.
    kWhile,   ///< `expression`, and one block.
    kWith,    ///< `binding`, and one block.
    kAwait,   ///< `expression`, like the next two.
    kPrint,
    kAssert,  ///< Also `place`.
    kSkip,
    kGoto,      ///< `target`.
    kCall,      ///< `callee` and `arguments`; `target` if a `goto` follows at once.
    kTailCall,  ///< A call that a `return` follows at once.
    kReturn,
    kMacro,  ///< `callee` and `arguments`.
  };

  Kind kind = Kind::kSkip;
  Span span = {};   ///< Of its first token.
  Name label = {};  ///< Empty if it has none.
  Expression expression = {};
  Binding binding = {};
  std::vector<Assignment> assignments = {};
  std::vector<Block> blocks = {};
  Name callee = {};
  std::vector<Expression> arguments = {};
  Name target = {};
  std::string place = {};        ///< "line 3, column 5".
  std::string macro_place = {};  ///< That of the outermost macro call that it comes from.

  bool is_labelled() const { return !label.text.empty(); }
};

enum class Fairness { kNone, kWeak, kStrong };

/// A macro, a procedure, a process, or the body of an algorithm without processes.
struct Routine {
  Binding head = {};  ///< The name, and of a process the identity.
  Fairness fairness = Fairness::kNone;
  std::vector<Binding> parameters = {};
  std::vector<Binding> variables = {};
  Block body = {};
  std::vector<std::string> strong_labels = {};  ///< Marked `:+`.
  std::vector<std::string> unfair_labels = {};  ///< Marked `:-`.
  std::vector<std::string> callees = {};        ///< The procedures that its own text calls.

  const std::string& name() const { return head.name.text; }
};

struct Algorithm {
  Name name = {};
  bool is_fair = false;
  bool has_processes = false;
  bool uses_default_value = false;
  std::vector<Binding> variables = {};
  Expression definitions = {};
  std::vector<Routine> macros = {};
  std::vector<Routine> procedures = {};
  std::vector<Routine> processes = {};  ///< Without `has_processes`, one that has no name.

  const Routine* find_procedure(std::string_view procedure) const {
    for (const Routine& each : procedures) {
      if (each.name() == procedure) return &each;
    }
    return nullptr;
  }
};

/// The value of a variable that is declared without one.
inline constexpr const char* kDefaultValue = "defaultInitValue";

/// Calls `visit` on each statement, in the order of the text.
template <class Statements, class Visit>
void for_each_statement(Statements& block, const Visit& visit) {
  for (auto& statement : block) {
    visit(statement);
    for (auto& inner : statement.blocks) for_each_statement(inner, visit);
  }
}

/// Calls `visit` on the statement's own expressions.
template <class Visit>
void for_each_expression(Statement& statement, const Visit& visit) {
  visit(statement.expression);
  visit(statement.binding.value);
  for (Expression& argument : statement.arguments) visit(argument);
  for (Assignment& assignment : statement.assignments) {
    visit(assignment.path);
    visit(assignment.value);
  }
}

}  // namespace fairway::frontend::pluscal

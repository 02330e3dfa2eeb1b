// The syntax tree of a Dafny file. It is never changed after parsing: one declaration may be typed many times, for
// each refining module and each choice of type arguments. What only serves proofs is parsed and left out.
#pragma once

#include <deque>
#include <string>
#include <tuple>
#include <vector>

#include "runtime/site.h"

namespace fairway::frontend::dafny::ast {

struct Expr;
struct Stmt;
using Exprs = std::vector<const Expr*>;
using Path = std::vector<std::string>;

struct Type {
  enum class Kind { kNamed, kTuple, kArrow };

  Kind kind = Kind::kNamed;
  At at = nullptr;
  Path path = {};
  std::vector<const Type*> args = {};  ///< An arrow's result is the last.
};

/// A parameter, field, local or bound variable.
struct Variable {
  std::string name;
  At at = nullptr;
  const Type* type = nullptr;
  const Expr* default_value = nullptr;
};
using Variables = std::vector<const Variable*>;

struct Pattern {
  enum class Kind {
    kName,         ///< `variable`, unless a constructor or a constant has its name.
    kConstructor,  ///< `name`(parts).
    kTuple,
    kLiteral,
    kAlternatives,
  };

  Kind kind = Kind::kName;
  At at = nullptr;
  std::string name = {};
  const Variable* variable = nullptr;
  const Expr* literal = nullptr;  ///< Of a name without a type: the name, as an expression.
  std::vector<const Pattern*> parts = {};
};

/// `a`, `b` and `c` are the arguments.
struct Expr {
  enum class Kind {
    kInteger,  ///< `text` spells the literal, in this and the next three.
    kBoolean,
    kString,
    kCharacter,
    kThis,
    kNull,
    kName,    ///< `text`<types>
    kMember,  ///< a.`text`<types>
    kCall,    ///< a(b, ...), with a label, perhaps empty, for each argument after a. `text` is the L of `a@L(...)`.
    kIndex,   ///< a[b, ...]
    kSlice,   ///< a[b..c], where b and c may be null.
    kUpdate,  ///< a[b := c]
    kFieldUpdate,  ///< a.(label := b, ...)
    kNot,
    kNegate,
    kSize,
    kLogic,       ///< a `text` b for `&&`, `||`, `==>` and `<==>`.
    kComparison,  ///< A chain, with the operators as labels.
    kArithmetic,  ///< a `text` b, also for the operators on bit vectors.
    kConversion,  ///< a as types[0]
    kTypeTest,    ///< a is types[0]
    kTuple,
    kDisplay,     ///< `text` is the kind of collection. A map's arguments are keys and values in turn.
    kToMultiset,  ///< multiset(a)
    kSequenceOf,  ///< seq(a, b)
    kForall,      ///< binders | a :: b, where a may be null, in this and the next three. `text` is the keyword.
    kExists,
    kSetOf,   ///< b is null where it is the one binder.
    kMapOf,   ///< The key is c, or the one binder.
    kLambda,  ///< binders => a; `text` is "reads" if it has that clause.
    kIf,
    kMatch,        ///< On a, with a further argument for each pattern.
    kLet,          ///< An argument for each pattern, then the body.
    kLetSuchThat,  ///< var binders :| a; b
    kAfter,        ///< `statement`; a
    kOld,          ///< `text` is the label, if any, in this and the next two.
    kFresh,
    kUnchanged,  ///< Its arguments are frames.
    kAllocated,
    kFieldFrame,  ///< a`text`
    kArbitrary,   ///< `*`
    kNew,         ///< new types[0](a, ...) with labels; `text` is "()" if there is an argument list.
    /// new types[0][a, ...], with a label for each length. `text` is "()" before a function that gives the elements and
    /// "[]" before a sequence of them, which is then the last argument.
    kNewArray,
    kUnsupported,  ///< `text` names the construct.
  };

  Kind kind = Kind::kUnsupported;
  At at = nullptr;
  std::string text = {};
  Exprs args = {};
  std::vector<std::string> labels = {};
  std::vector<const Type*> types = {};
  Variables binders = {};
  std::vector<const Pattern*> patterns = {};
  const Stmt* statement = nullptr;
  int height = 0;  ///< The longest path through arguments.

  const Expr& operator[](size_t index) const { return *args[index]; }
};

/// One way through an `if`, `match` or `while`.
struct Branch {
  const Pattern* pattern = nullptr;
  Variables binders = {};       ///< Of `x :| guard`.
  const Expr* guard = nullptr;  ///< Null for `else`; kArbitrary for `*`.
  const Stmt* body = nullptr;
};

struct Stmt {
  enum class Kind {
    kBlock,         ///< `body`; `text` is its label, if any.
    kSequence,      ///< `body`, whose variables outlast it.
    kLabel,         ///< Names the present state `text`.
    kEitherForm,    ///< Of `:-`: body[0] if the outcome that values[0] gives has `Extract`, and otherwise body[1].
    kForall,        ///< For all `declared` within values[0], which may be absent, the one assignment body[0].
    kAssign,        ///< targets := values, where one call may give several values or none. It declares `declared`.
    kSuchThat,      ///< targets :| values[0]; `text` is "assume" if there need be no such values.
    kDestructure,   ///< var `pattern` := values[0]
    kIf,            ///< Two branches.
    kAlternatives,  ///< if case ...
    kMatch,         ///< On values[0].
    kWhile,         ///< Runs while some branch can; `values` are its invariants.
    kFor,           ///< declared[0] from targets[0] `text` targets[1], over body[0]; `values` are its invariants.
    kReturn,
    kBreak,     ///< To the label `text`, or out of `depth` loops.
    kContinue,  ///< Likewise.
    kAssert,
    kAssume,
    kPrint,
    kSkip,         ///< A proof step; `text` says what it holds that goes unchecked, if anything.
    kUnsupported,  ///< `text` names the construct.
  };

  Kind kind = Kind::kSkip;
  At at = nullptr;
  std::string text = {};
  size_t depth = 0;
  Variables declared = {};
  const Pattern* pattern = nullptr;
  Exprs targets = {};
  Exprs values = {};
  std::vector<const Stmt*> body = {};
  std::vector<Branch> branches = {};
  Exprs modifies = {};     ///< Of a loop.
  At decreases = nullptr;  ///< Likewise.
};

/// The names that a module shows to those that import it under `name`, which is empty for the default.
struct ExportSet {
  std::string name;
  std::vector<std::string> provides = {};  ///< "*" for all, in this and the next.
  std::vector<std::string> reveals = {};
  std::vector<std::string> extends = {};
};

struct Decl {
  enum class Kind {
    kModule,  ///< `target` is what it refines.
    kImport,  ///< Of `target`.
    kDatatype,
    kVariant,  ///< A datatype's constructor, with its fields as parameters.
    kClass,
    kAbstractType,
    kSynonym,   ///< For `type`; a subset type has one parameter, which satisfies `value`.
    kNewtype,   ///< Likewise.
    kField,     ///< Its one parameter is the field.
    kConst,     ///< Likewise, and may have a `value`.
    kFunction,  ///< `type` is null for a predicate. `results` holds the result if it is named.
    kMethod,
    kConstructor,
    kLemma,
  };

  Kind kind = Kind::kModule;
  std::string name = {};
  At at = nullptr;
  bool is_static = false;
  bool is_abstract = false;
  bool is_opened = false;
  bool is_twostate = false;
  bool infers_result = false;    ///< Of a function without `type` that is no predicate.
  std::string unsupported = {};  ///< Names the construct, if the model must not reach this declaration.
  At syntax_error_at = nullptr;  ///< If it does not parse, nothing is known but its kind and name.
  std::string syntax_error = {};

  Path target = {};
  std::vector<std::string> type_parameters = {};
  Variables parameters = {};
  Variables results = {};
  const Type* type = nullptr;
  Exprs preconditions = {};
  Exprs postconditions = {};
  Exprs modifies = {};  ///< Frames; kArbitrary allows any change.
  Exprs reads = {};
  At decreases = nullptr;
  At witness = nullptr;
  const Expr* value = nullptr;
  const Stmt* body = nullptr;
  std::vector<const Decl*> members = {};
  std::vector<ExportSet> exports = {};          ///< Of a module.
  std::vector<std::string> imported_sets = {};  ///< Of an import; none for the default.
};

/// The `by method` body of a function F is a method beside it, whose name is F's with this after it.
inline constexpr const char* kByMethod = " by method";

struct Include {
  std::string path;
  At at;
};

struct File {
  std::vector<Include> includes;
  std::vector<const Decl*> declarations;
};

/// Owns the nodes of any number of files.
class Arena {
 public:
  template <class Node>
  Node* add(Node node) {
    return &std::get<std::deque<Node>>(nodes_).emplace_back(std::move(node));
  }

 private:
  std::tuple<std::deque<Type>, std::deque<Variable>, std::deque<Pattern>, std::deque<Expr>, std::deque<Stmt>,
             std::deque<Decl>>
      nodes_;
};

}  // namespace fairway::frontend::dafny::ast

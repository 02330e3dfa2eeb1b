// The syntax of TLA+ modules. The parser builds it, and the resolver fills in what its names refer to.
#pragma once

#include <algorithm>
#include <deque>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "ir/labelled_action.h"
#include "ir/op.h"
#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway::ir {
struct Native;
}

namespace fairway::frontend::dafny {
class Program;
struct Entity;
}  // namespace fairway::frontend::dafny

namespace fairway::frontend::tla {

struct Declaration;
struct Module;
struct Node;

using Declarations = std::vector<Declaration*>;
using Nodes = std::vector<Node*>;

/// What a name means: a declaration, as seen through the INSTANCE statements on the way to it, outermost first.
struct Target {
  Declarations instances;
  Declaration* declaration = nullptr;

  /// The first step of the way, which the module that uses the name can see directly.
  const Declaration& head() const { return instances.empty() ? *declaration : *instances.front(); }
  bool operator==(const Target&) const = default;
};

/// One part of `A(x)!B!2`: a name, or one of the selectors `2`, `<<`, `>>`, `:`, `@` and, with no name, `(x, y)`.
struct Segment {
  std::string name;
  At at = nullptr;
  Nodes args = {};
};

/// `x \in S` or `<<x, y>> \in S`. The parser writes `x, y \in S` as two bounds that share their set.
struct Bound {
  Declarations names;
  bool is_tuple = false;
  Node* set = nullptr;  ///< Null if unbounded.
};

/// What the language or a bundled module takes straight from the IR.
struct Operation {
  ir::Op op = ir::Op::kFail;
  bool negated = false;
  Value value = kNothing;              ///< Of a kLiteral.
  const ir::Native* native = nullptr;  ///< Of a kNative.
};

struct Node {
  enum class Kind {
    kName,       ///< `segments` as written; once resolved, `target` with the `args` of its instances and then its own.
    kOperation,  ///< `operation` on `args`. A kFail has the message `text`.
    kString,     ///< `text`.
    kBinding,    ///< `operation` is a loop over `bounds` with the body args[0]; kFail for \EE and \AA.
    kLambda,     ///< The parameters `declarations` and the body args[0].
    kRecord,     ///< `operation` is kRecord or kRecordSet, and `segments` name the `args`.
    kExcept,     ///< A function, and a kUpdate for each `!`.
    kUpdate,     ///< The keys and then the new value, in which declarations[0] is `@`.
    kCase,       ///< A kArm for each arm.
    kArm,        ///< A condition, which is TRUE for OTHER, and a value.
    kLet,        ///< `declarations`, in args[0].
    kLabel,      ///< `text` labels args[0]; the other arguments are its parameters.
    kDafny,      ///< `dafny_entity` of `dafny_module`, applied to `args`.
  };

  Kind kind = Kind::kOperation;
  At at = nullptr;
  Nodes args = {};
  std::string text = {};
  Operation operation = {};
  std::vector<Segment> segments = {};
  std::vector<Bound> bounds = {};
  Declarations declarations = {};
  Target target = {};
  const Module* dafny_module = nullptr;
  const dafny::Entity* dafny_entity = nullptr;

  bool is(ir::Op op) const { return kind == Kind::kOperation && operation.op == op; }
};

/// `name <- value` in an INSTANCE statement.
struct Substitution {
  std::string name;
  At at = nullptr;
  Node* value = nullptr;
  const Declaration* parameter = nullptr;  ///< Resolved.
};

struct Instance {
  Segment module_name;
  /// The resolver adds those that are left implicit.
  std::vector<Substitution> substitutions = {};
  const Module* module = nullptr;
  /// Of an instance in a LET: the parameters and LET definitions around it that its substitutions use.
  Declarations captures = {};

  const Node* substitute(const Declaration& parameter) const;
};

/// A unit of a module or of a LET, a parameter, or a bound variable.
struct Declaration {
  enum class Kind {
    kConstant,
    kVariable,
    kParameter,  ///< Also a bound variable.
    kRecursive,  ///< An entry of a RECURSIVE statement.
    kDefinition,
    kAssumption,  ///< The name is empty if it has none, as for the next three.
    kAxiom,
    kTheorem,
    kInstance,
    kModule,
  };

  Kind kind = Kind::kParameter;
  std::string name;
  At at = nullptr;
  const Module* owner = nullptr;
  Declarations parameters = {};
  Node* body = nullptr;
  Instance* instance = nullptr;
  Module* submodule = nullptr;

  bool is_local = false;     ///< Marked LOCAL.
  bool is_nested = false;    ///< Declared within a definition.
  bool is_function = false;  ///< `f[x \in S] == e`, whose body is the function.
  bool is_recursive = false;
  bool is_resolved = false;

  size_t arity() const { return parameters.size(); }
  bool has_parameters_of(const Declaration& other) const {
    return std::ranges::equal(parameters, other.parameters, {}, &Declaration::arity, &Declaration::arity);
  }
  bool is_module_parameter() const { return kind == Kind::kConstant || kind == Kind::kVariable; }
};

/// What TLC's order of strings depends on, in the order of a module's text.
struct Vocabulary {
  std::vector<std::string_view> words;
  std::vector<std::string> strings;
  std::vector<std::string> fields;
};

/// What a module can see and passes on, with all that it extends.
struct Contents {
  struct Entry {
    Target target;
    bool is_local = false;
  };

  std::map<std::string, Entry, std::less<>> names;
  std::map<std::string, const Module*, std::less<>> submodules;
  std::set<const Module*> modules;
  Declarations parameters;  ///< Constants and variables.
  Declarations assumptions;

  std::vector<std::string> known_names() const {
    std::vector<std::string> all;
    for (const auto& entry : names) all.push_back(entry.first);
    return all;
  }
};

/// What the rest of the front end has to know of a module's PlusCal algorithm.
struct Algorithm {
  bool is_checked = false;  ///< The module has one, and its definitions say what that says.
  bool asks_for_termination = false;
  std::vector<ir::LabelledAction> steps = {};
};

struct Module {
  std::string name;
  At at = nullptr;
  std::vector<Segment> extends = {};
  Declarations units = {};
  Vocabulary vocabulary = {};
  Algorithm algorithm = {};
  bool is_bundled = false;
  bool is_submodule = false;
  const Module* bundled_namesake = nullptr;  ///< If it is a file that stands in for a bundled module.

  /// Set if the module stands for a Dafny file.
  std::shared_ptr<const dafny::Program> dafny = {};
  std::map<const dafny::Entity*, Declaration*> dafny_constants = {};

  // Resolved.
  Contents contents = {};
  std::vector<const Module*> extended = {};
  std::vector<const Module*> instantiated = {};
  bool is_complete = true;  ///< All modules that it uses were loaded, so a name that is unknown is misspelt.

  /// Its definitions mean the same wherever it is instantiated.
  bool is_parameter_free() const { return contents.parameters.empty() && !is_submodule; }
};

/// Owns the syntax of all modules of a model.
class Forest {
 public:
  Node* add(Node node) { return &nodes_.emplace_back(std::move(node)); }
  Declaration* add(Declaration declaration) { return &declarations_.emplace_back(std::move(declaration)); }
  Instance* add(Instance instance) { return &instances_.emplace_back(std::move(instance)); }
  Module* add(Module module) { return &modules_.emplace_back(std::move(module)); }

  /// A use of a name, not yet resolved.
  Node* name(const std::string& name, At at, Nodes args = {}) {
    return add(Node{.kind = Node::Kind::kName, .at = at, .segments = {{name, at, std::move(args)}}});
  }

 private:
  std::deque<Node> nodes_;
  std::deque<Declaration> declarations_;
  std::deque<Instance> instances_;
  std::deque<Module> modules_;
};

inline const Node* Instance::substitute(const Declaration& parameter) const {
  for (const Substitution& each : substitutions) {
    if (each.parameter == &parameter) return each.value;
  }
  return nullptr;
}

}  // namespace fairway::frontend::tla

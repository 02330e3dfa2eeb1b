// Gives every name of one module its meaning, and checks the number and the shape of arguments.
//
// Afterwards an operator that is passed as an argument is a kLambda or an operator parameter, and a subexpression
// name such as `Op!2` is a definition of its own.
#pragma once

#include <optional>

#include "frontend/load.h"
#include "frontend/tla/ast.h"

namespace fairway::frontend::tla {

class Modules;

/// The target of a name that `instance` brings in from its module.
Target seen_through(Declaration& instance, Target target);

/// "no arguments", "1 argument" and so on.
std::string count_of_arguments(size_t count);

class Resolver {
 public:
  /// `outer` resolves the module around a submodule.
  Resolver(Module& module, const Resolver* outer, Modules& modules, Forest& forest, Workspace& workspace)
      : module_(module), outer_(outer), modules_(modules), forest_(forest), workspace_(workspace) {}

  void resolve();

 private:
  /// Thrown by what cannot give a name a meaning.
  struct Fault {
    At at;
    std::string message;
  };

  /// The arguments of a name, gathered from its segments.
  struct Application {
    bool is_operator;  ///< The name is itself an argument, so its own arguments are left open.
    Nodes args = {};
    Declarations open = {};
  };

  class Selection;

  // resolve_units.cpp
  const Module* use_module(const Segment& name);
  void extend(const Module& base);
  void resolve_units(const Declarations& units);
  void resolve_unit(Declaration& unit);
  void announce(const Declaration& recursive, const Declarations& later_units);
  void resolve_definition(Declaration& definition);
  void resolve_instance(Declaration& unit);
  void resolve_substitutions(Declaration& unit);
  void define(Declaration& declaration);
  void import(const std::string& name, const Target& target, bool is_local, At at);
  std::optional<Target> lookup(std::string_view name) const;
  void report(At at, std::string message);

  // resolve_expressions.cpp
  void resolve(Node& node, size_t arity = 0);
  void resolve_form(Node& node);
  void resolve_name(Node& node, size_t arity);
  bool resolve_primitive(Node& node, Application& application);
  void resolve_declared(Node& node, Application& application);
  void take_arguments(const Segment& segment, const std::vector<size_t>& arities, Application& application);
  void take_arguments(const Segment& segment, const Declarations& parameters, Application& application);
  void note_use(Declaration& declaration);
  [[noreturn]] void unknown(const Segment& name) const;

  // select.cpp
  void select(Node& node, size_t first_selector, Application& application);

  Module& module_;
  const Resolver* outer_;
  Modules& modules_;
  Forest& forest_;
  Workspace& workspace_;

  Declarations scope_;  ///< What is declared within the definition at hand, innermost last.
  /// The LET instances whose substitutions are being resolved, each with the size of the scope around it.
  std::vector<std::pair<Instance*, size_t>> capturing_;
  bool in_theorem_ = false;  ///< A fault there matters only if a run reaches it.
};

}  // namespace fairway::frontend::tla

// A Dafny file as a set of operators, for a model in another notation to use.
#pragma once

#include <functional>
#include <memory>

#include "frontend/config/config.h"
#include "frontend/load.h"

namespace fairway::frontend::dafny {

class Definitions;
class Program;
struct Entity;

/// A function, constant, constructor or method; or else a module or a type, with its members.
struct Export {
  std::string name;
  At at;
  const Entity* entity;  ///< Null for a module or a type.
  /// `this` comes first. A method's operator is a predicate, which also takes `this` after the call and the results.
  size_t arity = 0;
  bool needs_value = false;  ///< A constant without a value, or a function without a body.
  std::vector<Export> members = {};
};

/// Null if the file is refused, which is reported.
std::shared_ptr<const Program> read_library(const SourceFile& file, Workspace& workspace);
std::vector<Export> exports_of(const Program& program);

/// One use of a library, with its own values for what the library leaves open.
class LibraryUse {
 public:
  using Substitutes = std::function<const ir::Expr*(const Entity&, const ir::Exprs&)>;

  /// Only the TYPE and MAX_SIZE lines of `config` count.
  LibraryUse(const Program& program, const config::Config& config, Workspace& workspace, Substitutes substitutes);
  ~LibraryUse();
  LibraryUse(const LibraryUse&) = delete;
  LibraryUse& operator=(const LibraryUse&) = delete;

  /// A predicate or method is false where its `requires` are; for a function, that is a failed assertion.
  const ir::Expr* apply(const Entity& entity, const ir::Exprs& arguments);

 private:
  config::Config bounds_;
  Workspace& workspace_;
  std::unique_ptr<Definitions> definitions_;
};

}  // namespace fairway::frontend::dafny

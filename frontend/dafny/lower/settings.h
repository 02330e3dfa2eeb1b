// The lines of a configuration that give values: CONSTANT, TYPE and MAX_SIZE.
#pragma once

#include <optional>

#include "frontend/config/config.h"
#include "frontend/dafny/typing/type.h"
#include "ir/builder.h"

namespace fairway::frontend::dafny {

class Settings {
 public:
  Settings(const config::Config& config, const Program& program, ir::Builder& builder)
      : config_(config), program_(program), builder_(builder) {}

  /// The line that binds a constant or a function, or null.
  const config::Constant* binding(const Entity& entity) const;
  /// The line that binds the parameters of that name, or null.
  const config::Constant* parameter_binding(const std::string& name) const;
  /// The function, constant, method or lemma that a line names.
  const Entity& declaration(const config::Name& name) const;

  /// Interned. A name is a constructor without fields, or a value of an abstract type.
  Value value(const config::Literal& literal, const Type* type) const;
  /// What a TYPE line gives for the type, or else for the nearest type that it is defined by.
  std::optional<Value> values(const Type* type) const;
  /// The line that names just this type, or null.
  const config::TypeValues* own_line(const Type* type) const;
  /// For `TYPE T <- F`, which gives no values until then.
  void set_computed(const config::TypeValues& line, Value set) { computed_[&line] = set; }
  std::optional<int64_t> max_size() const;

 private:
  Value set_of(const config::Literal& literal, const Type* element) const;

  const config::Config& config_;
  const Program& program_;
  ir::Builder& builder_;
  std::map<const config::TypeValues*, Value> computed_;
};

/// The entity among those that pass the test that a configuration means by a name: the one with just that qualified
/// name, or else the only one whose name ends so. Null if there is none.
const Entity* find_configured(const Program& program, const config::Name& name, bool (*test)(const Entity&));

}  // namespace fairway::frontend::dafny

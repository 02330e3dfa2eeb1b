// What the configuration's lines WEAK_FAIRNESS, STRONG_FAIRNESS, LEADS_TO, EXPECTS and ALWAYS_POSSIBLE mean, as
// temporal formulas. A front end supplies only what the names on a line stand for.
//
// A line holds for all values of the parameters of its first name. A parameter of the second name is the same as one
// of the first if it is called the same, and otherwise any of its values will do.
#pragma once

#include <functional>

#include "frontend/config/config.h"
#include "ir/builder.h"
#include "ir/spec.h"

namespace fairway::frontend {

/// The names of one line, in one notation.
class LineNames {
 public:
  enum class Role { kPredicate, kAction };

  /// The definition applied to its parameters, which stay free.
  virtual const ir::Expr* first(const config::Name& name, Role role) = 0;
  /// The definition for some values of the parameters that the first name lacks.
  virtual const ir::Expr* second(const config::Name& name, Role role) = 0;
  /// Binds the parameters of the first name.
  virtual const ir::Expr* for_all(const ir::Expr* formula) = 0;
  /// An invariant that the first name, a predicate, holds of no value that `for_all` leaves out. Null if none is
  /// needed.
  virtual const ir::Expr* none_left_out() { return nullptr; }
  /// A subscript of all variables.
  virtual const ir::Expr* variables(At at) = 0;

 protected:
  ~LineNames() = default;
};

/// Calls `build` with new names for a line of that keyword, and reports what it refuses.
using WithLineNames = std::function<void(const char* keyword, const std::function<void(LineNames&)>& build)>;

void add_liveness_lines(const config::Config& config, const WithLineNames& with_names, ir::Builder& builder,
                        ir::Spec& spec);

}  // namespace fairway::frontend

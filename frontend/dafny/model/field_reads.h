// Which fields of the state a formula may read, also through calls and definitions.
#pragma once

#include <map>
#include <set>

#include "frontend/dafny/lower/formulas.h"

namespace fairway::frontend::dafny {

/// Field names, from the outside in.
using FieldPath = std::vector<std::string>;

class FieldReads {
 public:
  /// Calls of `ignored` count as reading nothing.
  FieldReads(Term formula, const ir::Function* ignored) : ignored_(ignored) { need(formula, {}); }

  /// Whether that part of the variable is read, or something within it or around it.
  bool touches(const ir::Local* variable, const FieldPath& path, bool primed) const;

 private:
  /// Notes that the part `path` of the term's value is read.
  void need(Term term, const FieldPath& path);
  void need_for(Term value, const ir::Local* name);
  void need_arguments(Term call);

  const ir::Function* ignored_;
  std::map<std::pair<const ir::Local*, bool>, std::set<FieldPath>> read_;
  std::set<std::pair<Term, FieldPath>> seen_;
  std::map<const ir::Function*, bool> is_finished_;
};

}  // namespace fairway::frontend::dafny

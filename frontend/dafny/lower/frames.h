// What a `modifies` clause allows a method or a loop to change, and the conditions that keep to it.
#pragma once

#include "frontend/dafny/lower/formulas.h"

namespace fairway::frontend::dafny {

struct Frame {
  struct Part {
    Term objects;       ///< A set of references; null for a `this` that is not shared.
    std::string field;  ///< Empty for all.
  };

  bool allows_all = false;
  std::vector<Part> parts = {};
  /// The references where it starts to hold: any later object may change. Null if there is no heap.
  Term existing = nullptr;

  /// Whether the field of the object may change. `object` and `field` are as in a Part.
  Term allows(const Formulas& f, Term object, const std::string& field) const;
  Term allows(const Formulas& f, const Part& part) const;
};

}  // namespace fairway::frontend::dafny

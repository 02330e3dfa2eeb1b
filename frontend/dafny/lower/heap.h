// The shared objects at one moment, as a term: a map from references to records.
//
// runtime/library/objects.h says how references and records look. Numbers are dense, so the next object takes the
// heap's size plus one. An array's record has `elements`, nested once for each dimension, and with several also
// `lengths`.
#pragma once

#include "frontend/dafny/lower/definitions.h"

namespace fairway::frontend::dafny {

class Heap {
 public:
  /// Null stands for the empty heap.
  Heap(Definitions& definitions, At at, Term objects);

  static Term null(const Formulas& f) { return f.string("null"); }

  Term term() const { return objects_; }
  Term reference(const Type* type, Term number) const;
  Term next_reference(const Type* type) const;
  /// `fields` are in the order of Encoding::stored_fields.
  Term with_object(Term reference, const Type* type, const Terms& fields) const;
  Term object(Term reference) const;
  Term field(Term reference, std::string_view name) const;
  Term length(Term array, const Type* type, size_t dimension) const;
  /// Each store is a tuple of a reference, a field's name, any indices, and the value. They happen at once.
  Term after_stores(Term stores) const;

  Term references() const { return f_(ir::Op::kDomain, {objects_}); }
  /// Whether a reference that is not null is to an object of that type.
  Term is_instance(Term reference, const Type* type) const;
  /// What an unknown of that type ranges over, as a condition; null if the type is no reference or collection of them.
  Term range(const Type* type, Term value) const;

 private:
  Definitions& definitions_;
  Formulas f_;
  Term objects_;
};

/// The value that a new array holds where nothing gives one.
Term default_value(Definitions& definitions, const Formulas& f, const Type* type);

}  // namespace fairway::frontend::dafny

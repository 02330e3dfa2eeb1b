// Dafny's operators in terms of the IR's. Most are overloaded, so each takes the type of its collection or operand.
//
// A string is a string value, and a character a string of length one. A multiset is a function to positive counts.
#pragma once

#include "frontend/dafny/lower/formulas.h"
#include "frontend/dafny/typing/type.h"

namespace fairway::frontend::dafny {

class Operators {
 public:
  Operators(const Formulas& formulas, const Type* type) : f_(formulas), type_(stored(type)) {}

  /// A map's parts are keys and values in turn.
  Term display(const Terms& parts) const;
  /// The sequence of `element`(i) for i from 0 up to `length`.
  Term tabulate(Term length, Term element) const;
  /// The string of a sequence of characters.
  Term from_elements(Term sequence) const;
  /// The elements or keys, as a set.
  Term support(Term collection) const;
  Term size(Term collection) const;
  Term contains(Term collection, Term element) const;
  Term select(Term collection, Term key) const;
  Term update(Term collection, Term key, Term value) const;
  Term to_multiset(Term collection) const;
  /// Keys, Values or Items.
  Term view(Term map, std::string_view name) const;
  /// `+`, `-`, `*`, `/` or `%`.
  Term arithmetic(std::string_view symbol, Term a, Term b) const;
  /// `==`, `!=`, `<`, `<=`, `>`, `>=` or `!!`.
  Term compare(std::string_view symbol, Term a, Term b) const;

 private:
  bool is(Type::Kind kind) const { return type_.is(kind); }
  Term native(std::string_view name, Terms args) const { return f_.builder().native(name, f_.at(), std::move(args)); }
  Term at_most(Term a, Term b) const;
  [[noreturn]] void refuse_operator(std::string_view symbol) const;

  Formulas f_;
  const Type& type_;
};

}  // namespace fairway::frontend::dafny

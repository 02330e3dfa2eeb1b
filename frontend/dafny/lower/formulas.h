// Shorthands for building IR at one place in the source, and for taking conjunctions apart.
#pragma once

#include <functional>
#include <map>

#include "ir/builder.h"

namespace fairway::frontend::dafny {

using Term = const ir::Expr*;
using Terms = ir::Exprs;
using Locals = std::vector<const ir::Local*>;
using Substitution = std::map<const ir::Local*, Term>;

class Formulas {
 public:
  using Body = std::function<Term(Term)>;

  Formulas(ir::Builder& builder, At at) : builder_(builder), at_(at) {}

  ir::Builder& builder() const { return builder_; }
  At at() const { return at_; }

  Term operator()(ir::Op op, Terms args) const { return builder_.make(op, at_, std::move(args)); }
  Term integer(int64_t number) const { return builder_.integer(number, at_); }
  Term boolean(bool truth) const { return builder_.boolean(truth, at_); }
  Term string(std::string_view text) const { return builder_.string(text, at_); }
  Term ref(const ir::Local* local) const { return builder_.ref(local, at_); }
  Terms refs(const Locals& locals) const;
  Term equal(Term a, Term b) const { return (*this)(ir::Op::kEqual, {a, b}); }
  Term fail(std::string_view message, Terms shown = {}) const { return builder_.fail(at_, message, std::move(shown)); }
  Term assertion(Term condition, std::string_view message) const;

  /// These two leave out null operands.
  Term all(Terms conjuncts) const;
  Term any(Terms disjuncts) const;
  /// Keeps the checks in front of a formula as they are, and turns `a ==> b` into `a && !b`.
  Term negation(Term formula) const;
  Term some(const Locals& binders, Term condition) const;
  /// Like `some` of both formulas, but the binders are fixed by `condition` alone, before `rest` is looked at.
  Term some_first(const Locals& binders, Term condition, Term rest) const;
  Term every(const Locals& binders, Term range, Term claim) const;
  /// `result`, once the checks have passed. A relation stays a conjunction, which the solver can see into.
  Term after(Terms checks, Term result, bool is_relation) const;

  Term field(Term record, std::string_view name) const;
  /// From 0.
  Term component(Term tuple, size_t index) const;
  /// 0 up to, not including, the length.
  Term indices(Term sequence) const;
  /// `op` binds a new local that ranges over `set`.
  Term over(ir::Op op, Term set, const Body& body, std::string name = "x") const;
  /// Gives `body` a name for the value, unless it is cheap already.
  Term shared(Term value, const Body& body, std::string name = "value") const;

 private:
  Term junction(ir::Op op, Terms operands) const;

  ir::Builder& builder_;
  At at_;
};

/// Through nested conjunctions.
Terms conjuncts(Term formula);
inline bool is_check(Term formula) { return formula->op == ir::Op::kAssert; }
bool reads_any(Term term, const Locals& locals);

/// A copy with binders of its own, and with terms in place of locals.
Term substitute(ir::Builder& builder, Term term, const Substitution& substitution);
Substitution pair_up(const Locals& parameters, const Terms& arguments);

}  // namespace fairway::frontend::dafny

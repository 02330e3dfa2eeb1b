#include "frontend/dafny/lower/formulas.h"

#include <algorithm>

namespace fairway::frontend::dafny {

using ir::Op;

Terms Formulas::refs(const Locals& locals) const {
  Terms result;
  for (const ir::Local* local : locals) result.push_back(ref(local));
  return result;
}

Term Formulas::assertion(Term condition, std::string_view message) const {
  return (*this)(Op::kAssert, {condition, string(message)});
}

Term Formulas::junction(Op op, Terms operands) const {
  std::erase(operands, nullptr);
  if (operands.empty()) return boolean(op == Op::kAnd);
  return operands.size() == 1 ? operands[0] : (*this)(op, std::move(operands));
}

Term Formulas::all(Terms conjuncts) const { return junction(Op::kAnd, std::move(conjuncts)); }
Term Formulas::any(Terms disjuncts) const { return junction(Op::kOr, std::move(disjuncts)); }

Term Formulas::negation(Term formula) const {
  const Formulas there(builder_, formula->at);
  if (formula->op == Op::kImplies) return there.all({formula->args[0], negation(formula->args[1])});
  if (formula->op == Op::kAnd && std::all_of(formula->args.begin(), formula->args.end() - 1, is_check)) {
    Terms parts = formula->args;
    parts.back() = negation(parts.back());
    return there.all(parts);
  }
  return there(Op::kNot, {formula});
}

Term Formulas::some(const Locals& binders, Term condition) const {
  return binders.empty() ? condition : builder_.bind(Op::kSolve, at_, binders, {condition});
}

Term Formulas::some_first(const Locals& binders, Term condition, Term rest) const {
  if (binders.empty()) return all({condition, rest});
  const Term choices =
      builder_.bind(Op::kSolveAll, at_, binders, {all({condition}), (*this)(Op::kTuple, refs(binders))});
  return over(
      Op::kExists, substitute(builder_, choices, {}),
      [&](Term choice) {
        for (size_t i = binders.size(); i-- > 0;) rest = builder_.let(binders[i], component(choice, i), rest);
        return rest;
      },
      "choice");
}

Term Formulas::every(const Locals& binders, Term range, Term claim) const {
  if (binders.empty()) return range == nullptr || range->is(kTrue) ? claim : (*this)(Op::kImplies, {range, claim});
  return (*this)(Op::kNot, {some(binders, all({range, negation(claim)}))});
}

Term Formulas::after(Terms checks, Term result, bool is_relation) const {
  if (checks.empty()) return result;
  if (!is_relation) return (*this)(Op::kIf, {all(std::move(checks)), result, fail("a check failed")});
  checks.push_back(result);
  return all(std::move(checks));
}

Term Formulas::field(Term record, std::string_view name) const {
  const Term key = string(name);
  if (record->op == Op::kRecord) {
    const Object& keys = record->value.object();
    for (size_t i = 0; i < keys.size; ++i) {
      if (keys[i].is(key->value)) return record->args[i];
    }
  }
  return (*this)(Op::kApply, {record, key});
}

Term Formulas::component(Term tuple, size_t index) const {
  return (*this)(Op::kApply, {tuple, integer(static_cast<int64_t>(index) + 1)});
}

Term Formulas::indices(Term sequence) const {
  return (*this)(Op::kRange, {integer(0), (*this)(Op::kSubtract, {(*this)(Op::kLength, {sequence}), integer(1)})});
}

Term Formulas::over(Op op, Term set, const Body& body, std::string name) const {
  const ir::Local* element = builder_.local(std::move(name), at_);
  return builder_.bind(op, at_, {element}, {set, body(ref(element))});
}

Term Formulas::shared(Term value, const Body& body, std::string name) const {
  if (value->op == Op::kRef || value->is_literal()) return body(value);
  const ir::Local* local = builder_.local(std::move(name), at_);
  const Term result = body(ref(local));
  if (value->op == Op::kLambda) return builder_.bind(Op::kDefine, at_, {local}, {value, result});
  return builder_.let(local, value, result);
}

Terms conjuncts(Term formula) {
  if (formula->op != Op::kAnd) return {formula};
  Terms result;
  for (const Term part : formula->args) std::ranges::copy(conjuncts(part), std::back_inserter(result));
  return result;
}

bool reads_any(Term term, const Locals& locals) {
  return std::ranges::any_of(locals, [&](const ir::Local* local) { return term->reads(local); });
}

Term substitute(ir::Builder& builder, Term term, const Substitution& substitution) {
  if (term->op == Op::kRef) {
    const auto found = substitution.find(term->local);
    return found == substitution.end() ? term : found->second;
  }
  if (term->args.empty()) return term;
  ir::Expr copy = *term;
  Substitution inner = copy.binders.empty() ? Substitution{} : substitution;
  for (const ir::Local*& binder : copy.binders) {
    const ir::Local* renamed = builder.copy(binder);
    inner[binder] = builder.ref(renamed);
    binder = renamed;
  }
  for (size_t i = 0; i < copy.args.size(); ++i) {
    copy.args[i] = substitute(builder, copy.args[i], !inner.empty() && term->binds_in(i) ? inner : substitution);
  }
  if (copy.op == Op::kApply && copy.args[1]->is_literal() && copy.args[1]->value.is_string()) {
    return Formulas(builder, copy.at).field(copy.args[0], text_of(copy.args[1]->value));
  }
  return builder.make(std::move(copy));
}

Substitution pair_up(const Locals& parameters, const Terms& arguments) {
  Substitution result;
  for (size_t i = 0; i < arguments.size(); ++i) result[parameters[i]] = arguments[i];
  return result;
}

}  // namespace fairway::frontend::dafny

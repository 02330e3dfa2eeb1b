#include "frontend/dafny/model/ranges.h"

#include <algorithm>
#include <set>

#include "ir/type.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;

/// Finds a consequence of a formula that reads nothing but the given locals.
class ConstantPart {
 public:
  ConstantPart(const Formulas& f, const Locals& locals) : f_(f), locals_(locals) {}

  /// Null for none.
  Term of(Term term) {
    if (is_check(term)) return nullptr;
    if (term->op == Op::kAnd) return of_all(term->args);
    if (std::ranges::all_of(term->free,
                            [&](const ir::Local* local) { return std::ranges::count(locals_, local) > 0; })) {
      return term->op == Op::kAssume ? term->body() : term;
    }
    if (!reads_any(term, locals_)) return nullptr;
    switch (term->op) {
      case Op::kOr: return of_any(term->args);
      case Op::kIf: return of_any({term->args[1], term->args[2]});
      case Op::kSolve:
      case Op::kNamed: return of(term->body());
      case Op::kLet: return of(substitute(f_.builder(), term->body(), {{term->binder(), term->args[0]}}));
      case Op::kCall: return of_call(term);
      default: return nullptr;
    }
  }

 private:
  Term of_all(Terms parts) {
    for (Term& part : parts) part = of(part);
    std::erase(parts, nullptr);
    return parts.empty() ? nullptr : f_.all(parts);
  }

  Term of_any(Terms parts) {
    std::erase_if(parts, [](Term part) { return part->op == Op::kFail; });
    for (Term& part : parts) part = of(part);
    return std::ranges::count(parts, nullptr) > 0 ? nullptr : f_.any(parts);
  }

  Term of_call(Term call) {
    if (!entered_.insert(call->callee).second) return nullptr;
    const Term result = of(substitute(f_.builder(), call->callee->body, pair_up(call->callee->parameters, call->args)));
    entered_.erase(call->callee);
    return result;
  }

  Formulas f_;
  const Locals& locals_;
  std::set<const ir::Function*> entered_;
};

/// The values of locals[index], given those before it.
Term values_of(const Formulas& f, const Locals& locals, size_t index, Term condition) {
  const Term allowed = f.all({ConstantPart(f, locals).of(condition)});
  const Locals open(locals.begin() + static_cast<ptrdiff_t>(index), locals.end());
  return substitute(f.builder(), f.builder().bind(Op::kSolveAll, f.at(), open, {allowed, f.ref(locals[index])}), {});
}

}  // namespace

Term for_all_allowed(const Formulas& f, const Locals& locals, Term condition, Term body) {
  for (size_t i = locals.size(); i-- > 0;) {
    body = f.builder().bind(Op::kForall, f.at(), {locals[i]}, {values_of(f, locals, i, condition), body});
  }
  return body;
}

Term none_left_out(const Formulas& f, const Locals& locals, Term condition) {
  Terms listed;
  for (size_t i = 0; i < locals.size(); ++i) {
    const std::string message = "the property would not be checked for all values of " + locals[i]->name +
                                "; widen `TYPE " + locals[i]->type->name + "` to hold";
    listed.push_back(f(Op::kIf, {f(Op::kIn, {f.ref(locals[i]), values_of(f, locals, i, condition)}), f.boolean(true),
                                 f.fail(message, {f.ref(locals[i])})}));
  }
  return substitute(f.builder(), f.every(locals, condition, f.all(listed)), {});
}

}  // namespace fairway::frontend::dafny

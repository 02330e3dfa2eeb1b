#include "frontend/dafny/lower/unchecked.h"

#include <algorithm>
#include <utility>

#include "ir/walk.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;

const char* message_for(Unchecked kind) {
  switch (kind) {
    case Unchecked::kUnusedValue:
      return "a value such as this one may go unevaluated: an error in it shows only where the search needs it";
    case Unchecked::kOverflow:
      return "an operation on a newtype such as this one is checked only for the operands that the search tries";
    case Unchecked::kStaticMethod: return "a static method such as this one is checked only where the model calls it";
    case Unchecked::kUnboundedCondition:
      return "this condition is left to Dafny's verifier, since it may be unbounded or circular";
    case Unchecked::kLeastChoice:
      return "where several values satisfy this `:|`, only the least is tried; to try each, use `exists`";
    case Unchecked::kAssertionBeforeAssumption:
      return "on a path that this `assume` cuts, an earlier check of a chosen value may go unevaluated";
    case Unchecked::kLemma:
      return "of a lemma such as this one, the `requires` are checked but not the body or the `ensures`";
    case Unchecked::kProof: return "proofs such as this one (`calc`, `forall`, `by`) are left to Dafny's verifier";
    case Unchecked::kUnreadableStatement: return "this is not checked, since it uses something that is not supported";
    case Unchecked::kDecreases: return "`decreases` clauses such as this one are left to Dafny's verifier";
    case Unchecked::kReads:
      return "whether a `reads` clause allows a read such as this one is left to Dafny's verifier";
    case Unchecked::kAutomaticFrame:
      return "under `{:autocontracts}`, what a method changes is left to Dafny's verifier";
    case Unchecked::kWitness: return "a type's `witness` is left to Dafny's verifier";
    case Unchecked::kArrayDefault:
      return "a new array's elements start as zero, false, null or empty; Dafny's verifier allows any value";
    case Unchecked::kOutsideObjects: return "this is tried with the objects that the state holds, and with no other";
    case Unchecked::kIdentity:
      return "the model creates none of these objects with `new`, so those with equal fields count as one";
    case Unchecked::kInfiniteCollection:
      return "this may be infinite, and holds only the values of its TYPE; asking it for another value is an error";
  }
  return "";
}

/// Each of these is about its own place, so none stands for the others.
bool is_told_each_time(Unchecked kind) {
  return kind == Unchecked::kUnboundedCondition || kind == Unchecked::kLeastChoice ||
         kind == Unchecked::kUnreadableStatement || kind == Unchecked::kOutsideObjects;
}

class Reader {
 public:
  explicit Reader(bool in_method) : in_method_(in_method) {}

  bool reads(Term term, const ir::Local* local) {
    if (term->op == Op::kFail) return true;
    if (!term->reads(local)) return false;
    const Terms& args = term->args;
    const auto within = [&](Term part) { return reads(part, local); };
    switch (term->op) {
      case Op::kRef: return true;
      case Op::kIf: return within(args[0]) || (within(args[1]) && within(args[2]));
      case Op::kAnd:
        for (const Term part : args) {
          if (within(part)) return true;
          if (!is_check(part) && !(in_method_ && part->op == Op::kEqual)) break;
        }
        return false;
      case Op::kLet: return within(args[1]) || (within(args[0]) && reads(args[1], term->binder()));
      case Op::kCall: return is_passed(term, local);
      // Reading one part of these leaves the others unevaluated.
      case Op::kTuple:
      case Op::kRecord:
      case Op::kLambda:
      case Op::kInvoke:
      case Op::kSolve:
      case Op::kSolveAll: return false;
      case Op::kDefine: return within(term->body());
      case Op::kOr:
      case Op::kImplies: return within(args[0]);
      default: return term->binders.empty() ? std::ranges::any_of(args, within) : within(args[0]);
    }
  }

 private:
  bool is_passed(Term call, const ir::Local* local) {
    for (size_t i = 0; i < call->args.size() && call->callee->body != nullptr; ++i) {
      if (!reads(call->args[i], local)) continue;
      const ir::Local* parameter = call->callee->parameters[i];
      const auto [answer, is_new] = parameters_.try_emplace(parameter, false);
      if (is_new) answer->second = in_callee(call->callee->body, parameter);
      if (answer->second) return true;
    }
    return false;
  }

  bool in_callee(Term body, const ir::Local* parameter) {
    const bool outer = std::exchange(in_method_, false);
    const bool result = reads(body, parameter);
    in_method_ = outer;
    return result;
  }

  bool in_method_;
  std::map<const ir::Local*, bool> parameters_;
};

}  // namespace

void Omissions::warn(Unchecked kind, At at) {
  if (at == nullptr) return;
  const bool is_bundled = std::string_view(at->file).starts_with("<bundled>");
  if (is_told_each_time(kind) || (!is_bundled && told_.insert(kind).second))
    diagnostics_.warning(at, message_for(kind));
}

bool Omissions::may_fail(Term term) {
  return ir::any_node(term, [&](Term node) {
    if (is_check(node) || partial_.contains(node->at)) return true;
    if (node->op != Op::kCall) return false;
    if (node->callee->body == nullptr) return true;
    const auto [answer, is_new] = failing_.try_emplace(node->callee, false);
    if (is_new) answer->second = may_fail(node->callee->body);
    return answer->second;
  });
}

bool surely_reads(Term term, const ir::Local* local, bool in_method) { return Reader(in_method).reads(term, local); }

Term evaluated(const Formulas& f, Term value) { return f.builder().native("is_evaluated", f.at(), {value}); }

Term strictly(const Formulas& f, Term let, bool is_relation) {
  const Term check = f.assertion(evaluated(f, f.ref(let->binder())), "this has no value");
  return f.builder().let(let->binder(), let->args[0], f.after({check}, let->body(), is_relation));
}

}  // namespace fairway::frontend::dafny

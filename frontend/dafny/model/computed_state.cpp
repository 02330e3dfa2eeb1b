#include "frontend/dafny/model/computed_state.h"

#include <algorithm>
#include <map>

namespace fairway::frontend::dafny {
namespace {

using ir::Op;

class Analysis {
 public:
  bool in_callee(Term call, size_t place) {
    const ir::Function* callee = call->callee;
    // False while it is being worked out, which ends a recursion.
    const auto [known, is_new] = callees_.try_emplace({callee, place}, false);
    if (is_new && callee->body != nullptr) known->second = in(callee->body, callee->parameters[place]);
    return known->second;
  }

 private:
  bool in(Term term, const ir::Local* state) {
    const Terms& args = term->args;
    const auto computes = [&](Term part) { return in(part, state); };
    const auto reads = [&](Term part) { return part->reads(state); };
    switch (term->op) {
      case Op::kLiteral: return term->is(kFalse);
      case Op::kFail: return true;
      case Op::kEqual: return args[0]->is_ref(state) ? !reads(args[1]) : args[1]->is_ref(state) && !reads(args[0]);
      case Op::kAnd: return std::ranges::any_of(args, computes);
      case Op::kOr: return std::ranges::all_of(args, computes);
      case Op::kIf: return computes(args[1]) && computes(args[2]);
      case Op::kLet: return !reads(args[0]) && computes(args[1]);
      case Op::kSolve:
      case Op::kNamed: return computes(term->body());
      case Op::kCall: {
        const auto passed = std::ranges::find_if(args, reads);
        return std::ranges::count_if(args, reads) == 1 && (*passed)->is_ref(state) &&
               in_callee(term, static_cast<size_t>(passed - args.begin()));
      }
      default: return false;
    }
  }

  std::map<std::pair<const ir::Function*, size_t>, bool> callees_;
};

}  // namespace

bool always_computes(Term call, Term state) {
  return Analysis().in_callee(call, static_cast<size_t>(std::ranges::find(call->args, state) - call->args.begin()));
}

}  // namespace fairway::frontend::dafny

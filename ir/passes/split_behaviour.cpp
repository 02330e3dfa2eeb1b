#include "ir/passes/split_behaviour.h"

namespace fairway::ir {
namespace {

class Splitter {
 public:
  Splitter(Spec& spec, Simplifier& simplifier, Diagnostics& diagnostics)
      : spec_(spec), simplifier_(simplifier), diagnostics_(diagnostics) {}

  void split() {
    const At at = spec_.behaviour->at;
    add(spec_.behaviour);
    spec_.behaviour = nullptr;
    // An inductive check starts from states of its own.
    if (spec_.init == nullptr) spec_.init = simplifier_.make(Op::kAnd, at, initial_);
    if (spec_.next == nullptr) {
      diagnostics_.config_error(at,
                                "the specification has no conjunct [][Next]_vars; write it as Init /\\ [][Next]_vars");
    }
    // Such a specification is a placeholder in a module of assumptions, and TLC counts no state for it.
    const bool has_claims = !spec_.invariants.empty() || !spec_.properties.empty() || !spec_.always_possible.empty();
    if (spec_.variables.empty() && initial_.empty() && spec_.fairness.empty() && !has_claims) {
      spec_.init = spec_.next = nullptr;
    }
  }

 private:
  void add(const Expr* conjunct) {
    if (!conjunct->temporal) return initial_.push_back(conjunct);
    if (conjunct->op == Op::kAnd) {
      for (const Expr* arg : conjunct->args) add(arg);
      return;
    }
    const Expr* always = conjunct->op == Op::kAlways ? simplifier_.expose(conjunct->args[0]) : nullptr;
    // Once Next gives every step, a further [][A]_v can only rule some out.
    if (always == nullptr || always->op != Op::kSquare || (spec_.next != nullptr && !omits_variables_)) {
      spec_.fairness.push_back({"the specification", conjunct, conjunct->at});
    } else if (spec_.next == nullptr) {
      spec_.next = always->args[0];
      warn_of_free_variables(always);
    } else {
      diagnostics_.config_error(conjunct->at,
                                "the specification has a second conjunct [][A]_v; join the two actions in one");
    }
  }

  // TLC takes [Next]_v for Next, and so do we, though the formula lets what v omits change at will.
  void warn_of_free_variables(const Expr* square) {
    for (size_t i = 0; i < spec_.variables.size(); ++i) {
      if (square->args[1]->reads(spec_.next_variables[i])) continue;
      omits_variables_ = true;
      diagnostics_.warning(square->at,
                           "the subscript leaves out " + spec_.variables[i]->name +
                               "; steps that change only such variables are not searched. Add it to the subscript");
    }
  }

  Spec& spec_;
  Simplifier& simplifier_;
  Diagnostics& diagnostics_;
  Exprs initial_;
  bool omits_variables_ = false;
};

}  // namespace

void split_behaviour(Spec& spec, Simplifier& simplifier, Diagnostics& diagnostics) {
  if (spec.behaviour != nullptr) Splitter(spec, simplifier, diagnostics).split();
}

}  // namespace fairway::ir

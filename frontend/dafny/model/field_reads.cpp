#include "frontend/dafny/model/field_reads.h"

#include <algorithm>

#include "runtime/values/symbols.h"

namespace fairway::frontend::dafny {

using ir::Op;

bool FieldReads::touches(const ir::Local* variable, const FieldPath& path, bool primed) const {
  const auto found = read_.find({variable, primed});
  return found != read_.end() && std::ranges::any_of(found->second, [&](const FieldPath& read) {
           const auto [left, right] = std::ranges::mismatch(read, path);
           return left == read.end() || right == path.end();
         });
}

void FieldReads::need(Term term, const FieldPath& path) {
  if (!seen_.emplace(term, path).second) return;
  const Terms& args = term->args;
  if (term->op == Op::kRef) {
    read_[{term->local, false}].insert(path);
  } else if (term->op == Op::kPrime && args[0]->op == Op::kRef) {
    read_[{args[0]->local, true}].insert(path);
  } else if (term->op == Op::kApply && args[1]->is_literal() && args[1]->value.is_string()) {
    FieldPath longer = path;
    longer.emplace(longer.begin(), text_of(args[1]->value));
    need(args[0], longer);
  } else if (term->op == Op::kRecord && !path.empty()) {
    for (size_t i = 0; i < args.size(); ++i) {
      if (text_of(term->value.object()[i]) == path[0]) need(args[i], {path.begin() + 1, path.end()});
    }
  } else if (term->op == Op::kLet) {
    need(term->body(), path);
    need_for(args[0], term->binder());
  } else if (term->op == Op::kCall) {
    need_arguments(term);
  } else {
    for (const Term arg : args) need(arg, {});
  }
}

void FieldReads::need_for(Term value, const ir::Local* name) {
  for (const FieldPath& path : std::set<FieldPath>(read_[{name, false}])) need(value, path);
}

void FieldReads::need_arguments(Term call) {
  const ir::Function* callee = call->callee;
  if (callee == ignored_) return;
  const auto [finished, is_new] = is_finished_.try_emplace(callee, false);
  if (is_new && callee->body != nullptr) {
    need(callee->body, {});
    finished->second = true;
  }
  for (size_t i = 0; i < call->args.size(); ++i) {
    if (finished->second) {
      need_for(call->args[i], callee->parameters[i]);
    } else {
      need(call->args[i], {});
    }
  }
}

}  // namespace fairway::frontend::dafny

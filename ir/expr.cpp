#include "ir/expr.h"

#include <algorithm>
#include <iterator>

namespace fairway::ir {
namespace {

bool older(const Local* a, const Local* b) { return a->id < b->id; }

}  // namespace

bool Expr::reads(const Local* candidate) const { return contains(free, candidate); }

bool Expr::binds_in(size_t index) const {
  switch (op) {
    case Op::kEnabled:
    case Op::kWeakFair:
    case Op::kStrongFair: return false;
    case Op::kDefine:
    case Op::kSolveAll: return true;
    default: return !binders.empty() && index + 1 == args.size();
  }
}

bool contains(const Locals& locals, const Local* local) {
  return std::binary_search(locals.begin(), locals.end(), local, older);
}

void insert(Locals& locals, const Local* local) {
  const auto place = std::lower_bound(locals.begin(), locals.end(), local, older);
  if (place == locals.end() || *place != local) locals.insert(place, local);
}

void erase(Locals& locals, const Local* local) { std::erase(locals, local); }

Locals merged(const Locals& a, const Locals& b) {
  Locals both;
  both.reserve(a.size() + b.size());
  std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both), older);
  return both;
}

bool overlap(const Locals& a, const Locals& b) {
  return std::any_of(a.begin(), a.end(), [&](const Local* local) { return contains(b, local); });
}

}  // namespace fairway::ir

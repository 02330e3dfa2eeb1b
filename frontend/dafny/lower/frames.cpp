#include "frontend/dafny/lower/frames.h"

namespace fairway::frontend::dafny {

using ir::Op;

Term Frame::allows(const Formulas& f, Term object, const std::string& field) const {
  if (allows_all || (object != nullptr && existing == nullptr)) return f.boolean(true);
  Terms reasons;
  for (const Part& part : parts) {
    if ((part.objects == nullptr) != (object == nullptr) || (!part.field.empty() && part.field != field)) continue;
    if (object == nullptr) return f.boolean(true);
    reasons.push_back(f(Op::kIn, {object, part.objects}));
  }
  // Null is in no heap either.
  if (object != nullptr) reasons.push_back(f(Op::kNot, {f(Op::kIn, {object, existing})}));
  return f.any(reasons);
}

Term Frame::allows(const Formulas& f, const Part& part) const {
  if (part.objects == nullptr || allows_all) return allows(f, nullptr, part.field);
  return f.over(Op::kForall, part.objects, [&](Term object) { return allows(f, object, part.field); });
}

}  // namespace fairway::frontend::dafny

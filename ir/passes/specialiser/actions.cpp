// The operations that change the moment.
#include "ir/passes/specialiser/specialiser.h"

namespace fairway::ir::specialiser {

Frame* Specialiser::new_frame(const std::vector<const Local*>& variables, const std::string& suffix,
                              const Expr* level) {
  Frame& frame = frames_.emplace_back();
  frame.level = level;
  for (const Local* variable : variables) {
    frame.in_order.push_back(builder_.local(variable->name + suffix, variable->at, variable->type));
    frame.locals[variable] = frame.in_order.back();
  }
  return &frame;
}

const Expr* Specialiser::level_after(const Frame& frame) {
  return builder_.make(Op::kAdd, nullptr, {frame.level, builder_.literal(Value::integer(1))});
}

const Expr* Specialiser::action(const Expr* expr, Place place) {
  const Expr* first = expr->args[0];
  switch (expr->op) {
    case Op::kPrime: return translate(first, {place.scope, primed(place.moment)});
    case Op::kUnchanged: return unchanged(first, place);
    case Op::kEnabled: return enabled(expr, place);
    case Op::kAngle: return changing_step(expr, place);
    case Op::kSquare:
      return builder_.make(Op::kSquare, expr->at, {translate(first, place), unchanged(expr->args[1], place)});
    case Op::kCompose: {
      // The two make one step, so the state between them has no level of its own.
      Frame* between = new_frame(variables_, "~", place.moment.now->level);
      const Expr* before = translate(first, {place.scope, {place.moment.now, between}});
      const Expr* after = translate(expr->args[1], {place.scope, {between, place.moment.next}});
      // A trace spec reads its line of the log in both halves, and advances it outside them.
      Substitution kept;
      for (const Local* name : variables_) {
        const Local* middle = between->locals.at(name);
        const auto primed_name = place.moment.next->locals.find(name);
        const bool is_set_after = primed_name != place.moment.next->locals.end() && after->reads(primed_name->second);
        if (!after->reads(middle) || before->reads(middle) || is_set_after) continue;
        kept.emplace_back(middle, variable(name, expr->at, place.moment.now));
        diagnostics_.warning(expr->at, "neither side of \\cdot gives " + name->name +
                                           " a value; as in TLC, the second reads the one from before the first");
      }
      if (!kept.empty()) after = simplifier_.substitute(after, kept);
      return exists_state(*between, simplifier_.make(Op::kAnd, expr->at, {before, after}), expr->at);
    }
    default: return builder_.make(expr->op, expr->at, {changing_step(expr, place), enabled(expr, place)});
  }
}

const Expr* Specialiser::unchanged(const Expr* expr, Place place) {
  const Expr* before = translate(expr, place);
  return equal_by_parts(translate(expr, {place.scope, primed(place.moment)}), before, expr->at);
}

// `UNCHANGED vars` has to fix each variable, however `vars` is defined.
const Expr* Specialiser::equal_by_parts(const Expr* after, const Expr* before, At at) {
  if (after->free.empty() && before->free.empty()) return builder_.boolean(true, at);
  const Expr* a = simplifier_.expose(after);
  const Expr* b = simplifier_.expose(before);
  if ((a->op != Op::kTuple && a->op != Op::kRecord) || a->op != b->op || a->args.size() != b->args.size()) {
    return simplifier_.make(Op::kEqual, at, {a->op == Op::kRef ? a : after, b->op == Op::kRef ? b : before});
  }
  Exprs parts;
  for (size_t i = 0; i < a->args.size(); ++i) parts.push_back(equal_by_parts(a->args[i], b->args[i], at));
  return simplifier_.make(Op::kAnd, at, std::move(parts));
}

// Of a node whose arguments are an action and a subscript.
const Expr* Specialiser::changing_step(const Expr* expr, Place place) {
  return builder_.make(Op::kAngle, expr->at, {translate(expr->args[0], place), unchanged(expr->args[1], place)});
}

const Expr* Specialiser::enabled(const Expr* expr, Place place) {
  // One frame serves every ENABLED of a module, so that they share the functions that they call.
  Key key = {place.moment.now};
  key.insert(key.end(), expr->binders.begin(), expr->binders.end());
  Frame*& frame = enabled_frames_[key];
  if (frame == nullptr) {
    std::vector<const Local*> quantified = variables_;
    quantified.insert(quantified.end(), expr->binders.begin(), expr->binders.end());
    frame = new_frame(quantified, "'", level_after(*place.moment.now));
  }
  ++place.moment.now->reads;
  const Place within = {place.scope, {place.moment.now, frame}};
  return exists_state(*frame, expr->op == Op::kEnabled ? translate(expr->args[0], within) : changing_step(expr, within),
                      expr->at);
}

const Expr* Specialiser::exists_state(const Frame& frame, const Expr* body, At at) {
  std::vector<const Local*> unknowns;
  for (const Local* local : frame.in_order) {
    if (body->reads(local)) unknowns.push_back(local);
  }
  return simplifier_.make({.op = Op::kSolve, .at = at, .args = {body}, .binders = unknowns, .over_states = true});
}

}  // namespace fairway::ir::specialiser

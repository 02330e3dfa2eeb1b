// Fixing a sequence or map by its length or key set, and then element by element.
//
// `|s'| == |s| && Step(s[i], s'[i]) && forall j | j != i :: s'[j] == s[j]` gets an unknown for |s'| and one for s'[i].
// Once the other tactics have fixed those, the candidates for each other element come from the quantifiers.
#include <algorithm>
#include <utility>

#include "ir/solver/collection_parts.h"
#include "ir/solver/derivation.h"
#include "ir/solver/patterns.h"
#include "ir/solver/totality.h"
#include "ir/type.h"
#include "runtime/operators/sets.h"
#include "runtime/values/intern.h"

namespace fairway::ir::solver {
namespace {

Collection& collection_of(Problem& problem, const Local* whole) {
  for (Collection& collection : problem.collections) {
    if (collection.whole == whole) return collection;
  }
  return problem.collections.emplace_back(Collection{whole});
}

// The equation `whole == e`, or null.
const Expr* definition_of(const Problem& problem, const Local* whole) {
  for (const Conjunct& conjunct : problem.conjuncts) {
    if (conjunct.expr->op != Op::kEqual || conjunct.link) continue;
    for (const size_t side : {0, 1}) {
      if (conjunct.expr->args[side]->is_ref(whole)) return conjunct.expr->args[1 - side];
    }
  }
  return nullptr;
}

bool is_always_evaluated(const Expr* expr, size_t argument) {
  if (expr->op == Op::kIf) return argument == 0 || expr->args[2]->op == Op::kFail;
  if (expr->op == Op::kAnd || expr->op == Op::kOr || expr->op == Op::kImplies) return argument == 0;
  return expr->op == Op::kLet || !expr->binds_in(argument);
}

// An element whose key is known here. One that is mentioned under a condition may not exist.
const Expr* find_point(const Problem& problem, const Expr* expr, const Local* whole, const Locals& outside) {
  if (!expr->reads(whole)) return nullptr;
  if (is_element(expr, whole) && problem.is_known(expr->args[1]) && !overlap(expr->args[1]->free, outside)) return expr;
  for (size_t i = 0; i < expr->args.size() && is_always_evaluated(expr, i); ++i) {
    Locals bound = outside;
    for (const Local* binder : expr->binders) insert(bound, binder);
    if (const Expr* point = find_point(problem, expr->args[i], whole, bound)) return point;
  }
  return nullptr;
}

void name_part(Problem& problem, const Local* whole, const Expr* part, const Expr* name, Simplifier& simplifier) {
  for (Conjunct& conjunct : problem.conjuncts) {
    if (conjunct.link) continue;
    conjunct.expr = replace_nodes(conjunct.expr, whole, simplifier,
                                  [&](const Expr* node) { return alike(node, part) ? name : nullptr; });
  }
  problem.conjuncts.push_back({.expr = simplifier.builder().make(Op::kEqual, part->at, {name, part}), .link = true});
}

// Two keys may turn out equal. An assertion must not see different elements at them, so this is tested before it.
const Expr* agreement(const Collection::Point& a, const Collection::Point& b, Simplifier& simplifier) {
  const At at = b.key->at;
  const Expr* same_key = simplifier.make(Op::kEqual, at, {a.key, b.key});
  if (same_key->is(kFalse)) return nullptr;
  Builder& builder = simplifier.builder();
  return builder.make(Op::kImplies, at,
                      {false_on_failure(builder, same_key), builder.make(Op::kEqual, at, {a.element, b.element})});
}

// For conjuncts that came to light after the extent was named. Says whether there were any.
bool rename_extent(Problem& problem, const Collection& collection, Simplifier& simplifier) {
  bool changed = false;
  for (Conjunct& conjunct : problem.conjuncts) {
    if (conjunct.link) continue;
    const Expr* renamed = replace_nodes(conjunct.expr, collection.whole, simplifier, [&](const Expr* node) {
      return is_extent(node, collection.whole) ? collection.extent : nullptr;
    });
    changed = std::exchange(conjunct.expr, renamed) != renamed || changed;
  }
  return changed;
}

const Type* extent_type(const Type& whole, Builder& builder) {
  Type* type = builder.type();
  if (whole.kind == Type::Kind::kMap) {
    *type = {.kind = Type::Kind::kSet,
             .name = whole.name,
             .parts = {whole.parts.front()},
             .constructors = {},
             .values = {},
             .max_size = whole.max_size};
  } else {
    type->kind = Type::Kind::kInteger;
    if (whole.max_size) type->values = intern_constant(range(0, *whole.max_size, nullptr));
  }
  return type;
}

}  // namespace

const Expr* Derivation::name_parts(Problem& problem) {
  for (const Local* whole : Locals(problem.open)) {
    if (!is_sequence(whole) && !is_map(whole)) continue;
    const auto mentions_part = [&](const Conjunct& conjunct) {
      return conjunct.expr->reads(whole) && any_node(conjunct.expr, [&](const Expr* node) {
               return is_extent(node, whole) || is_element(node, whole);
             });
    };
    const Expr* definition = definition_of(problem, whole);
    const bool in_parts =
        definition == nullptr && std::any_of(problem.conjuncts.begin(), problem.conjuncts.end(), mentions_part);
    if (in_parts && name_extent(problem, whole)) return solve(std::move(problem));
    if ((in_parts || (definition != nullptr && definition->reads(whole))) && name_point(problem, whole))
      return solve(std::move(problem));
  }
  return nullptr;
}

bool Derivation::name_extent(Problem& problem, const Local* whole) {
  Collection& collection = collection_of(problem, whole);
  if (collection.extent != nullptr) return rename_extent(problem, collection, simplifier_);
  const std::string name = is_sequence(whole) ? '|' + whole->name + '|' : whole->name + ".Keys";
  const Expr* extent = collection.extent =
      ref(problem.add_unknown(builder_, name, extent_type(*whole->type, builder_), whole));
  name_part(problem, whole, builder_.make(extent_op(whole), whole->at, {ref(whole)}), extent, simplifier_);
  if (is_sequence(whole)) {
    problem.conjuncts.insert(problem.conjuncts.begin(),
                             {.expr = make(Op::kLessEqual, whole->at, {builder_.integer(0), extent})});
  }
  return true;
}

bool Derivation::name_point(Problem& problem, const Local* whole) {
  for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
    const Conjunct conjunct = problem.conjuncts[i];
    if (conjunct.link || conjunct.expr->op == Op::kIf || conjunct.expr->op == Op::kOr) continue;
    const Expr* point = find_point(problem, conjunct.expr, whole, {});
    if (point == nullptr) continue;
    std::vector<Collection::Point>& points = collection_of(problem, whole).points;
    auto known =
        std::find_if(points.begin(), points.end(), [&](const auto& each) { return alike(each.key, point->args[1]); });
    if (known == points.end()) {
      const Local* element = problem.add_unknown(builder_, whole->name + "[_]", whole->type->parts.back(), whole);
      for (const Collection::Point& other : points) {
        const Expr* agree = agreement(other, {point->args[1], ref(element)}, simplifier_);
        if (agree != nullptr)
          problem.conjuncts.insert(problem.conjuncts.begin() + static_cast<ptrdiff_t>(i),
                                   {.expr = agree, .link = true});
      }
      known = points.insert(points.end(), {point->args[1], ref(element)});
    }
    name_part(problem, whole, point, known->element, simplifier_);
    return true;
  }
  return false;
}

// An assertion must not see an element that the whole turned out not to have. The link stays, to fail in its turn.
const Expr* Derivation::check_points_first(Problem& problem) {
  for (Conjunct& conjunct : problem.conjuncts) {
    const Expr* expr = conjunct.expr;
    if (!conjunct.link || conjunct.mined || !problem.is_known(expr)) continue;
    const auto asserts = [&](const Conjunct& each) { return simplifier_.facts().of(each.expr).asserts; };
    conjunct.mined = true;
    if (std::none_of(problem.conjuncts.data(), &conjunct, asserts)) continue;
    const Expr* maybe = true_on_failure(builder_, solver_.expression(expr));
    return guarded(maybe, solve(std::move(problem)));
  }
  return nullptr;
}

const Expr* Derivation::assemble(Problem& problem) {
  for (Collection& collection : problem.collections) {
    if (collection.extent == nullptr || !problem.is_known(collection.extent)) continue;
    const Local* whole = collection.whole;
    const At at = whole->at;
    bool ready = true;
    for (Collection::Point& point : collection.points) {
      if (problem.is_known(point.element)) continue;
      ready = false;
      if (std::exchange(point.instantiated, true)) continue;
      const Expr* keys =
          is_map(whole)
              ? collection.extent
              : make(Op::kRange, at,
                     {builder_.integer(0), make(Op::kSubtract, at, {collection.extent, builder_.integer(1)})});
      const Expr* said = consequence_at(problem, collection, point.key, point.element);
      for (const Collection::Point& other : collection.points) {
        if (&other == &point || !problem.is_known(other.element)) continue;
        const Expr* is_same = make(Op::kEqual, at, {point.key, other.key});
        said = make(Op::kIf, at, {is_same, make(Op::kEqual, at, {point.element, other.element}), said});
      }
      problem.conjuncts.push_back({.expr = make(Op::kImplies, at, {make(Op::kIn, at, {point.key, keys}), said})});
      return solve(std::move(problem));
    }
    if (!ready) continue;
    const Local* key = builder_.local("key", at);
    const Expr* choices = candidates_at(problem, collection, ref(key));
    if (is_sequence(whole)) {
      const Local* position = builder_.local("position", at);
      choices = builder_.let(key, make(Op::kSubtract, at, {ref(position), builder_.integer(1)}), choices);
      choices = builder_.bind(Op::kFunction, at, {position},
                              {make(Op::kRange, at, {builder_.integer(1), collection.extent}), choices});
    } else {
      choices = builder_.bind(Op::kFunction, at, {key}, {collection.extent, choices});
    }
    return choose_first(problem, whole, builder_.make(Op::kSelections, at, {choices}));
  }
  return nullptr;
}

}  // namespace fairway::ir::solver

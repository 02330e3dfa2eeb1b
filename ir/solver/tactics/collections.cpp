// Fixing a sequence or map by its length or key set, and then element by element.
//
// `|s'| == |s| && Step(s[i], s'[i]) && forall j | j != i :: s'[j] == s[j]` gets an unknown for |s'| and one for s'[i].
// Once the other tactics have fixed those, the candidates for each other element come from the quantifiers.
#include <algorithm>
#include <utility>

#include "ir/solver/patterns.h"
#include "ir/solver/tactics/collection_parts.h"
#include "ir/solver/tactics/elements.h"
#include "ir/solver/tactics/tactics.h"
#include "ir/solver/totality.h"
#include "ir/type.h"
#include "ir/walk.h"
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

// For conjuncts that came to light after the domain was named. Says whether there were any.
bool rename_domain(Problem& problem, const Collection& collection, Simplifier& simplifier) {
  bool changed = false;
  for (Conjunct& conjunct : problem.conjuncts) {
    if (conjunct.link) continue;
    const Expr* renamed = replace_nodes(conjunct.expr, collection.whole, simplifier, [&](const Expr* node) {
      return is_domain(node, collection.whole) ? collection.domain : nullptr;
    });
    changed = std::exchange(conjunct.expr, renamed) != renamed || changed;
  }
  return changed;
}

const Type* domain_type(const Type& whole, Builder& builder) {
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

bool name_point(Problem& problem, Context& context, const Local* whole) {
  for (size_t i = 0; i < problem.conjuncts.size(); ++i) {
    const Conjunct conjunct = problem.conjuncts[i];
    if (conjunct.link || conjunct.expr->op == Op::kIf || conjunct.expr->op == Op::kOr) continue;
    const Expr* point = find_point(problem, conjunct.expr, whole, {});
    if (point == nullptr) continue;
    std::vector<Collection::Point>& points = collection_of(problem, whole).points;
    auto known =
        std::find_if(points.begin(), points.end(), [&](const auto& each) { return alike(each.key, point->args[1]); });
    if (known == points.end()) {
      const Local* element =
          problem.add_unknown(context.builder, whole->name + "[_]", whole->type->parts.back(), whole);
      for (const Collection::Point& other : points) {
        const Expr* agree = agreement(other, {point->args[1], context.ref(element)}, context.simplifier);
        if (agree != nullptr)
          problem.conjuncts.insert(problem.conjuncts.begin() + static_cast<ptrdiff_t>(i),
                                   {.expr = agree, .link = true});
      }
      known = points.insert(points.end(), {point->args[1], context.ref(element)});
    }
    name_part(problem, whole, point, known->element, context.simplifier);
    return true;
  }
  return false;
}

Locals collections_related_to(const Problem& problem, const Local* whole) {
  Locals others;
  for (const Conjunct& conjunct : problem.conjuncts) {
    if (!conjunct.expr->reads(whole) || universal_binder(conjunct.expr) == nullptr) continue;
    for (const Local* unknown : problem.unknowns_in(conjunct.expr)) {
      if (unknown != whole && (is_sequence(unknown) || is_map(unknown))) insert(others, unknown);
    }
  }
  return others;
}

Move assemble_one(Problem& problem, Context& context, bool may_wait) {
  for (Collection& collection : problem.collections) {
    if (collection.domain == nullptr || !problem.is_known(collection.domain)) continue;
    const Local* whole = collection.whole;
    const At at = whole->at;
    bool ready = true;
    for (Collection::Point& point : collection.points) {
      if (problem.is_known(point.element)) continue;
      ready = false;
      const auto is_open = [&](const Local* other) { return contains(problem.open, other); };
      if (std::exchange(point.instantiated, true) && std::ranges::all_of(point.awaited, is_open)) continue;
      point.awaited = collections_related_to(problem, whole);
      const Expr* keys =
          is_map(whole)
              ? collection.domain
              : context.make(Op::kRange, at,
                             {context.builder.integer(0),
                              context.make(Op::kSubtract, at, {collection.domain, context.builder.integer(1)})});
      const Expr* said = consequence_at(problem, context, collection, point.key, point.element);
      for (const Collection::Point& other : collection.points) {
        if (&other == &point || !problem.is_known(other.element)) continue;
        const Expr* is_same = context.make(Op::kEqual, at, {point.key, other.key});
        said = context.make(Op::kIf, at, {is_same, context.make(Op::kEqual, at, {point.element, other.element}), said});
      }
      problem.conjuncts.push_back(
          {.expr = context.make(Op::kImplies, at, {context.make(Op::kIn, at, {point.key, keys}), said})});
      return rewritten();
    }
    if (!ready || (may_wait && has_open_inputs(problem, whole, context.simplifier))) continue;
    const Local* key = context.builder.local("key", at);
    auto [choices, is_only_one] = candidates_at(problem, context, collection, context.ref(key));
    if (is_sequence(whole)) {
      const Local* position = context.builder.local("position", at);
      choices = context.builder.let(
          key, context.make(Op::kSubtract, at, {context.ref(position), context.builder.integer(1)}), choices);
      choices = context.builder.bind(
          Op::kFunction, at, {position},
          {context.make(Op::kRange, at, {context.builder.integer(1), collection.domain}), choices});
    } else {
      choices = context.builder.bind(Op::kFunction, at, {key}, {collection.domain, choices});
    }
    // It has that domain by construction.
    std::erase_if(problem.conjuncts, [&](const Conjunct& each) {
      return each.link && each.expr->op == Op::kEqual && is_domain(each.expr->args[1], whole);
    });
    if (is_only_one) return define_first(problem, context, whole, choices);
    return choose_first(problem, whole, context.builder.make(Op::kSelections, at, {choices}));
  }
  return {};
}

}  // namespace

Move name_parts(Problem& problem, Context& context) {
  for (const Local* whole : Locals(problem.open)) {
    if (!is_sequence(whole) && !is_map(whole)) continue;
    const auto mentions_part = [&](const Conjunct& conjunct) {
      return conjunct.expr->reads(whole) && any_node(conjunct.expr, [&](const Expr* node) {
               return is_domain(node, whole) || is_element(node, whole);
             });
    };
    const Expr* definition = definition_of(problem, whole);
    const bool in_parts =
        definition == nullptr && std::any_of(problem.conjuncts.begin(), problem.conjuncts.end(), mentions_part);
    if (in_parts && name_domain(problem, context, whole)) return rewritten();
    if ((in_parts || (definition != nullptr && definition->reads(whole))) && name_point(problem, context, whole))
      return rewritten();
  }
  return {};
}

bool name_domain(Problem& problem, Context& context, const Local* whole) {
  Collection& collection = collection_of(problem, whole);
  if (collection.domain != nullptr) return rename_domain(problem, collection, context.simplifier);
  const std::string name = is_sequence(whole) ? '|' + whole->name + '|' : whole->name + ".Keys";
  const Expr* domain = collection.domain =
      context.ref(problem.add_unknown(context.builder, name, domain_type(*whole->type, context.builder), whole));
  name_part(problem, whole, context.builder.make(domain_op(whole), whole->at, {context.ref(whole)}), domain,
            context.simplifier);
  if (is_sequence(whole)) {
    problem.conjuncts.insert(problem.conjuncts.begin(),
                             {.expr = context.make(Op::kLessEqual, whole->at, {context.builder.integer(0), domain})});
  }
  return true;
}

Move assemble(Problem& problem, Context& context) { return assemble_one(problem, context, true); }
Move assemble_at_once(Problem& problem, Context& context) { return assemble_one(problem, context, false); }

}  // namespace fairway::ir::solver

// Fixing a sequence or map by its length or key set, and then element by element.
//
// `|s'| == |s| && Step(s[i], s'[i]) && forall j | j != i :: s'[j] == s[j]` gets an unknown for |s'| and one for s'[i].
// Once the other tactics have fixed those, the candidates for each other element come from the quantifiers.
#include <algorithm>
#include <utility>

#include "ir/solver/derivation.h"
#include "ir/solver/patterns.h"
#include "ir/type.h"
#include "runtime/operators/sets.h"
#include "runtime/values/intern.h"

namespace fairway::ir::solver {
namespace {

bool is_sequence(const Local* local) { return local->type != nullptr && local->type->kind == Type::Kind::kSequence; }
bool is_map(const Local* local) { return local->type != nullptr && local->type->kind == Type::Kind::kMap; }
Op extent_op(const Local* whole) { return is_sequence(whole) ? Op::kLength : Op::kDomain; }
Op element_op(const Local* whole) { return is_sequence(whole) ? Op::kIndex : Op::kApply; }
bool is_extent(const Expr* node, const Local* whole) {
  return node->op == extent_op(whole) && node->args[0]->is_ref(whole);
}
bool is_element(const Expr* node, const Local* whole) {
  return node->op == element_op(whole) && node->args[0]->is_ref(whole);
}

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
  const Expr* is_sure = builder.make(Op::kAnd, at, {builder.make(Op::kDefined, at, {same_key}), same_key});
  return builder.make(Op::kImplies, at, {is_sure, builder.make(Op::kEqual, at, {a.element, b.element})});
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

// What a quantifier with several binders says of the element at `key`, if it reads the elements at a binder or at a
// tuple of binders; otherwise null.
const Expr* instance_at_key(const Expr* predicate, const Local* whole, const Expr* key, Simplifier& simplifier) {
  if (predicate->op != Op::kNot || predicate->args[0]->op != Op::kSolve) return nullptr;
  const Expr* counterexample = predicate->args[0];
  std::vector<const Local*> others = counterexample->binders;
  const auto is_binder = [&](const Expr* part) {
    return part->op == Op::kRef && std::ranges::count(others, part->local) > 0;
  };
  const Expr* pattern = nullptr;
  any_node(counterexample, [&](const Expr* node) {
    const Expr* index = is_element(node, whole) ? node->args[1] : nullptr;
    if (index != nullptr && (index->op == Op::kTuple ? std::ranges::all_of(index->args, is_binder) : is_binder(index)))
      pattern = index;
    return pattern != nullptr;
  });
  if (pattern == nullptr || pattern->free.size() != std::max<size_t>(pattern->args.size(), 1)) return nullptr;
  const At at = predicate->at;
  Substitution parts;
  if (pattern->op == Op::kRef) parts.emplace_back(pattern->local, key);
  for (const Expr* part : pattern->args) {
    const Expr* place = simplifier.builder().integer(std::ssize(parts) + 1);
    parts.emplace_back(part->local, simplifier.make(Op::kApply, at, {key, place}));
  }
  std::erase_if(others, [&](const Local* binder) { return pattern->reads(binder); });
  const Expr* body = replace_nodes(counterexample->body(), parts.front().first, simplifier,
                                   [&](const Expr* node) { return alike(node, pattern) ? key : nullptr; });
  body = simplifier.substitute(body, parts);
  return simplifier.negation(others.empty() ? body : simplifier.builder().bind(Op::kSolve, at, others, {body}));
}

// The truth of a test of `key`, given that it is within the extent and is none of the points; null if that is open.
const Expr* truth_at_other_key(const Expr* test, const Collection& collection, const Expr* key, Builder& builder) {
  if (test->args.size() != 2) return nullptr;
  const auto is_extent = [&](const Expr* expr) {
    return alike(expr, collection.extent) ||
           (collection.extent_value != nullptr && alike(expr, collection.extent_value));
  };
  const auto is_point = [&](const Expr* expr) {
    return std::ranges::any_of(collection.points, [&](const auto& point) { return alike(expr, point.key); });
  };
  const Expr* left = test->args[0];
  const Expr* right = test->args[1];
  if (test->op == Op::kEqual && ((alike(left, key) && is_point(right)) || (alike(right, key) && is_point(left))))
    return builder.boolean(false);
  const bool is_within = is_map(collection.whole)
                             ? test->op == Op::kIn && alike(left, key) && is_extent(right)
                             : (test->op == Op::kLess && alike(left, key) && is_extent(right)) ||
                                   (test->op == Op::kLessEqual && left->is(Value::integer(0)) && alike(right, key));
  return is_within ? builder.boolean(true) : nullptr;
}

bool same_type(const Type* a, const Type* b) {
  return a == nullptr || a == b || (a->kind == b->kind && (a->kind == Type::Kind::kInteger || a->name == b->name));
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

// What the quantifiers say of `element`, the one at `key`, in terms of what is known.
const Expr* Derivation::consequence_at(const Problem& problem, const Collection& collection, const Expr* key,
                                       const Expr* element) {
  const Local* whole = collection.whole;
  const auto in_terms_of_parts = [&](const Expr* expr) {
    return replace_nodes(expr, whole, simplifier_, [&](const Expr* node) -> const Expr* {
      if (is_extent(node, whole)) return collection.extent;
      if (is_element(node, whole) && alike(node->args[1], key)) return element;
      const bool is_membership =
          node->op == Op::kIn && node->args[1]->op == Op::kValues && node->args[1]->args[0]->is_ref(whole);
      return is_membership && alike(node->args[0], element) ? builder_.boolean(true) : nullptr;
    });
  };
  Locals hidden = problem.open;
  for (const Local* own : element->free) erase(hidden, own);
  Type index_type;
  index_type.kind = Type::Kind::kInteger;
  Exprs consequences;
  const auto add = [&](const Expr* instance) {
    const Expr* said = weaken(instance, hidden, simplifier_, in_terms_of_parts);
    if (key->op == Op::kRef) {
      said = replace_nodes(said, key->local, simplifier_, [&](const Expr* node) {
        const bool is_itself = node->op == Op::kEqual && alike(node->args[0], key) && alike(node->args[1], key);
        return is_itself ? builder_.boolean(true) : nullptr;
      });
    }
    // A well-formedness condition tends to be repeated at every level, and each copy would double the cases.
    const bool is_new = std::ranges::none_of(consequences, [&](const Expr* known) { return alike(known, said); });
    if (is_new && overlap(said->free, element->free)) consequences.push_back(said);
  };
  for (const Conjunct& conjunct : problem.conjuncts) {
    if (!conjunct.expr->reads(whole)) continue;
    const Local* binder = universal_binder(conjunct.expr);
    if (binder == nullptr) {
      if (const Expr* instance = instance_at_key(conjunct.expr, whole, key, simplifier_)) add(instance);
      continue;
    }
    const bool over_values = any_node(
        conjunct.expr, [&](const Expr* node) { return node->op == Op::kValues && node->args[0]->is_ref(whole); });
    const Type* wanted = over_values     ? whole->type->parts.back()
                         : is_map(whole) ? whole->type->parts.front()
                                         : &index_type;
    if (same_type(binder->type, wanted)) add(instance_of(conjunct.expr, over_values ? element : key, simplifier_));
  }
  return make(Op::kAnd, whole->at, std::move(consequences));
}

const Expr* Derivation::candidates_at(const Problem& problem, const Collection& collection, const Expr* key) {
  const Local* whole = collection.whole;
  const At at = whole->at;
  const Local* element = builder_.local(whole->name + "[_]", at, whole->type->parts.back());
  // Each test that is left open adds a case in which the element may be anything.
  const Expr* said =
      replace_nodes(consequence_at(problem, collection, key, ref(element)), key->local, simplifier_,
                    [&](const Expr* node) { return truth_at_other_key(node, collection, key, builder_); });
  const auto solutions = [&](const Expr* predicate) {
    return builder_.bind(Op::kSolveAll, at, {element}, {predicate, ref(element)});
  };
  const Expr* candidates = solutions(said);
  // Where only constants tell the elements apart, as in the Init of several kinds of host, each is solved by itself.
  constexpr int64_t kMostUnrolled = 16;
  const Value length = collection.extent->value;
  if (is_sequence(whole) && collection.extent->is_literal() && length.number() <= kMostUnrolled &&
      said->free.size() == 2 && said->reads(key->local) && is_taken_apart(said, element)) {
    candidates = builder_.literal(intern_immediates({}), at);
    for (int64_t i = length.number(); i-- > 0;) {
      const Expr* place = builder_.integer(i);
      const auto is_there = [&](const Collection::Point& point) { return alike(point.key, place); };
      if (std::ranges::any_of(collection.points, is_there)) continue;
      const Expr* here = solutions(simplifier_.substitute(said, {{key->local, place}}));
      candidates = builder_.make(Op::kIf, at, {make(Op::kEqual, at, {key, place}), here, candidates});
    }
  }
  for (const Collection::Point& point : collection.points) {
    candidates =
        make(Op::kIf, at, {make(Op::kEqual, at, {key, point.key}), make(Op::kSet, at, {point.element}), candidates});
  }
  return candidates;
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

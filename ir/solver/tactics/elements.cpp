#include "ir/solver/tactics/elements.h"

#include <algorithm>

#include "ir/solver/lengths.h"
#include "ir/solver/patterns.h"
#include "ir/solver/tactics/collection_parts.h"
#include "ir/solver/tactics/lost_guards.h"
#include "ir/solver/totality.h"
#include "ir/walk.h"
#include "runtime/values/intern.h"

namespace fairway::ir::solver {
namespace {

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

// What a quantifier says of `element` if it reads the elements at a computed index, as in `s'[(i + 1) % n] == s[i]`:
// what it says for some `i` that leads to the key, if one does. `visible` weakens a predicate to what is known.
const Expr* instance_by_index(const Problem& problem, const Expr* universal, const Local* whole,
                              const Collection::Point& at_key, const std::function<const Expr*(const Expr*)>& visible,
                              Simplifier& simplifier) {
  Builder& builder = simplifier.builder();
  const Local* binder = builder.copy(universal_binder(universal));
  const Expr* instance = instance_of(universal, builder.ref(binder), simplifier);
  const Locals in_scope = merged(universal->free, {binder});
  const Expr* read = nullptr;
  any_node(instance, [&](const Expr* node) {
    const Expr* index = is_element(node, whole) ? node->args[1] : nullptr;
    if (index != nullptr && index->op != Op::kRef && index->reads(binder) && problem.is_known(index) &&
        std::ranges::includes(in_scope, index->free, {}, &Local::id, &Local::id)) {
      read = node;
    }
    return read != nullptr;
  });
  if (read == nullptr) return nullptr;
  const Expr* said = visible(replace_nodes(
      instance, whole, simplifier, [&](const Expr* node) { return alike(node, read) ? at_key.element : nullptr; }));
  if (!overlap(said->free, at_key.element->free)) return nullptr;
  const At at = universal->at;
  const Expr* is_key = false_on_failure(builder, simplifier.make(Op::kEqual, at, {read->args[1], at_key.key}));
  const Expr* leads_there = simplifier.make(Op::kAnd, at, {visible(simplifier.negation(instance)), is_key});
  const Expr* places = builder.bind(Op::kSolveAll, at, {binder}, {leads_there, builder.ref(binder)});
  const Expr* is_any = builder.bind(Op::kExists, at, {binder}, {places, builder.boolean(true)});
  return simplifier.make(Op::kImplies, at, {is_any, builder.bind(Op::kExists, at, {binder}, {places, said})});
}

// The truth of a test of `key`, given that it is within the domain and is none of the points; null if that is open.
const Expr* truth_at_other_key(const Expr* test, const Collection& collection, const Expr* key, Builder& builder) {
  if (test->args.size() != 2) return nullptr;
  const auto is_domain = [&](const Expr* expr) {
    return alike(expr, collection.domain) ||
           (collection.domain_value != nullptr && alike(expr, collection.domain_value));
  };
  const auto is_point = [&](const Expr* expr) {
    return std::ranges::any_of(collection.points, [&](const auto& point) { return alike(expr, point.key); });
  };
  const Expr* left = test->args[0];
  const Expr* right = test->args[1];
  if (test->op == Op::kEqual && ((alike(left, key) && is_point(right)) || (alike(right, key) && is_point(left))))
    return builder.boolean(false);
  const bool is_within = is_map(collection.whole)
                             ? test->op == Op::kIn && alike(left, key) && is_domain(right)
                             : (test->op == Op::kLess && alike(left, key) && is_domain(right)) ||
                                   (test->op == Op::kLessEqual && left->is(Value::integer(0)) && alike(right, key));
  return is_within ? builder.boolean(true) : nullptr;
}

// Where the last element of a sequence is a point, as in a history, the other keys end before it.
Problem with_range_of_other_keys(Problem problem, Context& context, const Collection& collection, const Expr* key) {
  if (!is_sequence(collection.whole)) return problem;
  const At at = key->at;
  const Expr* last = context.make(Op::kSubtract, at, {collection.domain, context.builder.integer(1)});
  const bool is_last_a_point = std::ranges::any_of(collection.points, [&](const Collection::Point& point) {
    return outcome_by_lengths(problem, context.builder.make(Op::kEqual, at, {point.key, last})) == true;
  });
  problem.given.push_back(context.builder.make(Op::kLessEqual, at, {context.builder.integer(0), key}));
  problem.given.push_back(context.builder.make(is_last_a_point ? Op::kLess : Op::kLessEqual, at, {key, last}));
  return problem;
}

bool has_only_points(const Collection& collection) {
  if (!is_sequence(collection.whole) || !collection.domain->is_literal() || collection.points.empty()) return false;
  for (int64_t i = 0; i < collection.domain->value.number(); ++i) {
    if (std::ranges::none_of(collection.points, [&](const auto& point) { return point.key->is(Value::integer(i)); }))
      return false;
  }
  return true;
}

// The `e` of a conjunct `element == e`, unless an earlier conjunct that can be tested without the element may guard it.
const Expr* value_given_to(const Local* element, const Expr* predicate) {
  for (const Expr* conjunct : predicate->op == Op::kAnd ? predicate->args : Exprs{predicate}) {
    if (!conjunct->reads(element)) return nullptr;
    for (size_t side = 0; conjunct->op == Op::kEqual && side < 2; ++side) {
      const Expr* other = conjunct->args[1 - side];
      if (conjunct->args[side]->is_ref(element) && !other->reads(element)) return other;
    }
  }
  return nullptr;
}

// The `s` of `s[i].field`.
const Expr* root_of(const Expr* path) {
  return path->op == Op::kApply || path->op == Op::kIndex ? root_of(path->args[0]) : path;
}

bool equates_with_open_input(const Problem& problem, const Expr* expr, const Local* whole, Simplifier& simplifier) {
  if (!expr->reads(whole) || problem.unknowns_in(expr).size() < 2 || expr->op == Op::kAssert) return false;
  expr = simplifier.expose(expr);
  const auto can_be_fixed = [&](const Local* input) {
    const Type* type = input->type;
    if (type == nullptr || depends_on_others(problem, input)) return false;
    return type->values || (type->kind != Type::Kind::kInteger && type->kind != Type::Kind::kOpaque);
  };
  for (size_t side = 0; expr->op == Op::kEqual && side < 2; ++side) {
    const Expr* part = expr->args[side];
    const Expr* value = expr->args[1 - side];
    if (part->is_ref(whole) || !root_of(part)->is_ref(whole) || value->reads(whole)) continue;
    // An equation with a part of another unknown, or with the size of one, may as well be meant to fix that.
    const bool is_size = value->op == Op::kLength || value->op == Op::kCardinality || value->op == Op::kDomain;
    const Expr* root = root_of(is_size ? value->args[0] : value);
    if (value != root && problem.unknown(root) != nullptr) return false;
    return std::ranges::any_of(problem.unknowns_in(value), can_be_fixed);
  }
  return std::ranges::any_of(expr->args,
                             [&](const Expr* arg) { return equates_with_open_input(problem, arg, whole, simplifier); });
}

bool same_type(const Type* a, const Type* b) {
  return a == nullptr || a == b || (a->kind == b->kind && (a->kind == Type::Kind::kInteger || a->name == b->name));
}

}  // namespace

const Expr* consequence_at(const Problem& problem, Context& context, const Collection& collection, const Expr* key,
                           const Expr* element) {
  const Local* whole = collection.whole;
  const auto in_terms_of_parts = [&](const Expr* expr) {
    return replace_nodes(expr, whole, context.simplifier, [&](const Expr* node) -> const Expr* {
      if (is_domain(node, whole)) return collection.domain;
      if (is_element(node, whole) && alike(node->args[1], key)) return element;
      const bool is_membership =
          node->op == Op::kIn && node->args[1]->op == Op::kValues && node->args[1]->args[0]->is_ref(whole);
      return is_membership && alike(node->args[0], element) ? context.builder.boolean(true) : nullptr;
    });
  };
  Locals hidden = problem.open;
  for (const Local* own : element->free) erase(hidden, own);
  Type index_type;
  index_type.kind = Type::Kind::kInteger;
  const bool is_point = std::ranges::count(collection.points, element, &Collection::Point::element) > 0;
  Exprs consequences;
  const auto visible = [&](const Expr* predicate) {
    return weaken(predicate, hidden, context.simplifier, in_terms_of_parts);
  };
  bool may_lack_guards = false;
  const auto add = [&](const Expr* instance) {
    const Expr* said = visible(instance);
    if (may_lack_guards) said = without_need_of_guards(said, element, context.simplifier);
    if (key->op == Op::kRef) {
      said = replace_nodes(said, key->local, context.simplifier, [&](const Expr* node) {
        const bool is_itself = node->op == Op::kEqual && alike(node->args[0], key) && alike(node->args[1], key);
        return is_itself ? context.builder.boolean(true) : nullptr;
      });
    }
    // A well-formedness condition tends to be repeated at every level, and each copy would double the cases.
    const bool is_new = std::ranges::none_of(consequences, [&](const Expr* known) { return alike(known, said); });
    if (is_new && overlap(said->free, element->free)) consequences.push_back(said);
  };
  for (const Conjunct& conjunct : problem.conjuncts) {
    const auto is_another = [&](const Local* unknown) {
      return unknown != whole && (is_sequence(unknown) || is_map(unknown)) && conjunct.expr->reads(unknown);
    };
    may_lack_guards =
        may_lack_guards || (universal_binder(conjunct.expr) != nullptr && std::ranges::any_of(hidden, is_another));
    if (!conjunct.expr->reads(whole)) continue;
    const Local* binder = universal_binder(conjunct.expr);
    if (binder == nullptr) {
      if (const Expr* instance = instance_at_key(conjunct.expr, whole, key, context.simplifier)) add(instance);
      continue;
    }
    const bool over_values = any_node(
        conjunct.expr, [&](const Expr* node) { return node->op == Op::kValues && node->args[0]->is_ref(whole); });
    const Type* wanted = over_values     ? whole->type->parts.back()
                         : is_map(whole) ? whole->type->parts.front()
                                         : &index_type;
    if (same_type(binder->type, wanted))
      add(instance_of(conjunct.expr, over_values ? element : key, context.simplifier));
    // For a point, its cases would multiply those of the whole relation.
    if (is_point) continue;
    if (const Expr* instance =
            instance_by_index(problem, conjunct.expr, whole, {key, element}, visible, context.simplifier))
      add(instance);
  }
  return context.make(Op::kAnd, whole->at, std::move(consequences));
}

bool has_open_inputs(const Problem& problem, const Local* whole, Simplifier& simplifier) {
  return std::ranges::any_of(problem.conjuncts, [&](const Conjunct& conjunct) {
    return universal_binder(conjunct.expr) != nullptr &&
           equates_with_open_input(problem, conjunct.expr, whole, simplifier);
  });
}

Candidates candidates_at(const Problem& problem, Context& context, const Collection& collection, const Expr* key) {
  const Local* whole = collection.whole;
  const At at = whole->at;
  const Local* element = context.builder.local(whole->name + "[_]", at, whole->type->parts.back());
  // Each test that is left open adds a case in which the element may be anything.
  const Problem elsewhere = with_range_of_other_keys(problem, context, collection, key);
  const Expr* said = replace_nodes(consequence_at(problem, context, collection, key, context.ref(element)), key->local,
                                   context.simplifier, [&](const Expr* node) {
                                     const std::optional<bool> truth = outcome_by_lengths(elsewhere, node);
                                     return truth ? context.builder.boolean(*truth)
                                                  : truth_at_other_key(node, collection, key, context.builder);
                                   });
  const auto with_points = [&](const Expr* others, bool as_sets) {
    for (const Collection::Point& point : collection.points) {
      const Expr* there = as_sets ? context.make(Op::kSet, at, {point.element}) : point.element;
      others = context.make(Op::kIf, at, {context.make(Op::kEqual, at, {key, point.key}), there, others});
    }
    return others;
  };
  if (has_only_points(collection)) return {with_points(collection.points[0].element, false), true};
  if (const Expr* value = value_given_to(element, said)) return {with_points(value, false), true};
  const auto solutions = [&](const Expr* predicate) {
    return context.builder.bind(Op::kSolveAll, at, {element}, {predicate, context.ref(element)});
  };
  const Expr* candidates = solutions(said);
  // Where only constants tell the elements apart, as in the Init of several kinds of host, each is solved by itself.
  constexpr int64_t kMostUnrolled = 16;
  const Value length = collection.domain->value;
  if (is_sequence(whole) && collection.domain->is_literal() && length.number() <= kMostUnrolled &&
      said->free.size() == 2 && said->reads(key->local) && is_taken_apart(said, element)) {
    candidates = context.builder.literal(intern_immediates({}), at);
    for (int64_t i = length.number(); i-- > 0;) {
      const Expr* place = context.builder.integer(i);
      const auto is_there = [&](const Collection::Point& point) { return alike(point.key, place); };
      if (std::ranges::any_of(collection.points, is_there)) continue;
      const Expr* here = solutions(context.simplifier.substitute(said, {{key->local, place}}));
      candidates = context.builder.make(Op::kIf, at, {context.make(Op::kEqual, at, {key, place}), here, candidates});
    }
  }
  return {with_points(candidates, true), false};
}

}  // namespace fairway::ir::solver

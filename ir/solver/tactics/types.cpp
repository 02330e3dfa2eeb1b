// Candidates from an unknown's type, or from the TYPE and MAX_SIZE lines, when the relation offers none.
#include <algorithm>
#include <set>

#include "ir/solver/patterns.h"
#include "ir/solver/solver.h"
#include "ir/solver/tactics/tactics.h"
#include "ir/type.h"
#include "ir/walk.h"
#include "runtime/values/intern.h"
#include "runtime/values/text.h"

namespace fairway::ir::solver {
namespace {

bool is_small(const Type* type) {
  if (type == nullptr) return false;
  const auto has_fields = [](const Constructor& constructor) { return !constructor.fields.empty(); };
  return type->kind == Type::Kind::kBoolean ||
         (type->kind == Type::Kind::kDatatype &&
          std::none_of(type->constructors.begin(), type->constructors.end(), has_fields));
}

bool contains_type(const Type* outer, const Type* wanted, std::set<const Type*>& seen) {
  std::vector<const Type*> parts = outer->parts;
  for (const Constructor& constructor : outer->constructors) {
    for (const Field& field : constructor.fields) parts.push_back(field.type);
  }
  return std::any_of(parts.begin(), parts.end(), [&](const Type* part) {
    return part == wanted || (!part->values && seen.insert(part).second && contains_type(part, wanted, seen));
  });
}

bool is_recursive(const Type* type) {
  std::set<const Type*> seen;
  return contains_type(type, type, seen);
}

// The unknowns that still matter, in the order of their first mention.
std::vector<const Local*> wanted(const Problem& problem) {
  std::vector<const Local*> order;
  const auto add = [&](const Expr* expr) {
    for (const Local* unknown : problem.unknowns_in(expr)) {
      if (unknown->type != nullptr && std::find(order.begin(), order.end(), unknown) == order.end())
        order.push_back(unknown);
    }
  };
  for (const Conjunct& conjunct : problem.conjuncts) add(conjunct.expr);
  std::for_each(problem.results.begin(), problem.results.end(), add);
  return order;
}

// A compound value would come out in the syntax of TLA+.
std::string values_text(const Type& type, At at) {
  const bool is_compound = type.kind != Type::Kind::kInteger && type.kind != Type::Kind::kOpaque;
  return is_compound ? "the values of TYPE " + type.name : to_short_text(*type.values, at);
}

std::string remedy(const Type& type) {
  if (!type.remedy.empty()) return type.remedy;
  if (type.kind == Type::Kind::kInteger && type.name.empty())
    return "add a line such as `MAX_SIZE 3` to the configuration";
  if (type.kind == Type::Kind::kInteger)
    return "add a line such as `TYPE " + type.name + " = 0..3` to the configuration";
  if (type.kind != Type::Kind::kOpaque) return "say in the model which values it may take";
  const bool is_text = type.name == "string" || type.name == "char";
  return "add a line such as `TYPE " + type.name + (is_text ? R"( = {"a", "b"})" : " = {a, b}") +
         "` to the configuration";
}

// The empty one too, whatever the limit. Filtering the power set would list far more.
const Expr* subsets_up_to(Context& context, const Expr* limit, const Expr* set) {
  const At at = limit->at;
  const Local* size = context.builder.local("size", at);
  const Expr* zero = context.builder.integer(0);
  const Expr* sizes =
      context.make(Op::kUnion, at, {context.make(Op::kSet, at, {zero}), context.make(Op::kRange, at, {zero, limit})});
  return context.simplifier.share(set, "optional", [&](const Expr* named) {
    const Expr* of_size = context.builder.native("subsets_of_size", at, {context.ref(size), named});
    return context.make(Op::kBigUnion, at, {context.builder.bind(Op::kImage, at, {size}, {sizes, of_size})});
  });
}

// The quantifiers and inclusions say which elements the set must have and which it may have; the rest is a choice.
Move enumerate_set(Problem& problem, Context& context, const Local* unknown) {
  const At at = unknown->at;
  const Local* element = context.builder.local("an element of " + unknown->name, at, unknown->type->parts.front());
  const auto supposing = [&](const Expr* predicate, bool is_member) {
    return weaken(predicate, problem.open, context.simplifier, [&](const Expr* expr) {
      return replace_nodes(expr, unknown, context.simplifier, [&](const Expr* node) {
        const bool is_test = node->op == Op::kIn && node->args[0]->is_ref(element) && node->args[1]->is_ref(unknown);
        return is_test ? context.builder.boolean(is_member) : nullptr;
      });
    });
  };
  const auto all_for_which = [&](const Expr* predicate) {
    return context.builder.bind(Op::kSolveAll, at, {element}, {predicate, context.ref(element)});
  };
  Exprs allowed;
  const Expr* required = context.builder.literal(intern_immediates({}), at);
  const auto require = [&](const Expr* set) { required = context.make(Op::kUnion, at, {required, set}); };
  bool size_is_open = true;
  const Expr* known_size = nullptr;
  for (const Conjunct& conjunct : problem.conjuncts) {
    const Expr* expr = conjunct.expr;
    if (!expr->reads(unknown) || conjunct.link) continue;
    const Local* binder = universal_binder(expr);
    if (binder != nullptr && (binder->type == nullptr || binder->type->kind == element->type->kind)) {
      const Expr* said = instance_of(expr, context.ref(element), context.simplifier);
      allowed.push_back(supposing(said, true));
      const Expr* may_be_absent = supposing(said, false);
      if (may_be_absent->reads(element) && !alike(may_be_absent, allowed.back()))
        require(all_for_which(context.simplifier.negation(may_be_absent)));
    } else if ((expr->op == Op::kSubset || expr->op == Op::kIn) && expr->args[1]->is_ref(unknown) &&
               problem.is_known(expr->args[0])) {
      require(expr->op == Op::kSubset ? expr->args[0] : context.make(Op::kSet, at, {expr->args[0]}));
    } else if (expr->op == Op::kEqual) {
      for (const size_t side : {0, 1}) {
        if (expr->args[side]->op != Op::kCardinality || !expr->args[side]->args[0]->is_ref(unknown)) continue;
        size_is_open = false;
        if (problem.is_known(expr->args[1 - side])) known_size = expr->args[1 - side];
      }
    }
  }
  return choose_first(problem, unknown, context.simplifier.share(required, "required", [&](const Expr* must) {
    const Local* extra = context.builder.local("extra", at);
    const Expr* optional =
        context.make(Op::kDifference, at, {all_for_which(context.make(Op::kAnd, at, allowed)), must});
    const Expr* extras = context.make(Op::kPowerSet, at, {optional});
    if (const std::optional<int64_t> limit = unknown->type->max_size; limit && size_is_open) {
      context.diagnostics.note(at, "the search is bounded: where nothing fixes the size of " + unknown->name +
                                       ", it is tried only up to " + std::to_string(*limit));
      const Expr* room = context.make(Op::kSubtract, at,
                                      {context.builder.integer(*limit), context.make(Op::kCardinality, at, {must})});
      extras = subsets_up_to(context, room, optional);
    }
    const Expr* sets = context.builder.bind(Op::kImage, at, {extra},
                                            {extras, context.make(Op::kUnion, at, {must, context.ref(extra)})});
    if (known_size == nullptr) return sets;
    const Expr* is_full = context.make(Op::kLessEqual, at, {known_size, context.make(Op::kCardinality, at, {must})});
    return context.make(Op::kIf, at, {is_full, context.make(Op::kSet, at, {must}), sets});
  }));
}

Move enumerate(Problem& problem, Context& context, const Local* unknown) {
  const Type& type = *unknown->type;
  const At at = unknown->at != nullptr ? unknown->at : context.at;
  if (type.values) {
    if (type.kind != Type::Kind::kOpaque || type.name == "string" || type.name == "char") {
      context.diagnostics.note(at, "the search is bounded: where nothing fixes " + unknown->name +
                                       ", it is tried only in " + values_text(type, at));
    }
    return choose_first(problem, unknown, context.builder.literal(*type.values, at));
  }
  switch (type.kind) {
    case Type::Kind::kBoolean:
      return choose_first(problem, unknown, context.builder.literal(intern_immediates({{kFalse, kTrue}}), at));
    case Type::Kind::kDatatype:
    case Type::Kind::kTuple:
      if (!is_recursive(&type)) return split(problem, context, unknown);
      break;
    case Type::Kind::kSet: return enumerate_set(problem, context, unknown);
    case Type::Kind::kMultiset: {
      Type* items = context.builder.type();
      *items = type;
      items->kind = Type::Kind::kSequence;
      const Local* listing = problem.add_unknown(context.builder, unknown->name, items, unknown);
      problem.eliminate(context.simplifier, unknown, context.builder.native("count_items", at, {context.ref(listing)}));
      return rewritten();
    }
    case Type::Kind::kSequence:
    case Type::Kind::kMap:
      if (name_domain(problem, context, unknown)) return rewritten();
      break;
    default: break;
  }
  return {.kind = Move::Kind::kFail,
          .failure = context.builder.fail(
              at, kNothingBounds + unknown->name + ", which has infinitely many values; " + remedy(type))};
}

}  // namespace

Move enumerate_small_type(Problem& problem, Context& context) {
  for (const Conjunct& conjunct : problem.conjuncts) {
    if (conjunct.expr->op != Op::kIf) continue;
    for (const Local* unknown : problem.unknowns_in(conjunct.expr->args[0])) {
      if (is_small(unknown->type) && !depends_on_others(problem, unknown)) return enumerate(problem, context, unknown);
    }
  }
  return {};
}

Move enumerate_type(Problem& problem, Context& context) {
  const auto rank = [&](const Local* unknown) {
    const auto& collections = problem.collections;
    const bool is_assembled = std::any_of(collections.begin(), collections.end(), [&](const Collection& each) {
      return each.whole == unknown && each.domain != nullptr;
    });
    const bool is_domain = std::any_of(collections.begin(), collections.end(), [&](const Collection& each) {
      return each.domain != nullptr && each.domain->reads(unknown);
    });
    const Type& type = *unknown->type;
    const bool is_leaf = type.kind == Type::Kind::kInteger || type.kind == Type::Kind::kOpaque;
    const bool is_complete = is_small(&type) || (type.values && type.kind != Type::Kind::kInteger);
    return std::tuple(is_assembled, depends_on_others(problem, unknown), !is_complete, !is_domain,
                      is_leaf && !type.values);
  };
  const std::vector<const Local*> unknowns = wanted(problem);
  const auto best =
      std::min_element(unknowns.begin(), unknowns.end(), [&](auto* a, auto* b) { return rank(a) < rank(b); });
  if (best == unknowns.end()) return {};
  // Nothing is left that a collection could wait for.
  if (std::get<0>(rank(*best)) || std::get<1>(rank(*best))) {
    if (Move move = assemble_at_once(problem, context)) return move;
  }
  return enumerate(problem, context, *best);
}

}  // namespace fairway::ir::solver

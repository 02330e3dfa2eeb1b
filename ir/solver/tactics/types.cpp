// Candidates from an unknown's type, or from the TYPE and MAX_SIZE lines, when the relation offers none.
#include <algorithm>
#include <set>

#include "ir/solver/patterns.h"
#include "ir/solver/solver.h"
#include "ir/solver/tactics/tactics.h"
#include "ir/type.h"
#include "ir/walk.h"
#include "runtime/values/intern.h"
#include "runtime/values/symbolic.h"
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

// The guard that has the note made when the search gets to it, or null if the note is made at once.
const Expr* note_bound(Context& context, At at, const std::string& what, bool may_wait = true) {
  const std::string message = "the search is bounded: where nothing fixes " + what;
  if (context.waiting_notes == nullptr || !may_wait) {
    context.diagnostics.note(at, message);
    return nullptr;
  }
  BoundNotes& notes = *context.waiting_notes;
  auto note = std::ranges::find_if(notes, [&](const auto& each) { return each.at == at && each.message == message; });
  if (note == notes.end()) note = notes.insert(note, {Diagnostic::Severity::kNote, at, message});
  return context.builder.native("draw_on_bound", at, {context.builder.integer(note - notes.begin())});
}

// The empty one too, whatever the limit. Filtering the power set would list far more.
const Expr* subsets_up_to(Context& context, const Expr* limit, const Expr* set) {
  const At at = limit->at;
  const Local* size = context.builder.local("size", at);
  const Expr* zero = context.builder.integer(0);
  const Expr* sizes =
      context.make(Op::kUnion, at, {context.make(Op::kSet, at, {zero}), context.make(Op::kRange, at, {zero, limit})});
  const Expr* of_size = context.builder.native("subsets_of_size", at, {context.ref(size), set});
  return context.make(Op::kBigUnion, at, {context.builder.bind(Op::kImage, at, {size}, {sizes, of_size})});
}

// The subsets of `optional` that MAX_SIZE has room for beside `must`. It is no bound where that is all of them.
const Expr* subsets_within_max_size(Context& context, const Local* unknown, const Expr* must, const Expr* optional) {
  const At at = unknown->at;
  const int64_t limit = *unknown->type->max_size;
  const Expr* room =
      context.make(Op::kSubtract, at, {context.builder.integer(limit), context.make(Op::kCardinality, at, {must})});
  return context.simplifier.share(optional, "optional", [&](const Expr* named) {
    const Expr* count = context.make(Op::kCardinality, at, {named});
    const Expr* all_fit = context.make(Op::kOr, at,
                                       {context.make(Op::kEqual, at, {count, context.builder.integer(0)}),
                                        context.make(Op::kLessEqual, at, {count, room})});
    const Expr* subsets = subsets_up_to(context, room, named);
    if (all_fit->is(kTrue)) return subsets;
    const Expr* drawn =
        note_bound(context, at, "the size of " + unknown->name + ", it is tried only up to " + std::to_string(limit));
    if (drawn == nullptr) return subsets;
    return context.builder.make(Op::kIf, at,
                                {context.builder.make(Op::kOr, at, {all_fit, drawn}), subsets,
                                 context.builder.literal(intern_immediates({}), at)});
  });
}

// A quantifier speaks only of the values that meet the conditions of its binder's type, and the set's own type asks
// those of each element. `!(T(e) && Q(e)) && T(e)` becomes `T(e) && !Q(e)`, which has no case for the other values.
Exprs with_premises_first(const Exprs& predicates, Context& context) {
  Exprs conjuncts;
  for (const Expr* predicate : predicates) {
    const Exprs parts = predicate->op == Op::kAnd ? predicate->args : Exprs{predicate};
    conjuncts.insert(conjuncts.end(), parts.begin(), parts.end());
  }
  for (auto each = conjuncts.begin(); each != conjuncts.end(); ++each) {
    if ((*each)->op != Op::kNot || (*each)->args[0]->op != Op::kAnd) continue;
    const Expr* denied = (*each)->args[0];
    const auto premise =
        std::find_if(each + 1, conjuncts.end(), [&](const Expr* later) { return alike(later, denied->args[0]); });
    if (premise == conjuncts.end()) continue;
    *each =
        context.simplifier.negation(context.make(Op::kAnd, denied->at, {denied->args.begin() + 1, denied->args.end()}));
    std::rotate(each, premise, premise + 1);
  }
  return conjuncts;
}

// The quantifiers and inclusions say which elements the set must have and which it may have; the rest is a choice.
Move enumerate_set(Problem& problem, Context& context, const Local* unknown) {
  const At at = unknown->at;
  const Local* element = context.builder.local("an element of " + unknown->name, at, unknown->type->parts.front());
  const auto is_test = [&](const Expr* node) {
    return node->op == Op::kIn && node->args[0]->is_ref(element) && node->args[1]->is_ref(unknown);
  };
  const auto supposing = [&](const Expr* predicate, bool is_member) {
    return weaken(predicate, problem.open, context.simplifier, [&](const Expr* expr) {
      return replace_nodes(expr, unknown, context.simplifier, [&](const Expr* node) {
        // `e in set <==> P(e)` leaves P, which may bound e.
        for (size_t side = 0; (node->op == Op::kEquivalent || node->op == Op::kEqual) && side < 2; ++side) {
          const Expr* other = node->args[1 - side];
          if (is_test(node->args[side]) && !other->reads(unknown))
            return is_member ? other : context.simplifier.negation(other);
        }
        return is_test(node) ? context.builder.boolean(is_member) : nullptr;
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
    const Expr* optional = context.make(
        Op::kDifference, at, {all_for_which(context.make(Op::kAnd, at, with_premises_first(allowed, context))), must});
    const Expr* extras = unknown->type->max_size && size_is_open
                             ? subsets_within_max_size(context, unknown, must, optional)
                             : context.make(Op::kPowerSet, at, {optional});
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
    Move move = choose_first(problem, unknown, context.builder.literal(*type.values, at));
    if (type.kind != Type::Kind::kOpaque || type.name == "string" || type.name == "char") {
      // A lone value takes the unknown's place, so a path that it cuts may be gone before the search starts.
      const bool may_wait = !is_at_most(*type.values, 1);
      move.draws_on_bound =
          note_bound(context, at, unknown->name + ", it is tried only in " + values_text(type, at), may_wait);
    }
    return move;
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

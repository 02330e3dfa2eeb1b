// Fixing a datatype or tuple by its constructor and then field by field.
#include <algorithm>

#include "ir/solver/patterns.h"
#include "ir/solver/tactics/tactics.h"
#include "ir/type.h"
#include "ir/walk.h"
#include "runtime/values/construct.h"
#include "runtime/values/intern.h"
#include "runtime/values/symbols.h"

namespace fairway::ir::solver {
namespace {

// The value that the constructor builds from fresh unknowns.
const Expr* construct(Problem& problem, const Local* whole, const Constructor& constructor, Builder& builder) {
  if (constructor.fields.empty()) return builder.literal(constructor.name, whole->at);
  std::vector<std::pair<Value, const Expr*>> fields;
  if (whole->type->constructors.size() > 1)
    fields.emplace_back(whole->type->tag_key, builder.literal(constructor.name));
  for (const Field& field : constructor.fields) {
    const std::string name = whole->name + '.' + std::string(text_of(field.key));
    fields.emplace_back(field.key, builder.ref(problem.add_unknown(builder, name, field.type, whole)));
  }
  return builder.record(Op::kRecord, whole->at, std::move(fields));
}

// A TYPE line lists whole values, which is of no use once they are split. But it must not limit computed fields.
bool stays_whole(const Problem& problem, const Local* unknown) {
  const auto is_field = [&](const Expr* side) { return side->op == Op::kApply && side->args[0]->is_ref(unknown); };
  const auto defines_field = [&](const Expr* node) {
    return node->op == Op::kEqual && std::ranges::any_of(node->args, is_field);
  };
  return unknown->type->values && std::ranges::none_of(problem.conjuncts, [&](const Conjunct& conjunct) {
           return conjunct.expr->op != Op::kNot && conjunct.expr->op != Op::kAssert &&
                  any_node(conjunct.expr, defines_field);
         });
}

}  // namespace

// With one constructor there is nothing to choose, so this costs nothing.
Move split_records(Problem& problem, Context& context) {
  for (const Conjunct& conjunct : problem.conjuncts) {
    for (const Local* unknown : problem.unknowns_in(conjunct.expr)) {
      if (is_taken_apart(conjunct.expr, unknown) && unknown->type->constructors.size() <= 1 &&
          !stays_whole(problem, unknown))
        return split(problem, context, unknown);
    }
  }
  return {};
}

Move split(Problem& problem, Context& context, const Local* unknown) {
  const Type& type = *unknown->type;
  if (stays_whole(problem, unknown)) return {};
  if (type.kind == Type::Kind::kTuple) {
    Exprs parts;
    for (const Type* part : type.parts) {
      parts.push_back(context.ref(
          problem.add_unknown(context.builder, unknown->name + '.' + std::to_string(parts.size()), part, unknown)));
    }
    problem.eliminate(context.simplifier, unknown, context.make(Op::kTuple, unknown->at, std::move(parts)));
    return rewritten();
  }
  const auto has_fields = [](const Constructor& constructor) { return !constructor.fields.empty(); };
  // A loop over the names keeps one copy of the code, but only separate copies of a state's steps can be simplified.
  if (std::none_of(type.constructors.begin(), type.constructors.end(), has_fields) &&
      contains(problem.state, unknown)) {
    Collector names;
    for (const Constructor& constructor : type.constructors) names.add(constructor.name);
    return choose_first(problem, unknown, context.builder.literal(intern(names.set()), unknown->at));
  }
  Move move = {.kind = Move::Kind::kCases, .at = unknown->at};
  for (const Constructor& constructor : type.constructors) {
    Problem& path = move.cases.emplace_back(problem);
    path.eliminate(context.simplifier, unknown, construct(path, unknown, constructor, context.builder));
  }
  return move;
}

}  // namespace fairway::ir::solver

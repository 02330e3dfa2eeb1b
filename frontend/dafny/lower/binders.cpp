// Quantifiers, comprehensions, `var` and patterns.
#include <algorithm>

#include "frontend/dafny/lower/boundedness.h"
#include "frontend/dafny/lower/expressions.h"
#include "frontend/dafny/lower/overflow.h"
#include "ir/walk.h"

namespace fairway::frontend::dafny {

using ast::Expr;
using ir::Op;

namespace {

/// Whether the condition draws the binder from a collection of just its datatype, whose values are checked where they
/// are made. Asking for that again would give the solver a case for each way in which a field can be out of its type.
bool is_drawn_with_its_type(const Typing& typing, const ast::Variable* binder, const Expr* condition) {
  if (condition == nullptr) return false;
  const auto draws = [&](const Expr* part) { return is_drawn_with_its_type(typing, binder, part); };
  if (condition->kind == Expr::Kind::kLogic && condition->text == "&&")
    return std::ranges::any_of(condition->args, draws);
  if (condition->kind != Expr::Kind::kComparison || condition->labels != std::vector<std::string>{"in"}) return false;
  const Type& collection = plain(typing.type((*condition)[1]));
  const Type& type = plain(typing.type(binder));
  if (typing.meaning((*condition)[0]).variable != binder || collection.args.empty()) return false;
  const Type* wanted = &known(typing.type(binder));
  while (wanted->is(Type::Kind::kAlias) && wanted->entity->decl->value == nullptr) wanted = &known(wanted->base);
  return wanted->is(Type::Kind::kRecord) && type.entity->is(Entity::Kind::kDatatype) &&
         to_text(wanted) == to_text(&plain(collection.args[0]));
}

/// What limits the binders of a quantifier or comprehension, or null.
const Expr* range_of(const Expr& expr) {
  if (expr.args[0] != nullptr || expr.kind == Expr::Kind::kSetOf || expr.kind == Expr::Kind::kMapOf)
    return expr.args[0];
  if (expr.kind == Expr::Kind::kExists) return expr.args[1];
  return expr[1].kind == Expr::Kind::kLogic && expr[1].text == "==>" ? expr[1].args[0] : nullptr;
}

}  // namespace

Term Expressions::range(const Formulas& f, const Type* type, Term unknown) {
  const Term exists = heap(f.at()).range(type, unknown);
  const Term demand = definitions_.demand(f, type, unknown);
  return exists == nullptr ? demand : f.all({exists, demand});
}

Expressions::Unknowns Expressions::unknowns(const ast::Variables& binders, const Expr* condition) {
  Unknowns result{{}, env_, nullptr};
  for (const ast::Variable* binder : binders) {
    const Formulas f = definitions_.at(binder->at);
    const ir::Local* local = definitions_.encoding().unknown(binder->name, binder->at, typing_.type(binder));
    result.locals.push_back(local);
    result.env = result.env.with(binder, f.ref(local));
    if (is_drawn_with_its_type(typing_, binder, condition)) continue;
    if (const Term demand = range(f, typing_.type(binder), f.ref(local))) {
      result.demands = f.all({result.demands, demand});
      result.env = result.env.knowing({demand});
    }
  }
  return result;
}

namespace {

/// Whether the expression asks an `iset` or `imap` for the variable.
bool asks_for(const Typing& typing, const Expr* expr, const ast::Variable* variable) {
  if (expr == nullptr) return false;
  for (size_t i = 0; expr->kind == Expr::Kind::kComparison && i < expr->labels.size(); ++i) {
    if (expr->labels[i].ends_with("in") && typing.meaning((*expr)[i]).variable == variable &&
        stored(typing.type((*expr)[i + 1])).may_be_infinite)
      return true;
  }
  return std::ranges::any_of(expr->args, [&](const Expr* part) { return asks_for(typing, part, variable); });
}

}  // namespace

Term Expressions::quantifier(const Expr& expr) {
  const Formulas f = at(expr);
  const Unknowns bound = unknowns(expr.binders, range_of(expr));
  const Term range = closed(expr.args[0], bound.env);
  const Term body = closed(expr.args[1], range == nullptr ? bound.env : bound.env.knowing({range}));
  const bool exists = expr.kind == Expr::Kind::kExists;
  const Term sought = f.all({range, exists ? body : f.negation(body)});
  if (const Term in_range = no_overflow(definitions_, f, bound.locals, f.all({bound.demands}), sought))
    check(f, in_range, "this overflows");
  // The first witness ends the search.
  if (exists) {
    ir::for_each_node(body, [&](Term node) {
      const bool selects = node->op == Op::kIndex || node->op == Op::kSlice || node->op == Op::kApply;
      const bool divides = node->op == Op::kEuclideanDivide || node->op == Op::kEuclideanModulo;
      if ((selects || divides) && reads_any(node, bound.locals)) may_go_unused(node);
    });
  }
  for (size_t i = 0; i < expr.binders.size() && !exists; ++i) {
    // `forall i :: i in s <==> ...` defines s only as far as TYPE goes.
    const ir::Local* binder = bound.locals[i];
    if (!is_listed(binder->type, Listed::kFinite) && is_listed(binder->type, Listed::kConfigured) &&
        asks_for(typing_, &expr, expr.binders[i]) && !is_evidently_bounded(binder, f.all({bound.demands, sought}))) {
      definitions_.cut_to_type(typing_.type(expr.binders[i]), expr.at);
    }
  }
  if (exists) return f.some(bound.locals, f.all({bound.demands, range, body}));
  return f.every(bound.locals, bound.demands == nullptr ? range : f.all({bound.demands, range}), body);
}

/// The binders of an `iset` or `imap`, which TYPE must not cut in silence. A set of numbers or strings has to bound
/// itself, unless a line names their type. Any other is cut, since that is how a model's keys are configured, and can
/// be asked only about those.
Locals Expressions::uncut(const Expr& comprehension, const Locals& binders, Term range) {
  Locals result = binders;
  for (size_t i = 0; i < binders.size(); ++i) {
    const ir::Type* type = binders[i]->type;
    if (is_listed(type, Listed::kFinite) || is_evidently_bounded(binders[i], range)) continue;
    const Type* declared = typing_.type(comprehension.binders[i]);
    const bool is_key =
        comprehension.text == "imap"
            ? comprehension.args.size() == 2
            : comprehension.args[1] == nullptr &&
                  ((known(declared).entity != nullptr && definitions_.settings().own_line(declared) != nullptr) ||
                   !type->values);
    if (is_key && is_listed(type, Listed::kConfigured)) {
      definitions_.cut_to_type(declared, comprehension.at);
      continue;
    }
    if (is_key || !is_listed(type, Listed::kConfigured)) continue;
    ir::Type* whole = definitions_.builder().type();
    *whole = {.kind = type->values && type->kind == ir::Type::Kind::kInteger ? type->kind : ir::Type::Kind::kOpaque,
              .name = type->name};
    whole->remedy = "an infinite `" + comprehension.text + "` cannot be held as a value; bound it, or use a predicate";
    result[i] = definitions_.builder().local(binders[i]->name, binders[i]->at, whole);
  }
  return result;
}

/// The set of `element` for all values of the binders within the range.
Term Expressions::solutions(const Expr& expr, const InEnv& element) {
  const Unknowns bound = unknowns(expr.binders, range_of(expr));
  const Term range = at(expr).all({bound.demands, closed(expr.args[0], bound.env)});
  ir::Builder& builder = definitions_.builder();
  const Term each = element(bound.env.knowing({range}));
  if (expr.text != "iset" && expr.text != "imap")
    return builder.bind(Op::kSolveAll, expr.at, bound.locals, {range, each});
  const Locals binders = uncut(expr, bound.locals, range);
  const Substitution renaming = pair_up(bound.locals, at(expr).refs(binders));
  return builder.bind(Op::kSolveAll, expr.at, binders,
                      {substitute(builder, range, renaming), substitute(builder, each, renaming)});
}

Term Expressions::map_comprehension(const Expr& expr) {
  const Formulas f = at(expr);
  if (expr.args.size() == 2) {
    const ast::Variable* binder = expr.binders[0];
    const Term keys = solutions(expr, [&](const Env& env) { return env.read(f, binder); });
    return f.over(
        Op::kFunction, keys, [&](Term key) { return closed(expr.args[1], env_.with(binder, key)); }, binder->name);
  }
  const Term items = solutions(expr, [&](const Env& env) {
    return f(Op::kTuple, {closed(expr.args[2], env), closed(expr.args[1], env)});
  });
  return f.builder().native("map_of_items", expr.at, {items});
}

Term Expressions::such_that(const Expr& expr) {
  const Formulas f = at(expr);
  definitions_.omissions().warn(Unchecked::kLeastChoice, expr.at);
  const Term candidates = solutions(expr, [&](const Env& env) {
    Terms values;
    for (const ast::Variable* binder : expr.binders) values.push_back(env.read(f, binder));
    return f(Op::kTuple, values);
  });
  const Term least = f.shared(candidates, [&](Term set) {
    const Term exists = f.assertion(f(Op::kNot, {f.equal(set, f(Op::kSet, {}))}), "no value satisfies this `:|`");
    return f.after({exists}, f.over(Op::kPick, set, [&](Term /*candidate*/) { return f.boolean(true); }), false);
  });
  return f.shared(least, [&](Term chosen) {
    Env env = env_;
    for (size_t i = 0; i < expr.binders.size(); ++i) env = env.with(expr.binders[i], f.component(chosen, i));
    return closed(expr.args[1], env);
  });
}

/// Binds the patterns from `index` on.
Term Expressions::let(const Expr& expr, size_t index, const Terms& values, const Env& env) {
  if (index == values.size()) return closed(expr.args.back(), env);
  const Formulas f = at(expr);
  const Term result =
      Expressions(definitions_, typing_, env)
          .match(f, values[index], typing_.type(expr[index]), {expr.patterns[index]},
                 [&](size_t /*only*/, const Env& inner) { return let(expr, index + 1, values, inner); });
  if (result->op != Op::kLet || result->args[0] != values[index] || !definitions_.omissions().may_fail(values[index]) ||
      surely_reads(result->body(), result->binder(), false)) {
    return result;
  }
  // In a relation, the value may hold unknowns that only some paths fix.
  const bool is_predicate = plain(typing_.type(expr)).is(Type::Kind::kBool);
  if (is_predicate && result->body()->reads(result->binder())) {
    may_go_unused(values[index]);
    return result;
  }
  return strictly(f, result, is_predicate);
}

Term Expressions::match(const Formulas& f, Term subject, const Type* type,
                        const std::vector<const ast::Pattern*>& patterns,
                        const std::function<Term(size_t, const Env&)>& body) {
  const auto cases = [&](Term named) {
    std::vector<std::pair<Terms, Term>> arms;
    std::set<std::string> covered;
    for (size_t i = 0; i < patterns.size(); ++i) {
      Terms conditions;
      Env env = env_;
      destructure(*patterns[i], named, type, conditions, env);
      arms.emplace_back(conditions, body(i, env.knowing(conditions)));
      if (conditions.size() == 1 && typing_.constructors.contains(patterns[i])) {
        const size_t variants = definitions_.encoding().variants(type).size();
        if (variants > 1) covered.insert(patterns[i]->name);
        // The last constructor needs no test, which spares the solver a path that cannot be taken.
        if (covered.size() == variants) arms.back().first.clear();
      }
      if (arms.back().first.empty()) break;
    }
    Term result = f.fail("no case matches", is_function(type) ? Terms{} : Terms{named});
    for (auto arm = arms.rbegin(); arm != arms.rend(); ++arm) {
      result = arm->first.empty() ? arm->second : f(Op::kIf, {f.all(arm->first), arm->second, result});
    }
    return result;
  };
  const bool is_variable = patterns.size() == 1 && patterns[0]->variable != nullptr;
  return f.shared(subject, cases, is_variable ? patterns[0]->name : "subject");
}

void Expressions::destructure(const ast::Pattern& pattern, Term subject, const Type* type, Terms& conditions,
                              Env& env) {
  using Form = ast::Pattern::Kind;
  const Formulas f = definitions_.at(pattern.at);
  Encoding& encoding = definitions_.encoding();
  if (typing_.constructors.contains(&pattern)) {
    const Variant& variant = encoding.variant(type, pattern.name);
    if (encoding.variants(type).size() > 1) conditions.push_back(encoding.is_variant(f, type, variant.name, subject));
    for (size_t i = 0; i < pattern.parts.size(); ++i) {
      const Field& field = variant.fields[i];
      destructure(*pattern.parts[i], f.field(subject, field.variable->name), field.type, conditions, env);
    }
  } else if (pattern.kind == Form::kLiteral || typing_.constants.contains(&pattern)) {
    conditions.push_back(f.equal(subject, value(*pattern.literal)));
  } else if (pattern.kind == Form::kName) {
    env = env.with(pattern.variable, subject);
  } else if (pattern.kind == Form::kTuple) {
    for (size_t i = 0; i < pattern.parts.size(); ++i) {
      destructure(*pattern.parts[i], f.component(subject, i), plain(type).args[i], conditions, env);
    }
  } else {
    Terms alternatives;
    for (const ast::Pattern* part : pattern.parts) {
      Terms own;
      Env ignored;
      destructure(*part, subject, type, own, ignored);
      alternatives.push_back(f.all(own));
    }
    conditions.push_back(f.any(alternatives));
  }
}

}  // namespace fairway::frontend::dafny

// Quantifiers, comprehensions, `var` and patterns.
#include "frontend/dafny/lower/expressions.h"

namespace fairway::frontend::dafny {

using ast::Expr;
using ir::Op;

Expressions::Unknowns Expressions::unknowns(const ast::Variables& binders) {
  Unknowns result{{}, env_, nullptr};
  for (const ast::Variable* binder : binders) {
    const Formulas f = definitions_.at(binder->at);
    const ir::Local* local = definitions_.encoding().unknown(binder->name, binder->at, typing_.type(binder));
    result.locals.push_back(local);
    result.env = result.env.with(binder, f.ref(local));
    if (const Term demand = definitions_.demand(f, typing_.type(binder), f.ref(local))) {
      result.demands = f.all({result.demands, demand});
      result.env = result.env.knowing({demand});
    }
  }
  return result;
}

Term Expressions::quantifier(const Expr& expr) {
  const Formulas f = at(expr);
  const Unknowns bound = unknowns(expr.binders);
  const Term range = closed(expr.args[0], bound.env);
  const Term body = closed(expr.args[1], range == nullptr ? bound.env : bound.env.knowing({range}));
  if (expr.kind == Expr::Kind::kExists) return f.some(bound.locals, f.all({bound.demands, range, body}));
  return f.every(bound.locals, bound.demands == nullptr ? range : f.all({bound.demands, range}), body);
}

/// The set of `element` for all values of the binders within the range.
Term Expressions::solutions(const Expr& expr, const InEnv& element) {
  const Unknowns bound = unknowns(expr.binders);
  const Term range = at(expr).all({bound.demands, closed(expr.args[0], bound.env)});
  return definitions_.builder().bind(Op::kSolveAll, expr.at, bound.locals,
                                     {range, element(bound.env.knowing({range}))});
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
  definitions_.note(expr.at,
                    "where several values satisfy this `:|`, only the least is tried; to try each, use `exists`");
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
  return Expressions(definitions_, typing_, env)
      .match(at(expr), values[index], typing_.type(expr[index]), {expr.patterns[index]},
             [&](size_t /*only*/, const Env& inner) { return let(expr, index + 1, values, inner); });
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

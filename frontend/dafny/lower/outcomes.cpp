// Statements as values: branches that join again, and loops. An outcome starts with 0 if control goes on to the next
// statement, with i + 1 if it takes the exit i, and with kAgain if a loop goes round.
#include <algorithm>

#include "frontend/dafny/lower/effects.h"
#include "frontend/dafny/lower/statements.h"

namespace fairway::frontend::dafny {
namespace {

using ast::Stmt;
using ir::Op;
using Form = Stmt::Kind;

constexpr int64_t kAgain = -1;

Term packed(const Formulas& f, int64_t way, Terms values) {
  values.insert(values.begin(), f.integer(way));
  return f(Op::kTuple, values);
}

Terms unpacked(const Formulas& f, Term outcome, size_t count) {
  Terms values;
  for (size_t i = 1; i <= count; ++i) values.push_back(f.component(outcome, i));
  return values;
}

Term ends_with(const Formulas& f, Term outcome, int64_t way) {
  return f.equal(f.component(outcome, 0), f.integer(way));
}

}  // namespace

Statements::Outcome Statements::outcome_of(const Stmt& stmt, const Env& env) const {
  Outcome outcome{assigned_in(typing_, stmt), {}};
  std::erase_if(outcome.variables, [&](const ast::Variable* variable) { return env.find(variable) == nullptr; });
  for (const ast::Variable* variable : outcome.variables) {
    if (typing_.variables.contains(variable) && is_function(typing_.type(variable))) {
      refuse(stmt.at, variable->name + " holds a function, so it cannot be assigned in a branch or a loop");
    }
  }
  return outcome;
}

Terms Statements::held(const Outcome& outcome, const Env& env) {
  Terms values;
  for (const ast::Variable* variable : outcome.variables) values.push_back(env.find(variable)->value);
  return values;
}

Env Statements::holding(const Outcome& outcome, const Terms& values, Env env) {
  for (size_t i = 0; i < values.size(); ++i) {
    env = env.with(outcome.variables[i], values[i], env.find(outcome.variables[i])->maybe_unassigned);
  }
  return env;
}

/// A flow with the same exits, each of which hands its outcome to `give`.
Statements::Flow Statements::ending_in(const Formulas& f, Outcome& outcome, const Flow& flow, bool is_relation,
                                       const Formulas::Body& give) {
  Flow inner{is_relation, [=, &outcome](const Env& env) { return give(packed(f, 0, held(outcome, env))); }, flow.exits};
  for (size_t i = 0; i < inner.exits.size(); ++i) {
    inner.exits[i].next = [=, &outcome](const Env& env) {
      outcome.exits.insert(i);
      return give(packed(f, static_cast<int64_t>(i) + 1, held(outcome, env)));
    };
  }
  return inner;
}

Term Statements::resume(const Formulas& f, const Outcome& outcome, Term value, const Env& env, const Flow& flow) {
  const auto dispatch = [&](Term named) {
    const Env after = holding(outcome, unpacked(f, named, outcome.variables.size()), env);
    Term result = f.fail("a statement did not end");
    for (const size_t exit : outcome.exits) {
      result = f(Op::kIf, {ends_with(f, named, static_cast<int64_t>(exit) + 1), flow.exits[exit].next(after), result});
    }
    return f(Op::kIf, {ends_with(f, named, 0), flow.next(after), result});
  };
  return f.shared(value, dispatch, "outcome");
}

Term Statements::joined(const Stmt& stmt, const Env& env, const Flow& flow) {
  const Formulas f = definitions_.at(stmt.at);
  Outcome outcome = outcome_of(stmt, env);
  const Term value = statement(stmt, env, ending_in(f, outcome, flow, false, [](Term result) { return result; }));
  return resume(f, outcome, value, env, flow);
}

Term Statements::loop(const Stmt& stmt, const Env& env, const Flow& flow, const std::string& label) {
  definitions_.omissions().warn(Unchecked::kDecreases, stmt.decreases);
  if (stmt.kind == Form::kWhile) return recur(stmt, nullptr, env, flow, label);
  const Formulas f = definitions_.at(stmt.at);
  Expressions expressions = in(env);
  const Term first = expressions.value_as(*stmt.targets[0], typing_.type(stmt.declared[0]));
  const Term last = expressions.value_as(*stmt.targets[1], typing_.type(stmt.declared[0]));
  Terms checks = expressions.checks();
  checks.push_back(f.assertion(f(Op::kLessEqual, stmt.text == "to" ? Terms{first, last} : Terms{last, first}),
                               "the bounds of this loop are in the wrong order"));
  const auto run = [&](Term end) { return recur(stmt, end, env.with(stmt.declared[0], first), flow, label); };
  return f.after(checks, f.shared(last, run, "last"), flow.is_relation);
}

/// A recursive operator of the variables that the loop assigns. It gives the loop's outcome or, if the loop makes
/// choices, the set of its outcomes.
Term Statements::recur(const Stmt& stmt, Term last, const Env& env, const Flow& flow, const std::string& label) {
  const Formulas f = definitions_.at(stmt.at);
  ir::Builder& builder = f.builder();
  Outcome outcome = outcome_of(stmt, env);
  const ir::Local* self = builder.local("loop", stmt.at);
  const auto invoke = [&](Terms values) {
    values.insert(values.begin(), f.ref(self));
    return f(Op::kInvoke, values);
  };
  Locals parameters;
  for (const ast::Variable* variable : outcome.variables)
    parameters.push_back(builder.local(variable->name, variable->at != nullptr ? variable->at : stmt.at));
  Env inside = holding(outcome, f.refs(parameters), env);
  Expressions at_start = in(env);
  if (!stmt.modifies.empty()) inside.frames.push_back(at_start.frame(stmt.modifies, stmt.at));

  Term body = nullptr;
  Term rest = nullptr;
  if (makes_choices(definitions_.typings(), typing_, stmt)) {
    const ir::Local* round = builder.local("outcome", stmt.at);
    const auto give = [&](Term result) { return f.equal(f.ref(round), result); };
    const Term once = iteration(stmt, last, inside, ending_in(f, outcome, flow, true, give), label,
                                [&](const Env& after) { return give(packed(f, kAgain, held(outcome, after))); });
    const Term ends = f(Op::kIf, {ends_with(f, f.ref(round), kAgain),
                                  invoke(unpacked(f, f.ref(round), parameters.size())), f(Op::kSet, {f.ref(round)})});
    body = f(Op::kBigUnion, {builder.bind(Op::kSolveAll, stmt.at, {round}, {once, ends})});
    rest = f.over(
        Op::kExists, invoke(held(outcome, env)), [&](Term value) { return resume(f, outcome, value, env, flow); },
        "outcome");
  } else {
    body = iteration(stmt, last, inside, ending_in(f, outcome, flow, false, [](Term result) { return result; }), label,
                     [&](const Env& after) { return invoke(held(outcome, after)); });
    rest = resume(f, outcome, invoke(held(outcome, env)), env, flow);
  }
  return f.after(
      at_start.checks(),
      builder.bind(Op::kDefine, stmt.at, {self}, {builder.bind(Op::kLambda, stmt.at, parameters, {body}), rest}),
      flow.is_relation);
}

/// Checks the invariants, and then leaves the loop or goes round once. `last` is where a `for` loop ends.
Term Statements::iteration(const Stmt& stmt, Term last, const Env& env, Flow flow, const std::string& label,
                           const Next& again) {
  const Formulas f = definitions_.at(stmt.at);
  Terms checks;
  for (const ast::Expr* invariant : stmt.values) {
    const Term holds = definitions_.if_computable(invariant->at, [&] { return condition(*invariant, env); });
    if (holds != nullptr)
      checks.push_back(definitions_.at(invariant->at).assertion(holds, "this loop invariant does not hold"));
  }
  const auto counted = [&](const Env& from, Op step) {
    return from.with(stmt.declared[0], f(step, {from.read(f, stmt.declared[0]), f.integer(1)}));
  };
  const Next leave = flow.next;
  flow.next = stmt.text == "to" ? [&](const Env& after) { return again(counted(after, Op::kAdd)); } : again;
  flow.exits.push_back({Form::kBreak, true, "", leave});
  flow.exits.push_back({Form::kContinue, true, label, flow.next});
  if (stmt.kind == Form::kWhile)
    return f.after(checks, guarded(stmt, stmt.branches.size(), env, flow, leave), flow.is_relation);
  const Term body = statement(*stmt.body[0], stmt.text == "to" ? env : counted(env, Op::kSubtract), flow);
  return f.after(checks, f(Op::kIf, {f.equal(env.read(f, stmt.declared[0]), last), leave(env), body}),
                 flow.is_relation);
}

}  // namespace fairway::frontend::dafny

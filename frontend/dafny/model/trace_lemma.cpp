#include "frontend/dafny/model/trace_lemma.h"

#include <algorithm>

#include "frontend/dafny/lower/expressions.h"
#include "frontend/dafny/model/ranges.h"
#include "ir/walk.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;

bool is_integer(Term term, int64_t number) { return term->is(Value::integer(number)); }
bool is_at_least_zero(Term term, const ir::Local* time) {
  return term->op == Op::kLessEqual && is_integer(term->args[0], 0) && term->args[1]->is_ref(time);
}
bool is_not_before(Term term, const ir::Local* later, const ir::Local* earlier) {
  return term->op == Op::kLessEqual && term->args[0]->is_ref(earlier) && term->args[1]->is_ref(later);
}

class TraceLemma {
 public:
  TraceLemma(Definitions& definitions, const State& state, const Entity& lemma, At at)
      : definitions_(definitions), state_(state), f_(definitions.at(lemma.decl->at)), at_(at) {
    const Instance instance = definitions.table().instantiate(lemma);
    if (!lemma.is(Entity::Kind::kLemma) || lemma.has_receiver() || !instance.args.empty()) refuse_form(at);
    heading_ = definitions.heading(instance);
    read_parameters();
    for (const Term precondition : heading_.preconditions) {
      const Term given = substitute(f_.builder(), precondition, pair_up(heading_.function->parameters, arguments_));
      for (const Term clause : conjuncts(unfolded(given))) read_precondition(clause);
    }
    std::erase(open_, now_);
    std::erase_if(cause_, [&](Term part) { return is_at_least_zero(part, now_); });
    for (const Term part : cause_) {
      if (now_ != nullptr && part->reads(now_)) refuse_clause(part);
    }
  }

  void add_to(ir::Spec& spec, const std::string& name) {
    const Term cause = f_.all(cause_);
    const Term effect = conclusion();
    const Term response =
        now_ != nullptr ? f_(Op::kLeadsTo, {cause, effect}) : f_(Op::kImplies, {cause, f_(Op::kEventually, {effect})});
    spec.properties.push_back(
        {name, for_all_allowed(f_, open_, cause, f_(Op::kImplies, {behaviours(), response})), f_.at()});
    if (!open_.empty()) spec.invariants.push_back({name, none_left_out(f_, open_, cause), f_.at()});
  }

 private:
  [[noreturn]] static void refuse_form(At at) {
    refuse_config(
        at,
        "PROPERTY needs a lemma over a trace `nat -> State`, perhaps with a schedule, whose `requires` speak of "
        "`trace(n)` and whose `ensures` speak of `trace(n')` with `n <= n'`; for other claims, use LEADS_TO");
  }

  [[noreturn]] static void refuse_clause(Term clause) {
    refuse(clause->at,
           "this clause about the trace or the schedule cannot be read as a temporal formula. Those that can: "
           "a claim about `trace(0)` or `trace(n)`; for all i, one about `trace(i)`, `schedule(i)` and "
           "`trace(i + 1)`; and for all p and n, `exists m :: n <= m && schedule(m) == p`");
  }

  void read_parameters() {
    const Types& types = heading_.typing->signature.parameters;
    for (size_t i = 0; i < types.size(); ++i) {
      const ir::Local* parameter = heading_.function->parameters[i];
      const Type& type = plain(types[i]);
      if (const config::Constant* line = definitions_.settings().parameter_binding(parameter->name)) {
        arguments_.push_back(definitions_.parameter_value(*line, types[i]));
        continue;
      }
      if (!type.is(Type::Kind::kArrow)) {
        parameter = open_.emplace_back(definitions_.encoding().unknown(parameter->name, parameter->at, types[i]));
        if (const Term demand = definitions_.demand(f_, types[i], f_.ref(parameter))) cause_.push_back(demand);
      } else if (type.args.size() == 2 && trace_ == nullptr && alike(type.args[1], state_.type())) {
        trace_ = parameter;
      } else if (type.args.size() == 2 && schedule_ == nullptr) {
        schedule_ = parameter;
        scheduled_ = definitions_.encoding().unknown("scheduled", parameter->at, type.args[1]);
        step_.push_back(definitions_.demand(f_, type.args[1], f_.ref(scheduled_)));
      } else {
        refuse_form(at_);
      }
      arguments_.push_back(f_.ref(parameter));
    }
    if (trace_ == nullptr) refuse_form(at_);
  }

  bool is_timed(Term term) const { return term->reads(trace_) || (schedule_ != nullptr && term->reads(schedule_)); }
  static bool applies(Term term, const ir::Local* function) {
    return term->op == Op::kInvoke && term->args[0]->is_ref(function);
  }

  /// Inlines the predicates that take the trace or the schedule, and drops the checks about them.
  Term unfolded(Term term, int depth = 0) {
    constexpr int kDeepest = 50;
    if (!is_timed(term)) return term;
    if (is_check(term)) return f_.boolean(true);
    const bool passes_on =
        std::ranges::any_of(term->args, [&](Term arg) { return arg->op == Op::kRef && is_timed(arg); });
    if (term->op == Op::kCall && passes_on) {
      if (depth == kDeepest) refuse_clause(term);
      return unfolded(substitute(f_.builder(), term->callee->body, pair_up(term->callee->parameters, term->args)),
                      depth + 1);
    }
    if (term->op == Op::kLet)
      return unfolded(substitute(f_.builder(), term->body(), {{term->binder(), term->args[0]}}), depth);
    const Term result = ir::map_args(f_.builder(), term, [&](Term arg) { return unfolded(arg, depth); });
    if (result->op != Op::kAnd) return result;
    Terms parts = conjuncts(result);
    std::erase_if(parts, [](Term part) { return part->is(kTrue) || is_check(part); });
    return definitions_.at(term->at).all(parts);
  }

  /// With the state for `trace(time)`, where no time means 0. For a step, also with the next state and the scheduled
  /// process. Null if anything else about time remains.
  Term at_time(Term term, const ir::Local* time, bool is_step) const {
    const auto is_now = [&](Term index) { return time == nullptr ? is_integer(index, 0) : index->is_ref(time); };
    const std::function<Term(Term)> replace = [&](Term node) {
      const Term index = node->op == Op::kInvoke ? node->body() : nullptr;
      if (applies(node, trace_) && is_now(index)) return state_.before();
      if (is_step && applies(node, schedule_) && is_now(index)) return f_.ref(scheduled_);
      const bool is_next =
          applies(node, trace_) && index->op == Op::kAdd && is_now(index->args[0]) && is_integer(index->args[1], 1);
      return is_step && is_next ? state_.after() : ir::map_args(f_.builder(), node, replace);
    };
    const Term result = substitute(f_.builder(), replace(term), {});
    return is_timed(result) || (time != nullptr && result->reads(time)) ? nullptr : result;
  }

  void read_precondition(Term clause) {
    if (is_check(clause)) return;
    if (!is_timed(clause)) return cause_.push_back(clause);
    for (const ir::Local* time : now_ != nullptr ? Locals{now_} : open_) {
      const Term holds = clause->reads(time) ? at_time(clause, time, false) : nullptr;
      if (holds == nullptr) continue;
      now_ = time;
      return cause_.push_back(holds);
    }
    if (const Term holds = at_time(clause, nullptr, false)) return start_.push_back(holds);
    if (clause->op != Op::kNot || clause->body()->op != Op::kSolve) refuse_clause(clause);
    if (!read_step(clause->body()) && !read_fairness(clause->body())) refuse_clause(clause);
  }

  /// `counterexample` is the negation of a `forall`, in this and the next.
  bool read_step(Term counterexample) {
    if (counterexample->binders.size() != 1) return false;
    Terms parts = conjuncts(counterexample->body());
    std::erase_if(parts, [&](Term part) { return is_at_least_zero(part, counterexample->binder()); });
    const Term broken = at_time(f_.all(parts), counterexample->binder(), true);
    if (broken != nullptr) step_.push_back(broken->op == Op::kNot ? broken->body() : f_(Op::kNot, {broken}));
    return broken != nullptr;
  }

  bool read_fairness(Term counterexample) {
    Terms range = conjuncts(counterexample->body());
    const Term never = range.back();
    range.pop_back();
    if (never->op != Op::kNot || never->body()->op != Op::kSolve || never->body()->binders.size() != 1) return false;
    const ir::Local* later = never->body()->binder();
    Locals processes = counterexample->binders;
    const ir::Local* earlier = nullptr;
    Terms is_scheduled;
    for (const Term part : conjuncts(never->body()->body())) {
      const bool orders = (part->op == Op::kLessEqual || part->op == Op::kLess) && part->args[1]->is_ref(later);
      if (orders && earlier == nullptr && part->args[0]->op == Op::kRef &&
          std::erase(processes, part->args[0]->local) > 0) {
        earlier = part->args[0]->local;
      } else if (!is_at_least_zero(part, later)) {
        is_scheduled.push_back(part);
      }
    }
    if (earlier == nullptr) return false;
    std::erase_if(range, [&](Term part) { return is_at_least_zero(part, earlier); });
    const Fairness fairness{processes, f_.all(range), at_time(f_.all(is_scheduled), later, true)};
    if (fairness.turn == nullptr || fairness.turn->reads(earlier) || is_timed(fairness.range) ||
        fairness.range->reads(earlier))
      return false;
    fairness_.push_back(fairness);
    return true;
  }

  /// A step that the lemma's traces may take, for which `also` holds.
  Term step(Term also) const {
    Terms parts = step_;
    parts.insert(parts.begin(), also);
    return substitute(f_.builder(), f_.some(scheduled_ != nullptr ? Locals{scheduled_} : Locals{}, f_.all(parts)), {});
  }

  /// A turn may change nothing, as that of a process that waits; a state that allows such a turn counts as one.
  Term infinitely_often(Term turn) const {
    const std::function<Term(Term)> unprimed = [&](Term node) {
      return node->op == Op::kPrime ? node->body() : ir::map_args(f_.builder(), node, unprimed);
    };
    const Term moves = f_(Op::kAngle, {step(turn), state_.subscript(f_)});
    return f_(Op::kAlways, {f_(Op::kEventually, {f_.any({moves, unprimed(step(turn))})})});
  }

  Term behaviours() const {
    Terms parts = start_;
    parts.push_back(f_(Op::kAlways, {f_(Op::kSquare, {step(nullptr), state_.subscript(f_)})}));
    for (const Fairness& each : fairness_) {
      parts.push_back(for_all_allowed(f_, each.processes, each.range, infinitely_often(each.turn)));
    }
    if (fairness_.empty()) parts.push_back(infinitely_often(nullptr));
    return f_.all(parts);
  }

  Term conclusion() {
    const Typing& typing = *heading_.typing;
    const ast::Decl& decl = typing.instance.decl();
    const Expressions::Unknowns results =
        Expressions(definitions_, typing, Env::entering(typing, arguments_)).unknowns(decl.results);
    Terms clauses;
    for (const ast::Expr* clause : decl.postconditions)
      clauses.push_back(Expressions::closed(definitions_, typing, results.env, *clause));
    const Term promise = f_.some(results.locals, unfolded(f_.all(clauses)));
    if (promise->op != Op::kSolve || promise->binders.size() != 1) refuse_form(at_);

    const ir::Local* later = promise->binder();
    Terms parts = conjuncts(promise->body());
    const bool ordered = std::erase_if(parts, [&](Term part) { return is_not_before(part, later, now_); }) > 0;
    std::erase_if(parts, [&](Term part) { return is_at_least_zero(part, later); });
    for (Term& part : parts) {
      const Term holds = at_time(part, later, false);
      if (holds == nullptr || (now_ != nullptr && holds->reads(now_))) refuse_form(part->at);
      part = holds;
    }
    if (now_ != nullptr && !ordered) refuse_form(at_);
    return f_.all(parts);
  }

  /// Each of `processes` within `range` gets a `turn` again and again.
  struct Fairness {
    Locals processes;
    Term range;
    Term turn;
  };

  Definitions& definitions_;
  const State& state_;
  Formulas f_;
  At at_;
  Definition heading_;
  Terms arguments_;
  Locals open_;
  const ir::Local* trace_ = nullptr;
  const ir::Local* schedule_ = nullptr;
  const ir::Local* scheduled_ = nullptr;  ///< `schedule(i)`
  const ir::Local* now_ = nullptr;
  Terms start_;
  Terms step_;
  Terms cause_;
  std::vector<Fairness> fairness_;
};

}  // namespace

void add_trace_lemma(Definitions& definitions, const State& state, const config::Name& name, ir::Spec& spec) {
  TraceLemma(definitions, state, definitions.settings().declaration(name), name.at).add_to(spec, name.text);
}

}  // namespace fairway::frontend::dafny

#include "backend/types/inference.h"

#include <algorithm>
#include <unordered_map>

#include "backend/types/rules.h"
#include "ir/facts.h"
#include "ir/walk.h"
#include "runtime/values/construct.h"
#include "runtime/values/intern.h"

namespace fairway::backend {
namespace {

using ir::Expr;
using ir::Op;

constexpr size_t kMostCopies = 5;

class Inference {
 public:
  explicit Inference(TypedProgram& typed) : typed_(typed), types_(typed.types), rules_(typed.types) {}

  void run(const ir::Program& program) {
    for (size_t i = 0; i < program.variables.size(); ++i) {
      Variable* current = typed_.state.emplace_back(declare(program.variables[i], Variable::Kind::kCurrent));
      Variable* next = declare(program.next_variables[i], Variable::Kind::kNext);
      types_.unify(current->type, next->type);
      current->index = next->index = i;
    }
    is_in_init_ = true;
    typed_.init = root("Init", program.init, true);
    is_in_init_ = false;
    typed_.next = root("Next", program.next, true);
    for (const auto& [name, expr] : program.queries) typed_.queries.push_back(root(name, expr, false));

    types_.finish();
    for (Variable& variable : typed_.variables) variable.type = variable.type->find();
    for (Term& term : typed_.terms) term.type = term.type != nullptr ? term.type->find() : nullptr;
    for (Routine& routine : typed_.routines)
      routine.result = routine.result != nullptr ? routine.result->find() : nullptr;
  }

 private:
  /// For each parameter, the state's variable that it stands for, or null.
  using Passed = std::vector<Variable*>;
  struct Copy {
    Passed passed;
    bool is_in_init;
    Routine* routine;
  };

  Variable* declare(const ir::Local* local, Variable::Kind kind) {
    Variable* variable = &typed_.variables.emplace_back(Variable{local->name, rules_.declared(local->type), kind});
    scope_.emplace_back(local, variable);
    return variable;
  }

  Variable* find(const ir::Local* local) const {
    return std::find_if(scope_.rbegin(), scope_.rend(), [&](const auto& each) { return each.first == local; })->second;
  }

  // One that only calls a definition is that definition.
  const Routine* root(const std::string& name, const Expr* expr, bool is_command) {
    Term* body = is_command ? command(expr) : expression(expr);
    if (body->op() == Op::kCall && body->args.empty()) return body->callee;
    Routine& routine = typed_.routines.emplace_back(Routine{name, expr->at, is_command});
    routine.takes_current = is_command && !is_in_init_;
    for (const ir::Local* local : expr->free)
      (find(local)->kind == Variable::Kind::kNext ? routine.takes_next : routine.takes_current) = true;
    routine.body = body;
    routine.result = body->type;
    return &routine;
  }

  Term* command(const Expr* expr) { return term(expr, true); }
  Term* expression(const Expr* expr) { return term(expr, false); }

  Term* term(const Expr* expr, bool is_command) {
    if ((expr->op == Op::kLet || expr->op == Op::kAssign) && expr->args[0]->op == Op::kRef) {
      Variable* same = find(expr->args[0]->local);
      if (same->kind != Variable::Kind::kLazy || (expr->op == Op::kLet && !expr->eager)) {
        scope_.emplace_back(expr->binder(), same);
        Term* body = term(expr->body(), is_command);
        scope_.pop_back();
        return body;
      }
    }
    Term& made = typed_.terms.emplace_back(Term{expr});
    if (expr->op == Op::kRef) {
      made.variable = find(expr->local);
      ++made.variable->uses;
      made.type = made.variable->type;
    } else if (expr->op == Op::kCall) {
      call(made);
    } else {
      const size_t first_command = is_command ? ir::first_subcommand(expr) : expr->args.size();
      for (size_t i = 0; i < expr->args.size(); ++i) {
        if (expr->binds_in(i) && made.variable == nullptr) bind(made);
        made.args.push_back(term(expr->args[i], i >= first_command));
      }
      if (made.variable != nullptr) scope_.pop_back();
      for (size_t i = 0; expr->op == Op::kYield && i < made.args.size(); ++i)
        types_.unify(made.args[i]->type, typed_.state[i]->type);
      if (!is_command) made.type = rules_.result_of(made);
    }
    return &made;
  }

  void bind(Term& term) {
    const bool is_lazy = term.op() == Op::kLet && !term.source->eager;
    Variable* variable = term.variable =
        declare(term.source->binder(), is_lazy ? Variable::Kind::kLazy : Variable::Kind::kEager);
    types_.unify(variable->type, rules_.binder_of(term));
    if (term.op() == Op::kLet || term.op() == Op::kAssign) return give(*(variable->definition = &term[0]), *variable);
    const bool has_listed_range =
        ir::is_loop(term.op()) && term[0].is_literal() && term[0].source->value.is_listed_set();
    has_listed_range ? variable->ranges.push_back(term[0].source->value) : void(variable->is_unbounded = true);
  }

  static void give(const Term& value, Variable& variable) {
    if (value.op() == Op::kRef) return variable.givers.push_back(value.variable);
    value.is_literal() ? variable.ranges.push_back(intern(make_set({{value.source->value}})))
                       : void(variable.is_unbounded = true);
  }

  void call(Term& term) {
    const ir::Function& callee = *term.source->callee;
    Passed passed;
    for (size_t i = 0; i < callee.parameters.size(); ++i) {
      const Expr* arg = term.source->args[i];
      Variable* variable = arg->op == Op::kRef ? find(arg->local) : nullptr;
      const bool passes_state =
          variable != nullptr && variable->is_of_state() && variable->name == callee.parameters[i]->name;
      passed.push_back(passes_state ? variable : nullptr);
      if (!passes_state) term.args.push_back(expression(arg));
    }
    const Routine* routine = term.callee = copy_for(callee, passed, term.args);
    for (size_t i = 0; i < term.args.size(); ++i) {
      types_.unify(routine->parameters[i]->type, term.args[i]->type);
      give(term[i], *routine->parameters[i]);
    }
    term.type = routine->result;
  }

  const Routine* copy_for(const ir::Function& function, const Passed& passed, const std::vector<Term*>& args) {
    const bool is_in_init = function.is_command && is_in_init_;
    const bool is_recursive = facts_.of(&function).recursive;
    const auto is_alike = [&](const Term* arg, const Variable* parameter) {
      return types_.are_alike(arg->type, parameter->type);
    };
    std::vector<Copy>& copies = copies_[&function];
    for (const Copy& copy : copies) {
      if (copy.passed != passed || copy.is_in_init != is_in_init) continue;
      const bool is_open = copy.routine->body == nullptr;
      if (is_open || function.is_command || copies.size() >= kMostCopies ||
          std::ranges::equal(args, copy.routine->parameters, is_alike))
        return copy.routine;
    }
    Routine& routine =
        typed_.routines.emplace_back(Routine{function.name, function.at, function.is_command, is_recursive});
    copies.push_back({passed, is_in_init, &routine});
    routine.is_constant = function.parameters.empty() && !function.is_command;
    routine.takes_current = function.is_command && !is_in_init;
    routine.result = function.is_command ? nullptr : types_.make();

    auto outer = std::exchange(scope_, {});
    for (size_t i = 0; i < passed.size(); ++i) {
      if (passed[i] != nullptr) {
        (passed[i]->kind == Variable::Kind::kNext ? routine.takes_next : routine.takes_current) = true;
        scope_.emplace_back(function.parameters[i], passed[i]);
        continue;
      }
      Variable* parameter =
          declare(function.parameters[i], function.is_eager(i) ? Variable::Kind::kEager : Variable::Kind::kLazy);
      types_.unify(parameter->type, args[routine.parameters.size()]->type);
      routine.parameters.push_back(parameter);
    }
    routine.body = term(function.body, function.is_command);
    if (!function.is_command) types_.unify(routine.result, routine.body->type);
    scope_ = std::move(outer);
    return &routine;
  }

  TypedProgram& typed_;
  Types& types_;
  Rules rules_;
  ir::Facts facts_;
  std::vector<std::pair<const ir::Local*, Variable*>> scope_;
  std::unordered_map<const ir::Function*, std::vector<Copy>> copies_;
  bool is_in_init_ = false;
};

}  // namespace

std::unique_ptr<TypedProgram> infer_types(const ir::Program& program) {
  auto typed = std::make_unique<TypedProgram>();
  Inference(*typed).run(program);
  return typed;
}

}  // namespace fairway::backend

#include "frontend/dafny/model/step_names.h"

#include <llvm/ADT/StringRef.h>

#include <algorithm>

#include "ir/walk.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;

bool is_step(const ir::Local& local) {
  return local.type != nullptr && local.type->kind == ir::Type::Kind::kDatatype &&
         llvm::StringRef(local.name + " " + local.type->name).contains_insensitive("step");
}

}  // namespace

std::vector<size_t> StepNames::shown(const Definition& definition, size_t states) const {
  Types types = argument_types(*definition.typing);
  for (size_t i = 0; i < types.size(); ++i) {
    const bool is_constant =
        definitions_.settings().parameter_binding(definition.function->parameters[i]->name) != nullptr;
    if (is_constant || is_function(types[i])) types[i] = nullptr;
  }
  for (const size_t place : state_.places(types, states)) types[place] = nullptr;
  std::vector<size_t> places;
  for (size_t i = 0; i < types.size(); ++i) {
    if (types[i] != nullptr) places.push_back(i);
  }
  return places;
}

Term StepNames::label(const Definition& definition, const Terms& arguments, size_t states, Term step) {
  const ast::Decl& decl = definition.typing->instance.decl();
  ir::TypedAction typed{decl.at, {}};
  Terms values;
  for (const size_t place : shown(definition, states)) {
    values.push_back(arguments[place]);
    typed.arguments.push_back(definitions_.encoding().type(argument_types(*definition.typing)[place], decl.at));
  }
  actions_.push_back(std::move(typed));
  return definitions_.builder().named(decl.name, decl.at, values, step);
}

Term StepNames::named(const Application& action, Term step) {
  if (!action.is_predicate()) return label(action.heading, action.arguments, 1, step);
  name_within(definitions_.of(action.typing().instance).function);
  return step;
}

bool StepNames::name_within(const ir::Function* function) {
  const Definition* definition = definitions_.find(function);
  if (definition == nullptr || !plain(definition->typing->signature.results[0]).is(Type::Kind::kBool)) return false;
  const std::vector<size_t> states = state_.places(argument_types(*definition->typing), 2);
  if (states.size() < 2) return false;
  if (done_.insert(function).second) {
    definition->function->body = own_or_inner_names(function->body, {*definition, function->parameters[states[1]]});
  }
  return true;
}

Term StepNames::own_or_inner_names(Term term, const Action& action) {
  if (term->op == Op::kFail) return term;
  if (const Term named = inner_names(term, action)) return named;
  return label(action.definition, definitions_.at(term->at).refs(action.definition.function->parameters), 2, term);
}

Term StepNames::inner_names(Term term, const Action& action) {
  ir::Builder& builder = definitions_.builder();
  if (!term->reads(action.next_state)) return nullptr;
  if (term->op == Op::kCall) return name_within(term->callee) ? term : nullptr;
  if (term->op == Op::kAnd) return conjunction(term, action);
  if (term->op == Op::kSolve && term->binders.size() == 1 && is_step(*term->binder())) {
    actions_.push_back({term->at, {term->binder()->type}});
    return ir::with_args(builder, term, {builder.named("", term->at, {builder.ref(term->binder())}, term->body())});
  }
  if (term->op != Op::kOr && term->op != Op::kIf && term->op != Op::kSolve && term->op != Op::kLet) return nullptr;
  const size_t first = term->op == Op::kIf || term->op == Op::kLet ? 1 : 0;
  Terms args = term->args;
  for (size_t i = first; i < args.size(); ++i) args[i] = inner_names(args[i], action);
  if (std::all_of(args.begin() + static_cast<ptrdiff_t>(first), args.end(), [](Term arg) { return arg == nullptr; }))
    return nullptr;
  for (size_t i = first; i < args.size(); ++i) {
    if (args[i] == nullptr) args[i] = own_or_inner_names(term->args[i], action);
  }
  return ir::with_args(builder, term, args);
}

/// A call beside other conjuncts about the next state is only a part of the action, such as `RestUnchanged(v, v')`.
Term StepNames::conjunction(Term term, const Action& action) {
  const auto changes = [&](Term part) { return part->reads(action.next_state) && !is_check(part); };
  Terms parts = conjuncts(term);
  const bool alone = std::ranges::count_if(parts, changes) == 1;
  for (Term& part : parts) {
    const Term named = alone || part->op != Op::kCall ? inner_names(part, action) : nullptr;
    if (named == nullptr) continue;
    part = named;
    return definitions_.at(term->at).all(parts);
  }
  return nullptr;
}

}  // namespace fairway::frontend::dafny

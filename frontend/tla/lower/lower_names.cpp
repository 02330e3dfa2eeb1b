// Uses of names: parameters, constants, variables and definitions, through instances and overrides.
#include <llvm/ADT/STLExtras.h>

#include "frontend/tla/lower/lowering.h"

namespace fairway::frontend::tla {

using ir::Expr;
using ir::Exprs;
using ir::Op;

Lowering::Lowering(const Module& root, const config::Config& config, const Overrides& overrides, Workspace& workspace)
    : config_(config),
      overrides_(overrides),
      workspace_(workspace),
      builder_(workspace.builder),
      diagnostics_(workspace.diagnostics) {
  add_context({nullptr, nullptr, &root});
}

const Expr* Lowering::apply(const Target& target, At at, Exprs args) {
  frame_ = {&outermost()};
  const Expr* result = reference(target, at, std::move(args));
  for (; !unfinished_.empty(); unfinished_.pop_front()) {
    frame_ = std::move(unfinished_.front().second);
    unfinished_.front().first->body = lower(*frame_.definition->body);
  }
  return result;
}

const Lowering::Context& Lowering::add_context(Context context) {
  for (const Declaration* parameter : context.module->contents.parameters) {
    if (parameter->kind != Declaration::Kind::kVariable) continue;
    context.variables.push_back(builder_.local(context.prefix + parameter->name, parameter->at));
    context.locals[parameter] = context.variables.back();
  }
  return contexts_.emplace_back(std::move(context));
}

const Lowering::Context& Lowering::enter(const Context& outer, const Declaration& instance) {
  for (const Context& known : contexts_) {
    if (known.outer == &outer && known.instance == &instance) return known;
  }
  Context context{&outer, &instance, instance.instance->module, outer.prefix, outer.leading};
  if (!instance.name.empty()) context.prefix += instance.name + "!";
  llvm::append_range(context.leading, instance.instance->captures);
  llvm::append_range(context.leading, instance.parameters);
  return add_context(std::move(context));
}

/// The context at hand, or the one around it if a submodule uses a name of the module around it.
const Lowering::Context& Lowering::context_of(const Declaration& declaration) const {
  const Context* context = frame_.context;
  // The definition is the same in every context, but an ENABLED in it still has to know the variables of this one.
  if (declaration.owner->is_parameter_free()) return *context;
  while (context->outer != nullptr && !context->module->contents.modules.contains(declaration.owner))
    context = context->outer;
  return *context;
}

std::vector<const ir::Local*> Lowering::instance_variables() const {
  std::vector<const ir::Local*> variables;
  for (const Context* context = frame_.context; context->outer != nullptr; context = context->outer) {
    llvm::append_range(variables, context->variables);
  }
  return variables;
}

const Expr* Lowering::reference(const Target& target, At at, Exprs args) {
  const Declaration& declaration = *target.declaration;
  if (declaration.is_nested) return invoked(local_reference(declaration, at), at, std::move(args));
  if (declaration.is_module_parameter()) return module_parameter(target, at, std::move(args));
  const Exprs own_args(args.end() - static_cast<ptrdiff_t>(declaration.arity()), args.end());
  if (const Override* line = overrides_.find(target)) return overridden(*line, at, own_args);
  const Expr* direct = shorthand(declaration, at, own_args);
  return direct != nullptr ? direct : call(target, at, args);
}

const Expr* Lowering::module_parameter(const Target& target, At at, Exprs args) {
  const Declaration& parameter = *target.declaration;
  const Context& context = context_of(parameter);
  const auto variable = context.locals.find(&parameter);
  if (context.outer == nullptr) {
    if (variable != context.locals.end()) return builder_.ref(variable->second, at);
    if (const Override* line = overrides_.find(target)) return overridden(*line, at, std::move(args));
  } else if (const Node* substitute = context.instance->instance->substitute(parameter)) {
    const Context* inner = std::exchange(frame_.context, context.outer);
    const Expr* value = lower(*substitute);
    frame_.context = inner;
    return variable != context.locals.end() ? builder_.mapped(variable->second, value, at)
                                            : invoked(value, at, std::move(args));
  }
  diagnostics_.error(at, parameter.name + " is declared in two modules that are used together; declare it in one");
  return builder_.boolean(false, at);
}

const Expr* Lowering::overridden(const Override& line, At at, Exprs args) {
  if (line.replacement) {
    const Declaration& replacement = *line.replacement->declaration;
    if (&replacement == frame_.definition) {
      diagnostics_.warning(at, "the configuration replaces " + line.replaced.declaration->name + " here too, so " +
                                   replacement.name + " uses itself");
    }
    const Context* inner = std::exchange(frame_.context, &outermost());
    const Expr* result = reference(*line.replacement, at, std::move(args));
    frame_.context = inner;
    return result;
  }
  const Declaration& replaced = *line.replaced.declaration;
  const ir::Function*& function = configured_[&line];
  if (function == nullptr) function = table_of_values(replaced, line.values, builder_);
  return builder_.call(function, at, std::move(args));
}

const Expr* Lowering::call(const Target& target, At at, const Exprs& args) {
  const Declaration& definition = *target.declaration;
  const Context* context = &context_of(target.head());
  Exprs passed;
  for (const Declaration* known : context->leading) passed.push_back(local_reference(*known, at));
  auto next = args.begin();
  for (const Declaration* instance : target.instances) {
    context = &enter(*context, *instance);
    for (const Declaration* captured : instance->instance->captures) passed.push_back(local_reference(*captured, at));
    for (size_t i = 0; i < instance->arity(); ++i) passed.push_back(*next++);
  }
  passed.insert(passed.end(), next, args.end());

  const bool is_bundled = definition.owner->is_bundled;
  const At site = is_bundled ? at : nullptr;
  const ir::Function*& known = functions_[{&definition, context, site}];
  if (known == nullptr) {
    Frame caller = std::exchange(frame_, {context, &definition, site});
    std::vector<const ir::Local*> parameters = bind(context->leading);
    llvm::append_range(parameters, bind(definition.parameters));
    const std::string name = definition.name.empty() ? "assumption" : definition.name;
    ir::Function* function =
        builder_.function(is_bundled ? name : context->prefix + name, place(definition.at), parameters);
    function->names_action = !is_bundled;
    unfinished_.emplace_back(function, std::exchange(frame_, std::move(caller)));
    known = function;
  }
  return builder_.call(known, at, std::move(passed));
}

/// The operation, if a bundled definition is no more than a name for one, as `a + b` is. Otherwise null.
const Expr* Lowering::shorthand(const Declaration& definition, At at, const Exprs& args) {
  const Node& body = *definition.body;
  if (!definition.owner->is_bundled || body.kind != Node::Kind::kOperation) return nullptr;
  if (body.is(Op::kFail)) return builder_.fail(at, definition.name + " " + body.text);
  Exprs operands;
  for (const Node* operand : body.args) {
    const auto parameter = llvm::find(definition.parameters, operand->target.declaration);
    if (parameter == definition.parameters.end() || !operand->args.empty()) return nullptr;
    operands.push_back(args[static_cast<size_t>(parameter - definition.parameters.begin())]);
  }
  return operation(body, at, std::move(operands));
}

const Expr* Lowering::invoked(const Expr* callee, At at, Exprs args) {
  if (args.empty()) return callee;
  args.insert(args.begin(), callee);
  return builder_.make(Op::kInvoke, at, std::move(args));
}

const Expr* Lowering::local_reference(const Declaration& declaration, At at) {
  if (const ir::Local* local = frame_.locals[&declaration]) return builder_.ref(local, at);
  diagnostics_.error(
      at, "a label around this is used from outside, so it has to list " + declaration.name + " as a parameter");
  return builder_.boolean(false, at);
}

std::vector<const ir::Local*> Lowering::bind(const Declarations& names) {
  std::vector<const ir::Local*> locals;
  for (const Declaration* name : names) {
    locals.push_back(frame_.locals[name] = builder_.local(name->name == "@" ? "old" : name->name, place(name->at)));
  }
  return locals;
}

/// A selector can make bound names the parameters of the function around their binding too, and those outlast it.
const Expr* Lowering::in_scope_of(const Declarations& names, llvm::function_ref<const Expr*()> lower_binding) {
  std::vector<const ir::Local*> outer;
  for (const Declaration* name : names) outer.push_back(frame_.locals[name]);
  const Expr* result = lower_binding();
  for (size_t i = 0; i < names.size(); ++i) frame_.locals[names[i]] = outer[i];
  return result;
}

}  // namespace fairway::frontend::tla

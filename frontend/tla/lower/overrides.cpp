#include "frontend/tla/lower/overrides.h"

#include <llvm/ADT/StringExtras.h>

#include "frontend/tla/names/resolver.h"
#include "frontend/tla/syntax/operators.h"
#include "runtime/report/suggestion.h"

namespace fairway::frontend::tla {
namespace {

const ir::Expr* lower(const config::Literal& literal, ir::Builder& builder) {
  using Form = config::Literal::Kind;
  if (literal.kind == Form::kInteger) return builder.integer(literal.number, literal.at);
  if (literal.kind == Form::kBoolean) return builder.boolean(literal.number != 0, literal.at);
  if (literal.kind == Form::kString) return builder.string(literal.text, literal.at);
  if (literal.kind == Form::kName)
    return builder.literal(builder.symbols().declare_model_value(literal.text), literal.at);
  ir::Exprs elements;
  for (const config::Literal& element : literal.elements) elements.push_back(lower(element, builder));
  return builder.make(literal.kind == Form::kSet ? ir::Op::kSet : ir::Op::kRange, literal.at, std::move(elements));
}

}  // namespace

const ir::Function* table_of_values(const Declaration& replaced, const std::vector<const config::Constant*>& values,
                                    ir::Builder& builder) {
  std::vector<const ir::Local*> parameters;
  ir::Exprs given;
  for (const Declaration* parameter : replaced.parameters) {
    given.push_back(builder.ref(parameters.emplace_back(builder.local("arg", parameter->at))));
  }
  ir::Function* function = builder.function(replaced.name, replaced.at, parameters);
  function->names_action = false;
  function->body = builder.fail(values.front()->name.at,
                                "the configuration gives " + replaced.name + " no value for these arguments", given);
  for (const config::Constant* line : values) {
    const At at = line->name.at;
    ir::Exprs matches;
    for (size_t i = 0; i < line->arguments.size(); ++i) {
      matches.push_back(builder.make(ir::Op::kEqual, at, {given[i], lower(line->arguments[i], builder)}));
    }
    const ir::Expr* value = lower(*line->value, builder);
    function->body = matches.empty() ? value
                                     : builder.make(ir::Op::kIf, at,
                                                    {builder.make(ir::Op::kAnd, at, matches), value, function->body});
  }
  return function;
}

std::optional<Target> find_configured(const Module& module, const std::string& name) {
  const auto [first, rest] =
      name == "!!" ? std::pair<llvm::StringRef, llvm::StringRef>(name, "") : llvm::StringRef(name).split('!');
  const auto entry = module.contents.names.find(canonical_name(first));
  if (entry == module.contents.names.end()) return std::nullopt;
  Target target = entry->second.target;
  Declaration& found = *target.declaration;
  if (found.kind != Declaration::Kind::kInstance) return rest.empty() ? std::optional(target) : std::nullopt;
  const std::optional<Target> member = find_configured(*found.instance->module, rest.str());
  if (!member || found.arity() > 0 || member->declaration->is_module_parameter()) return std::nullopt;
  llvm::append_range(target.instances, seen_through(found, *member).instances);
  target.declaration = member->declaration;
  return target;
}

Overrides::Overrides(const config::Config& config, const Module& root, const Modules& modules,
                     ir::Diagnostics& diagnostics)
    : root_(root), modules_(modules), diagnostics_(diagnostics) {
  for (const config::Constant& line : config.constants) add(line);
  if (!diagnostics_.has_errors()) check_constants_have_values();
  check_for_circles();
}

void Overrides::add(const config::Constant& line) {
  const Module* module = line.module ? modules_.loaded(line.module->text) : &root_;
  if (module == nullptr) {
    diagnostics_.config_error(line.module->at, "the model uses no module " + line.module->text);
    return;
  }
  const std::optional<Target> replaced = find_configured(*module, line.name.text);
  if (!replaced) {
    const std::string message = "the module " + module->name + " has no constant or definition " + line.name.text;
    if (line.replacement) {
      diagnostics_.config_error(line.name.at, message + suggestion(line.name.text, module->contents.known_names()));
    } else if (line.value->text != line.name.text) {  // `a = a` only introduces a model value.
      diagnostics_.warning(line.name.at, message + ", so this line has no effect" +
                                             suggestion(line.name.text, module->contents.known_names()));
    }
    return;
  }
  Override added{*replaced, line.module.has_value()};
  if (!fits(line, *replaced->declaration, added.replacement)) return;
  auto known = llvm::find_if(all_, [&](const Override& each) { return each.replaced == *replaced; });
  if (known == all_.end()) {
    known = all_.insert(known, added);
  } else if (line.arguments.empty() || known->replacement) {
    if (!added.replacement || added.replacement != known->replacement) {
      diagnostics_.warning(line.name.at,
                           line.name.text + " is given twice; as in TLC, <- counts before =, and otherwise the last");
    }
    if (known->replacement && !added.replacement) return;
    added.is_everywhere = added.is_everywhere || known->is_everywhere;
    *known = added;
  }
  if (line.value) known->values.push_back(&line);
}

bool Overrides::fits(const config::Constant& line, const Declaration& replaced, std::optional<Target>& replacement) {
  const auto refuse = [&](At at, std::string message) {
    diagnostics_.config_error(at, std::move(message));
    return false;
  };
  const std::string takes = line.name.text + " takes " + count_of_arguments(replaced.arity());
  if (replaced.kind == Declaration::Kind::kVariable) {
    return refuse(line.name.at, line.name.text + " is a variable; give it its value in the initial predicate");
  }
  if (replaced.is_module_parameter() && !llvm::is_contained(root_.contents.parameters, &replaced)) {
    return refuse(line.name.at, line.name.text + " gets its value from an INSTANCE statement; change that instead");
  }
  if (line.value) {
    // A definition with parameters may be given one value for all arguments.
    const bool is_uniform = line.arguments.empty() && replaced.body != nullptr;
    return is_uniform || line.arguments.size() == replaced.arity() ||
           refuse(line.name.at, takes + "; define an operator in the model, and name it with <-");
  }
  const config::Name& name = *line.replacement;
  replacement = find_configured(root_, name.text);
  if (!replacement) {
    return refuse(name.at, name.text + " is not defined in the module " + root_.name + "; for a model value, write " +
                               line.name.text + " = " + name.text +
                               suggestion(name.text, root_.contents.known_names()));
  }
  const size_t arity = replacement->declaration->arity();
  return replaced.has_parameters_of(*replacement->declaration) ||
         refuse(name.at, arity == replaced.arity()
                             ? "the parameters of " + name.text + " and " + line.name.text + " differ in shape"
                             : takes + ", but " + name.text + " takes " + count_of_arguments(arity));
}

void Overrides::check_constants_have_values() {
  for (Declaration* parameter : root_.contents.parameters) {
    if (parameter->kind != Declaration::Kind::kConstant || find({{}, parameter}) != nullptr) continue;
    diagnostics_.config_error(parameter->at, "the constant " + parameter->name + " has no value; add CONSTANT " +
                                                 parameter->name + (parameter->arity() == 0 ? " = ..." : " <- ...") +
                                                 " to the configuration");
  }
}

void Overrides::check_for_circles() {
  for (const Override& start : all_) {
    const Override* step = &start;
    for (size_t i = 0; i < all_.size() && step != nullptr && step->replacement; ++i) {
      step = find(*step->replacement);
      if (step != &start) continue;
      const Declaration& replaced = *start.replaced.declaration;
      diagnostics_.config_error(replaced.at,
                                "the configuration replaces " + replaced.name + " by itself; give it a value with =");
      break;
    }
  }
}

const Override* Overrides::find(const Target& target) const {
  for (const Override& each : all_) {
    if (each.replaced.declaration != target.declaration) continue;
    const Declarations& wanted = each.replaced.instances;
    const bool ends_so = wanted.size() <= target.instances.size() &&
                         std::equal(wanted.rbegin(), wanted.rend(), target.instances.rbegin());
    if (ends_so && (each.is_everywhere || wanted.size() == target.instances.size())) return &each;
  }
  return nullptr;
}

}  // namespace fairway::frontend::tla

#include "frontend/dafny/model/config_expressions.h"

#include <algorithm>
#include <iterator>

#include "frontend/dafny/lower/settings.h"
#include "frontend/dafny/refusal.h"
#include "frontend/dafny/syntax/parse.h"
#include "frontend/dafny/typing/type_table.h"

namespace fairway::frontend::dafny {
namespace {

using Kind = Entity::Kind;

bool is_callable(const Entity& entity) { return entity.is_value() && !entity.is(Kind::kField); }

const ast::Expr* parsed(Program& program, const config::Name& name, Sources& sources) {
  try {
    return parse_expression(*name.file, name.begin, name.end, sources, program.arena());
  } catch (const Refusal& refusal) {
    refuse_config(refusal.at(), refusal.what());
  }
}

bool mentions(const ast::Expr* expr, const std::string& name) {
  if (expr == nullptr) return false;
  if (expr->kind == ast::Expr::Kind::kName && expr->text == name) return true;
  return std::ranges::any_of(expr->args, [&](const ast::Expr* arg) { return mentions(arg, name); });
}

class Declarer {
 public:
  Declarer(Program& program, config::Config& config, Sources& sources)
      : program_(program), config_(config), sources_(sources) {
    if (config.class_name) {
      scope_ = find_configured(program, *config.class_name, [](const Entity& each) { return each.is(Kind::kClass); });
    } else if ((next_ = find_configured(program, *config.next, is_callable)) != nullptr) {
      scope_ = next_->parent;
    }
  }

  void declare_all() {
    // Whoever looks the machine up next says that it is missing.
    if (scope_ == nullptr) return;
    for (config::Constant& line : config_.constants) {
      if (line.replacement && line.replacement->is_expression) constant(line.name, *line.replacement);
    }
    for (config::TypeValues& line : config_.types) {
      if (line.replacement && line.replacement->is_expression) type_values(line.type, *line.replacement);
    }
    for (auto* names : {&config_.invariants, &config_.constraints, &config_.action_constraints}) {
      for (config::Name& name : *names) over_state(name, false);
    }
    if (config_.view) over_state(*config_.view, true);
    name_abstract_values();
  }

 private:
  const ast::Expr* expression(const config::Name& name) {
    return expressions_.emplace_back(parsed(program_, name, sources_));
  }

  /// Takes the place, and so the types in scope, of the constant, function or parameter that the line binds.
  void constant(const config::Name& bound, config::Name& value) {
    ast::Decl decl = {.kind = Kind::kFunction, .name = "the value of " + bound.text, .at = value.at};
    decl.value = expression(value);
    const Entity* place = find_configured(
        program_, bound, [](const Entity& each) { return each.is(Kind::kConst) || each.is(Kind::kFunction); });
    if (place != nullptr) {
      if (place->is(Kind::kFunction)) decl.parameters = place->decl->parameters;
      decl.type_parameters = place->decl->type_parameters;
      decl.type = place->decl->type;
      decl.infers_result = place->is(Kind::kConst) && decl.type == nullptr;
    } else if (const auto [owner, parameter] = parameter_named(bound.text); owner != nullptr) {
      place = owner;
      decl.type = parameter->type;
    } else {
      return;
    }
    decl.is_static = place->owner() != nullptr;
    value.text = program_.add(std::move(decl), *place->parent).qualified_name();
  }

  /// Of INIT or NEXT if they have one, since their type is the one that is meant.
  std::pair<const Entity*, const ast::Variable*> parameter_named(const std::string& name) const {
    Entities owners = {next_, config_.init ? find_configured(program_, *config_.init, is_callable) : nullptr};
    owners.insert(owners.end(), scope_->members.begin(), scope_->members.end());
    for (const Entity& entity : program_.entities()) owners.push_back(&entity);
    for (const Entity* owner : owners) {
      if (owner == nullptr || owner->decl->kind < Kind::kFunction) continue;
      const auto found = std::ranges::find(owner->decl->parameters, name, &ast::Variable::name);
      if (found != owner->decl->parameters.end()) return {owner, *found};
    }
    return {};
  }

  void type_values(const config::Name& type, config::Name& values) {
    const Entity* declared = find_configured(program_, type, [](const Entity& each) { return each.is_type(); });
    const ast::Type* element = named_type(declared != nullptr ? declared->name() : type.text, type.at);
    ast::Decl decl = {.kind = Kind::kFunction, .name = "the values of " + type.text, .at = values.at};
    decl.type = program_.arena().add(ast::Type{.at = type.at, .path = {"set"}, .args = {element}});
    decl.value = expression(values);
    values.text =
        program_.add(std::move(decl), declared != nullptr ? *declared->parent : program_.root()).qualified_name();
  }

  /// A word such as `v.isOpen` is an expression too, if it names no declaration.
  bool is_field_path(const config::Name& name) const {
    if (name.file == nullptr || find_configured(program_, name, is_callable) != nullptr) return false;
    const std::string first = name.text.substr(0, name.text.find('.'));
    if (next_ == nullptr || next_->has_receiver()) return first == "this" || scope_->member(first) != nullptr;
    return std::ranges::count(next_->decl->parameters, first, &ast::Variable::name) > 0;
  }

  /// The declaration has the text as its name, by which a report refers to it.
  void over_state(const config::Name& name, bool is_view) {
    if ((!name.is_expression && !is_field_path(name)) || scope_->member(name.text) != nullptr) return;
    ast::Decl decl = {.kind = Kind::kFunction, .name = name.text, .at = name.at};
    decl.value = expression(name);
    decl.infers_result = is_view;
    if (next_ != nullptr) {
      decl.type_parameters = next_->decl->type_parameters;
      decl.is_static = next_->decl->is_static;
      std::ranges::copy_if(next_->decl->parameters, std::back_inserter(decl.parameters), [&](const auto* parameter) {
        return mentions(decl.value, parameter->name) || mentions(decl.value, parameter->name + "'");
      });
    }
    program_.add(std::move(decl), *scope_);
  }

  /// `TYPE Node = {a, b}` gives the expressions the constants a and b.
  void name_abstract_values() {
    for (const config::TypeValues& line : config_.types) {
      for (const config::Literal& value : line.values.elements) {
        const auto is_mentioned = [&](const ast::Expr* expr) { return mentions(expr, value.text); };
        if (value.kind != config::Literal::Kind::kName || std::ranges::none_of(expressions_, is_mentioned)) continue;
        const Entity* type =
            find_configured(program_, line.type, [](const Entity& each) { return each.is(Kind::kAbstractType); });
        if (type == nullptr || program_.root().member(value.text) != nullptr) continue;
        ast::Decl decl = {.kind = Kind::kConst, .name = value.text, .at = value.at};
        decl.type = named_type(type->qualified_name(), value.at);
        decl.parameters = {program_.arena().add(ast::Variable{value.text, value.at, decl.type})};
        program_.add(std::move(decl), program_.root());
        config_.constants.push_back({.name = {value.text, value.at}, .value = value});
      }
    }
  }

  const ast::Type* named_type(const std::string& name, At at) {
    ast::Type type = {.at = at};
    for (size_t begin = 0; begin <= name.size();) {
      const size_t end = std::min(name.find('.', begin), name.size());
      type.path.push_back(name.substr(begin, end - begin));
      begin = end + 1;
    }
    return program_.arena().add(std::move(type));
  }

  Program& program_;
  config::Config& config_;
  Sources& sources_;
  const Entity* next_ = nullptr;
  const Entity* scope_ = nullptr;
  ast::Exprs expressions_;
};

}  // namespace

void declare_behaviour_expressions(Program& program, config::Config& config, Sources& sources) {
  if (!config.init || !config.next) return;
  const config::Name& named = config.init->is_expression ? *config.next : *config.init;
  for (config::Name* name : {&*config.init, &*config.next}) {
    if (!name->is_expression) continue;
    const Entity* partner = named.is_expression ? nullptr : find_configured(program, named, is_callable);
    const ast::Expr& lambda = *parsed(program, *name, sources);
    if (lambda.kind != ast::Expr::Kind::kLambda ||
        std::ranges::count(lambda.binders, nullptr, &ast::Variable::type) > 0)
      refuse_config(name->at, "INIT and NEXT take a name, or a lambda such as `(v: State, v': State) => Step(v, v')`");
    ast::Decl decl = {.kind = Kind::kFunction, .name = name == &*config.init ? "the INIT" : "the NEXT", .at = name->at};
    decl.parameters = lambda.binders;
    decl.value = lambda.args[0];
    decl.is_static = partner != nullptr && partner->owner() != nullptr;
    name->text = program.add(std::move(decl), partner != nullptr ? *partner->parent : program.root()).qualified_name();
  }
}

void declare_expressions(Program& program, config::Config& config, Sources& sources) {
  Declarer(program, config, sources).declare_all();
}

}  // namespace fairway::frontend::dafny

// Finds what a name or a member means, and types its use.
#include <algorithm>

#include "frontend/dafny/refusal.h"
#include "frontend/dafny/typing/checker.h"
#include "runtime/report/suggestion.h"

namespace fairway::frontend::dafny {

using ast::Expr;
using Form = Expr::Kind;
using Kind = Type::Kind;

const Type* Checker::receiver_type(At at) const {
  if (result_.signature.receiver == nullptr) refuse(at, "there is no `this` here");
  return result_.signature.receiver;
}

const Type* Checker::reference(const Expr& name, const Expr* call) {
  if (name.kind == Form::kMember) {
    if (const Entity* entity = static_member(name)) return use(*entity, name, call, nullptr);
    return once_known(check(name[0]), name.at,
                      [this, &name, call](const Type& type) { return member_of(type, name, call); });
  }
  if (const ast::Variable* variable = find_variable(name.text)) {
    result_.meanings[&name] = {.kind = Meaning::Kind::kVariable, .variable = variable};
    return invoke(result_.types[&name] = result_.type(variable), call);
  }
  const Type* receiver = result_.signature.receiver;
  if (const Type* type = receiver == nullptr ? nullptr : data_member(plain(receiver), name)) return invoke(type, call);
  const Entity* entity = find_value(*result_.instance.entity, name.text, name.at);
  if (entity == nullptr) {
    std::vector<std::string> known = names_around(*result_.instance.entity);
    for (const ast::Variable* variable : visible_) known.push_back(variable->name);
    refuse(name.at, "there is nothing named " + name.text + " here" + suggestion(name.text, known));
  }
  return use(*entity, name, call, entity->has_receiver() ? receiver_type(name.at) : nullptr);
}

/// The modules and types that the expression may name.
Entities Checker::qualifiers(const Expr& expr) {
  if (expr.kind == Form::kName) {
    return find_variable(expr.text) != nullptr ? Entities{} : find_qualifiers(*result_.instance.entity, expr.text);
  }
  Entities found;
  for (const Entity* outer : expr.kind == Form::kMember ? qualifiers(expr[0]) : Entities{}) {
    if (outer->is(Entity::Kind::kModule))
      std::ranges::copy(find_qualifiers_in(*outer, expr.text), back_inserter(found));
  }
  return found;
}

/// What `Module.name` or `Type.name` means, or null if it is neither.
const Entity* Checker::static_member(const Expr& member) {
  const Entities outers = qualifiers(member[0]);
  for (const Entity* outer : outers) {
    if (outer->is(Entity::Kind::kSynonym)) outer = plain(table_.declared(table_.instantiate(*outer))).entity;
    if (outer == nullptr) continue;
    const Entity* found = outer->is_type() ? outer->member(member.text) : find_value_in(*outer, member.text, member.at);
    if (found != nullptr && !found->has_receiver()) return found;
  }
  if (!outers.empty() && std::ranges::none_of(outers, &Entity::is_type) && member[0].kind == Form::kName &&
      find_value(*result_.instance.entity, member[0].text, member.at) == nullptr) {
    refuse(member.at, "the module " + outers[0]->name() + " has nothing named " + member.text);
  }
  return nullptr;
}

const Type* Checker::member_of(const Type& subject, const Expr& member, const Expr* call) {
  if (const Type* type = data_member(subject, member)) return invoke(type, call);
  const Entity* entity = subject.entity == nullptr ? nullptr : subject.entity->member(member.text);
  if (entity == nullptr) {
    refuse(member.at, to_text(&subject) + " has no member " + member.text +
                          (subject.entity != nullptr ? suggestion(member.text, names_around(*subject.entity)) : ""));
  }
  return use(*entity, member, call, entity->has_receiver() ? &subject : nullptr);
}

/// A member that is part of the value, and no declaration. Null if there is none of that name.
const Type* Checker::data_member(const Type& subject, const Expr& member) {
  const std::string& name = member.text;
  const auto means = [&](Meaning::Kind kind, const Type* type, const ast::Variable* field = nullptr) {
    result_.meanings[&member] = {
        .kind = kind, .variable = field, .receiver = member.args.empty() ? nullptr : member.args[0]};
    return result_.types[&member] = type;
  };
  for (size_t i = 0; subject.is(Kind::kTuple) && i < subject.args.size(); ++i) {
    if (name == std::to_string(i)) return means(Meaning::Kind::kComponent, subject.args[i]);
  }
  if (subject.is(Kind::kMap) && (name == "Keys" || name == "Values" || name == "Items")) {
    const Type* element =
        name == "Items" ? table_.make(Kind::kTuple, subject.args) : subject.args[name == "Keys" ? 0 : 1];
    return means(Meaning::Kind::kMapView,
                 table_.make({.kind = Kind::kSet, .args = {element}, .may_be_infinite = subject.may_be_infinite}));
  }
  for (size_t i = 0; subject.is(Kind::kArray) && i < subject.width; ++i) {
    if (name == "Length" + (subject.width > 1 ? std::to_string(i) : ""))
      return means(Meaning::Kind::kLength, table_.natural());
  }
  if (subject.is(Kind::kBitVector) && (name == "RotateLeft" || name == "RotateRight"))
    return means(Meaning::Kind::kRotation, table_.make(Kind::kArrow, {table_.integer(), &subject}));
  if (subject.is(Kind::kArrow) && name == "requires") {
    Types parts = subject.args;
    parts.back() = table_.boolean();
    return means(Meaning::Kind::kRequires, table_.make(Kind::kArrow, parts));
  }
  if (!subject.is(Kind::kRecord)) return nullptr;
  for (const Variant& variant : table_.variants(subject)) {
    if (name == variant.name + "?") return means(Meaning::Kind::kDiscriminator, table_.boolean());
    if (const Field* field = variant.field(name)) return means(Meaning::Kind::kField, field->type, field->variable);
  }
  return nullptr;
}

const Type* Checker::use(const Entity& entity, const Expr& name, const Expr* call, const Type* receiver) {
  require_supported(entity, name.at);
  const Instance instance = table_.instantiate(entity);
  if (name.types.size() > instance.args.size()) refuse(name.at, name.text + " has too many type arguments");
  for (size_t i = 0; i < name.types.size(); ++i) {
    instance.args[instance.args.size() - name.types.size() + i]->base =
        table_.resolve(*name.types[i], result_.instance);
  }
  for (size_t i = 0; receiver != nullptr && i < plain(receiver).args.size(); ++i) {
    instance.args[i]->base = plain(receiver).args[i];
  }
  const Signature signature = typings_.signature(instance);
  Meaning meaning{.kind = Meaning::Kind::kUse, .instance = instance};
  if (receiver != nullptr && name.kind == Form::kMember) meaning.receiver = name.args[0];

  if (entity.is(Entity::Kind::kConst)) {
    result_.meanings[&name] = meaning;
    return invoke(result_.types[&name] = signature.results[0], call);
  }
  if (call == nullptr && entity.is(Entity::Kind::kFunction)) {
    meaning.kind = Meaning::Kind::kFunctionValue;
    result_.meanings[&name] = meaning;
    Types parts = signature.parameters;
    parts.push_back(signature.results[0]);
    return table_.make(Kind::kArrow, parts);
  }
  meaning.arguments = arguments(instance, signature, call != nullptr ? *call : name, 1);
  result_.meanings[call != nullptr ? call : &name] = meaning;
  return signature.results.size() == 1 ? signature.results[0] : table_.make(Kind::kTuple, signature.results);
}

/// The type of a call of a function value; without a call, that of the value.
const Type* Checker::invoke(const Type* callee, const Expr* call) {
  if (call == nullptr) return callee;
  result_.meanings[call] = {.kind = Meaning::Kind::kInvocation};
  return once_known(callee, call->at, [this, call](const Type& arrow) {
    if (!arrow.is(Kind::kArrow) || arrow.args.size() != call->args.size()) {
      refuse(call->at, "this has the type " + to_text(&arrow) + ", and cannot be called with these arguments");
    }
    for (size_t i = 1; i < call->args.size(); ++i) pass((*call)[i], arrow.args[i - 1]);
    return arrow.args.back();
  });
}

/// Puts the arguments, which start at `first`, in the order of the parameters.
ast::Exprs Checker::arguments(const Instance& callee, const Signature& signature, const Expr& call, size_t first) {
  const ast::Variables& parameters = callee.decl().parameters;
  const std::string takes = callee.decl().name + " takes " + std::to_string(parameters.size()) +
                            (parameters.size() == 1 ? " argument" : " arguments");
  ast::Exprs ordered(parameters.size());
  for (size_t i = 0; i < call.labels.size(); ++i) {
    const std::string& label = call.labels[i];
    const size_t place =
        label.empty() ? i : std::ranges::find(parameters, label, &ast::Variable::name) - parameters.begin();
    if (place >= ordered.size())
      refuse(call.at, label.empty() ? takes : callee.decl().name + " has no parameter " + label);
    if (ordered[place] != nullptr) refuse(call.at, parameters[place]->name + " is given twice");
    ordered[place] = call.args[first + i];
    pass(*ordered[place], signature.parameters[place]);
  }
  for (size_t i = 0; i < ordered.size(); ++i) {
    if (ordered[i] == nullptr && parameters[i]->default_value == nullptr) refuse(call.at, takes);
  }
  return ordered;
}

/// `new C`, `new C(...)` and `new C.Named(...)`.
const Type* Checker::creation(const Expr& expr) {
  ast::Type syntax = *expr.types[0];
  std::string constructor_name = "constructor";
  if (syntax.path.size() > 1 && find_type(*result_.instance.entity, syntax.path) == nullptr) {
    constructor_name = syntax.path.back();
    syntax.path.pop_back();
  }
  const Type& type = plain(table_.resolve(syntax, result_.instance));
  if (type.is(Kind::kObject)) return &type;
  if (!type.is(Kind::kRecord) || !type.entity->is(Entity::Kind::kClass)) refuse(expr.at, "`new` needs a class");
  const Entity* constructor = type.entity->member(constructor_name);
  if (constructor == nullptr && expr.text.empty()) return &type;
  if (constructor == nullptr || !constructor->is(Entity::Kind::kConstructor)) {
    refuse(expr.at, to_text(&type) + " has no such constructor");
  }
  for (const Expr* argument : expr.args) check(*argument);
  const Instance instance = table_.instantiate(*constructor);
  const Signature signature = table_.signature(instance);
  require(signature.receiver, &type, expr.at);
  const ast::Exprs ordered = arguments(instance, signature, expr, 0);
  result_.meanings[&expr] = {.kind = Meaning::Kind::kUse, .instance = instance, .arguments = ordered};
  return &type;
}

}  // namespace fairway::frontend::dafny

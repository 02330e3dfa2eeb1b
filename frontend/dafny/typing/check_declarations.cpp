// Types a declaration as a whole: its variables, its patterns, and what had to wait.
#include <llvm/ADT/ScopeExit.h>

#include <algorithm>

#include "frontend/dafny/refusal.h"
#include "frontend/dafny/typing/checker.h"

namespace fairway::frontend::dafny {
namespace {

using Kind = Type::Kind;

/// How many synonyms and subset types lie between it and its plain form.
int narrowness(const Type* type) { return &known(type) == &plain(type) ? 0 : 1 + narrowness(known(type).base); }

bool restricts(const Type* type) {
  const Type& found = known(type);
  if (found.is(Kind::kAlias)) return found.entity->decl->value != nullptr || restricts(found.base);
  return found.is(Kind::kNat) || std::ranges::any_of(found.args, restricts);
}

}  // namespace

const Meaning& Typing::meaning(const ast::Expr& expr) const {
  static const Meaning kNone;
  const auto found = meanings.find(&expr);
  return found == meanings.end() ? kNone : found->second;
}

const Instance* Typing::method_called(const ast::Expr& expr) const {
  const Meaning& found = meaning(expr);
  const bool is_call = found.kind == Meaning::Kind::kUse && found.instance.decl().kind > Entity::Kind::kFunction;
  return is_call ? &found.instance : nullptr;
}

const ast::Stmt* Typing::stand_in(const ast::Stmt& stmt) const {
  const auto found = stand_ins.find(&stmt);
  return found == stand_ins.end() ? &stmt : found->second;
}

bool Typing::any_statement(const ast::Stmt& stmt, const std::function<bool(const ast::Stmt&)>& test) const {
  const ast::Stmt* typed = stand_in(stmt);
  const auto within = [&](const ast::Stmt* inner) { return any_statement(*inner, test); };
  return typed != nullptr && (test(*typed) || std::ranges::any_of(typed->body, within) ||
                              std::ranges::any_of(typed->branches, within, &ast::Branch::body));
}

const Entity* implementation_of(const Entity& function) {
  return function.parent == nullptr ? nullptr : function.parent->member(function.name() + ast::kByMethod);
}

std::vector<const Typing*> Typings::reached_from(std::vector<Instance> instances) {
  std::vector<const Typing*> result;
  std::set<std::string> seen;
  ir::Diagnostics ignored;
  while (!instances.empty()) {
    const Instance instance = instances.back();
    instances.pop_back();
    if (!seen.insert(instance.key()).second || !attempt(ignored, [&] { result.push_back(&of(instance)); })) continue;
    if (const Entity* method = implementation_of(*instance.entity)) instances.push_back({method, instance.args});
    for (const auto& [expr, meaning] : result.back()->meanings) {
      if (meaning.instance.entity != nullptr) instances.push_back(meaning.instance);
    }
  }
  return result;
}

const Typing& Typings::of(const Instance& instance) {
  constexpr size_t kLongestKey = 4000;
  const std::string key = instance.key();
  if (key.size() > kLongestKey || std::ranges::any_of(instance.args, keeps_growing))
    refuse(instance.decl().at, "the type arguments of " + instance.decl().name + " keep growing");
  const auto found = typings_.find(key);
  return found != typings_.end() ? found->second : typings_.emplace(key, Checker(*this, instance).run()).first->second;
}

Signature Typings::signature(const Instance& instance) {
  const ast::Decl& decl = instance.decl();
  require_parsed(*instance.entity);
  if ((decl.kind != Entity::Kind::kConst && !decl.infers_result) || decl.type != nullptr)
    return table_.signature(instance);
  if (decl.value == nullptr || std::ranges::count(inferring_, instance.entity) > 0) {
    refuse(decl.at, "the type of " + decl.name + " cannot be inferred; write it");
  }
  inferring_.push_back(instance.entity);
  const auto done = llvm::make_scope_exit([&] { inferring_.pop_back(); });
  return of(instance).signature;
}

Checker::Checker(Typings& typings, const Instance& instance) : typings_(typings), table_(typings.table()) {
  result_.instance = instance;
  result_.signature = table_.signature(instance);
}

Typing Checker::run() {
  const ast::Decl& decl = result_.instance.decl();
  Signature& signature = result_.signature;
  for (size_t i = 0; i < signature.parameters.size(); ++i) declare(decl.parameters[i], signature.parameters[i]);
  for (size_t i = 0; i < signature.parameters.size(); ++i)
    check(decl.parameters[i]->default_value, signature.parameters[i]);
  for (const ast::Expr* condition : decl.preconditions) check(condition, table_.boolean());
  for (const ast::Expr* changed : decl.modifies) check(*changed);
  if (decl.value != nullptr && signature.results.empty()) signature.results = {table_.unknown()};
  if (decl.value != nullptr) check(decl.value, signature.results[0]);
  for (size_t i = 0; i < decl.results.size(); ++i) declare(decl.results[i], signature.results[i]);
  for (const ast::Expr* condition : decl.postconditions) check(condition, table_.boolean());
  if (decl.body != nullptr && decl.kind != Entity::Kind::kLemma) statement(*decl.body);
  finish();
  return std::move(result_);
}

void Checker::declare(const ast::Variable* variable, const Type* type) {
  if (type == nullptr)
    type = variable->type == nullptr ? table_.unknown() : table_.resolve(*variable->type, result_.instance);
  // `if x :| P then ...` declares x twice.
  result_.variables.emplace(variable, type);
  visible_.push_back(variable);
}

void Checker::declare_bound(const ast::Variables& binders) {
  for (const ast::Variable* binder : binders) {
    declare(binder);
    if (binder->type == nullptr) inferred_.try_emplace(binder);
  }
}

const ast::Variable* Checker::find_variable(const std::string& name) const {
  const auto found = std::find_if(visible_.rbegin(), visible_.rend(), [&](auto* v) { return v->name == name; });
  return found == visible_.rend() ? nullptr : *found;
}

void Checker::require(const Type* found, const Type* wanted, At at) {
  if (!unify(found, wanted))
    refuse(at, "this has the type " + to_text(found) + ", but " + to_text(wanted) + " is needed");
}

const Type* Checker::join(const Type* first, const Type* second, At at) {
  const Type& left = plain(first);
  const Type& right = plain(second);
  if (left.is_collection() && left.kind == right.kind && std::ranges::any_of(left.args, is_object)) {
    Type both = left;
    for (size_t i = 0; i < both.args.size(); ++i)
      both.args[i] = join(is_object(left.args[i]) ? left.args[i] : table_.widened(left.args[i]), right.args[i], at);
    return table_.make(both);
  }
  const Type* result = first;
  if (is_object(first) && is_object(second) && (left.kind != right.kind || !unify(first, second))) {
    result = table_.make(Kind::kObject);
  } else {
    require(second, first, at);
  }
  return is_nullable(first) || is_nullable(second) ? table_.nullable(result) : result;
}

const Type* Checker::once_known(const Type* subject, At at, const Then& then) {
  if (!plain(subject).is_open()) return then(plain(subject));
  const Type* result = table_.unknown();
  waiting_.push_back({subject, at, [=, this] { require(then(plain(subject)), result, at); }});
  return result;
}

bool Checker::resume_waiting() {
  const auto ready = std::ranges::find_if(waiting_, [](const Waiting& w) { return !plain(w.subject).is_open(); });
  if (ready == waiting_.end()) return false;
  const auto resume = std::move(ready->resume);
  waiting_.erase(ready);
  resume();
  return true;
}

void Checker::finish() {
  while (!waiting_.empty()) {
    if (resume_waiting()) continue;
    const auto number =
        std::ranges::find_if(waiting_, [](const Waiting& w) { return plain(w.subject).is(Kind::kNumber); });
    if (number == waiting_.end())
      refuse(waiting_[0].at, "a type here cannot be inferred; write it beside the variable");
    close(number->subject, table_.integer());
  }
  for (const auto& [expr, type] : result_.types) close(type, table_.integer());
  for (const auto& [variable, type] : result_.variables) close(type, table_.integer());
  for (const auto& [expr, meaning] : result_.meanings) {
    for (const Type* arg : meaning.instance.args) close(arg, table_.integer());
  }
  // As in Dafny, a bound variable has the narrowest type that it is passed as.
  for (const auto& [variable, uses] : inferred_) {
    const Type*& type = result_.variables.at(variable);
    type = table_.widened(type);
    for (const Type* use : uses) {
      if (std::pair(restricts(use), narrowness(use)) > std::pair(restricts(type), narrowness(type))) type = use;
    }
  }
  for (const ast::Variable* local : untyped_locals_) {
    const Type*& type = result_.variables.at(local);
    if (is_object(type)) type = table_.nullable(type);
  }
  for (const auto& [expr, meaning] : result_.meanings) {
    if (meaning.kind == Meaning::Kind::kVariable) result_.types[expr] = result_.type(meaning.variable);
  }
}

/// For an argument that is checked already.
void Checker::pass(const ast::Expr& argument, const Type* parameter) {
  require(result_.type(argument), parameter, argument.at);
  const auto inferred = inferred_.find(result_.meaning(argument).variable);
  if (inferred != inferred_.end()) inferred->second.push_back(parameter);
}

void Checker::pattern(const ast::Pattern& pattern, const Type* subject, bool is_case) {
  using Form = ast::Pattern::Kind;
  while (plain(subject).is_open() && resume_waiting()) {
  }
  if (pattern.kind == Form::kLiteral) return check(pattern.literal, subject);
  if (pattern.kind == Form::kName || pattern.kind == Form::kConstructor)
    return constructor_pattern(pattern, subject, is_case);
  Types parts(pattern.parts.size(), subject);
  if (pattern.kind == Form::kTuple) {
    for (const Type*& part : parts) part = table_.unknown();
    require(table_.make(Kind::kTuple, parts), subject, pattern.at);
  }
  for (size_t i = 0; i < parts.size(); ++i) this->pattern(*pattern.parts[i], parts[i], is_case);
}

bool Checker::names_constant(const ast::Pattern& pattern) const {
  if (pattern.literal == nullptr || find_variable(pattern.name) != nullptr) return false;
  const Entity* named = nullptr;
  ir::Diagnostics ambiguous;
  attempt(ambiguous, [&] { named = find_value(*result_.instance.entity, pattern.name, pattern.at); });
  return named != nullptr && named->is(Entity::Kind::kConst) && !named->has_receiver();
}

void Checker::constructor_pattern(const ast::Pattern& pattern, const Type* subject, bool is_case) {
  const bool bare = pattern.kind == ast::Pattern::Kind::kName;
  const Entity* variant = nullptr;
  if (plain(subject).is(Kind::kRecord)) variant = plain(subject).entity->member(pattern.name);
  if (plain(subject).is(Kind::kUnknown)) variant = find_value(*result_.instance.entity, pattern.name, pattern.at);
  if (variant == nullptr || !variant->is(Entity::Kind::kVariant)) {
    if (!bare) refuse(pattern.at, pattern.name + " is not a constructor of " + to_text(subject));
    if (is_case && names_constant(pattern)) {
      result_.constants.insert(&pattern);
      return check(pattern.literal, subject);
    }
    declare(pattern.variable, pattern.variable->type == nullptr ? subject : nullptr);
    return require(subject, result_.type(pattern.variable), pattern.at);
  }
  const Signature signature = table_.signature(table_.instantiate(*variant));
  require(signature.results[0], subject, pattern.at);
  if (signature.parameters.size() != pattern.parts.size()) {
    refuse(pattern.at, pattern.name + " has " + std::to_string(signature.parameters.size()) + " fields");
  }
  result_.constructors.insert(&pattern);
  for (size_t i = 0; i < pattern.parts.size(); ++i) this->pattern(*pattern.parts[i], signature.parameters[i], is_case);
}

}  // namespace fairway::frontend::dafny

#include "frontend/dafny/guess/machines.h"

#include <llvm/ADT/StringRef.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <set>
#include <tuple>

#include "frontend/dafny/refusal.h"

namespace fairway::frontend::dafny {
namespace {

using Kind = Entity::Kind;

Instance closed_instance(Typings& typings, const Entity& entity) {
  const Instance instance = typings.table().instantiate(entity);
  for (const Type* arg : instance.args) close(arg, typings.table().integer());
  return instance;
}

/// The types that a declaration takes, with `this`, and gives. A predicate gives nothing.
struct Heading {
  Types takes;
  Types gives;
};

Heading heading_of(Typings& typings, const Entity& entity) {
  Heading heading;
  ir::Diagnostics unreadable;
  attempt(unreadable, [&] {
    const Signature signature = typings.table().signature(closed_instance(typings, entity));
    heading = {signature.parameters, signature.results};
    if (signature.receiver != nullptr) heading.takes.insert(heading.takes.begin(), signature.receiver);
    if (entity.is(Kind::kFunction) && plain(heading.gives[0]).is(Type::Kind::kBool)) heading.gives.clear();
  });
  return heading;
}

size_t count_alike(const Types& types, const Type* wanted) {
  return std::ranges::count_if(types, [&](const Type* each) { return alike(each, wanted); });
}

bool is_routine(const Entity& entity) {
  return !entity.in_abstract_module() && ((entity.is(Kind::kFunction) && entity.decl->value != nullptr) ||
                                          (entity.is(Kind::kMethod) && entity.decl->body != nullptr));
}

/// What `next` takes twice, or takes and gives, and `init` has once; null if there is none.
const Type* state_of(const Heading& init, const Heading& next) {
  const Type* state = nullptr;
  for (const Type* type : init.gives.empty() ? init.takes : init.gives) {
    const size_t taken = count_alike(next.takes, type);
    const bool fits = next.gives.empty() ? taken >= 2 : taken >= 1 && count_alike(next.gives, type) >= 1;
    if (fits && (state == nullptr || plain(state).is(Type::Kind::kInt))) state = type;
  }
  return state;
}

/// How well a name suits the partner of `init`: 0 for not at all.
int fit_as_next(const Entity& init, const Entity& next) {
  const std::string first = llvm::StringRef(init.name()).lower();
  const std::string name = llvm::StringRef(next.name()).lower();
  const size_t place = first.find("init");
  const size_t length = first.compare(place, 7, "initial") == 0 ? 7 : 4;
  int fit = 100;
  for (const std::string word :
       {"next", "step", "transition", "trans", "apply", "nextstep", "update", "reduce", "dispatch"}) {
    if (name == std::string(first).replace(place, length, word)) return fit;
    if (name == word) return fit - 50;
    --fit;
  }
  for (const char* word : {"next", "step", "trans", "apply"}) {
    if (name.find(word) != std::string::npos) return 1;
  }
  return 0;
}

bool is_use_of(const Typing& typing, const ast::Expr* expr, const Entity* entity) {
  return expr != nullptr && typing.meaning(*expr).instance.entity == entity;
}

/// Lemmas are many and typing them is slow, so only those are looked at whose text has the name.
bool names(const ast::Expr* expr, const std::string& name) {
  return expr != nullptr && (expr->text == name ||
                             std::ranges::any_of(expr->args, [&](const ast::Expr* arg) { return names(arg, name); }));
}

void for_each_lemma_about(const Program& program, Typings& typings, const Entity& subject,
                          const std::function<void(const Typing&)>& visit) {
  const auto names_subject = [&](const ast::Expr* clause) { return names(clause, subject.name()); };
  for (const Entity& lemma : program.entities()) {
    if (!lemma.is(Kind::kLemma) || lemma.in_abstract_module()) continue;
    if (std::ranges::none_of(lemma.decl->preconditions, names_subject) &&
        std::ranges::none_of(lemma.decl->postconditions, names_subject)) {
      continue;
    }
    ir::Diagnostics unreadable;
    attempt(unreadable, [&] { visit(typings.of(closed_instance(typings, lemma))); });
  }
}

/// The F of `ensures Inv(F(Apply(m, a)))`, or null.
const Entity* applied_after(const Program& program, Typings& typings, const Machine& machine) {
  const Entity* found = nullptr;
  for_each_lemma_about(program, typings, *machine.next, [&](const Typing& lemma) {
    for (const ast::Expr* clause : lemma.instance.decl().postconditions) {
      for (const ast::Expr* argument : lemma.meaning(*clause).arguments) {
        if (argument == nullptr) continue;
        const Meaning& outer = lemma.meaning(*argument);
        if (outer.arguments.size() == 1 && is_use_of(lemma, outer.arguments[0], machine.next) &&
            alike(lemma.type(*argument), machine.state) && outer.instance.entity->parent == machine.init->parent) {
          found = outer.instance.entity;
        }
      }
    }
  });
  return found;
}

/// `(m: Model, a: Action, m': Model) => m' == Normalize(Apply(m, a))`
std::string composed(const Machine& machine, const Heading& step, const Entity& after) {
  std::string parameters;
  std::string arguments;
  std::string result;
  for (size_t i = 0; i < step.takes.size(); ++i) {
    const std::string& name = machine.next->decl->parameters[i]->name;
    parameters += name + ": " + to_text(step.takes[i]) + ", ";
    arguments += (i == 0 ? "" : ", ") + name;
    if (result.empty() && alike(step.takes[i], machine.state)) result = name + "'";
  }
  return '(' + parameters + result + ": " + to_text(machine.state) + ") => " + result + " == " + after.name() + '(' +
         machine.next->name() + '(' + arguments + "))";
}

std::optional<Machine> machine_of(const Program& program, Typings& typings, const Entity& init) {
  const Heading start = heading_of(typings, init);
  Machine machine = {.init = &init};
  int best = 0;
  for (const Entity* next : init.parent->members) {
    const int fit = next != &init && is_routine(*next) ? fit_as_next(init, *next) : 0;
    if (fit == 0 || fit < best) continue;
    const Type* state = state_of(start, heading_of(typings, *next));
    if (state == nullptr || (plain(state).entity != nullptr && plain(state).entity->is_mutable_class())) continue;
    // Of two that fit alike, the one that is built from the other.
    if (fit == best && std::ranges::count(used_by(typings, *next), machine.next) == 0) continue;
    best = fit;
    machine.next = next;
    machine.state = state;
  }
  if (best == 0) return std::nullopt;
  const Heading step = heading_of(typings, *machine.next);
  if (machine.next->is(Kind::kFunction) && !machine.next->has_receiver() && !step.gives.empty()) {
    if (const Entity* after = applied_after(program, typings, machine)) machine.step = composed(machine, step, *after);
  }
  return machine;
}

std::set<const Entity*> reached_from(Typings& typings, const Machine& machine) {
  Entities waiting = {machine.init, machine.next};
  if (machine.owner != nullptr) waiting.assign(machine.owner->members.begin(), machine.owner->members.end());
  std::set<const Entity*> reached;
  while (!waiting.empty()) {
    const Entity* entity = waiting.back();
    waiting.pop_back();
    for (const Entity* used : used_by(typings, *entity)) {
      if (!used->is(Kind::kLemma) && reached.insert(used).second) waiting.push_back(used);
    }
  }
  return reached;
}

bool is_part(const Machine& part, const std::set<const Entity*>& reached_by_whole) {
  if (part.owner == nullptr) return reached_by_whole.contains(part.next) || reached_by_whole.contains(part.init);
  return std::ranges::any_of(part.owner->members, [&](const Entity* each) { return reached_by_whole.contains(each); });
}

/// The last function from one state to the other, since helpers tend to come first.
const Entity* abstraction_between(const Program& program, Typings& typings, const Machine& from, const Machine& to) {
  const Entity* found = nullptr;
  if (alike(from.state, to.state) || plain(to.state).entity == nullptr) return nullptr;
  for (const Entity& entity : program.entities()) {
    if (!entity.is(Kind::kFunction) || !is_routine(entity) || entity.decl->type == nullptr) continue;
    const Heading heading = heading_of(typings, entity);
    if (heading.takes.size() <= 2 && count_alike(heading.takes, from.state) == 1 &&
        count_alike(heading.gives, to.state) == 1)
      found = &entity;
  }
  return found;
}

bool is_in(const Entity& entity, std::string_view file) {
  return entity.decl->at != nullptr && entity.decl->at->file == file;
}

size_t mentions_in(const Program& program, Typings& typings, const Machine& machine, std::string_view file) {
  return std::ranges::count_if(program.entities(), [&](const Entity& entity) {
    return entity.decl->kind >= Kind::kFunction && is_in(entity, file) &&
           count_alike(heading_of(typings, entity).takes, machine.state) > 0;
  });
}

bool has_invariant(const Program& program, Typings& typings, const Machine& machine) {
  return std::ranges::any_of(program.entities(), [&](const Entity& entity) {
    return entity.is(Kind::kFunction) && is_routine(entity) && is_named_as_invariant(entity) &&
           count_alike(heading_of(typings, entity).takes, machine.state) == 1;
  });
}

/// Adds the predicates that `claim` asserts, given that it stands where Init holds or comes to such a place.
void add_claimed(const Typing& typing, const ast::Expr& claim, const Entity* init, bool init_holds, Entities& found) {
  using Form = ast::Expr::Kind;
  const std::function<bool(const ast::Expr*)> is_init = [&](const ast::Expr* expr) {
    if (expr != nullptr && expr->kind == Form::kLogic && expr->text == "&&")
      return std::ranges::all_of(expr->args, is_init);
    return is_use_of(typing, expr, init);
  };
  if (claim.kind == Form::kForall || (claim.kind == Form::kLogic && claim.text == "==>")) {
    if (claim.args[0] == nullptr || is_init(claim.args[0]))
      add_claimed(typing, claim[1], init, init_holds || claim.args[0] != nullptr, found);
  } else if (claim.kind == Form::kLogic && claim.text == "&&") {
    for (const ast::Expr* part : claim.args) add_claimed(typing, *part, init, init_holds, found);
  } else if (const Meaning& call = typing.meaning(claim); call.kind == Meaning::Kind::kUse) {
    if (init_holds || std::ranges::any_of(call.arguments, is_init)) found.push_back(call.instance.entity);
  }
}

}  // namespace

std::vector<std::string> Machine::lines() const {
  if (owner != nullptr) return {"CLASS " + owner->qualified_name()};
  return {"INIT " + init->qualified_name(), "NEXT " + (step.empty() ? next->qualified_name() : step)};
}

bool is_own_parameter(Typings& typings, const Machine& machine, const std::string& name) {
  const auto type_in = [&](const Entity* init) -> const Type* {
    if (init == nullptr) return nullptr;
    const ast::Variables& parameters = init->decl->parameters;
    const auto found = std::ranges::find(parameters, name, &ast::Variable::name);
    if (found == parameters.end()) return nullptr;
    return typings.table().signature(closed_instance(typings, *init)).parameters[found - parameters.begin()];
  };
  const Type* own = type_in(machine.init);
  const Type* refined = type_in(machine.refined_init);
  return own != nullptr && (refined == nullptr || !alike(own, refined));
}

bool is_named_as_invariant(const Entity& predicate) {
  const std::string name = llvm::StringRef(predicate.name()).lower();
  for (const char* usual : {"safety", "safe", "valid", "inv", "invariant", "invariants", "typeok", "safetyproperty"}) {
    if (name == usual) return true;
  }
  return false;
}

Entities used_by(Typings& typings, const Entity& entity) {
  Entities used;
  ir::Diagnostics unreadable;
  if (entity.decl->kind < Kind::kConst) return used;
  attempt(unreadable, [&] {
    for (const auto& [expr, meaning] : typings.of(closed_instance(typings, entity)).meanings) {
      if (meaning.instance.entity != nullptr) used.push_back(meaning.instance.entity);
    }
  });
  return used;
}

std::vector<Machine> find_machines(const Program& program, Typings& typings, std::string_view main_file) {
  std::vector<Machine> machines;
  for (const Entity& entity : program.entities()) {
    if (is_routine(entity) && llvm::StringRef(entity.name()).contains_insensitive("init")) {
      if (const std::optional<Machine> machine = machine_of(program, typings, entity)) machines.push_back(*machine);
    } else if (entity.is_mutable_class() && !entity.in_abstract_module() && entity.decl->unsupported.empty()) {
      machines.push_back({.owner = &entity, .state = typings.table().declared(closed_instance(typings, entity))});
    }
  }
  std::vector<std::set<const Entity*>> reached;
  for (const Machine& machine : machines) reached.push_back(reached_from(typings, machine));
  std::vector<bool> is_inner(machines.size());
  std::vector<bool> is_refined(machines.size());
  for (size_t i = 0; i < machines.size(); ++i) {
    for (size_t j = 0; j < machines.size(); ++j) {
      const bool shares_steps = machines[i].next != nullptr && machines[i].next == machines[j].next;
      if (i != j && !shares_steps && is_part(machines[j], reached[i])) is_inner[j] = true;
    }
  }
  for (size_t i = 0; i < machines.size(); ++i) {
    for (size_t j = 0; j < machines.size(); ++j) {
      if (is_inner[j] || is_inner[i] || machines[j].owner != nullptr) continue;
      if (const Entity* function = abstraction_between(program, typings, machines[i], machines[j])) {
        machines[i].abstraction = function;
        machines[i].refined_lines = machines[j].lines();
        machines[i].refined_init = machines[j].init;
        is_refined[j] = true;
      }
    }
  }

  std::vector<std::pair<std::tuple<bool, bool, bool, bool, size_t, int>, Machine>> ranked;
  for (size_t i = 0; i < machines.size(); ++i) {
    const Machine& machine = machines[i];
    const size_t mentions = mentions_in(program, typings, machine, main_file);
    const int fit = machine.owner != nullptr ? 0 : fit_as_next(*machine.init, *machine.next);
    ranked.push_back(
        {{mentions > 0, !is_refined[i], has_invariant(program, typings, machine), !is_inner[i], mentions, fit},
         machine});
  }
  std::ranges::stable_sort(ranked, std::greater(), [](const auto& each) { return each.first; });
  std::ranges::transform(ranked, machines.begin(), [](const auto& each) { return each.second; });
  return machines;
}

Entities claimed_invariants(const Program& program, Typings& typings, const Machine& machine) {
  Entities found;
  if (machine.init == nullptr) return found;
  for_each_lemma_about(program, typings, *machine.init, [&](const Typing& lemma) {
    const ast::Exprs& conditions = lemma.instance.decl().preconditions;
    if (conditions.size() > 1 || (conditions.size() == 1 && !is_use_of(lemma, conditions[0], machine.init))) return;
    for (const ast::Expr* claim : lemma.instance.decl().postconditions)
      add_claimed(lemma, *claim, machine.init, !conditions.empty(), found);
  });
  // What is only said of the first state is no invariant: some lemma has to speak of it and of a step.
  std::set<const Entity*> beside_steps;
  for_each_lemma_about(program, typings, *machine.next, [&](const Typing& lemma) {
    for (const Entity* used : used_by(typings, *lemma.instance.entity)) beside_steps.insert(used);
  });
  std::erase_if(found, [&](const Entity* each) { return each == machine.init || !beside_steps.contains(each); });
  return found;
}

}  // namespace fairway::frontend::dafny

#include "frontend/dafny/model/line_names.h"

#include "frontend/dafny/model/ranges.h"
#include "frontend/liveness_lines.h"

namespace fairway::frontend::dafny {
namespace {

class Names final : public LineNames {
 public:
  Names(Definitions& definitions, Behaviour& behaviour)
      : definitions_(definitions), behaviour_(behaviour), state_(behaviour.state()) {}

  Term first(const config::Name& name, Role role) override {
    at_ = name.at;
    role_ = role;
    first_ = role == Role::kAction ? action(name, {}) : predicate(name, {});
    return formula(first_);
  }

  Term second(const config::Name& name, Role role) override {
    const Application effect = role == Role::kAction ? action(name, first_.open) : predicate(name, first_.open);
    return definitions_.at(at_).some(effect.open, formula(effect));
  }

  Term for_all(Term body) override { return for_all_allowed(definitions_.at(at_), first_.open, formula(first_), body); }

  Term none_left_out() override {
    return first_.open.empty() ? nullptr : dafny::none_left_out(definitions_.at(at_), first_.open, holds(first_));
  }

  Term variables(At at) override { return state_.subscript(definitions_.at(at)); }

 private:
  Application action(const config::Name& name, const Locals& shared) {
    return behaviour_.action(definitions_.settings().declaration(name), name.at, shared);
  }

  Application predicate(const config::Name& name, const Locals& shared) {
    Application result =
        apply(definitions_, state_, definitions_.settings().declaration(name), name.at, {state_.before()}, shared);
    if (!result.is_predicate() || result.states == 0)
      refuse_config(name.at, name.text + " must be a predicate over the state");
    return result;
  }

  Term formula(const Application& applied) {
    return role_ == Role::kAction ? behaviour_.step(applied) : holds(applied);
  }

  Term holds(const Application& predicate) {
    const Formulas f = definitions_.at(predicate.at);
    return f.all({predicate.guard(f), call(definitions_, predicate)});
  }

  Definitions& definitions_;
  Behaviour& behaviour_;
  const State& state_;
  At at_ = nullptr;
  Role role_ = Role::kPredicate;
  Application first_ = {};
};

}  // namespace

void add_liveness_lines(Definitions& definitions, Behaviour& behaviour, const config::Config& config, ir::Spec& spec,
                        ir::Diagnostics& diagnostics) {
  const WithLineNames with_names = [&](const char* /*keyword*/, const auto& build) {
    Names names(definitions, behaviour);
    attempt(diagnostics, [&] { build(names); });
  };
  frontend::add_liveness_lines(config, with_names, definitions.at(nullptr).builder(), spec);
}

}  // namespace fairway::frontend::dafny

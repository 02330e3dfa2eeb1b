#include "frontend/dafny/model/liveness_lines.h"

#include "frontend/dafny/model/ranges.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;

class Lines {
 public:
  Lines(Definitions& definitions, Behaviour& behaviour, ir::Spec& spec)
      : definitions_(definitions), behaviour_(behaviour), state_(behaviour.state()), spec_(spec) {}

  void fairness(const std::string& keyword, Op op, const config::Name& name) {
    const Formulas f = definitions_.at(name.at);
    const Application taken = action(name, {});
    const Term step = behaviour_.step(taken);
    const Term fair = for_all_allowed(f, taken.open, step, f(op, {step, state_.subscript(f)}));
    spec_.fairness.push_back({keyword + " " + name.text, fair, name.at});
  }

  void leads_to(const config::NamePair& names) {
    const Formulas f = definitions_.at(names.first.at);
    const Application cause = predicate(names.first, {});
    const Application effect = predicate(names.second, cause.open);
    const std::string line = "LEADS_TO " + names.first.text + " " + names.second.text;
    const Term response = f(Op::kLeadsTo, {holds(cause), f.some(effect.open, holds(effect))});
    spec_.properties.push_back({line, for_all_allowed(f, cause.open, holds(cause), response), f.at()});
    if (!cause.open.empty()) spec_.invariants.push_back({line, none_left_out(f, cause.open, holds(cause)), f.at()});
  }

  void expects(const config::NamePair& names) {
    const Formulas f = definitions_.at(names.first.at);
    const Application cause = action(names.first, {});
    const Application effect = action(names.second, cause.open);
    const auto event = [&](Term step) { return f(Op::kAngle, {step, state_.subscript(f)}); };
    const Term step = behaviour_.step(cause);
    const Term response = f(Op::kLeadsTo, {event(step), event(f.some(effect.open, behaviour_.step(effect)))});
    spec_.properties.push_back({"EXPECTS " + names.first.text + " " + names.second.text,
                                for_all_allowed(f, cause.open, step, response), f.at()});
  }

  void always_possible(const config::Name& name) {
    const Formulas f = definitions_.at(name.at);
    const Application goal = predicate(name, {});
    spec_.always_possible.push_back({"ALWAYS_POSSIBLE " + name.text,
                                     for_all_allowed(f, goal.open, holds(goal), f(Op::kEventually, {holds(goal)})),
                                     name.at});
  }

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

  Term holds(const Application& predicate) {
    const Formulas f = definitions_.at(predicate.at);
    return f.all({predicate.guard(f), call(definitions_, predicate)});
  }

  Definitions& definitions_;
  Behaviour& behaviour_;
  const State& state_;
  ir::Spec& spec_;
};

}  // namespace

void add_liveness_lines(Definitions& definitions, Behaviour& behaviour, const config::Config& config, ir::Spec& spec,
                        ir::Diagnostics& diagnostics) {
  Lines lines(definitions, behaviour, spec);
  const auto each = [&](const auto& list, const auto& add) {
    for (const auto& line : list) attempt(diagnostics, [&] { add(line); });
  };
  each(config.weak_fairness, [&](auto& name) { lines.fairness("WEAK_FAIRNESS", Op::kWeakFair, name); });
  each(config.strong_fairness, [&](auto& name) { lines.fairness("STRONG_FAIRNESS", Op::kStrongFair, name); });
  each(config.leads_to, [&](auto& names) { lines.leads_to(names); });
  each(config.expects, [&](auto& names) { lines.expects(names); });
  each(config.always_possible, [&](auto& name) { lines.always_possible(name); });
}

}  // namespace fairway::frontend::dafny

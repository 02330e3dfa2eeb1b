#include "frontend/liveness_lines.h"

namespace fairway::frontend {

using ir::Expr;
using ir::Op;
using Role = LineNames::Role;

void add_liveness_lines(const config::Config& config, const WithLineNames& with_names, ir::Builder& builder,
                        ir::Spec& spec) {
  const auto title = [](const char* keyword, const config::Name& name) { return keyword + (' ' + name.text); };

  const auto add_fairness = [&](const char* keyword, Op op, const config::Name& name) {
    with_names(keyword, [&](LineNames& line) {
      const Expr* fair = builder.make(op, name.at, {line.first(name, Role::kAction), line.variables(name.at)});
      spec.fairness.push_back({title(keyword, name), line.for_all(fair), name.at});
    });
  };
  const auto add_response = [&](const char* keyword, Role role, const config::NamePair& names) {
    with_names(keyword, [&](LineNames& line) {
      const auto event = [&](const Expr* formula, At at) {
        return role == Role::kAction ? builder.make(Op::kAngle, at, {formula, line.variables(at)}) : formula;
      };
      const At at = names.first.at;
      const Expr* cause = event(line.first(names.first, role), at);
      const Expr* effect = event(line.second(names.second, role), names.second.at);
      const std::string name = title(keyword, names.first) + ' ' + names.second.text;
      spec.properties.push_back({name, line.for_all(builder.make(Op::kLeadsTo, at, {cause, effect})), at});
      if (const Expr* invariant = role == Role::kPredicate ? line.none_left_out() : nullptr)
        spec.invariants.push_back({name, invariant, at});
    });
  };
  const auto add_possibility = [&](const char* keyword, const config::Name& name) {
    with_names(keyword, [&](LineNames& line) {
      const Expr* goal = builder.make(Op::kEventually, name.at, {line.first(name, Role::kPredicate)});
      spec.always_possible.push_back({title(keyword, name), line.for_all(goal), name.at});
    });
  };

  for (const config::Name& name : config.weak_fairness) add_fairness("WEAK_FAIRNESS", Op::kWeakFair, name);
  for (const config::Name& name : config.strong_fairness) add_fairness("STRONG_FAIRNESS", Op::kStrongFair, name);
  for (const config::NamePair& names : config.leads_to) add_response("LEADS_TO", Role::kPredicate, names);
  for (const config::NamePair& names : config.expects) add_response("EXPECTS", Role::kAction, names);
  for (const config::Name& name : config.always_possible) add_possibility("ALWAYS_POSSIBLE", name);
}

}  // namespace fairway::frontend

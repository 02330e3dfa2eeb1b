#include "frontend/tla/names/levels.h"

#include <llvm/ADT/STLExtras.h>

namespace fairway::frontend::tla {

using ir::Op;
using Unit = Declaration::Kind;

namespace {

bool is_variable(const Declaration* name) { return name != nullptr && name->kind == Unit::kVariable; }

}  // namespace

std::string describe(Level level) {
  constexpr const char* kNames[] = {"a constant", "a state-level expression", "an action", "a temporal formula"};
  return kNames[static_cast<size_t>(level)];
}

Level Levels::Estimate::level() const {
  return std::max(least, llvm::any_of(parameters, is_variable) ? Level::kState : Level::kConstant);
}

void Levels::Estimate::raise(const Estimate& other) {
  least = std::max(least, other.least);
  parameters.insert(other.parameters.begin(), other.parameters.end());
}

void Levels::check(const Module& module) {
  for (const Declaration* unit : module.units) check(*unit);
}

void Levels::check(const Declaration& unit) {
  if (unit.kind == Unit::kDefinition) of_definition(unit);
  if (unit.kind == Unit::kAssumption) limited(*unit.body, Level::kConstant, "an assumption");
  if (unit.kind == Unit::kInstance) check_instance(unit);
  if (unit.kind == Unit::kModule) check(*unit.submodule);
}

void Levels::check_instance(const Declaration& unit) {
  const auto& substitutions = unit.instance->substitutions;
  const bool has_variables =
      llvm::any_of(substitutions, [](const Substitution& each) { return is_variable(each.parameter); });
  for (const Substitution& each : substitutions) {
    if (each.parameter == nullptr) continue;
    const Level limit = is_variable(each.parameter) ? Level::kState
                        : has_variables             ? Level::kConstant
                                                    : limit_of(*each.parameter);
    limited(*each.value, limit, "what stands for " + each.name);
  }
}

Level Levels::of(const Target& target) { return of_target(target).level(); }

Level Levels::limit_of(const Declaration& parameter) const {
  const auto limit = limits_.find(&parameter);
  return limit == limits_.end() ? Level::kTemporal : limit->second;
}

Levels::Estimate Levels::limited(const Node& node, Level limit, const std::string& role) {
  Estimate estimate = of(node);
  if (estimate.level() > limit) {
    diagnostics_.error(node.at, "this is " + describe(estimate.level()) + ", but " + role +
                                    (limit == Level::kConstant ? " must be " : " can be at most ") + describe(limit));
    estimate.least = limit;
    std::erase_if(estimate.parameters, is_variable);
  }
  for (const Declaration* parameter : estimate.parameters) limits_[parameter] = std::min(limit_of(*parameter), limit);
  return estimate;
}

Levels::Estimate Levels::of(const Node& node) {
  if (const auto known = known_.find(&node); known != known_.end()) return known->second;
  Estimate result;
  if (node.kind == Node::Kind::kName) {
    result = of_name(node);
  } else if (node.kind == Node::Kind::kOperation) {
    result = of_operation(node);
  } else {
    for (const Declaration* unit : node.declarations) check(*unit);
    for (const Node* arg : node.args) result.raise(of(*arg));
    for (const Declaration* parameter : node.declarations) result.parameters.erase(parameter);
    for (const Bound& bound : node.bounds) {
      for (const Declaration* name : bound.names) result.parameters.erase(name);
      if (bound.set != nullptr) result.raise(limited(*bound.set, Level::kAction, "the set of a bound variable"));
    }
    if (node.kind == Node::Kind::kBinding && node.operation.op == Op::kFail) result = {Level::kTemporal};
  }
  return known_[&node] = result;
}

Levels::Estimate Levels::of_operation(const Node& node) {
  const Nodes& args = node.args;
  Estimate result;
  switch (const Op op = node.operation.op) {
    case Op::kPrime: limited(*args[0], Level::kState, "what is primed"); return {Level::kAction};
    case Op::kUnchanged: limited(*args[0], Level::kState, "what is UNCHANGED"); return {Level::kAction};
    case Op::kEnabled: limited(*args[0], Level::kAction, "what is ENABLED"); return {Level::kState};
    case Op::kCompose:
      for (const Node* arg : args) limited(*arg, Level::kAction, "each side of \\cdot");
      return {Level::kAction};
    case Op::kSquare:
    case Op::kAngle:
    case Op::kWeakFair:
    case Op::kStrongFair:
      limited(*args[0], Level::kAction, "what has a subscript");
      limited(*args[1], Level::kState, "a subscript");
      return {ir::is_temporal(op) ? Level::kTemporal : Level::kAction};
    case Op::kAlways:
    case Op::kEventually:
    case Op::kLeadsTo:
      for (const Node* arg : args) check_under_temporal(*arg, op == Op::kAlways ? Op::kSquare : Op::kAngle);
      return {Level::kTemporal};
    case Op::kAnd:
    case Op::kOr:
    case Op::kNot:
    case Op::kImplies:
    case Op::kEquivalent:
    case Op::kIf:
    case Op::kFail:
      for (const Node* arg : args) result.raise(of(*arg));
      return result;
    default:
      for (const Node* arg : args) result.raise(limited(*arg, Level::kAction, "an operand here"));
      return result;
  }
}

Levels::Estimate Levels::of_name(const Node& node) {
  const Declaration& declaration = *node.target.declaration;
  Estimate result = of_target(node.target);
  Declarations parameters;
  for (const Declaration* instance : node.target.instances) llvm::append_range(parameters, instance->parameters);
  llvm::append_range(parameters, declaration.parameters);
  Estimate passed;
  for (size_t i = 0; i < node.args.size(); ++i) {
    const Estimate arg = limited(*node.args[i], limit_of(*parameters[i]), "this argument of " + declaration.name);
    if (result.parameters.erase(parameters[i]) > 0 || declaration.body == nullptr) passed.raise(arg);
  }
  result.raise(passed);
  return result;
}

Levels::Estimate Levels::of_target(const Target& target) {
  const Declaration& declaration = *target.declaration;
  if (declaration.body == nullptr) return {Level::kConstant, {&declaration}};
  Estimate result = of_definition(declaration);
  for (const Declaration* instance : llvm::reverse(target.instances)) {
    Estimate substituted;
    for (const Substitution& each : instance->instance->substitutions) {
      if (result.parameters.erase(each.parameter) > 0) substituted.raise(of(*each.value));
    }
    result.raise(substituted);
  }
  return result;
}

Levels::Estimate Levels::of_definition(const Declaration& definition) {
  if (!in_progress_.insert(&definition).second) {
    return {Level::kConstant, {definition.parameters.begin(), definition.parameters.end()}};
  }
  Estimate result = of(*definition.body);
  in_progress_.erase(&definition);
  return result;
}

void Levels::check_under_temporal(const Node& node, Op step) {
  if (tolerates_stuttering(node, step)) return;
  diagnostics_.error(node.at, step == Op::kSquare ? "an action under [] must have the form [A]_v"
                                                  : "an action under <> or ~> must have the form <<A>>_v");
}

/// Whether the actions in the formula are all of the form `step`, or of the other form under a negation.
bool Levels::tolerates_stuttering(const Node& node, Op step) {
  if (of(node).least != Level::kAction || node.is(step)) return true;
  const Op opposite = step == Op::kSquare ? Op::kAngle : Op::kSquare;
  const auto all_do = [&] {
    return llvm::all_of(node.args, [&](Node* arg) { return tolerates_stuttering(*arg, step); });
  };
  switch (node.kind) {
    case Node::Kind::kName: {
      const Declaration& declaration = *node.target.declaration;
      if (declaration.body == nullptr || declaration.is_recursive) return false;
      return of(*declaration.body).least == Level::kAction ? tolerates_stuttering(*declaration.body, step) : all_do();
    }
    case Node::Kind::kBinding:
    case Node::Kind::kLabel:
    case Node::Kind::kLet: return all_do();
    default: break;
  }
  if (node.is(Op::kNot)) return tolerates_stuttering(*node.args[0], opposite);
  if (node.is(Op::kImplies))
    return tolerates_stuttering(*node.args[0], opposite) && tolerates_stuttering(*node.args[1], step);
  return (node.is(Op::kAnd) || node.is(Op::kOr) || node.is(Op::kIf)) && all_do();
}

}  // namespace fairway::frontend::tla

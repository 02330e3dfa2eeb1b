// `CONSTANT x = *`: a constant, parameter or function that takes every value that the model allows.
//
// It becomes a variable that no step changes. What it has to satisfy is recorded as assumptions, like that of any
// configured value, and model/open_constants.cpp moves those into Init.
#include <algorithm>

#include "frontend/dafny/lower/definitions.h"
#include "frontend/dafny/lower/expressions.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;

/// The function's `ensures`, for these arguments and this result.
Term what_it_ensures(Definitions& definitions, const Definition& definition, const Terms& arguments, Term result) {
  const ast::Decl& decl = definition.typing->instance.decl();
  const Formulas f = definitions.at(decl.at);
  Env env = Env::entering(*definition.typing, arguments);
  env.result = result;
  env.own_call = f.builder().call(definition.function, decl.at, arguments);
  if (!decl.results.empty()) env = env.with(decl.results[0], result);
  Terms clauses;
  for (const ast::Expr* clause : decl.postconditions)
    clauses.push_back(Expressions::closed(definitions, *definition.typing, env, *clause));
  return f.all(clauses);
}

}  // namespace

bool has_few_values(const ir::Type& type, int depth) {
  using Kind = ir::Type::Kind;
  constexpr int kDeepest = 8;
  if (type.kind == Kind::kOpaque) return type.name != "string" && !type.is_character;
  std::vector<const ir::Type*> parts = type.parts;
  for (const ir::Constructor& constructor : type.constructors) {
    for (const ir::Field& field : constructor.fields) parts.push_back(field.type);
  }
  const bool is_product = type.kind == Kind::kBoolean || type.kind == Kind::kTuple || type.kind == Kind::kDatatype;
  return is_product && depth < kDeepest &&
         std::ranges::all_of(parts, [&](const ir::Type* part) { return has_few_values(*part, depth + 1); });
}

Term Definitions::open_constant(const std::string& name, At place, const Type* type) {
  const ir::Type* described = encoding_.type(type, place);
  const auto same = std::ranges::find_if(
      open_constants_, [&](const ir::Local* each) { return each->name == name && each->type == described; });
  if (same != open_constants_.end()) return builder_.ref(*same, place);
  return builder_.ref(open_constants_.emplace_back(builder_.local(name, place, described)), place);
}

Term Definitions::open_function(const Definition& definition, const config::Constant& line) {
  const Signature& signature = definition.typing->signature;
  const ast::Decl& decl = definition.typing->instance.decl();
  const Formulas f = at(decl.at);
  const Terms parameters = f.refs(definition.function->parameters);
  const Type* result_type = signature.results[0];
  const ir::Local* result = encoding_.unknown("the result of " + decl.name, decl.at, result_type);
  const auto results_with = [&](Term condition) {
    const Term allowed = f.all({demand(f, result_type, f.ref(result)), condition});
    return builder_.bind(Op::kSolveAll, decl.at, {result}, {allowed, f.ref(result)});
  };

  Types types = signature.parameters;
  if (takes_this(*definition.typing)) types.insert(types.begin(), signature.receiver);
  if (!std::ranges::all_of(types, [&](const Type* each) { return has_few_values(*encoding_.type(each, decl.at)); })) {
    diagnostics_.warning(line.name.at, decl.name + " has infinitely many arguments, so only one interpretation is " +
                                           "tried: the least result that its `ensures` allow");
    return f.shared(results_with(what_it_ensures(*this, definition, parameters, f.ref(result))), [&](Term allowed) {
      const Term none =
          f.fail("within the bounds, no result satisfies the `ensures` of " + decl.name + " for", parameters);
      const Term least = f.over(Op::kPick, allowed, [&](Term /*candidate*/) { return f.boolean(true); });
      return f(Op::kIf, {f.equal(allowed, f(Op::kSet, {})), none, least});
    });
  }

  Locals arguments;
  Terms in_domain;
  for (size_t i = 0; i < types.size(); ++i) {
    arguments.push_back(encoding_.unknown(definition.function->parameters[i]->name, decl.at, types[i]));
    in_domain.push_back(demand(f, types[i], f.ref(arguments.back())));
  }
  for (const Term precondition : definition.preconditions)
    in_domain.push_back(
        substitute(builder_, precondition, pair_up(definition.function->parameters, f.refs(arguments))));
  const auto key = [&](const Terms& values) { return values.size() == 1 ? values[0] : f(Op::kTuple, values); };
  const Type* key_type = types.size() == 1 ? types[0] : table().make(Type::Kind::kTuple, types);
  const Term values =
      open_constant(line.name.text, line.name.at, table().make(Type::Kind::kMap, {key_type, result_type}));
  const Term keys = builder_.bind(Op::kSolveAll, decl.at, arguments, {f.all(in_domain), key(f.refs(arguments))});
  const Term is_table = f(Op::kIn, {values, f(Op::kFunctionSet, {keys, results_with(nullptr)})});
  const Term ensured =
      what_it_ensures(*this, definition, f.refs(arguments), f(Op::kApply, {values, key(f.refs(arguments))}));
  assumptions_.push_back({"the type of " + decl.name, substitute(builder_, is_table, {}), decl.at});
  assumptions_.push_back({"the postcondition of " + decl.name, f.every(arguments, f.all(in_domain), ensured), decl.at});
  return f(Op::kApply, {values, key(parameters)});
}

}  // namespace fairway::frontend::dafny

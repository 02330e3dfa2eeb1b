#include "frontend/dafny/lower/computed_types.h"

#include "ir/eval/evaluator.h"
#include "ir/pipeline.h"
#include "runtime/error.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/intern.h"

namespace fairway::frontend::dafny {
namespace {

/// A string that was computed would differ from the same string in a part of the model that is translated later.
Value with_declared_strings(Value value, Symbols& symbols) {
  if (value.is_string()) return symbols.declare_string(text_of(value));
  if (value.is_immediate()) return value;
  const Object& whole = value.object();
  std::vector<Value> keys;
  std::vector<Value> items;
  for (size_t i = 0; i < whole.size; ++i) {
    if (value.is_function()) keys.push_back(with_declared_strings(key_at(whole, i), symbols));
    items.push_back(with_declared_strings(whole[i], symbols));
  }
  const List<Value> listed{items.data(), items.size()};
  return value.is_function() ? make_function({keys.data(), keys.size()}, listed) : make_set(listed);
}

const Type* type_named(Definitions& definitions, const Program& program, const config::Name& name) {
  TypeTable& table = definitions.table();
  const Entity* entity = find_configured(program, name, [](const Entity& each) { return each.is_type(); });
  if (entity != nullptr) return table.declared(table.instantiate(*entity));
  return table.resolve({.at = name.at, .path = {name.text}}, {&program.root()});
}

}  // namespace

Value compute_type(Definitions& definitions, const Program& program, const config::TypeValues& line) {
  ir::Builder& builder = definitions.builder();
  const Formulas f = definitions.at(line.replacement->at);
  const Type* element = type_named(definitions, program, line.type);
  ir::Spec spec;
  spec.strict = false;
  spec.view = definitions.configured({.name = {"the TYPE of " + line.type.text, line.type.at},
                                      .arguments = {},
                                      .module = {},
                                      .value = {},
                                      .replacement = line.replacement},
                                     definitions.table().make(Type::Kind::kSet, {element}));
  const std::optional<ir::Program> compiled = ir::compile(spec, builder, definitions.diagnostics());
  if (!compiled) refuse_config(f.at(), "the values of " + line.type.text + " cannot be computed");
  const ModelScope scope(builder.symbols(), false);
  try {
    const Value set = ir::eval::Evaluator().evaluate(compiled->queries[compiled->info.view].expr);
    return intern(with_declared_strings(listed(set, f.at()), builder.symbols()));
  } catch (const EvalError& error) {
    refuse_config(error.at(), error.what());
  }
}

}  // namespace fairway::frontend::dafny

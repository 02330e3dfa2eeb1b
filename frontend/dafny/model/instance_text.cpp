#include "frontend/dafny/model/instance_text.h"

namespace fairway::frontend::dafny {
namespace {

std::string literal_text(const config::Literal& literal) {
  using Kind = config::Literal::Kind;
  switch (literal.kind) {
    case Kind::kInteger: return std::to_string(literal.number);
    case Kind::kBoolean: return literal.number != 0 ? "true" : "false";
    case Kind::kString: return '"' + literal.text + '"';
    case Kind::kName: return literal.text;
    case Kind::kRange: return literal_text(literal.elements[0]) + ".." + literal_text(literal.elements[1]);
    case Kind::kSet: break;
  }
  std::string text;
  for (const config::Literal& element : literal.elements) text += (text.empty() ? "" : ", ") + literal_text(element);
  return '{' + text + '}';
}

}  // namespace

std::string instance_text(const config::Config& config) {
  std::string text;
  const auto add = [&](const std::string& part) { text += (text.empty() ? "" : "; ") + part; };
  for (const config::Constant& line : config.constants) {
    if (line.value) add(line.name.text + " = " + literal_text(*line.value));
    if (line.replacement) add(line.name.text + " = " + line.replacement->text);
    if (line.is_open) add("every allowed " + line.name.text);
  }
  for (const config::TypeValues& line : config.types)
    add("TYPE " + line.type.text + " = " + (line.replacement ? line.replacement->text : literal_text(line.values)));
  if (config.max_size) add("MAX_SIZE " + literal_text(*config.max_size));
  if (config.max_int) add("MAX_INT " + literal_text(*config.max_int));
  if (config.max_objects) add("MAX_OBJECTS " + literal_text(*config.max_objects));
  for (const config::Name& name : config.constraints) add("CONSTRAINT " + name.text);
  for (const config::Name& name : config.action_constraints) add("ACTION_CONSTRAINT " + name.text);
  if (config.view) add("VIEW " + config.view->text);
  return text;
}

}  // namespace fairway::frontend::dafny

#include "frontend/pluscal/outline.h"

#include <algorithm>
#include <utility>

namespace fairway::frontend::pluscal {
namespace {

using ir::Op;
using tla::Declaration;
using tla::Node;

/// Of a name or an operator, which the parser has not resolved; otherwise empty.
std::string name_of(const Node& node) {
  return node.kind == Node::Kind::kName && node.segments.size() == 1 ? node.segments[0].name : "";
}

const tla::Nodes& operands(const Node& node) { return name_of(node).empty() ? node.args : node.segments[0].args; }

bool is_junction(const Node& node, Op op) { return node.is(op) || name_of(node) == (op == Op::kAnd ? "/\\" : "\\/"); }

bool is_plain_name(const Node* node) { return !name_of(*node).empty() && operands(*node).empty(); }

/// The names in `x` or `<<x, y>>`; none for anything else.
std::set<std::string> listed_names(Node& node) {
  const tla::Nodes parts = node.is(Op::kTuple) ? node.args : tla::Nodes{&node};
  std::set<std::string> names;
  if (!std::ranges::all_of(parts, is_plain_name)) return names;
  for (const Node* part : parts) names.insert(name_of(*part));
  return names;
}

/// The variables of `UNCHANGED <<x, y>>` or `x' = x`; none for anything else.
std::set<std::string> unchanged_by(const Node& node) {
  const tla::Nodes& args = operands(node);
  if (name_of(node) == "UNCHANGED") return listed_names(*args[0]);
  if (name_of(node) != "=" || name_of(*args[0]) != "'" || !is_plain_name(args[1])) return {};
  const Node* primed = operands(*args[0])[0];
  return is_plain_name(primed) && name_of(*primed) == name_of(*args[1]) ? listed_names(*args[1])
                                                                        : std::set<std::string>();
}

}  // namespace

Outline::Outline(const tla::Declarations& units) {
  std::multimap<std::string, Declaration*> by_name;
  for (Declaration* unit : units) by_name.emplace(unit->name, unit);
  // Translators before 2019 wrote it out in Next.
  if (const auto node = by_name.extract("Terminating")) terminating_ = node.mapped();
  for (const auto& [name, unit] : by_name) {
    if (name == "vars" && unit->body != nullptr && !listed_names(*unit->body).empty()) {
      add(name, &unit->at);
      for (const std::string& variable : listed_names(*unit->body)) add(variable);
    } else {
      add(*unit);
    }
  }
}

void Outline::take_places(const Outline& other) const {
  for (size_t i = 0; i < places_.size(); ++i) {
    if (places_[i] != nullptr && other.places_[i] != nullptr) *places_[i] = *other.places_[i];
  }
  if (terminating_ != nullptr && other.terminating_ != nullptr) terminating_->at = other.terminating_->at;
}

void Outline::add(std::string word, At* place) {
  words_.push_back(std::move(word));
  places_.push_back(place);
}

void Outline::add(Declaration& declaration) {
  add(std::to_string(static_cast<int>(declaration.kind)) + declaration.name, &declaration.at);
  for (Declaration* parameter : declaration.parameters) add(*parameter);
  if (declaration.body != nullptr) add(*declaration.body);
  if (declaration.instance != nullptr) {
    add(declaration.instance->module_name.name);
    for (tla::Substitution& each : declaration.instance->substitutions) {
      add(each.name, &each.at);
      add(*each.value);
    }
  }
  add(";");
}

void Outline::add(Node& node) {
  if (name_of(node) == "Terminating" && terminating_ != nullptr && terminating_->body != nullptr) {
    // It may mention itself.
    Declaration* definition = std::exchange(terminating_, nullptr);
    add(*definition->body);
    terminating_ = definition;
    return;
  }
  if (is_junction(node, Op::kAnd) || !unchanged_by(node).empty()) return add_junction(node, Op::kAnd);
  if (is_junction(node, Op::kOr)) return add_junction(node, Op::kOr);

  // The message of an assertion holds its line.
  const bool is_message = node.text.starts_with("Failure of assertion at");
  const Value value = node.operation.value;
  add(std::to_string(static_cast<int>(node.kind)) + ' ' + std::to_string(static_cast<int>(node.operation.op)) + ' ' +
          std::to_string(value.word()) + ' ' + (is_message ? "" : node.text),
      &node.at);
  for (tla::Segment& segment : node.segments) {
    add(segment.name, &segment.at);
    for (Node* arg : segment.args) add(*arg);
  }
  for (tla::Bound& bound : node.bounds) {
    add(bound.is_tuple ? "<<" : "\\in");
    for (Declaration* name : bound.names) add(*name);
    if (bound.set != nullptr) add(*bound.set);
  }
  for (Declaration* declaration : node.declarations) add(*declaration);
  for (Node* arg : node.args) add(*arg);
  add(")");
}

// A list of one operand is that operand.
void Outline::add_junction(Node& node, Op op) {
  if (is_junction(node, op) && operands(node).size() == 1) return add(*operands(node)[0]);
  add(op == Op::kAnd ? "/\\" : "\\/", &node.at);
  std::set<std::string> unchanged;
  add_operands(node, op, unchanged);
  for (const std::string& variable : unchanged) add(variable);
  add(")");
}

void Outline::add_operands(Node& node, Op op, std::set<std::string>& unchanged) {
  const bool is_single = (node.is(Op::kAnd) || node.is(Op::kOr)) && node.args.size() == 1;
  if (is_junction(node, op) || is_single) {
    for (Node* operand : operands(node)) add_operands(*operand, op, unchanged);
  } else if (std::set<std::string> names = unchanged_by(node); op == Op::kAnd && !names.empty()) {
    unchanged.merge(names);
  } else {
    add(node);
  }
}

}  // namespace fairway::frontend::pluscal

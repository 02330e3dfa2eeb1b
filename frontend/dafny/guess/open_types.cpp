#include "frontend/dafny/guess/open_types.h"

#include <llvm/ADT/StringRef.h>

#include <algorithm>
#include <set>

#include "ir/walk.h"

namespace fairway::frontend::dafny {
namespace {

using ir::Op;
using Kind = Entity::Kind;

constexpr int kMostIdentities = 3;

/// What the reached formulas mention.
struct Mentions {
  std::set<std::string> types;
  std::set<std::string> text_types;
  std::set<Word> fields;  ///< Those that the model reads or sets.
  std::set<int64_t> numbers;

  void add_type(const ir::Type* type) {
    if (type == nullptr || !seen.insert(type).second) return;
    types.insert(type->name);
    if (type->is_character) text_types.insert("char");
    if (type->name == "string" || type->name == "seq<char>") text_types.insert("string");
    for (const ir::Type* part : type->parts) add_type(part);
    for (const ir::Constructor& constructor : type->constructors) {
      for (const ir::Field& field : constructor.fields) add_type(field.type);
    }
  }

  void add_nodes(Term root) {
    ir::for_each_node(root, [&](Term node) {
      for (const ir::Local* binder : node->binders) add_type(binder->type);
      if ((node->op == Op::kApply || node->op == Op::kExcept) && node->args[1]->is_literal())
        fields.insert(node->args[1]->value.word());
      for (size_t i = 0; node->op == Op::kRecord && i < node->args.size(); ++i)
        fields.insert(node->value.object()[i].word());
      if (node->op != Op::kLess && node->op != Op::kLessEqual && node->op != Op::kEqual) return;
      for (const Term side : node->args) {
        if (side->is_literal() && side->value.is_integer()) numbers.insert(side->value.number());
      }
    });
  }

  std::set<const ir::Type*> seen;
};

/// The Dafny text of the type's value number `n`; empty if this finds no such row of different values.
std::string nth_value(Encoding& encoding, const Type* type, int n, int depth = 0) {
  constexpr int kDeepest = 4;
  const Type& shape = stored(type);
  if (is_string(type)) return {'"', static_cast<char>('a' + n), '"'};
  if (shape.is(Type::Kind::kInt)) return std::to_string(n);
  if (shape.is(Type::Kind::kSeq)) {
    const std::string element = nth_value(encoding, shape.args[0], n, depth + 1);
    return element.empty() ? "" : '[' + element + ']';
  }
  if (!shape.is(Type::Kind::kRecord) || !shape.entity->is(Kind::kDatatype) || depth == kDeepest) return "";
  const std::vector<Variant>& variants = encoding.variants(type);
  if (variants.size() != 1 || variants[0].fields.empty()) return "";
  std::string text = (depth == 0 ? "" : shape.entity->qualified_name() + '.') + variants[0].name;
  for (const Field& field : variants[0].fields) {
    const std::string part = nth_value(encoding, field.type, n, depth + 1);
    if (part.empty()) return "";
    text += (&field == variants[0].fields.data() ? "(" : ", ") + part;
  }
  return text + ')';
}

bool has_large_number(const ast::Expr* expr) {
  constexpr size_t kDigits = 3;
  if (expr == nullptr) return false;
  const bool is_named_limit = expr->kind == ast::Expr::Kind::kName && expr->text == llvm::StringRef(expr->text).upper();
  if ((expr->kind == ast::Expr::Kind::kInteger || is_named_limit) && expr->text.size() >= kDigits) return true;
  return std::ranges::any_of(expr->args, has_large_number);
}

}  // namespace

void find_open_types(const Program& program, Definitions& definitions, const ir::Spec& spec, Survey& survey) {
  Mentions mentions;
  for (const ir::Local* variable : spec.variables) mentions.add_type(variable->type);
  for (const Term root : ir::roots(spec)) mentions.add_nodes(root);
  for (const ir::Function* function : ir::reachable_functions(ir::roots(spec))) {
    const Definition* definition = definitions.find(function);
    if (definition == nullptr || definition->typing->instance.entity->is_type()) continue;
    mentions.add_nodes(function->body);
    if (function->body->op != Op::kFail) continue;
    Types types = definition->typing->signature.parameters;
    types.push_back(definition->typing->signature.results[0]);
    for (const Type* type : types)
      mentions.add_type(is_function(type) ? nullptr : definitions.encoding().type(type, function->at));
  }
  for (const ir::Local* constant : definitions.open_constants()) mentions.add_type(constant->type);
  survey.numbers.assign(mentions.numbers.begin(), mentions.numbers.end());

  // A type goes by the name of its synonym.
  for (const Entity& entity : program.entities()) {
    if (!entity.is(Kind::kSynonym) || !entity.decl->type_parameters.empty() ||
        !mentions.types.contains(entity.qualified_name()))
      continue;
    const Type* type = definitions.table().declared({&entity});
    if (is_string(type)) mentions.text_types.insert("string");
    if (const Entity* meant = plain(type).entity) mentions.types.insert(meant->qualified_name());
  }

  survey.text_types.assign(mentions.text_types.begin(), mentions.text_types.end());

  std::set<std::string> stems;
  for (const Entity& entity : program.entities()) {
    const std::string name = entity.qualified_name();
    if (!entity.is_type() || !mentions.types.contains(name) || !entity.decl->type_parameters.empty()) continue;
    const Type* type = definitions.table().declared({&entity});
    Survey::Identities identities = {name, {}};
    if (entity.is(Kind::kAbstractType)) {
      std::string stem = llvm::StringRef(entity.name()).lower();
      while (!stems.insert(stem).second) stem += '_';
      for (int i = 1; i <= kMostIdentities; ++i) identities.values.push_back(stem + std::to_string(i));
    } else if (stored(type).is(Type::Kind::kInt)) {
      if (has_large_number(entity.decl->value)) survey.wide_integers.push_back(name);
    } else if (entity.is(Kind::kDatatype) && !nth_value(definitions.encoding(), type, 0).empty()) {
      const auto is_used = [&](const ir::Field& field) { return mentions.fields.contains(field.key.word()); };
      if (std::ranges::any_of(definitions.encoding().type(type, entity.decl->at)->constructors[0].fields, is_used))
        continue;
      for (int i = 0; i < kMostIdentities; ++i) identities.values.push_back(nth_value(definitions.encoding(), type, i));
    }
    if (!identities.values.empty()) survey.identities.push_back(std::move(identities));
  }
}

}  // namespace fairway::frontend::dafny

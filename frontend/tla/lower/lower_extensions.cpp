// The operators of TLCExt whose meaning depends on how their arguments are written.
#include <llvm/ADT/STLExtras.h>

#include <atomic>

#include "frontend/tla/lower/lowering.h"
#include "frontend/tla/names/levels.h"
#include "ir/natives.h"

namespace fairway::frontend::tla {

using ir::Expr;
using ir::Op;

namespace {

/// The parameters and bound variables around an expression that it reads, also through LET definitions.
class OuterNames {
 public:
  explicit OuterNames(const Node& node) { visit(node); }

  Declarations found;

 private:
  void visit(const Node& node) {
    seen_.insert(node.declarations.begin(), node.declarations.end());
    for (const Declaration* inner : node.declarations) enter(*inner);
    for (const Bound& bound : node.bounds) {
      seen_.insert(bound.names.begin(), bound.names.end());
      if (bound.set != nullptr) visit(*bound.set);
    }
    for (const Node* arg : node.args) visit(*arg);
    if (node.kind != Node::Kind::kName) return;
    for (const Declaration* instance : node.target.instances) {
      for (Declaration* captured : instance->instance->captures) use(*captured);
    }
    use(*node.target.declaration);
  }

  void use(Declaration& name) {
    if (!name.is_nested || !seen_.insert(&name).second) return;
    if (name.body == nullptr) found.push_back(&name);
    enter(name);
  }

  void enter(const Declaration& definition) {
    seen_.insert(definition.parameters.begin(), definition.parameters.end());
    if (definition.body != nullptr) visit(*definition.body);
  }

  std::set<const Declaration*> seen_;
};

}  // namespace

const Expr* Lowering::extension(const Node& node) {
  const Declaration& definition = *node.target.declaration;
  if (!definition.owner->is_bundled || definition.owner->name != "TLCExt" || overrides_.find(node.target) != nullptr) {
    return nullptr;
  }
  if (definition.name == "TLCCache") return cached(*node.args.end()[-2], *node.args.back(), place(node.at));
  if (definition.name == "Trace") {
    std::vector<std::pair<Value, const Expr*>> fields;
    for (const ir::Local* each : variables())
      fields.emplace_back(builder_.symbols().declare_string(each->name), builder_.ref(each, node.at));
    return builder_.native(
        "trace_register", node.at,
        {builder_.record(Op::kRecord, node.at, std::move(fields)), builder_.native("search_level", node.at, {})});
  }
  if (node.args.empty() || node.args.back()->kind != Node::Kind::kString) return nullptr;
  const std::string& name = node.args.back()->text;
  if (definition.name == "TLCModelValue")
    return builder_.literal(builder_.symbols().declare_model_value(name), node.at);
  if (definition.name != "TLCEvalDefinition") return nullptr;
  const std::optional<Target> named = find_configured(*outermost().module, name);
  if (!named || named->declaration->arity() > 0) return nullptr;
  const Context* inner = std::exchange(frame_.context, &outermost());
  const Expr* result = reference(*named, node.at, {});
  frame_.context = inner;
  return result;
}

// The value is kept under the names that it reads, and not under the model's key, which might leave one out. The key
// only shows that those names may be evaluated.
const Expr* Lowering::cached(const Node& value, const Node& key, At at) {
  ir::Diagnostics reported_before;
  const Declarations inputs = OuterNames(value).found;
  const Declarations allowed = OuterNames(key).found;
  const auto is_allowed = [&](const Declaration* name) {
    return name->arity() == 0 && llvm::is_contained(allowed, name);
  };
  const bool is_keyed = frame_.context->outer == nullptr && llvm::all_of(inputs, is_allowed) &&
                        Levels(reported_before).of_expression(value) == Level::kConstant;
  if (!is_keyed) return nullptr;

  static std::atomic<int64_t> uses = 0;
  ir::Exprs parts = {builder_.integer(++uses, at)};
  for (const Declaration* name : inputs) parts.push_back(local_reference(*name, at));
  const Expr* whole = builder_.make(Op::kTuple, at, std::move(parts));
  const auto native = [&](const char* name, ir::Exprs args) { return builder_.native(name, at, std::move(args)); };
  return builder_.make(
      Op::kIf, at,
      {native("is_cached", {whole}), native("cached_value", {whole}), native("keep_cached", {whole, lower(value)})});
}

}  // namespace fairway::frontend::tla

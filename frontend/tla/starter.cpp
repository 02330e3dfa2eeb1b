// Guesses each constant's value from how the module uses it, and each definition's role from its level and name.
#include "frontend/starter.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

#include "frontend/tla/names/levels.h"
#include "frontend/tla/names/modules.h"

namespace fairway::frontend::tla {
namespace {

using ir::Op;

// Ascending by how much it says.
enum class Use { kUnknown, kNumber, kSet, kSetOfNumbers };

std::string name_of(const Node& node) {
  return node.kind == Node::Kind::kName && node.target.declaration != nullptr ? node.target.declaration->name : "";
}

class Uses {
 public:
  explicit Uses(const Modules& modules) {
    for (const Module* module : modules.all()) {
      for (const Declaration* unit : module->is_bundled ? Declarations() : module->units) visit(*unit);
    }
  }

  Use of(const Declaration* constant) { return uses_[constant->name]; }

 private:
  // By name, since an instance mostly gets a constant from the one that is called like it.
  void note(const Node* node, Use use) {
    if (node == nullptr || name_of(*node).empty() || node->target.declaration->kind != Declaration::Kind::kConstant)
      return;
    uses_[name_of(*node)] = std::max(uses_[name_of(*node)], use);
  }

  void visit(const Declaration& declaration) {
    if (declaration.body != nullptr) visit(*declaration.body);
  }

  void visit(const Node& node) {
    constexpr std::string_view kOnNumbers[] = {
        "+", "-", "*", "..", "<", ">", "<=", ">=", "=<", "\\leq", "\\geq", "%", "\\div", "^"};
    constexpr std::string_view kOnSets[] = {"Cardinality", "IsFiniteSet", "Seq", "Permutations"};
    constexpr Op kSetOperations[] = {Op::kSubset,   Op::kUnion,       Op::kIntersection, Op::kDifference,
                                     Op::kPowerSet, Op::kFunctionSet, Op::kProduct,      Op::kRecordSet};
    for (const Node* arg : node.args) {
      if (llvm::is_contained(kOnNumbers, name_of(node))) note(arg, Use::kNumber);
      if (llvm::is_contained(kOnSets, name_of(node)) || llvm::is_contained(kSetOperations, node.operation.op))
        note(arg, Use::kSet);
      visit(*arg);
    }
    if (node.is(Op::kIn) || node.is(Op::kSubset)) {
      note(node.args[1], Use::kSet);
      const Node* set = node.args[1]->is(Op::kDifference) ? node.args[1]->args[0] : node.args[1];
      if (name_of(*set) == "Nat" || name_of(*set) == "Int" || name_of(*set) == "..")
        note(node.args[0], node.is(Op::kIn) ? Use::kNumber : Use::kSetOfNumbers);
    }
    for (const Bound& bound : node.bounds) {
      note(bound.set, Use::kSet);
      if (bound.set != nullptr && &bound == &node.bounds.back()) visit(*bound.set);
    }
    for (const Declaration* inner : node.declarations) visit(*inner);
  }

  std::map<std::string, Use> uses_;
};

std::string constant_line(const Declaration& constant, Use use) {
  const std::string& name = constant.name;
  if (constant.arity() > 0) return "\\* CONSTANT " + name + " <- AnOperatorThatYouDefine";
  if (name == "defaultInitValue") use = Use::kUnknown;
  const std::string element = llvm::StringRef(name).lower();
  const std::string set = '{' + element + "1, " + element + "2}";
  return "CONSTANT " + name + " = " +
         (use == Use::kNumber         ? "2"
          : use == Use::kSet          ? set
          : use == Use::kSetOfNumbers ? "{1, 2}"
                                      : name);
}

bool is_unbounded_choice(const Declaration& definition) {
  const Node& body = *definition.body;
  return body.kind == Node::Kind::kBinding && body.operation.op == Op::kPick && body.bounds[0].set == nullptr;
}

// Whether it looks like a formula, and not like a tuple of variables or a count.
bool is_formula(const Node& node) {
  constexpr Op kLogical[] = {Op::kAnd,   Op::kOr, Op::kNot,    Op::kImplies, Op::kEquivalent,
                             Op::kEqual, Op::kIn, Op::kSubset, Op::kForall,  Op::kExists};
  constexpr std::string_view kComparisons[] = {"<", ">", "<=", ">=", "=<", "\\leq", "\\geq"};
  if (node.kind == Node::Kind::kLet) return is_formula(*node.args[0]);
  return llvm::is_contained(kLogical, node.operation.op) || llvm::is_contained(kComparisons, name_of(node));
}

}  // namespace

std::optional<std::string> starting_config(const Request& request, Workspace& workspace) {
  Forest forest;
  Modules modules(request, forest, workspace);
  const Module* root = modules.load_root();
  if (root == nullptr || workspace.diagnostics.has_errors()) return std::nullopt;

  Uses uses(modules);
  std::vector<std::string> constants;
  for (const Declaration* each : root->contents.parameters) {
    if (each->kind == Declaration::Kind::kConstant) constants.push_back(constant_line(*each, uses.of(each)));
  }
  Levels levels(workspace.diagnostics);
  std::map<Level, std::vector<llvm::StringRef>> names;
  for (const auto& [name, entry] : root->contents.names) {
    const Declaration& each = *entry.target.declaration;
    if (each.kind != Declaration::Kind::kDefinition || each.arity() > 0 || each.owner->is_bundled) continue;
    if (is_unbounded_choice(each)) constants.push_back("CONSTANT " + name + " = " + name);
    const Level level = levels.of(entry.target);
    if (level != Level::kState || is_formula(*each.body)) names[level].emplace_back(name);
  }
  // Takes the shortest name with that ending out of the candidates.
  const auto take = [&](Level level, llvm::StringRef ending) {
    std::vector<llvm::StringRef>& all = names[level];
    const auto fit = [&](llvm::StringRef name) {
      return std::string_view(name).ends_with(ending) ? name.size() : SIZE_MAX;
    };
    const auto best = std::ranges::min_element(all, {}, fit);
    std::string name = best != all.end() && std::string_view(*best).ends_with(ending) ? best->str() : "";
    if (!name.empty()) all.erase(best);
    return name;
  };
  const std::string specification = take(Level::kTemporal, "Spec");
  const std::string init = take(Level::kState, "Init");
  const std::string next = take(Level::kAction, "Next");

  std::vector<std::string> behaviour = {"INIT " + init, "NEXT " + next};
  if (init.empty() || next.empty()) behaviour = {"\\* INIT TheInitialPredicate", "\\* NEXT TheNextStateAction"};
  if (!specification.empty()) behaviour = {"SPECIFICATION " + specification};
  std::vector<std::string> invariants;
  std::vector<std::string> constraints;
  for (const llvm::StringRef name : names[Level::kState]) {
    const bool is_usual = name.contains_insensitive("TypeOK") || name.contains("Inv") || name.contains("Safe");
    if (name.contains("Constraint")) constraints.push_back("CONSTRAINT " + name.str());
    if (!name.contains("Constraint")) invariants.push_back((is_usual ? "INVARIANT " : "\\* INVARIANT ") + name.str());
  }
  std::vector<std::string> properties;
  for (const llvm::StringRef name : names[Level::kTemporal]) {
    const bool is_asked = name == "Termination" && root->algorithm.asks_for_termination;
    properties.push_back((is_asked ? "PROPERTY " : "\\* PROPERTY ") + name.str());
  }

  Starter starter(root->name + ".tla");
  starter.add("Start small. A name that the model does not define, such as a1 in {a1, a2}, is a value of its own.",
              constants);
  starter.add("How the system behaves.", behaviour);
  starter.add("What has to hold in every state.", invariants);
  starter.add("What has to hold of every behaviour.", properties);
  starter.add("The bounds of the search.", constraints);
  return std::move(starter).finish();
}

}  // namespace fairway::frontend::tla

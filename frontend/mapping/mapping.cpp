#include "frontend/mapping/mapping.h"

#include <llvm/ADT/SmallString.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Path.h>

#include <algorithm>

#include "frontend/dafny/load.h"
#include "frontend/dafny/typing/entities.h"
#include "frontend/mapping/map_file.h"
#include "frontend/tla/load.h"
#include "frontend/tla/names/modules.h"
#include "ir/walk.h"

namespace fairway::frontend {
namespace {

using ir::Expr;
using ir::Op;
using Names = std::vector<std::string>;

const ir::Local* variable_named(const ir::Spec& spec, const std::string& name) {
  const auto found = std::ranges::find(spec.variables, name, &ir::Local::name);
  return found == spec.variables.end() ? nullptr : *found;
}

Names names_only_in(const ir::Spec& spec, const ir::Spec& other) {
  Names names;
  for (const ir::Local* variable : spec.variables) {
    if (variable_named(other, variable->name) == nullptr) names.push_back(variable->name);
  }
  return names;
}

std::string unpaired_text(const LoadedModel& a, const LoadedModel& b) {
  const Names of_a = names_only_in(a.spec, b.spec);
  const Names of_b = names_only_in(b.spec, a.spec);
  std::string text = "the variables do not pair by name\n";
  if (!of_a.empty()) text += "  only in A, " + a.request.model + ": " + llvm::join(of_a, ", ") + '\n';
  if (!of_b.empty()) text += "  only in B, " + b.request.model + ": " + llvm::join(of_b, ", ") + '\n';
  text +=
      "A map defines B's variables in terms of A's, and hides those of A that it does not use. Save this as Map.tla";
  text += of_b.empty() ? ", and add --map Map.tla:\n\n" : ",\nfill it in, and add --map Map.tla:\n\n";
  text += "---- MODULE Map ----\n";
  if (is_dafny(a.request.model)) {
    Names all;
    for (const ir::Local* variable : a.spec.variables) all.push_back(variable->name);
    text += "EXTENDS Integers, Sequences, FiniteSets\nVARIABLES " + llvm::join(all, ", ") + '\n';
  } else {
    text += "EXTENDS " + llvm::sys::path::stem(a.request.model).str() + '\n';
  }
  for (const std::string& name : of_b) text += kPrefixOfB + name + " == ...\n";
  return text + "====";
}

/// Copies a map's expressions, with the definitions that they reach, so that they read A's variables.
class Rebinder {
 public:
  Rebinder(const MapFile& map, const LoadedModel& a, Workspace& workspace)
      : builder_(workspace.builder), copies_(builder_, [this](const ir::Function& original, ir::Function& copy) {
          copy.names_action = original.names_action;
          copy.body = rebind(original.body);
        }) {
    for (const ir::Local* own : map.variables) {
      if (const ir::Local* variable = variable_named(a.spec, own->name)) {
        variables_[own] = variable;
      } else {
        workspace.diagnostics.error(own->at, own->name + " is not a variable of " + a.request.model +
                                                 "; a map declares only A's variables, and defines B's");
      }
    }
  }

  const Expr* rebind(const Expr* expr) {
    if (const auto known = done_.find(expr); known != done_.end()) return known->second;
    if (expr->op == Op::kRef && variables_.contains(expr->local))
      return builder_.ref(variables_[expr->local], expr->at);
    const Expr* result = ir::map_args(builder_, expr, [this](const Expr* arg) { return rebind(arg); });
    if (expr->op == Op::kCall) result = copies_.call(expr, result->args);
    return done_[expr] = result;
  }

 private:
  ir::Builder& builder_;
  ir::FunctionCopies copies_;
  std::map<const ir::Local*, const ir::Local*> variables_;
  std::map<const Expr*, const Expr*> done_;
};

Mapping split(const ir::Exprs& parts, const ir::Spec& a, ir::Builder& builder) {
  Mapping mapping;
  ir::Exprs computed;
  for (const Expr* part : parts) {
    const Expr* body = part->op == Op::kCall && part->args.empty() ? part->callee->body : part;
    const auto found = std::ranges::find_if(a.variables, [&](const ir::Local* each) { return body->is_ref(each); });
    if (found != a.variables.end()) {
      mapping.sources.emplace_back(found - a.variables.begin());
    } else {
      mapping.sources.emplace_back();
      computed.push_back(part);
    }
  }
  if (!computed.empty()) mapping.computed = builder.make(Op::kTuple, nullptr, computed);
  return mapping;
}

std::optional<MapFile> read_map(const std::string& map, const LoadedModel& a, const LoadedModel& b,
                                Workspace& workspace) {
  const auto refuse = [&](const std::string& message) {
    workspace.diagnostics.config_error(nullptr, message);
    return std::nullopt;
  };
  if (map.empty()) {
    if (!names_only_in(a.spec, b.spec).empty() || !names_only_in(b.spec, a.spec).empty())
      return refuse(unpaired_text(a, b));
    return MapFile{{}, ir::Exprs(b.spec.variables.size())};
  }
  const auto [file, function] = llvm::StringRef(map).rsplit(':');
  if (!is_dafny(file)) return read_tla_map(map.ends_with(".tla") ? map : map + ".tla", a, b, workspace);
  if (function.empty()) return refuse("name the abstraction function too, as in --map " + file.str() + ":Abstraction");
  if (!is_dafny(a.request.model)) {
    return refuse(
        "a Dafny function maps the state of a Dafny model, which A is not; write a TLA+ map, which can "
        "INSTANCE the Dafny file");
  }
  return read_dafny_map(file.str(), function.str(), a, b, workspace);
}

}  // namespace

config::Config config_of(const Request& request, Workspace& workspace) {
  // What the lines mean depends on the names that the model defines.
  if (is_dafny(request.model)) {
    std::string problem;
    const dafny::Program program(*workspace.sources.read(request.model, problem), workspace.sources);
    return dafny::read_config(request, program, workspace);
  }
  tla::Forest forest;
  tla::Modules modules(request, forest, workspace);
  return tla::read_config(request, *modules.load_root(), workspace).value_or(config::Config());
}

std::optional<Mapping> load_mapping(const std::string& map, const LoadedModel& a, const LoadedModel& b,
                                    Workspace& workspace) {
  ir::Diagnostics& diagnostics = workspace.diagnostics;
  const std::optional<MapFile> file = read_map(map, a, b, workspace);
  if (!file || diagnostics.has_errors()) return std::nullopt;

  Rebinder rebinder(*file, a, workspace);
  ir::Exprs parts;
  for (size_t i = 0; i < b.spec.variables.size(); ++i) {
    const ir::Local& variable = *b.spec.variables[i];
    if (file->definitions[i] != nullptr) {
      parts.push_back(rebinder.rebind(file->definitions[i]));
    } else if (const ir::Local* namesake = variable_named(a.spec, variable.name)) {
      parts.push_back(workspace.builder.ref(namesake));
    } else {
      diagnostics.config_error(variable.at, "A has no variable " + variable.name +
                                                ", and the map does not define it; add " + kPrefixOfB + variable.name +
                                                " == ... to " + map);
    }
  }
  if (diagnostics.has_errors()) return std::nullopt;
  Mapping mapping = split(parts, a.spec, workspace.builder);
  mapping.strict = file->strict;
  return mapping;
}

}  // namespace fairway::frontend

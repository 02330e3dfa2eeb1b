// An abstraction function is read as a VIEW is: applied to A's state, with A's constants.
#include "frontend/dafny/model/behaviour.h"
#include "frontend/dafny/model/claims.h"
#include "frontend/dafny/model/defaults.h"
#include "frontend/mapping/map_file.h"

namespace fairway::frontend {
namespace {

using ir::Op;

/// The map need not include A's file, though A's configuration names what that declares.
const SourceFile& file_including(const std::string& first, const std::string& second, Sources& sources) {
  return *sources.add("<map>", "include @\"" + first + "\"\ninclude @\"" + second + "\"\n");
}

/// The state of a Dafny model is its fields, or else one variable that holds it whole.
const ir::Expr* part_for(const ir::Local& variable, bool is_alone, const ir::Expr* state, At at, ir::Builder& builder) {
  const ir::Expr* name = builder.string(variable.name);
  const ir::Expr* field = builder.make(Op::kApply, at, {state, name});
  if (!is_alone) return field;
  const ir::Expr* has_that_field_alone =
      builder.make(Op::kEqual, at, {builder.make(Op::kDomain, at, {state}), builder.make(Op::kSet, at, {name})});
  const ir::Expr* is_wrapped =
      builder.make(Op::kAnd, at, {builder.make(Op::kIsFunction, at, {state}), has_that_field_alone});
  return builder.make(Op::kIf, at, {is_wrapped, field, state});
}

}  // namespace

std::optional<MapFile> read_dafny_map(const std::string& path, const std::string& function, const LoadedModel& a,
                                      const LoadedModel& b, Workspace& workspace) {
  using namespace dafny;
  std::optional<MapFile> map;
  attempt(workspace.diagnostics, [&] {
    std::string problem;
    if (workspace.sources.read(path, problem) == nullptr) refuse_config(nullptr, problem);
    const Program program(file_including(a.request.model, path, workspace.sources), workspace.sources);
    config::Config config = config_of(a.request, workspace);
    assume_behaviour(program, nullptr, config);
    Definitions definitions(program, config, workspace.builder, workspace.diagnostics);
    const Behaviour behaviour(definitions, program, config);
    const At at = definitions.settings().declaration({function}).decl->at;
    const ir::Expr* state = view(definitions, behaviour.state(), {function, at});
    map = MapFile{behaviour.state().variables(), {}, false};
    for (const ir::Local* variable : b.spec.variables) {
      map->definitions.push_back(part_for(*variable, b.spec.variables.size() == 1, state, at, workspace.builder));
    }
  });
  return map;
}

}  // namespace fairway::frontend

// Lists what the model leaves open, and the predicates that could be invariants.
#include "frontend/starter.h"

#include <llvm/ADT/StringRef.h>
#include <llvm/Support/Path.h>

#include "frontend/dafny/model/behaviour.h"
#include "frontend/dafny/model/defaults.h"

namespace fairway::frontend::dafny {
namespace {

using Kind = Entity::Kind;

bool is_number(const ast::Type* type) {
  return type != nullptr && (type->path == ast::Path{"int"} || type->path == ast::Path{"nat"});
}

std::vector<std::string> open_values(const Program& program) {
  std::vector<std::string> lines;
  for (const Entity& entity : program.entities()) {
    const std::string name = entity.parent != nullptr && !entity.in_abstract_module() ? entity.qualified_name() : "";
    const std::string element = llvm::StringRef(entity.name()).lower();
    if (name.empty() || entity.decl->value != nullptr || entity.has_receiver()) continue;
    if (entity.is(Kind::kAbstractType)) lines.push_back("TYPE " + name + " = {" + element + "1, " + element + "2}");
    if (entity.is(Kind::kConst) && is_number(entity.decl->type)) {
      lines.push_back("CONSTANT " + name + " = 2");
    } else if (entity.is(Kind::kConst) || entity.is(Kind::kFunction)) {
      lines.push_back("\\* CONSTANT " + name + " = ...");
    }
  }
  return lines;
}

}  // namespace

std::optional<std::string> starting_config(const Request& request, Workspace& workspace) {
  std::optional<Program> program;
  const bool is_readable = attempt(workspace.diagnostics, [&] {
    std::string problem;
    const SourceFile* file = workspace.sources.read(request.model, problem);
    if (file == nullptr) refuse(nullptr, problem);
    program.emplace(*file, workspace.sources);
  });
  if (!is_readable) return std::nullopt;

  config::Config config;
  std::vector<std::string> values = open_values(*program);
  std::vector<std::string> behaviour = {"\\* INIT TheInitialPredicate", "\\* NEXT TheNextStatePredicate"};
  std::vector<std::string> invariants;
  // What cannot be guessed stays a comment, and `fairway check` then says what is missing.
  ir::Diagnostics unguessed;
  attempt(unguessed, [&] {
    assume_behaviour(*program, nullptr, config);
    behaviour = config.class_name ? std::vector{"CLASS " + config.class_name->text}
                                  : std::vector{"INIT " + config.init->text, "NEXT " + config.next->text};
    Definitions definitions(*program, config, workspace.builder, unguessed);
    Behaviour machine(definitions, *program, config);
    for (const ir::Local* shared : machine.likely_constants())
      values.push_back("\\* CONSTANT " + shared->name + " <- AFunctionThatGivesIt");
    assume_invariants(*program, definitions.table(), machine.state(), config);
    for (const Entity* each : state_predicates(*program, definitions.table(), machine.state())) {
      const std::string name = each->qualified_name();
      const bool is_usual = std::ranges::count(config.invariants, name, &config::Name::text) > 0;
      if (each->name() != "Init") invariants.push_back((is_usual ? "INVARIANT " : "\\* INVARIANT ") + name);
    }
  });

  Starter starter(llvm::sys::path::filename(request.model).str());
  starter.add("Start small. Give a constant a value with =, or name a function that gives it with <-.", values);
  starter.add("How the system behaves.", behaviour);
  starter.add("What has to hold in every state.", invariants);
  starter.add("What to try where the model leaves a number, or the size of a collection, open.",
              {"\\* TYPE int = 0..3", "\\* MAX_SIZE 2"});
  return std::move(starter).finish();
}

}  // namespace fairway::frontend::dafny

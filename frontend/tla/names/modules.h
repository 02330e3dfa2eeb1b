// Finds, parses and resolves the modules of a model, each once.
#pragma once

#include "frontend/load.h"
#include "frontend/tla/ast.h"

namespace fairway::frontend::tla {

class Modules {
 public:
  Modules(const Request& request, Forest& forest, Workspace& workspace);

  /// The model's own module. Null, like the next, if it cannot be read or parsed, which is reported.
  const Module* load_root();
  /// Looks beside the model, in the include folders, further down the model's file and among the bundled modules.
  const Module* load(const std::string& name, At at);
  /// Null if there is none of that name.
  const Module* load_bundled(const std::string& name);

  /// Null unless the model uses a module of that name.
  const Module* loaded(const std::string& name) const;
  /// Those that parsed, each after all that it uses.
  const std::vector<const Module*>& all() const { return all_; }

 private:
  const Module* find(const std::string& name, At at);
  const SourceFile* read(const std::string& path, At at);
  Module* parse_file(const SourceFile& file, const std::string& name);
  const Module* load_dafny(const std::string& path, At at);
  const Module* resolved(Module* module);

  const Request& request_;
  Forest& forest_;
  Workspace& workspace_;
  std::vector<std::string> folders_;
  const SourceFile* root_file_ = nullptr;
  std::map<std::string, const Module*> by_name_;
  std::map<std::string, const Module*> bundled_;
  std::vector<std::string> in_progress_;
  std::vector<const Module*> all_;
};

}  // namespace fairway::frontend::tla

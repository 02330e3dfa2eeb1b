#include "frontend/tla/names/modules.h"

#include <llvm/ADT/SmallString.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

#include "frontend/pluscal/module.h"
#include "frontend/tla/names/bundled.h"
#include "frontend/tla/names/copies.h"
#include "frontend/tla/names/dafny_module.h"
#include "frontend/tla/names/resolver.h"
#include "frontend/tla/syntax/module_text.h"
#include "runtime/report/suggestion.h"

namespace fairway::frontend::tla {
namespace {

std::string path_in(const std::string& folder, const std::string& file) {
  llvm::SmallString<128> path(folder);
  llvm::sys::path::append(path, file);
  return std::string(path);
}

std::vector<std::string> known_modules(const std::vector<std::string>& folders) {
  std::vector<std::string> names = bundled_modules();
  for (const std::string& folder : folders) {
    std::error_code error;
    for (llvm::sys::fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; entry != end && !error;
         entry.increment(error)) {
      if (entry->path().ends_with(".tla")) names.push_back(llvm::sys::path::stem(entry->path()).str());
    }
  }
  llvm::sort(names);
  return names;
}

}  // namespace

Modules::Modules(const Request& request, Forest& forest, Workspace& workspace)
    : request_(request), forest_(forest), workspace_(workspace), folders_(request.include_folders) {
  folders_.insert(folders_.begin(), llvm::sys::path::parent_path(request.model).str());
}

const Module* Modules::load_root() {
  root_file_ = read(request_.model, nullptr);
  if (root_file_ == nullptr) return nullptr;
  Module* root = parse_file(*root_file_, llvm::sys::path::stem(request_.model).str());
  if (root == nullptr) return nullptr;
  in_progress_.push_back(root->name);
  return by_name_[root->name] = resolved(root);
}

const Module* Modules::load(const std::string& name, At at) {
  if (const auto known = by_name_.find(name); known != by_name_.end()) return known->second;
  if (const auto again = llvm::find(in_progress_, name); again != in_progress_.end()) {
    workspace_.diagnostics.error(at, "modules cannot use each other in a circle: " +
                                         llvm::join(again, in_progress_.end(), " uses ") + " uses " + name);
    return nullptr;
  }
  if (in_progress_.size() > kDeepestInclusion) {
    workspace_.diagnostics.error(
        at, "modules use each other more than " + std::to_string(kDeepestInclusion) + " deep; merge some of them");
    return nullptr;
  }
  in_progress_.push_back(name);
  const Module* module = find(name, at);
  in_progress_.pop_back();
  return by_name_[name] = module;
}

const Module* Modules::find(const std::string& name, At at) {
  for (const std::string& folder : folders_) {
    if (const std::string path = path_in(folder, name + ".tla"); workspace_.sources.exists(path)) {
      const SourceFile* file = read(path, at);
      return file == nullptr ? nullptr : resolved(parse_file(*file, name));
    }
  }
  if (find_module_header(root_file_->text, name)) return resolved(parse_file(*root_file_, name));
  if (const Module* bundled = load_bundled(name)) return bundled;
  for (const std::string& folder : folders_) {
    if (const std::string path = path_in(folder, name + ".dfy"); workspace_.sources.exists(path))
      return load_dafny(path, at);
  }
  workspace_.missing_modules.push_back(name);
  workspace_.diagnostics.error(at, "cannot find the module " + name + "; put " + name +
                                       ".tla beside the model, or name its folder with -I" +
                                       suggestion(name, known_modules(folders_)));
  return nullptr;
}

const Module* Modules::load_bundled(const std::string& name) {
  if (const auto known = bundled_.find(name); known != bundled_.end()) return known->second;
  const BundledFile* file = find_bundled(name);
  if (file == nullptr) return nullptr;
  Module* module = parse_file(*workspace_.sources.add("<bundled>/" + std::string(file->name), file->text), name);
  module->is_bundled = true;
  return bundled_[name] = resolved(module);
}

const Module* Modules::load_dafny(const std::string& path, At at) {
  const SourceFile* file = read(path, at);
  const Module* module =
      file == nullptr ? nullptr : dafny_module(*file, llvm::sys::path::stem(path).str(), forest_, workspace_);
  return module == nullptr ? nullptr : all_.emplace_back(module);
}

const Module* Modules::loaded(const std::string& name) const {
  if (const auto known = by_name_.find(name); known != by_name_.end()) return known->second;
  // Integers brings Naturals with it.
  const auto bundled = bundled_.find(name);
  return bundled == bundled_.end() ? nullptr : bundled->second;
}

const SourceFile* Modules::read(const std::string& path, At at) {
  std::string problem;
  const SourceFile* file = workspace_.sources.read(path, problem);
  if (file == nullptr) workspace_.diagnostics.error(at, problem);
  return file;
}

Module* Modules::parse_file(const SourceFile& file, const std::string& name) {
  std::optional<size_t> header = find_module_header(file.text, name);
  if (!header) header = find_module_header(file.text, "");
  if (!header) {
    workspace_.diagnostics.error(workspace_.sources.locate(file, 0, 1),
                                 "this file has no module; start it with the line ---- MODULE " + name + " ----");
    return nullptr;
  }
  Module* module = pluscal::parse_module(file, *header, forest_, workspace_);
  if (module != nullptr && module->name != name) {
    workspace_.diagnostics.warning(module->at, "TLC wants this module to be called " + name + ", like its file");
  }
  if (module != nullptr) warn_if_stale_copy(file, module->at, workspace_.diagnostics);
  return module;
}

const Module* Modules::resolved(Module* module) {
  if (module == nullptr) return nullptr;
  if (!module->is_bundled) module->bundled_namesake = load_bundled(module->name);
  Resolver(*module, nullptr, *this, forest_, workspace_).resolve();
  if (module->bundled_namesake != nullptr) {
    explain_copy(*module, *module->bundled_namesake, /*is_root=*/in_progress_.size() == 1, workspace_.diagnostics);
  }
  return all_.emplace_back(module);
}

}  // namespace fairway::frontend::tla

#include "driver/full_paths.h"

#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringRef.h>

#include "driver/files.h"

namespace fairway::driver {
namespace {

// Files in different folders may share a name, and then the quoted line tells them apart.
const frontend::SourceFile* find_file(const frontend::Sources& sources, std::string_view name, std::string_view line) {
  const frontend::SourceFile* found = nullptr;
  for (const frontend::SourceFile& file : sources.files()) {
    if (file_name(file.path) != name) continue;
    if (file.text.find(line) != std::string_view::npos) return &file;
    if (found == nullptr) found = &file;
  }
  return found;
}

void restore(At& at, frontend::Workspace& workspace) {
  const frontend::SourceFile* file = at == nullptr ? nullptr : find_file(workspace.sources, at->file, at->text);
  if (file == nullptr) return;
  Site site = *at;
  site.file = file->path.c_str();
  at = workspace.builder.keep_list<Site>({site}).data;
}

// A place is a line that starts with "file:line:", and the quoted source comes some lines below it.
std::string restored(llvm::StringRef message, const frontend::Sources& sources, std::string_view quoted_line) {
  llvm::SmallVector<llvm::StringRef> lines;
  message.split(lines, '\n');
  std::vector<std::string> result;
  for (const llvm::StringRef line : lines) {
    const auto [name, rest] = line.split(':');
    const bool is_place = !rest.empty() && llvm::isDigit(rest.front());
    const frontend::SourceFile* file = is_place ? find_file(sources, name, quoted_line) : nullptr;
    result.push_back(file == nullptr ? line.str() : file->path + ':' + rest.str());
  }
  return llvm::join(result, "\n");
}

}  // namespace

void restore_full_paths(SearchResult& result, frontend::Workspace& workspace) {
  result.for_each_finding([&](Finding& finding) {
    finding.message = restored(finding.message, workspace.sources, finding.at == nullptr ? "" : finding.at->text);
    restore(finding.at, workspace);
    for (TraceStep& step : finding.trace) restore(step.at, workspace);
    if (finding.loop) restore(finding.loop->back.at, workspace);
  });
  for (ActionCount& action : result.never_fired) restore(action.at, workspace);
  for (size_t i = 0; result.coverage && i < result.coverage->size(); ++i) restore((*result.coverage)[i].at, workspace);
}

}  // namespace fairway::driver

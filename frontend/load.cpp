#include "frontend/load.h"

#include <llvm/ADT/StringRef.h>

#include "frontend/dafny/load.h"
#include "frontend/tla/load.h"

namespace fairway::frontend {

bool is_dafny(std::string_view path) { return llvm::StringRef(path).take_back(4).equals_insensitive(".dfy"); }

std::optional<ir::Spec> load(const Request& request, Workspace& workspace) {
  return is_dafny(request.model) ? dafny::load(request, workspace) : tla::load(request, workspace);
}

}  // namespace fairway::frontend

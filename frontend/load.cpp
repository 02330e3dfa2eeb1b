#include "frontend/load.h"

#include "frontend/dafny/load.h"
#include "frontend/tla/load.h"

namespace fairway::frontend {

std::optional<ir::Spec> load(const Request& request, Workspace& workspace) {
  return request.model.ends_with(".dfy") ? dafny::load(request, workspace) : tla::load(request, workspace);
}

}  // namespace fairway::frontend

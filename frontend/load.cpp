#include "frontend/load.h"

#include "frontend/tla/load.h"

namespace fairway::frontend {

std::optional<ir::Spec> load(const Request& request, Workspace& workspace) {
  return tla::load(request, workspace);
}

}  // namespace fairway::frontend

// A model and its configuration, in either notation, as an ir::Spec.
#pragma once

#include <optional>

#include "frontend/sources.h"
#include "ir/builder.h"
#include "ir/diagnostics.h"
#include "ir/spec.h"
#include "runtime/console/request.h"

namespace fairway::frontend {

using fairway::Request;

/// By its extension, in any case. All else is taken for TLA+.
bool is_dafny(std::string_view path);

/// What every part of a front end reads from and writes to.
struct Workspace {
  Sources sources;
  ir::Builder builder;
  ir::Diagnostics diagnostics;
  std::vector<std::string> missing_modules;
};

/// Nothing if the model is refused, and then the workspace's diagnostics say why. Front ends recurse over the text,
/// so call this on a thread with a large stack.
std::optional<ir::Spec> load(const Request& request, Workspace& workspace);

}  // namespace fairway::frontend

// Writes the declarations and definitions of a translation, from its variables to Spec and Termination.
#pragma once

#include "frontend/pluscal/syntax/ast.h"
#include "frontend/pluscal/translation/translate.h"

namespace fairway::frontend::pluscal {

/// Fills in the text, which opens with the `comments`, and the steps. Throws a Refusal.
Translation write_specification(const Algorithm& algorithm, const Options& options,
                                const std::vector<std::string>& comments);

}  // namespace fairway::frontend::pluscal

// The two checksums on the line BEGIN TRANSLATION, as TLC computes them.
#pragma once

#include "frontend/pluscal/syntax/ast.h"

namespace fairway::frontend::pluscal {

/// Of the text without its line ends.
std::string translation_checksum(std::string_view text);

/// Of an algorithm whose macros, labels and names are settled. It misses some changes: it is one constant for every
/// `--fair algorithm`, and leaves out the steps that start two or more branches deep within a step.
std::string algorithm_checksum(const Algorithm& algorithm, bool has_pc);

}  // namespace fairway::frontend::pluscal

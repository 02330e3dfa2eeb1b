// Where a module's algorithm and its translation stand in the file, and what the line BEGIN TRANSLATION says.
#pragma once

#include <optional>

#include "frontend/pluscal/syntax/tokens.h"

namespace fairway::frontend::pluscal {

struct Checksum {
  std::optional<std::string> value = {};
  bool is_waived = false;  ///< Written `\in STRING`, which tells TLC not to compare it.
};

struct Markers {
  Span begin;  ///< The words BEGIN TRANSLATION, with the checksums behind them.
  Checksum of_algorithm = {};
  Checksum of_translation = {};
};

struct Layout {
  Span algorithm;  ///< `--algorithm`, or `--fair`.
  /// The lines between the markers. Without markers it is empty, and at the line behind the algorithm's comment.
  Span translation;
  std::optional<Markers> markers;
};

/// Answers at once for nearly every file that has none.
bool may_hold_algorithm(std::string_view text);

/// Nothing if the module has no algorithm. With markers in the module, that may stand outside it. Throws a Refusal.
std::optional<Layout> find_layout(std::string_view text, Span module);

}  // namespace fairway::frontend::pluscal

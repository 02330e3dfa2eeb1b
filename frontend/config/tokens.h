// The words of a .cfg file. Comments are those of TLA+.
#pragma once

#include <string>
#include <vector>

#include "frontend/config/config.h"

namespace fairway::frontend::config {

struct Token {
  enum class Kind { kWord, kNumber, kString, kSymbol, kExpression, kEnd };

  Kind kind;
  std::string text;  ///< Of a string: as written between its quotes.
  At at;
  size_t begin;  ///< In the file.
  size_t end;
};

/// Ends with a kEnd token. A qualified name is one word.
std::vector<Token> tokenise(const SourceFile& file, Sources& sources, ir::Diagnostics& diagnostics);

}  // namespace fairway::frontend::config

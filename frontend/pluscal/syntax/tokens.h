// The tokens of an algorithm. They are cut as TLC's translator cuts them, since its checksum covers each one.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "frontend/sources.h"

namespace fairway::frontend::pluscal {

struct Token {
  enum class Kind { kWord, kNumber, kString, kSymbol, kInvalid, kEnd };

  Kind kind = Kind::kEnd;
  std::string text = {};  ///< A string keeps its quotes.
  Span span = {};
  int line = 0;               ///< From 0.
  int column = 0;             ///< From 0, with a tab stop every eight.
  bool is_own_stack = false;  ///< The `stack` that a call or return uses, which is that of the running process.

  int width() const;
  /// 1 for an opening bracket, -1 for a closing one, and otherwise 0.
  int nesting() const;
};

/// From `begin` to the `*)` that closes the comment there, or to the end of the text. The last token is a kEnd.
std::vector<Token> tokenize(std::string_view text, size_t begin);

struct Problem {
  Span span;
  std::string message;
};

/// Thrown where an algorithm cannot be translated.
struct Refusal {
  std::vector<Problem> problems;
};

[[noreturn]] void refuse(Span span, std::string message);

bool in_word(char c);

}  // namespace fairway::frontend::pluscal

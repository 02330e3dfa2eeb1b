// Splits Dafny text into tokens.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "frontend/sources.h"

namespace fairway::frontend::dafny {

struct Token {
  enum class Kind { kName, kKeyword, kSymbol, kInteger, kReal, kString, kCharacter, kEnd };

  Kind kind;
  std::string text;  ///< Of a string or character: without quotes and escapes. Of a Unicode symbol: its ASCII form.
  size_t begin;
  size_t end;
};

/// Of a file's bytes.
struct Span {
  size_t begin = 0;
  size_t end = std::string_view::npos;
};

/// The last token is kEnd. `<<`, `>>` and `<-` come as two tokens each, since only the parser can tell them apart.
std::vector<Token> tokenize(const SourceFile& file, Sources& sources, Span span = {});

}  // namespace fairway::frontend::dafny

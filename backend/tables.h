// The constant data of a generated checker: symbols, compound constants and places in the source.
#pragma once

#include <map>
#include <tuple>
#include <unordered_map>

#include "backend/lines.h"
#include "backend/names.h"
#include "runtime/site.h"
#include "runtime/values/symbols.h"

namespace fairway::backend {

class Tables {
 public:
  Tables(const Symbols& symbols, Names& names) : symbols_(symbols), names_(names) {}

  /// C++ expressions, for which the tables make room.
  std::string value(Value value);
  std::string site(At at);

  /// Defines what those expressions use, and `kVocabulary`, from which load_vocabulary fills the array `constant`.
  Lines definitions();

 private:
  std::string symbol(Value value);
  size_t constant_index(Value value);
  std::string part(Value value);

  const Symbols& symbols_;
  Names& names_;
  std::map<Word, std::string> symbol_names_;
  Lines symbol_lines_;
  std::vector<std::string> computed_strings_;
  std::unordered_map<Word, size_t> constants_;
  Lines constant_lines_;
  std::map<std::tuple<std::string, uint32_t, uint32_t, uint32_t>, size_t> sites_;
  Lines site_lines_;
};

/// Without its folders, so that the generated text does not depend on where the model is.
std::string_view file_name(At at);

}  // namespace fairway::backend

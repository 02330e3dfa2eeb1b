#include "frontend/tla/names/bundled.h"

#include "frontend/tla/syntax/module_text.h"

namespace fairway::frontend::tla {
namespace {

constexpr BundledFile kFiles[] = {
#include "bundled_modules.inc"
};

}  // namespace

const BundledFile* find_bundled(std::string_view module) {
  for (const BundledFile& file : kFiles) {
    if (find_module_header(file.text, module)) return &file;
  }
  return nullptr;
}

std::vector<std::string> bundled_modules() {
  constexpr std::string_view kHeader = "- MODULE ";
  std::vector<std::string> names;
  for (const BundledFile& file : kFiles) {
    for (size_t at = file.text.find(kHeader); at != std::string_view::npos; at = file.text.find(kHeader, at)) {
      at += kHeader.size();
      names.emplace_back(file.text.substr(at, file.text.find(' ', at) - at));
    }
  }
  return names;
}

bool is_standard_module(std::string_view module) {
  return module == "Naturals" || module == "Integers" || module == "Sequences" || module == "FiniteSets" ||
         module == "Bags" || module == "TLC";
}

}  // namespace fairway::frontend::tla

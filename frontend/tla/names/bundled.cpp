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

bool is_standard_module(std::string_view module) {
  return module == "Naturals" || module == "Integers" || module == "Sequences" || module == "FiniteSets" ||
         module == "Bags" || module == "TLC";
}

}  // namespace fairway::frontend::tla

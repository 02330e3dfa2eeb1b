// The modules that Fairway brings along. Their text is in frontend/tla/modules.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fairway::frontend::tla {

/// A file may hold several modules.
struct BundledFile {
  std::string_view name;
  std::string_view text;
};

/// Null if the module is not bundled.
const BundledFile* find_bundled(std::string_view module);
std::vector<std::string> bundled_modules();

/// One of the modules that TLC computes itself, whatever a file of that name says.
bool is_standard_module(std::string_view module);

}  // namespace fairway::frontend::tla

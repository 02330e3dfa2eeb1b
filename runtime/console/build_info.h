// What CMake knew when this program was built.
#pragma once

#include <string_view>

namespace fairway::driver {

struct BuildInfo {
  std::string_view version;
  std::string_view source_folder;
  std::string_view sanitizer_flags;  ///< Separated by spaces; empty in an ordinary build.
};

extern const BuildInfo kBuildInfo;

}  // namespace fairway::driver

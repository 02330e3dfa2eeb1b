#include "runtime/console/build_info.h"

namespace fairway::driver {

const BuildInfo kBuildInfo = {FAIRWAY_VERSION, FAIRWAY_SOURCE_FOLDER, FAIRWAY_SANITIZER_FLAGS};

}  // namespace fairway::driver

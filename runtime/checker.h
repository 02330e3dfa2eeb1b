// The one header that generated code includes. It is compiled on every run, so it and all that it includes stay thin.
#pragma once

#include "runtime/typed/description.h"

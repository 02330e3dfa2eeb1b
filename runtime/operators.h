// Every operator on values. Each is implemented once, and both the evaluator and generated code call it.
#pragma once

#include "runtime/values/compare.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"

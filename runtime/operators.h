// Every operator on values. Each is implemented once, and both the evaluator and generated code call it.
#pragma once

#include "runtime/library/arrangements.h"
#include "runtime/library/bags.h"
#include "runtime/library/bits.h"
#include "runtime/library/collections.h"
#include "runtime/library/graphs.h"
#include "runtime/library/output.h"
#include "runtime/operators/checks.h"
#include "runtime/operators/functions.h"
#include "runtime/operators/integers.h"
#include "runtime/operators/lazy.h"
#include "runtime/operators/loops.h"
#include "runtime/operators/sequences.h"
#include "runtime/operators/sets.h"
#include "runtime/values/compare.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"

// Inputs that once broke a fuzz target, cut down to the cause.
#include <catch2/catch.hpp>

#include "tests/fuzz/targets.h"

namespace fairway::fuzz {

using Catch::Contains;

TEST_CASE("a syntax error before an indented closing line") {
  CHECK_THAT(tla_lowering("---- MODULE Fuzz ----\nA == (1\n ====\n"), Contains("the module ends within an expression"));
  CHECK_THAT(tla_lowering("---- MODULE Fuzz ----\nA == 1 )\n ====\n"), Contains("Fuzz.tla:2:8: error: syntax error"));
}

TEST_CASE("a constant that recurses without end is left to the search") {
  CHECK(tla_lowering("---- MODULE Fuzz ----\nRECURSIVE F(_)\nF(s) == <<F(s)>>\nVARIABLE x\nInit == x = F(0)\n"
                     "Next == x' = x\n====\nINIT Init NEXT Next")
            .empty());
}

}  // namespace fairway::fuzz

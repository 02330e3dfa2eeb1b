// Linked last into the tests of each notation, so that it runs after those that note facts. It needs the C++ compiler,
// and so runs only on request: `tla_tests '*,[both-engines]'`.
#include <catch2/catch.hpp>
#include <iostream>

#include "tests/support/fact_batches.h"
#include "tests/support/settings.h"

namespace fairway::testing {
namespace {

TEST_CASE("the facts of the other tests hold on both engines, with variable operands", "[.][both-engines]") {
  const FactReport report = compare_noted_facts(setting("FAIRWAY_RANDOM_SEED", 0));
  std::cout << report.compared << " facts, of which " << report.failing << " are errors, in " << report.checkers
            << " checkers; " << report.left_out << " left out\n";
  for (const std::string& difference : report.differences) FAIL_CHECK(difference);
  CHECK(report.compared > report.left_out);
}

}  // namespace
}  // namespace fairway::testing

// A search whose states outgrow the bounds that were guessed for them.
#include <catch2/catch.hpp>
#include <random>

#include "tests/support/check.h"

namespace fairway::testing {
namespace {

TEST_CASE("a value that fails a guard changes nothing but the time") {
  const uint32_t seed = GENERATE(1U, 2U);
  std::mt19937 random(seed);
  const std::string factor = std::to_string(2 + random() % 5);
  // The first outgrows a counter's room, and the second the bound of its type invariant.
  const std::string body = "VARIABLES x, seen\nInit == x = 1 /\\ seen = {}\nNext == x < 1000000 /\\ x' = x * " +
                           factor + " /\\ seen' \\in {seen, seen \\cup {x % 7}}\nTypeOK == x \\in " +
                           (seed == 1 ? "Nat" : "0..500");
  const std::string config = "INIT Init NEXT Next INVARIANT TypeOK CHECK_DEADLOCK FALSE";
  const Checked expected = check_tla(body, config);
  const Checked found = check_tla(body, config, {.engine = "native", .workers = 2});
  CHECK_THAT(found.warnings, Catch::Contains("starts again"));
  CHECK(found.verdict == (seed == 1 ? "ok" : "invariant"));
  CHECK(found.distinct == expected.distinct);
  CHECK(found.trace == expected.trace);
}

}  // namespace
}  // namespace fairway::testing

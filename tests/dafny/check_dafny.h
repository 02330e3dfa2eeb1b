// Checks a Dafny model that a test holds as text.
#pragma once

#include <catch2/catch.hpp>

#include "tests/support/check.h"

namespace fairway::testing {

/// An empty configuration is no file at all.
inline Checked check_dafny(const std::string& model, const std::string& config, const Options& options = {}) {
  std::vector<File> files = {{"Test.dfy", model}};
  if (!config.empty()) files.push_back({"Test.cfg", config});
  return check_files(files, options);
}

struct Case {
  std::string model;
  std::string config;
  std::string verdict;
  uint64_t distinct = 0;      ///< If the verdict is "ok".
  std::string mentions = {};  ///< In the report or the warnings.
};

inline void check_cases(const std::vector<Case>& cases) {
  for (const Case& each : cases) {
    const Checked checked = check_dafny(each.model, each.config, {.check_deadlock = false});
    INFO(each.model << '\n' << each.config << '\n' << checked.warnings << checked.report);
    CHECK(checked.verdict == each.verdict);
    if (each.verdict == "ok") CHECK(checked.distinct == each.distinct);
    CHECK_THAT(checked.warnings + checked.report, Catch::Contains(each.mentions));
  }
}

}  // namespace fairway::testing

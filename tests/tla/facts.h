// Checks TLA+ formulas that should be true, or that should be refused.
#pragma once

#include <catch2/catch.hpp>

#include "tests/support/check.h"

namespace fairway::testing {

inline File module(const std::string& name, const std::string& body) {
  return {name + ".tla", "---- MODULE " + name + " ----\n" + body + "\n====\n"};
}

/// Each line of `facts` becomes an assumption, of which the report shows the one that is false.
inline void check_facts(const std::string& extends, const std::string& definitions, const std::string& facts,
                        const std::string& config = "", std::vector<File> others = {}) {
  std::string body = "EXTENDS " + extends + "\n" + definitions + "\n";
  for (size_t begin = 0; begin < facts.size();) {
    const size_t end = std::min(facts.find('\n', begin), facts.size());
    if (facts.find_first_not_of(' ', begin) < end) body += "ASSUME " + facts.substr(begin, end - begin) + "\n";
    begin = end + 1;
  }
  others.insert(others.begin(), {module("Test", body), {"Test.cfg", config}});
  const Checked checked = check_files(others);
  INFO(checked.report);
  CHECK(checked.verdict == "ok");
}

inline void check_refused(const Checked& checked, int exit_code, const std::string& message) {
  INFO(checked.report);
  CHECK(checked.exit_code == exit_code);
  CHECK_THAT(checked.message, Catch::Contains(message));
}

}  // namespace fairway::testing

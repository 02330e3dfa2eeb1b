// Checks a model that a test holds as text, through the same pipeline as `fairway check`.
//
//   const auto checked = check_tla("VARIABLE x\nInit == x = 0\nNext == x' = 1 - x", "INIT Init NEXT Next");
//   INFO(checked.report);
//   CHECK(checked.verdict == "ok");
//   CHECK(checked.distinct == 2);
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace fairway::testing {

struct File {
  std::string name;
  std::string text;
};

struct Options {
  std::string engine = "interpret";  ///< Or "native", or "auto".
  unsigned workers = 1;
  std::string config = {};  ///< Empty for the .cfg of the model's name.
  std::vector<std::string> include_folders = {};
  std::optional<bool> check_deadlock = {};
  uint64_t state_limit = 1'000'000;  ///< A model that runs away ends as "incomplete".
};

struct Step {
  std::string action;                         ///< `Name(argument, ...)`
  std::string state;                          ///< `x = 1, y = <<2>>`, in the order of declaration.
  std::map<std::string, std::string> values;  ///< By variable.

  bool operator==(const Step&) const = default;
};

struct Checked {
  std::string verdict;  ///< As in the JSON result.
  int exit_code = 0;
  std::string violated;
  uint64_t distinct = 0;
  uint64_t generated = 0;
  uint64_t depth = 0;
  std::vector<Step> trace;
  std::optional<size_t> loop;  ///< The index in the trace to which a lasso returns.
  std::string message;
  std::string warnings;  ///< The warnings and notes of the translation and of the search, as lines.
  std::string engine;
  std::string report;  ///< As `fairway check` prints it.
  std::string json;
};

/// The first file is the model. No file has to exist on disk.
Checked check_files(const std::vector<File>& files, const Options& options = {});

/// The body of a module Test, in Test.tla, that extends Integers, Sequences, FiniteSets and TLC. The module's header
/// takes up line 1 alone, so the body starts on line 2.
Checked check_tla(const std::string& module_body, const std::string& config, const Options& options = {});

/// Where the tests keep compiled checkers.
std::string test_cache_folder();

/// The two files that check_tla checks.
std::vector<File> tla_files(const std::string& module_body, const std::string& config);

}  // namespace fairway::testing

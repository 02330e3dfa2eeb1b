// TLC's standard output: numbered messages, which -tool puts between marks.
#pragma once

#include <mutex>
#include <string>

#include "driver/tlc/arguments.h"
#include "runtime/site.h"

namespace fairway::driver::tlc {

/// The numbers are TLC's, and tools rely on them.
enum class Code : uint16_t {
  kGeneral = 1000,
  kWrongCommandLine = 1102,
  kNestedExpression = 2103,
  kAssumptionFalse = 2104,
  kAssumptionFailed = 2105,
  kInvariantViolatedInitially = 2107,
  kPropertyViolatedInitially = 2108,
  kInvariantViolated = 2110,
  kInvariantFailed = 2111,
  kActionPropertyViolated = 2112,
  kActionPropertyFailed = 2113,
  kDeadlock = 2114,
  kTemporalPropertyViolated = 2116,
  kBehaviourSoFar = 2121,
  kBackToState = 2122,
  kAssertionFailed = 2132,
  kStarting = 2185,
  kFinished = 2186,
  kModeSearch = 2187,
  kModeSimulation = 2188,
  kComputingInitialStates = 2189,
  kInitialStates = 2190,
  kCheckingLiveness = 2192,
  kSuccess = 2193,
  kDepth = 2194,
  kRecovering = 2197,
  kCounts = 2199,
  kProgress = 2200,
  kCoverageStart = 2201,
  kCoverageEnd = 2202,
  kSimulationProgress = 2209,
  kSimulationCounts = 2210,
  kState = 2217,
  kStuttering = 2218,
  kParsingEnd = 2219,
  kParsingStart = 2220,
  kVersion = 2262,
  kCounterexample = 2264,
  kPostconditionFalse = 2404,
  kPostconditionFailed = 2405,
  kActionCoverage = 2772,
  kInitCoverage = 2773,
  kInvariantCoverage = 2774,
  kParsingFailed = 3002,
  kConfigRefused = 5002,
};

/// Any thread may call it. No text ends with a newline.
class Messages {
 public:
  explicit Messages(Style style) : style_(std::move(style)) {}

  const Style& style() const { return style_; }

  void say(Code code, const std::string& text);
  void error(Code code, const std::string& text);
  void warning(const std::string& text);
  /// An item of a trace, whose first words differ under -tool.
  void state(Code code, const std::string& plain, const std::string& framed);
  /// Outside any message, like the parser's output and the model's own.
  void line(std::string_view text);

 private:
  enum Severity : uint8_t { kInformation = 0, kError = 1, kWarning = 3, kStateItem = 4 };

  void send(Code code, Severity severity, const char* label, const std::string& text);

  Style style_;
  std::mutex mutex_;
};

/// The name of the module in that file.
std::string module_of(At at);
/// "line 5, col 1 to line 5, col 4 of module M"
std::string location(At at);
/// "2026-01-31 23:59:59", in local time.
std::string time_of_day(const char* format = "%Y-%m-%d %H:%M:%S");

}  // namespace fairway::driver::tlc

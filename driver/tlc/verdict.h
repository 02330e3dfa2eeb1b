// A violation or an error, with its trace, in TLC's words and with TLC's exit code.
#pragma once

#include "driver/tlc/messages.h"
#include "ir/diagnostics.h"
#include "runtime/explore/result.h"

namespace fairway::driver::tlc {

inline constexpr int kOtherFailure = 255;

/// What TLC's parser would print: the files, and then the model's errors.
void report_parsing(const std::vector<std::string>& files, const ir::Diagnostics& diagnostics, Messages& out);

/// For any verdict but kOk. Gives the exit code.
int report_failure(const Finding& result, const std::vector<std::string>& variables, const ModelInfo& info,
                   Messages& out);

/// A line `/\ name = value` for each variable, or for each that differs in `before`.
std::string state_text(const TraceStep& step, const std::vector<std::string>& variables,
                       const TraceStep* before = nullptr);
/// "<Name(argument) line 5, col 1 to line 5, col 4 of module M>"
std::string action_label(const TraceStep& step);

}  // namespace fairway::driver::tlc

// Programs that a model runs.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// Runs the sequence of words, without a shell, with the record `environment` added to this process's. Gives an
/// outcome_record.
Value read_command_output(Value environment, Value words, At at);
/// Each word as a template that is filled with the strings.
Value filled_templates(Value words, Value strings, At at);

}  // namespace fairway

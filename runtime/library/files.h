// Text and CSV files that a model reads and writes.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// Makes the file's folder too.
bool write_whole_file(Value path, Value text, At at);
/// `options` has the fields charset and openOptions. Both give an outcome_record, also if the file cannot be used.
Value write_text(Value text, Value path, Value options, At at);
Value read_text(Value path, Value options, At at);

/// Appends the template, filled with the values, as a line.
bool write_csv_line(Value format, Value values, Value path, At at);
bool write_csv_record(Value record, Value separator, bool with_names, Value path, At at);
/// A record of strings for each line. A file that does not exist has no lines.
Value read_csv(Value columns, Value separator, Value path, At at);
int64_t read_line_count(Value path, At at);

}  // namespace fairway

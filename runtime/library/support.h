// What the operators that deal with text and files share. Generated code does not see it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

std::string as_text(Value string, At at, const char* wanted = "a string");
inline std::string as_path(Value path, At at) { return as_text(path, at, "the name of a file"); }
/// A string without its quotes, and any other value as the model would write it.
std::string unquoted(Value value);

Value field_of(Value record, std::string_view name, At at);
Value record_of(const std::vector<std::pair<std::string_view, Value>>& fields);
/// A record of `name` and `location`, as TLC describes an action or a formula.
Value named_place(std::string_view name, At at);
/// How IOUtils tells of a command, or of reading or writing text.
Value outcome_record(int64_t exit_value, std::string_view output, std::string_view errors);

/// Fills in %s, %2$s, %n and %%, as Java does.
std::string formatted(std::string_view format, const std::vector<std::string>& arguments, At at);

/// Nothing, with the reason in `problem`, if it cannot be read.
std::optional<std::string> try_to_read(const std::string& path, std::string& problem);
std::string contents_of(const std::string& path, At at);

/// `flags` are those of open(2). Gives the reason if it cannot be written, and fails if the model may not write. While
/// steps are taken again to build a trace, nothing is written.
std::string try_to_write(const std::string& path, std::string_view text, int flags, At at);
void write_to(const std::string& path, std::string_view text, int flags, At at);

}  // namespace fairway

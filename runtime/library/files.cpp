#include "runtime/library/files.h"

#include <fcntl.h>

#include <algorithm>
#include <filesystem>

#include "runtime/error.h"
#include "runtime/library/host.h"
#include "runtime/library/support.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

/// Java's names.
constexpr std::pair<std::string_view, int> kOpenOptions[] = {{"WRITE", 0},
                                                             {"CREATE", O_CREAT},
                                                             {"CREATE_NEW", O_CREAT | O_EXCL},
                                                             {"APPEND", O_APPEND},
                                                             {"TRUNCATE_EXISTING", O_TRUNC},
                                                             {"SYNC", O_SYNC},
                                                             {"DSYNC", O_DSYNC},
                                                             {"SPARSE", 0}};

int open_flags(Value names, At at) {
  int flags = as_sequence(names, at).size == 0 ? O_CREAT | O_TRUNC : 0;
  for (const Value name : names.object()) {
    const auto* found = std::ranges::find(kOpenOptions, as_text(name, at), &std::pair<std::string_view, int>::first);
    if (found == std::end(kOpenOptions)) fail_type(at, "WRITE, CREATE, CREATE_NEW, APPEND or TRUNCATE_EXISTING", name);
    flags |= found->second;
  }
  return flags;
}

void expect_utf8(Value options, At at) {
  const Value charset = field_of(options, "charset", at);
  const std::string name = as_text(charset, at);
  if (name != "UTF-8" && name != "utf-8" && name != "UTF8") fail_type(at, "the charset \"UTF-8\"", charset);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> parts;
  for (size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + separator.size());
  }
  parts.push_back(text);
  return parts;
}

std::vector<std::string> lines_of(Value path, At at) {
  const std::string name = as_path(path, at);
  if (std::error_code error; !std::filesystem::exists(name, error)) return {};
  const std::string text = contents_of(name, at);
  std::vector<std::string> lines;
  for (const std::string_view line : split(text, "\n")) {
    lines.emplace_back(line.substr(0, line.size() - (line.ends_with('\r') ? 1 : 0)));
  }
  if (lines.back().empty()) lines.pop_back();
  return lines;
}

std::string row_of(const Object& cells, const std::string& separator, std::string (*show)(Value)) {
  std::string row;
  for (size_t i = 0; i < cells.size; ++i) row += (i == 0 ? "" : separator) + show(cells[i]);
  return row + '\n';
}

}  // namespace

bool write_whole_file(Value path, Value text, At at) {
  const std::string name = as_path(path, at);
  expect_leave_to_write(name, at);
  std::error_code error;
  std::filesystem::create_directories(std::filesystem::path(name).parent_path(), error);
  write_to(name, as_text(text, at), O_CREAT | O_TRUNC, at);
  return true;
}

Value write_text(Value text, Value path, Value options, At at) {
  expect_utf8(options, at);
  const std::string problem =
      try_to_write(as_path(path, at), as_text(text, at), open_flags(field_of(options, "openOptions", at), at), at);
  // Models compare with these words, which are the community module's.
  return problem.empty() ? outcome_record(0, "Finish writing to the file with success!", "")
                         : outcome_record(1, "", problem);
}

Value read_text(Value path, Value options, At at) {
  expect_utf8(options, at);
  std::string problem;
  const std::optional<std::string> text = try_to_read(as_path(path, at), problem);
  return outcome_record(text ? 0 : 1, text.value_or(""), problem);
}

bool write_csv_line(Value format, Value values, Value path, At at) {
  std::vector<std::string> cells;
  for (const Value value : as_sequence(values, at)) cells.push_back(to_text(value));
  write_to(as_path(path, at), formatted(as_text(format, at), cells, at) + '\n', O_CREAT | O_APPEND, at);
  return true;
}

bool write_csv_record(Value record, Value separator, bool with_names, Value path, At at) {
  if (!is_record(record)) fail_type(at, "a record", record);
  const std::string between = as_text(separator, at);
  const std::string names = with_names ? row_of(record.object().keys.object(), between, unquoted) : "";
  write_to(as_path(path, at), names + row_of(record.object(), between, to_text), O_CREAT | O_APPEND, at);
  return true;
}

Value read_csv(Value columns, Value separator, Value path, At at) {
  const Object& names = as_sequence(columns, at);
  std::string between = as_text(separator, at);
  // TLC takes a regular expression, in which a separator such as | is escaped.
  if (between.size() == 2 && between[0] == '\\') between = between[1] == 't' ? "\t" : between.substr(1);
  if (between.empty()) fail_type(at, "a separator", separator);
  Collector records;
  for (const std::string& line : lines_of(path, at)) {
    std::vector<Value> cells;
    for (const std::string_view cell : split(line, between)) cells.push_back(make_string(cell));
    if (cells.size() < names.size) {
      fail(at, as_path(path, at) + ':' + std::to_string(records.size() + 1) + ": expected " +
                   std::to_string(names.size) + " columns");
    }
    records.add(make_function({names.begin(), names.size}, {cells.data(), names.size}));
  }
  return records.sequence();
}

int64_t read_line_count(Value path, At at) { return static_cast<int64_t>(lines_of(path, at).size()); }

}  // namespace fairway

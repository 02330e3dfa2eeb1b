#include "runtime/library/support.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <filesystem>
#include <mutex>
#include <system_error>

#include "runtime/error.h"
#include "runtime/library/host.h"
#include "runtime/operators/functions.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway {
namespace {

std::string last_problem() {
  return errno == EISDIR ? "it is a folder; name a file in it" : std::generic_category().message(errno);
}

}  // namespace

std::string as_text(Value string, At at, const char* wanted) {
  if (!string.is_string()) fail_type(at, wanted, string);
  return std::string(text_of(string));
}

std::string unquoted(Value value) { return value.is_string() ? std::string(text_of(value)) : to_text(value); }

Value field_of(Value record, std::string_view name, At at) { return apply(record, make_string(name), at); }

Value record_of(const std::vector<std::pair<std::string_view, Value>>& fields) {
  std::vector<Value> keys;
  std::vector<Value> values;
  for (const auto& [key, value] : fields) {
    keys.push_back(make_string(key));
    values.push_back(value);
  }
  return make_function({keys.data(), keys.size()}, {values.data(), values.size()});
}

Value named_place(std::string_view name, At at) {
  const Site site = at != nullptr ? *at : Site{"Unknown", 0, 0, 1, ""};
  return record_of(
      {{"name", make_string(name)},
       {"location", record_of({{"beginLine", Value::integer(site.line)},
                               {"beginColumn", Value::integer(site.column)},
                               {"endLine", Value::integer(site.line)},
                               {"endColumn", Value::integer(site.column + site.length - 1)},
                               {"module", make_string(std::filesystem::path(site.file).stem().string())}})}});
}

Value outcome_record(int64_t exit_value, std::string_view output, std::string_view errors) {
  return record_of(
      {{"exitValue", Value::integer(exit_value)}, {"stdout", make_string(output)}, {"stderr", make_string(errors)}});
}

std::string formatted(std::string_view format, const std::vector<std::string>& arguments, At at) {
  std::string text;
  size_t next_argument = 0;
  for (std::string_view rest = format; !rest.empty(); rest.remove_prefix(1)) {
    if (rest[0] != '%') {
      text += rest[0];
      continue;
    }
    rest.remove_prefix(1);
    size_t number = 0;
    const auto digits = static_cast<size_t>(std::from_chars(rest.begin(), rest.end(), number).ptr - rest.begin());
    if (number > 0 && rest.substr(digits).starts_with('$')) rest.remove_prefix(digits + 1);
    if (rest.starts_with('%') || rest.starts_with('n')) {
      text += rest[0] == 'n' ? '\n' : '%';
      continue;
    }
    if (!rest.starts_with('s')) fail(at, "the template " + quoted(format) + " may hold only %s, %1$s, %n and %%");
    const size_t index = number > 0 ? number - 1 : next_argument++;
    if (index >= arguments.size()) fail(at, "the template " + quoted(format) + " needs more values than it is given");
    text += arguments[index];
  }
  return text;
}

std::optional<std::string> try_to_read(const std::string& path, std::string& problem) {
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  std::string text;
  std::array<char, 16384> block{};
  ssize_t count = file < 0 ? -1 : 1;
  while (count > 0 || (count < 0 && file >= 0 && errno == EINTR)) {
    count = read(file, block.data(), block.size());
    if (count > 0) text.append(block.data(), static_cast<size_t>(count));
  }
  if (count < 0) {
    problem = "cannot read " + path +
              (errno == ENOENT ? "; a relative path starts in the current folder" : ": " + last_problem());
  }
  if (file >= 0) close(file);
  return count < 0 ? std::nullopt : std::optional(std::move(text));
}

std::string contents_of(const std::string& path, At at) {
  std::string problem;
  std::optional<std::string> text = try_to_read(path, problem);
  if (!text) fail(at, problem);
  return std::move(*text);
}

std::string try_to_write(const std::string& path, std::string_view text, int flags, At at) {
  expect_leave_to_write(path, at);
  if (context.quiet) return "";
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  constexpr mode_t kForAll = 0666;
  const int file = open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, kForAll);
  bool has_failed = file < 0;
  while (!has_failed && !text.empty()) {
    const ssize_t count = write(file, text.data(), text.size());
    has_failed = count < 0 && errno != EINTR;
    if (count > 0) text.remove_prefix(static_cast<size_t>(count));
  }
  std::string problem = has_failed ? "cannot write " + path + ": " + last_problem() : "";
  if (file >= 0) close(file);
  return problem;
}

void write_to(const std::string& path, std::string_view text, int flags, At at) {
  if (const std::string problem = try_to_write(path, text, flags, at); !problem.empty()) fail(at, problem);
}

}  // namespace fairway

#include "runtime/console/console.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "runtime/console/failure.h"

namespace fairway::driver {
namespace {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool is_terminal(int descriptor) { return isatty(descriptor) != 0 && environment("TERM") != "dumb"; }

bool is_about_the_search(const Outcome& outcome) {
  const Verdict verdict = outcome.result.verdict;
  return !outcome.run.engine.empty() && verdict != Verdict::kSystemError && verdict != Verdict::kConfigRefused;
}

std::string times_text(const RunSummary& run) {
  char text[200];
  std::snprintf(text, sizeof text, "Engine: %s. Seconds: %.2f to translate, %.2f to compile, %.2f to search.\n",
                run.engine.c_str(), run.translate_seconds, run.compile_seconds, run.search_seconds);
  return text;
}

Failure output_failure() {
  return system_failure(std::string("cannot write to standard output: ") + std::strerror(errno));
}

}  // namespace

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) text.remove_prefix(static_cast<size_t>(written));
  }
  return true;
}

Console::Console(bool json) : json_(json), output_(STDOUT_FILENO) {
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  if (!json) return;
  output_ = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  dup2(STDERR_FILENO, STDOUT_FILENO);
}

void Console::clear_line() {
  progress_.clear();
  if (status_drawn_) write_all(STDERR_FILENO, "\r\033[K");
  status_drawn_ = false;
}

void Console::notify(std::string_view lines) {
  const std::lock_guard lock(mutex_);
  clear_line();
  write_all(STDERR_FILENO, lines);
}

void Console::show_progress(const Progress& progress) {
  const std::lock_guard lock(mutex_);
  if (status_drawn_) clear_line();
  latest_ = progress;
  if (!exit_code_) progress_.show(progress);
}

void Console::show_status(std::string_view status) {
  const std::lock_guard lock(mutex_);
  clear_line();
  status_drawn_ = is_terminal(STDERR_FILENO) && write_all(STDERR_FILENO, status);
}

void Console::print(std::string_view text) {
  const std::lock_guard lock(mutex_);
  if (!write_all(json_ ? STDERR_FILENO : output_, text)) throw output_failure();
}

bool Console::write_outcome(const Outcome& outcome, const OwnReport& own) const {
  const SearchResult& result = outcome.result;
  write_all(STDERR_FILENO, warnings_text(result));
  if (json_) return write_all(output_, json_report(result, outcome.run, outcome.style, own.json));
  if (!is_about_the_search(outcome)) {
    if (!result.message.empty()) write_all(STDERR_FILENO, result.message + '\n');
    return true;
  }
  TextStyle style = outcome.style;
  style.colour = is_terminal(output_) && environment("NO_COLOR").empty();
  style.abridges = style.abridges && is_terminal(output_);
  constexpr size_t kNarrowest = 40;
  if (winsize size = {}; ioctl(output_, TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
    style.width = std::max<size_t>(size.ws_col, kNarrowest);
  std::string text = own.text.empty() ? text_report(result, style) : own.text;
  if (result.verdict == Verdict::kOk && !outcome.run.instance.empty())
    text += "The instance: " + outcome.run.instance + ".\n";
  if (!write_all(output_, text)) return false;
  write_all(STDERR_FILENO, times_text(outcome.run));
  return true;
}

int Console::report(const Outcome& outcome, const OwnReport& own) {
  const std::lock_guard lock(mutex_);
  if (exit_code_) return *exit_code_;
  clear_line();
  std::fflush(stdout);
  if (write_outcome(outcome, own)) return exit_code_.emplace(exit_code(outcome.result.verdict));
  const Failure failure = output_failure();
  write_all(STDERR_FILENO, failure.what() + std::string("\n"));
  return exit_code_.emplace(exit_code(failure.verdict()));
}

int Console::report_interruption() {
  SearchResult result = result_of(interruption());
  {
    const std::lock_guard lock(mutex_);
    result.distinct = latest_.distinct;
    result.generated = latest_.generated;
    result.depth = latest_.depth;
  }
  return report({.result = result});
}

Console::LastWords Console::prepare_last_words(const SearchResult& result) const {
  if (json_) return {output_, json_report(result, {}), exit_code(result.verdict)};
  return {STDERR_FILENO, result.message + '\n', exit_code(result.verdict)};
}

}  // namespace fairway::driver

#include "driver/tlc/messages.h"

#include <unistd.h>

#include <array>
#include <ctime>
#include <filesystem>

#include "runtime/console/console.h"

namespace fairway::driver::tlc {

void Messages::say(Code code, const std::string& text) { send(code, kInformation, "", text); }

void Messages::error(Code code, const std::string& text) { send(code, kError, "Error: ", text); }

void Messages::warning(const std::string& text) {
  if (style_.shows_warnings) send(Code::kGeneral, kWarning, "Warning: ", text);
}

void Messages::state(Code code, const std::string& plain, const std::string& framed) {
  send(code, kStateItem, "", style_.is_framed ? framed : plain);
}

void Messages::line(std::string_view text) {
  const std::lock_guard lock(mutex_);
  write_all(STDOUT_FILENO, std::string(text) + '\n');
}

void Messages::send(Code code, Severity severity, const char* label, const std::string& text) {
  if (severity != kError && style_.suppressed.contains(static_cast<int>(code))) return;
  if (!style_.is_framed) return line(label + text);
  const std::string number = std::to_string(static_cast<int>(code));
  line("@!@!@STARTMSG " + number + ':' + std::to_string(severity) + " @!@!@\n" + text + "\n@!@!@ENDMSG " + number +
       " @!@!@");
}

std::string module_of(At at) { return std::filesystem::path(at->file).stem(); }

std::string location(At at) {
  if (at == nullptr) return "Unknown location";
  const std::string line = "line " + std::to_string(at->line) + ", col ";
  return line + std::to_string(at->column) + " to " + line + std::to_string(at->column + std::max(at->length, 1U) - 1) +
         " of module " + module_of(at);
}

std::string time_of_day(const char* format) {
  const std::time_t now = std::time(nullptr);
  std::tm parts = {};
  localtime_r(&now, &parts);
  std::array<char, 64> text = {};
  return {text.data(), std::strftime(text.data(), text.size(), format, &parts)};
}

}  // namespace fairway::driver::tlc

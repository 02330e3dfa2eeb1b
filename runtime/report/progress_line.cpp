#include "runtime/report/progress_line.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <string>

#include "runtime/report/text.h"

namespace fairway {
namespace {

constexpr double kSecondsBetweenLogLines = 10;
constexpr const char* kEraseLine = "\r\033[K";

std::string progress_text(const Progress& progress) {
  if (progress.simulating)
    return std::to_string(static_cast<uint64_t>(progress.seconds)) + " s: " + count_text(progress.generated, "state") +
           " generated";
  const std::string found = std::to_string(static_cast<uint64_t>(progress.seconds)) +
                            " s: " + count_text(progress.distinct, "state") + ", depth " + with_commas(progress.depth);
  if (progress.checking_liveness) return found + ", checking liveness";
  const double rate = static_cast<double>(progress.distinct) / std::max(progress.seconds, 1e-3);
  return found + ", " + with_commas(progress.waiting) + " waiting, " + with_commas(static_cast<uint64_t>(rate)) + "/s";
}

// A line that wraps cannot be redrawn.
size_t room_on_line(std::FILE* terminal) {
  winsize size = {};
  const bool known = ioctl(fileno(terminal), TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return known ? size.ws_col - 1U : std::string::npos;
}

}  // namespace

ProgressLine::ProgressLine(std::FILE* stream) : stream_(stream), terminal_(isatty(fileno(stream)) != 0) {}

void ProgressLine::show(const Progress& progress) {
  if (terminal_) {
    std::fputs((kEraseLine + progress_text(progress).substr(0, room_on_line(stream_))).c_str(), stream_);
    drawn_ = true;
  } else if (progress.seconds >= last_logged_ + kSecondsBetweenLogLines) {
    std::fputs((progress_text(progress) + '\n').c_str(), stream_);
    last_logged_ = progress.seconds;
  }
  std::fflush(stream_);
}

void ProgressLine::clear() {
  if (!drawn_) return;
  std::fputs(kEraseLine, stream_);
  std::fflush(stream_);
  drawn_ = false;
}

}  // namespace fairway

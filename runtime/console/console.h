// All that the command writes to standard output and standard error. Any thread may call it.
#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/console/outcome.h"
#include "runtime/report/progress_line.h"

namespace fairway::driver {

class Console {
 public:
  /// With `json`, whatever else in the process writes to standard output, such as a model's Print, goes to standard
  /// error from here on.
  explicit Console(bool json);

  void notify(std::string_view lines);
  void show_progress(const Progress& progress);
  /// Shown on a terminal alone, until the next thing is written.
  void show_status(std::string_view status);

  /// Text that was asked for, such as help or generated C++. Throws a Failure.
  void print(std::string_view text);

  /// Writes the outcome, and gives the exit code. Only the first call writes, so there is never a second JSON object.
  int report(const Outcome& outcome, const OwnReport& own = {});

  /// As report(), for a run that cannot give its own outcome. The counts are those of the last progress shown.
  int report_interruption();

  /// An outcome, ready for a signal handler to write.
  struct LastWords {
    int descriptor;
    std::string text;
    int exit_code;
  };
  LastWords prepare_last_words(const SearchResult& result) const;

 private:
  void clear_line();
  /// Whether all of it was written.
  bool write_outcome(const Outcome& outcome, const OwnReport& own) const;

  const bool json_;
  int output_;
  std::mutex mutex_;
  ProgressLine progress_;
  Progress latest_;
  bool status_drawn_ = false;
  std::optional<int> exit_code_;
};

/// Whether all of it was written. A signal handler may call it.
bool write_all(int descriptor, std::string_view text);

}  // namespace fairway::driver

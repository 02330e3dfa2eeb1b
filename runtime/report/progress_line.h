// Shows how a search is going: on a terminal as one line that is redrawn, and elsewhere as a line now and then.
#pragma once

#include <cstdio>
#include <string>

#include "runtime/support/progress.h"

namespace fairway {

class ProgressLine {
 public:
  explicit ProgressLine(std::FILE* stream = stderr);
  ~ProgressLine() { clear(); }
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  /// For SearchOptions::progress.
  void show(const Progress& progress);
  /// Call before anything else is written to the terminal.
  void clear();

 private:
  std::FILE* stream_;
  bool terminal_;
  bool drawn_ = false;
  double last_logged_ = 0;
};

}  // namespace fairway

// What the line `PlusCal options (...)`, or the flags of `fairway pluscal`, ask of the translation.
#pragma once

#include "frontend/pluscal/syntax/tokens.h"

namespace fairway::frontend::pluscal {

struct Options {
  std::string fairness = {};  ///< Empty, "wf", "sf", "wfNext" or "nof".
  bool termination = false;
  bool adds_labels = false;
  bool omits_terminating = false;
  int minor_version = 12;  ///< Of the language. Before 1.5 there is always a pc.
  std::string label_root = "Lbl_";
};

/// Applies the words in the parentheses that open at `begin`. One that is unknown goes to `warnings`.
void read_options(std::string_view text, size_t begin, Options& options, std::vector<Problem>& warnings);

/// Applies the file's options line, if it has one.
void read_options_line(std::string_view text, Options& options, std::vector<Problem>& warnings);

/// The words for read_options, such as "wf, label"; empty for the defaults.
std::string options_text(const Options& options);

}  // namespace fairway::frontend::pluscal

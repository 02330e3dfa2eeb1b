// A commented configuration to start from, for `fairway init`.
#pragma once

#include "frontend/load.h"

namespace fairway::frontend {

namespace tla {
/// Nothing if the model cannot be read, and then the workspace's diagnostics say why.
std::optional<std::string> starting_config(const Request& request, Workspace& workspace);
}  // namespace tla

/// Builds the text a paragraph at a time.
class Starter {
 public:
  explicit Starter(const std::string& model, const std::string& remark = "")
      : text_("\\* A first configuration for " + model + ". Its values are guesses; a line after \\* is left out.\n") {
    if (!remark.empty()) text_ += "\\* " + remark + '\n';
  }

  /// Nothing is added if there are no lines.
  void add(const std::string& comment, const std::vector<std::string>& lines) {
    if (!lines.empty()) text_ += "\n\\* " + comment + '\n';
    for (const std::string& line : lines) text_ += line + '\n';
  }

  std::string text() && { return std::move(text_); }

  /// The text, with a last paragraph on deadlock.
  std::string finish() && {
    add("A state without a successor counts as a fault, unless the system is meant to stop.",
        {"\\* CHECK_DEADLOCK FALSE"});
    return std::move(text_);
  }

 private:
  std::string text_;
};

}  // namespace fairway::frontend

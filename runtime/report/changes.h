// What a step did to a variable, down to the field, the entry or the element.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fairway {

struct Change {
  enum class Kind : char { kChanged = '*', kAdded = '+', kRemoved = '-' };

  Kind kind;
  std::string path;  ///< Such as `log[s1][2].term`.
  std::string text;  ///< The value at the path, or with `is_member` one of its elements or entries.
  bool is_member = false;
  std::string was = {};  ///< Of a kChanged, if it is short.

  /// What goes in front of the text: `path = ` or `path: `.
  std::string lead() const { return path + (is_member ? ": " : " = "); }
  std::string remark() const { return was.empty() ? "" : "  (was " + was + ')'; }
};

/// Between two texts of a value. If no part is worth naming, that is one change whose path is the variable.
std::vector<Change> find_changes(const std::string& variable, std::string_view before, std::string_view after);

}  // namespace fairway

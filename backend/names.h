// C++ identifiers for a model's names.
#pragma once

#include <map>
#include <set>
#include <string>

namespace fairway::backend {

class Names {
 public:
  /// A scope within another, whose names it never hides, be they given before or after its own.
  explicit Names(Names* outer = nullptr) : outer_(outer) {}

  /// The name with an underscore at its end, which no keyword, macro or name of the runtime has, and then a number if
  /// that is taken.
  std::string fresh(std::string_view name);

 private:
  bool is_taken(const std::string& name) const {
    return taken_.contains(name) || (outer_ != nullptr && outer_->is_taken(name));
  }

  Names* outer_;
  std::set<std::string> taken_;
  std::set<std::string> taken_within_;
  std::map<std::string, int> last_number_;
};

}  // namespace fairway::backend

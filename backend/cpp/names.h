// C++ identifiers for a model's names.
#pragma once

#include <map>
#include <set>
#include <string>

namespace fairway::backend {

class Names {
 public:
  /// A scope within another, whose names it never hides.
  explicit Names(const Names* outer = nullptr) : outer_(outer) {}
  /// With the names that generated code takes from the runtime, or gives to its own parts.
  static Names of_file();

  /// The name itself if it is free and legal; otherwise with an underscore or a number after it.
  std::string fresh(std::string_view name);
  bool is_taken(const std::string& name) const {
    return taken_.contains(name) || (outer_ != nullptr && outer_->is_taken(name));
  }
  void release(const std::string& name) {
    taken_.erase(name);
    last_numbers_.clear();
  }

 private:
  const Names* outer_;
  std::set<std::string> taken_;
  std::map<std::string, int> last_numbers_;
};

/// "vote_request" and "vote request" give "VoteRequest".
std::string camel_case(std::string_view words);
/// Of an English plural; any other word stays.
std::string singular(std::string word);

}  // namespace fairway::backend

// The text of a value or a step, taken apart at its brackets. Going by the text serves both notations.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fairway {

/// `key |-> Name(a, b)` is a phrase with a key and one group, of the phrases `a` and `b`. It points into its text.
struct Phrase {
  struct Group {
    std::string_view opener;
    std::string_view closer;
    std::vector<Phrase> items = {};
  };

  std::string_view text = {};
  std::string_view arrow = {};  ///< The ` |-> `, ` :> ` or ` := ` behind the key, if there is one.
  std::vector<Group> groups = {};

  std::string_view key() const;
  /// The text behind the arrow, or all of it.
  std::string_view value() const;
  /// The group that ends the value; null if that is a number, a string or a name.
  const Group* parts() const;
};

Phrase parse_phrase(std::string_view text);

/// The code points of UTF-8 text.
size_t width_of(std::string_view text);

/// `prefix` and `text`, in lines of at most `width` that break between items. A long string or name is not broken.
std::vector<std::string> wrapped(std::string_view prefix, std::string_view text, size_t width);

}  // namespace fairway

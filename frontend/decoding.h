// Files as people save them, turned into UTF-8 with \n at the end of each line.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace fairway::frontend {

/// Stands for each byte of a file in a legacy code page. Which page cannot be told, so it may be only in a comment.
inline constexpr std::string_view kUndecodable = "\xEF\xBF\xBD";
inline constexpr const char* kUndecodableMessage =
    "this character is not UTF-8; another encoding, such as Latin-1 or Windows-1252, can be read only in comments, so "
    "save "
    "the file as UTF-8";

struct Decoded {
  std::string text;
  bool has_undecodable = false;
};

/// Nothing, with the reason in `problem`, if the bytes are not text.
std::optional<Decoded> decode(std::string_view bytes, std::string& problem);

/// A character that looks like a space or like nothing. Text from a browser or a word processor has them.
struct OddSpace {
  std::string_view bytes;
  std::string_view name;

  /// For a notation that does not take it as a space.
  std::string complaint() const;
};

/// Null unless the text starts with one.
const OddSpace* odd_space_at(std::string_view text);

/// In UTF-8.
inline bool continues_character(char byte) { return (static_cast<uint8_t>(byte) & 0xC0U) == 0x80U; }

}  // namespace fairway::frontend

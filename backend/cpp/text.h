// Pieces of C++ text. A piece may have several lines, which are indented relative to its first.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fairway::backend {

/// Text between these is a note for whoever assembles the file, and not part of it.
inline constexpr char kNoteStart = '\x01';
inline constexpr char kNoteEnd = '\x02';

/// Whether it is one line that leaves room beside it.
bool is_short(std::string_view text, size_t width = 90);

/// Indents every line but the first.
std::string continued(std::string_view text, size_t spaces);

/// `head { statements }`, on one line if that is short. Each statement ends with a line end; the result does not.
std::string block(const std::string& head, std::string_view statements);
/// The same, never on one line.
std::string tall_block(const std::string& head, std::string_view statements);

/// The parts with the separator between them, which ends with a space; broken into lines if they are long.
std::string joined(const std::vector<std::string>& parts, std::string_view separator = ", ");

/// A string literal that means these bytes, whatever they are.
std::string string_literal(std::string_view text);

/// Text that is safe after `//`.
std::string comment(std::string_view text);

}  // namespace fairway::backend

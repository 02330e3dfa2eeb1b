#include "frontend/tla/syntax/module_text.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>

#include "frontend/decoding.h"
#include "frontend/escapes.h"

namespace fairway::frontend::tla {
namespace {

constexpr size_t kTabWidth = 8;

bool in_word(char c) { return llvm::isAlnum(c) || c == '_'; }

/// The name in `---- MODULE name`, if the text starts so.
std::optional<llvm::StringRef> header_name(llvm::StringRef text) {
  if (!std::string_view(text).starts_with("----")) return std::nullopt;
  text = text.ltrim('-').ltrim(" \t");
  if (!text.consume_front("MODULE")) return std::nullopt;
  return text.ltrim().take_while(in_word);
}

class Extractor {
 public:
  Extractor(const SourceFile& file, size_t header, Workspace& workspace)
      : source_(file.text), workspace_(workspace), position_(header) {
    result_.file = &file;
  }

  std::optional<ModuleText> extract() {
    const size_t header = position_;
    do {
      if (at_end()) return refuse(header, "this module never ends; close it with a line of ====");
      const size_t begin = position_;
      if (sees("(*")) {
        if (!blank_block_comment()) return refuse(begin, "this comment is never closed; add *)");
      } else if (sees("\"")) {
        if (!copy_string()) return refuse(begin, "this string is not closed on its line");
      } else if (const OddSpace* space = odd_space_at(rest())) {
        return refuse(begin, space->complaint());
      } else {
        copy_token();
      }
    } while (open_modules_ > 0);
    put('\n');
    result_.origins.push_back(static_cast<uint32_t>(position_));
    if (const size_t odd = result_.text.find(kUndecodable); odd != std::string::npos && result_.file->has_undecodable) {
      return refuse(result_.origins[odd], kUndecodableMessage);
    }
    return std::move(result_);
  }

 private:
  bool at_end() const { return position_ >= source_.size(); }
  llvm::StringRef rest() const { return source_.substr(position_); }
  bool sees(std::string_view text) const { return std::string_view(rest()).starts_with(text); }
  At locate(size_t begin, size_t length) { return workspace_.sources.locate(*result_.file, begin, begin + length); }

  std::nullopt_t refuse(size_t begin, std::string message) {
    workspace_.diagnostics.error(locate(begin, 2), std::move(message));
    return std::nullopt;
  }

  void put(char c) {
    result_.text += c;
    result_.origins.push_back(static_cast<uint32_t>(position_));
  }

  /// Blanks are written only when a token follows on their line, which spares the grammar most of a commented module.
  void blank(size_t count) {
    for (; count > 0 && !at_end(); --count, ++position_) {
      const char c = source_[position_];
      if (c == '\n' || (c == '\r' && !sees("\r\n"))) {
        put('\n');
        column_ = written_column_ = 0;
      } else if (c == '\t') {
        column_ += kTabWidth - column_ % kTabWidth;
      } else if (starts_character(c)) {
        ++column_;
      }
    }
  }

  static bool starts_character(char c) { return (static_cast<uint8_t>(c) & 0xC0U) != 0x80U; }

  std::string_view copy(size_t count) {
    const std::string_view copied = source_.substr(position_, count);
    for (; written_column_ < column_; ++written_column_) put(' ');
    for (const char c : copied) {
      put(c);
      ++position_;
      if (starts_character(c)) written_column_ = ++column_;
    }
    return copied;
  }

  /// The grammar sees letters in place of the ASCII characters; the parser reads the text from the file.
  std::string_view copy_as_filler(size_t count) {
    const std::string_view copied = copy(count);
    std::replace_if(
        result_.text.end() - static_cast<ptrdiff_t>(copied.size()), result_.text.end(),
        [](char c) { return llvm::isASCII(c); }, 's');
    return copied;
  }

  /// The size of the symbol in an argument such as `I!+` or `I!\prec`, which the grammar takes only as an identifier.
  size_t qualified_symbol_size() const {
    if (!sees("!") || !(in_word(source_[position_ - 1]) || llvm::StringRef(")@:").contains(source_[position_ - 1])))
      return 0;
    const llvm::StringRef after = rest().drop_front();
    const size_t size = std::string_view(after).starts_with("\\")
                            ? 1 + after.drop_front().take_while(llvm::isAlpha).size()
                            : std::min(after.find_first_not_of("+-*/^%&|$#?@:<>=."), after.size());
    const llvm::StringRef symbol = after.take_front(size);
    const auto starts = [&](const char* selector) { return std::string_view(symbol).starts_with(selector); };
    if (symbol == "." || starts("@") || starts(":") || starts("<<") || starts(">>")) return 0;
    const llvm::StringRef next = after.drop_front(size).ltrim();
    return std::string_view(next).starts_with("(") || std::string_view(next).starts_with("!") ? 0 : size;
  }

  void copy_token() {
    const char c = source_[position_];
    if (llvm::isSpace(c)) {
      blank(1);
    } else if (sees("\\*")) {
      blank(rest().take_until([](char each) { return each == '\n' || each == '\r'; }).size());

    } else if (in_word(c)) {
      result_.vocabulary.words.push_back(copy(rest().take_while(in_word).size()));
    } else if (sees("----") || sees("====")) {
      if (c == '=') --open_modules_;
      if (header_name(rest())) ++open_modules_;
      copy(rest().take_while([c](char each) { return each == c; }).size());
    } else if (const size_t size = qualified_symbol_size(); size > 0) {
      copy(1);
      copy_as_filler(size);
    } else if (sees("]_") || sees(">_") || sees("/\\")) {
      copy(2);
    } else {
      copy(c == '\\' ? 1 + rest().drop_front().take_while(llvm::isAlpha).size() : 1);
    }
  }

  /// The grammar sees only filler between the quotes: it would take `\"` for the end, and `(*` for a comment.
  bool copy_string() {
    const llvm::StringRef text = rest();
    size_t end = 1;
    while (end < text.size() && text[end] != '"' && text[end] != '\n') {
      end += std::string_view(text.substr(end)).starts_with("\\\"") ||
                     std::string_view(text.substr(end)).starts_with("\\\\")
                 ? 2
                 : 1;
    }
    copy(1);
    result_.vocabulary.strings.push_back(unescaped(copy_as_filler(end - 1)));
    return copy(1) == "\"";
  }

  bool blank_block_comment() {
    for (int depth = 0; !at_end();) {
      const int change = sees("(*") ? 1 : sees("*)") ? -1 : 0;
      blank(change == 0 ? 1 : 2);
      depth += change;
      if (depth == 0) return true;
    }
    return false;
  }

  std::string_view source_;
  Workspace& workspace_;
  size_t position_;
  size_t column_ = 0;
  size_t written_column_ = 0;
  int open_modules_ = 0;
  ModuleText result_;
};

}  // namespace

At ModuleText::locate(Sources& sources, size_t begin, size_t end) const {
  return sources.locate(*file, origins[begin], end > begin ? origins[end - 1] + 1 : origins[begin]);
}

std::optional<size_t> find_module_header(std::string_view text, std::string_view name) {
  for (size_t at = text.find("----"); at != std::string::npos;
       at = text.find("----", text.find_first_not_of('-', at))) {
    const std::optional<llvm::StringRef> found = header_name(text.substr(at));
    if (found && (name.empty() || *found == llvm::StringRef(name))) return at;
  }
  return std::nullopt;
}

std::optional<ModuleText> extract_module(const SourceFile& file, size_t header, Workspace& workspace) {
  return Extractor(file, header, workspace).extract();
}

}  // namespace fairway::frontend::tla

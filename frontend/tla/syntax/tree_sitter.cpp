// The build renames two functions of the grammar's scanner, so that those here stand in for them.
#include "frontend/tla/syntax/tree_sitter.h"

#include <algorithm>
#include <cstring>
#include <vector>

#include "frontend/decoding.h"

using TSStateId = uint16_t;  // The grammar expects it of the library, whose older versions lack it.
#include <tree_sitter/parser.h>

namespace {

using fairway::frontend::continues_character;

/// Hands the text out a character at a time, and so always knows where the lexer is.
class Reader {
 public:
  Reader(const std::string& text, const bool* cancelled)
      : text_(text), cancelled_(cancelled), columns_(text.size() + 1) {
    for (size_t i = 0; i < text.size(); ++i)
      columns_[i + 1] = text[i] == '\n' ? 0 : columns_[i] + (continues_character(text[i]) ? 0 : 1);
  }

  const char* read(uint32_t offset, uint32_t& size) {
    offset_ = cancelled_ != nullptr && *cancelled_ ? text_.size() : std::min<size_t>(offset, text_.size());
    size = offset_ < text_.size() ? 1 : 0;
    while (continues_character(text_[offset_ + size])) ++size;
    return &text_[offset_];
  }
  uint32_t column() const { return columns_[offset_]; }

 private:
  const std::string& text_;
  const bool* cancelled_;
  std::vector<uint32_t> columns_;
  size_t offset_ = 0;
};

thread_local const Reader* current_reader = nullptr;
thread_local bool scanner_overflowed = false;

}  // namespace

extern "C" {

const TSLanguage* tree_sitter_tlaplus();
bool original_scanner_scan(void* scanner, TSLexer* lexer, const bool* valid_symbols);
unsigned original_scanner_serialize(void* scanner, char* buffer);

/// The scanner asks for the column of every token, and tree-sitter would read the line from its start each time.
bool tree_sitter_tlaplus_external_scanner_scan(void* scanner, TSLexer* lexer, const bool* valid_symbols) {
  lexer->get_column = [](TSLexer* /*lexer*/) { return current_reader->column(); };
  return original_scanner_scan(scanner, lexer, valid_symbols);
}

/// The scanner saves its stack of open lists and proofs without minding the size of tree-sitter's buffer. The stack
/// grows by a few bytes at a time.
unsigned tree_sitter_tlaplus_external_scanner_serialize(void* scanner, char* buffer) {
  char roomy[2 * TREE_SITTER_SERIALIZATION_BUFFER_SIZE];
  const unsigned size = original_scanner_serialize(scanner, roomy);
  if (size > TREE_SITTER_SERIALIZATION_BUFFER_SIZE) {
    scanner_overflowed = true;
    return 0;
  }
  std::memcpy(buffer, roomy, size);
  return size;
}
}

namespace fairway::frontend::tla {

OwnedTree run_tree_sitter(const std::string& text, TSLogger logger, const bool* cancelled) {
  const std::unique_ptr<TSParser, decltype(&ts_parser_delete)> parser(ts_parser_new(), ts_parser_delete);
  ts_parser_set_language(parser.get(), tree_sitter_tlaplus());
  ts_parser_set_logger(parser.get(), logger);

  Reader reader(text, cancelled);
  current_reader = &reader;
  scanner_overflowed = false;
  TSInput input = {};  // Later versions have more members.
  input.payload = &reader;
  input.encoding = TSInputEncodingUTF8;
  input.read = [](void* payload, uint32_t offset, TSPoint /*point*/, uint32_t* size) {
    return static_cast<Reader*>(payload)->read(offset, *size);
  };
  OwnedTree tree(ts_parser_parse(parser.get(), nullptr, input), ts_tree_delete);
  current_reader = nullptr;
  if (scanner_overflowed) tree.reset();
  return tree;
}

}  // namespace fairway::frontend::tla

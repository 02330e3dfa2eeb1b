#include "frontend/decoding.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/Support/ConvertUTF.h>

#include <algorithm>

namespace fairway::frontend {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr std::string_view kLittleEndianMark = "\xFF\xFE";
constexpr std::string_view kBigEndianMark = "\xFE\xFF";
constexpr char kEndOfDosFile = '\x1A';

constexpr OddSpace kOddSpaces[] = {
    {"\u00A0", "a no-break space (U+00A0)"},     {"\u2000", "an en quad (U+2000)"},
    {"\u2001", "an em quad (U+2001)"},           {"\u2002", "an en space (U+2002)"},
    {"\u2003", "an em space (U+2003)"},          {"\u2004", "a three-per-em space (U+2004)"},
    {"\u2005", "a four-per-em space (U+2005)"},  {"\u2006", "a six-per-em space (U+2006)"},
    {"\u2007", "a figure space (U+2007)"},       {"\u2008", "a punctuation space (U+2008)"},
    {"\u2009", "a thin space (U+2009)"},         {"\u200A", "a hair space (U+200A)"},
    {"\u200B", "a zero-width space (U+200B)"},   {"\u202F", "a narrow no-break space (U+202F)"},
    {"\u205F", "a mathematical space (U+205F)"}, {"\u2060", "a word joiner (U+2060)"},
    {"\u3000", "an ideographic space (U+3000)"}, {"\uFEFF", "a zero-width no-break space (U+FEFF)"},
};

// No other text has a zero byte, and a model is mostly ASCII, which in UTF-16 has one in every pair.
std::string_view missing_mark(std::string_view bytes) {
  size_t zeros[2] = {};
  for (size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) <= bytes.size() / 4) return "";
  return zeros[1] > zeros[0] ? kLittleEndianMark : kBigEndianMark;
}

Decoded as_utf8(std::string_view bytes) {
  Decoded decoded;
  decoded.text.reserve(bytes.size());
  for (size_t i = 0; i < bytes.size();) {
    const auto* start = reinterpret_cast<const llvm::UTF8*>(bytes.data() + i);
    const bool is_valid = *start < 0x80 || llvm::isLegalUTF8Sequence(start, start + (bytes.size() - i)) != 0;
    const size_t length = is_valid ? llvm::getNumBytesForUTF8(*start) : 1;
    if (*start != '\r') {
      decoded.text += is_valid ? bytes.substr(i, length) : kUndecodable;
    } else if (bytes.substr(i + 1, 1) != "\n") {
      decoded.text += '\n';
    }
    decoded.has_undecodable = decoded.has_undecodable || !is_valid;
    i += length;
  }
  return decoded;
}

}  // namespace

std::string OddSpace::complaint() const {
  return "this character is " + std::string(name) + "; replace it with an ordinary space";
}

const OddSpace* odd_space_at(std::string_view text) {
  if (text.empty() || static_cast<uint8_t>(text[0]) < 0x80) return nullptr;
  const auto* found =
      std::ranges::find_if(kOddSpaces, [&](const OddSpace& each) { return text.starts_with(each.bytes); });
  return found == std::end(kOddSpaces) ? nullptr : found;
}

std::optional<Decoded> decode(std::string_view bytes, std::string& problem) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    problem = "it is in UTF-32; save it as UTF-8";
    return std::nullopt;
  }
  const bool has_mark = bytes.starts_with(kLittleEndianMark) || bytes.starts_with(kBigEndianMark);
  std::string converted;
  if (const std::string_view mark = has_mark ? "" : missing_mark(bytes); has_mark || !mark.empty()) {
    const std::string marked = std::string(mark).append(bytes);
    if (!llvm::convertUTF16ToUTF8String(llvm::ArrayRef<char>(marked.data(), marked.size()), converted)) {
      problem = "it starts like UTF-16, but is not valid as that; save it as UTF-8";
      return std::nullopt;
    }
    bytes = converted;
  }
  if (bytes.find('\0') != std::string_view::npos) {
    problem = "it has a zero byte, and so is not a text file";
    return std::nullopt;
  }
  while (bytes.starts_with(kUtf8Mark)) bytes.remove_prefix(kUtf8Mark.size());
  if (bytes.ends_with(kEndOfDosFile)) bytes.remove_suffix(1);
  return as_utf8(bytes);
}

}  // namespace fairway::frontend

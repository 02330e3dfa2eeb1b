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

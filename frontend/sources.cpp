#include "frontend/sources.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>

#include <algorithm>

#include "frontend/decoding.h"

namespace fairway::frontend {
namespace {

constexpr uint64_t kLargestFile = uint64_t{8} << 20;
/// A longer line is not quoted in messages, where it would hide them, or in generated code.
constexpr size_t kLongestQuotedLine = 2000;

std::string normalised(const std::string& path) {
  llvm::SmallString<128> result(path);
  llvm::sys::path::remove_dots(result);
  return std::string(result);
}

std::optional<Decoded> read_text(const std::string& path, std::string& problem) {
  llvm::sys::fs::file_status status;
  if (const std::error_code error = llvm::sys::fs::status(path, status)) {
    problem = error.message();
  } else if (!llvm::sys::fs::is_regular_file(status)) {
    problem = "it is not an ordinary file";
  } else if (status.getSize() > kLargestFile) {
    problem = "it is larger than 8 MiB; split it, or read its data with JsonDeserialize";
  } else if (const auto buffer = llvm::MemoryBuffer::getFile(path)) {
    return decode((*buffer)->getBuffer(), problem);
  } else {
    problem = buffer.getError().message();
  }
  return std::nullopt;
}

}  // namespace

DerivedText& DerivedText::append(std::string_view more, Span origin) {
  text += more;
  origins.resize(text.size(), origin);
  return *this;
}

DerivedText& DerivedText::append(const DerivedText& more) {
  text += more.text;
  origins.insert(origins.end(), more.origins.begin(), more.origins.end());
  return *this;
}

DerivedText& DerivedText::append(const SourceFile& file, Span copied) {
  text += file.text.substr(copied.begin, copied.end - copied.begin);
  for (size_t at = copied.begin; at < copied.end; ++at) origins.push_back(Span::of(at, 1));
  return *this;
}

const SourceFile& Sources::derive(const SourceFile& original, DerivedText text) {
  auto& [kept, file] = derived_.emplace_back(std::move(text), SourceFile());
  return file = {derived_.size() - 1, original.path, kept.text, original.has_undecodable, &original};
}

SourceFile* Sources::add(const std::string& path, std::string_view text) {
  Index& index = indexes_.emplace_back(Index{std::string(text)});
  for (uint32_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\n') index.line_starts.push_back(i + 1);
    if (continues_character(text[i])) index.continuations.push_back(i);
  }
  return by_path_[normalised(path)] = &files_.emplace_back(SourceFile{files_.size(), path, index.text});
}

bool Sources::exists(const std::string& path) const {
  return by_path_.contains(normalised(path)) || llvm::sys::fs::is_regular_file(path);
}

const SourceFile* Sources::read(const std::string& path, std::string& problem) {
  if (const auto known = by_path_.find(normalised(path)); known != by_path_.end()) return known->second;
  const std::optional<Decoded> decoded = read_text(path, problem);
  if (!decoded) {
    problem = "cannot read " + path + ": " + problem;
    return nullptr;
  }
  paths_read_.push_back(path);
  SourceFile* file = add(path, decoded->text);
  file->has_undecodable = decoded->has_undecodable;
  return file;
}

At Sources::locate(const SourceFile& file, size_t begin, size_t end) {
  if (file.original != nullptr) {
    const std::vector<Span>& origins = derived_[file.id].first.origins;
    const Span first = origins[std::min(begin, origins.size() - 1)];
    const Span last = origins[std::min(std::max(end, begin + 1), origins.size()) - 1];
    return locate(*file.original, first.begin, std::max(first.end, last.end));
  }
  const Index& index = indexes_[file.id];
  const auto characters = [&](size_t from, size_t to) {
    const auto skipped =
        std::ranges::lower_bound(index.continuations, to) - std::ranges::lower_bound(index.continuations, from);
    return static_cast<uint32_t>(to - from - static_cast<size_t>(skipped));
  };
  begin = std::min(begin, file.text.size());
  const auto next_line = std::ranges::upper_bound(index.line_starts, begin);
  const size_t line_begin = next_line[-1];
  const size_t line_end = next_line == index.line_starts.end() ? file.text.size() : *next_line - 1;
  auto [line, is_new] = lines_.try_emplace(file.text.data() + line_begin);
  if (is_new && line_end - line_begin <= kLongestQuotedLine) {
    line->second = file.text.substr(line_begin, line_end - line_begin);
    // A terminal would obey an escape in a quoted line.
    std::ranges::replace(line->second, '\x1b', '?');
  }
  return &sites_.emplace_back(Site{
      .file = file.path.c_str(),
      .line = static_cast<uint32_t>(next_line - index.line_starts.begin()),
      .column = characters(line_begin, begin) + 1,
      .length = characters(begin, std::clamp(end, begin, line_end)),
      .text = line->second.c_str(),
  });
}

At Sources::find_undecodable(const SourceFile& file, size_t begin, size_t end) {
  const size_t found =
      file.has_undecodable ? file.text.substr(begin, end - begin).find(kUndecodable) : std::string_view::npos;
  return found == std::string_view::npos ? nullptr : locate(file, begin + found, begin + found + kUndecodable.size());
}

}  // namespace fairway::frontend

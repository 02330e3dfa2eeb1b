#include "frontend/sources.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/SourceMgr.h>

#include <algorithm>

namespace fairway::frontend {
namespace {

std::string normalised(const std::string& path) {
  llvm::SmallString<128> result(path);
  llvm::sys::path::remove_dots(result);
  return std::string(result);
}

uint32_t code_points(std::string_view text) {
  return static_cast<uint32_t>(
      std::count_if(text.begin(), text.end(), [](char byte) { return (static_cast<uint8_t>(byte) & 0xC0U) != 0x80U; }));
}

}  // namespace

Sources::Sources() : manager_(std::make_unique<llvm::SourceMgr>()) {}
Sources::~Sources() = default;

const SourceFile* Sources::add(const std::string& path, std::string_view text) {
  const unsigned id = manager_->AddNewSourceBuffer(llvm::MemoryBuffer::getMemBufferCopy(text, path), llvm::SMLoc());
  const SourceFile* file = &files_.emplace_back(SourceFile{id, path, manager_->getMemoryBuffer(id)->getBuffer()});
  return by_path_[normalised(path)] = file;
}

bool Sources::exists(const std::string& path) const {
  return by_path_.contains(normalised(path)) || llvm::sys::fs::is_regular_file(path);
}

const SourceFile* Sources::read(const std::string& path, std::string& problem) {
  if (const auto known = by_path_.find(normalised(path)); known != by_path_.end()) return known->second;
  const auto buffer = llvm::MemoryBuffer::getFile(path);
  if (!buffer) {
    problem = "cannot read " + path + ": " + buffer.getError().message();
    return nullptr;
  }
  llvm::StringRef text = (*buffer)->getBuffer();
  text.consume_front("\xEF\xBB\xBF");
  paths_read_.push_back(path);
  return add(path, text);
}

At Sources::locate(const SourceFile& file, size_t begin, size_t end) {
  const std::string_view text = file.text;
  begin = std::min(begin, text.size());
  const size_t line_begin = begin == 0 ? 0 : text.rfind('\n', begin - 1) + 1;
  auto [line, is_new] = lines_.try_emplace(text.data() + line_begin);
  if (is_new) line->second = text.substr(line_begin, text.find_first_of("\r\n", line_begin) - line_begin);
  const size_t span_end = std::max(begin, std::min(end, line_begin + line->second.size()));
  return &sites_.emplace_back(Site{
      .file = file.path.c_str(),
      .line = manager_->FindLineNumber(llvm::SMLoc::getFromPointer(text.data() + begin), file.id),
      .column = code_points(text.substr(line_begin, begin - line_begin)) + 1,
      .length = code_points(text.substr(begin, span_end - begin)),
      .text = line->second.c_str(),
  });
}

}  // namespace fairway::frontend

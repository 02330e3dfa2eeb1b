#include "driver/files.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/raw_ostream.h>

#include "runtime/console/failure.h"

namespace fairway::driver {
namespace {

std::string escaped_for_make(const std::string& path) {
  std::string escaped;
  size_t backslashes = 0;
  for (const char each : path) {
    if (each == '\n' || each == '\r') throw system_failure("a depfile cannot name a path that holds a line break");
    // Backslashes stand for themselves, except in front of a blank.
    if (each == ' ' || each == '\t') escaped.append(backslashes + 1, '\\');
    if (each == '#' || each == ':') escaped += '\\';
    if (each == '$') escaped += '$';
    escaped += each;
    backslashes = each == '\\' ? backslashes + 1 : 0;
  }
  return escaped;
}

}  // namespace

bool is_file(const std::string& path) { return llvm::sys::fs::is_regular_file(path); }

std::string absolute_path(const std::string& path) {
  llvm::SmallString<128> result(path);
  llvm::sys::fs::make_absolute(result);
  llvm::sys::path::remove_dots(result);
  return std::string(result);
}

std::string_view file_name(std::string_view path) { return llvm::sys::path::filename(path); }

std::string beside(const std::string& file, std::string_view name) {
  llvm::SmallString<128> result = llvm::sys::path::parent_path(file);
  llvm::sys::path::append(result, name);
  return std::string(result);
}

std::optional<std::string> read_file(const std::string& path) {
  const auto buffer = llvm::MemoryBuffer::getFileAsStream(path);
  if (!buffer) return std::nullopt;
  return (*buffer)->getBuffer().str();
}

void write_file(const std::string& path, std::string_view content) {
  int descriptor = -1;
  std::error_code problem = llvm::sys::fs::openFileForWrite(path, descriptor);
  if (!problem) {
    llvm::raw_fd_ostream file(descriptor, /*shouldClose=*/true);
    file << content;
    file.close();
    problem = file.error();
    file.clear_error();
  }
  if (problem) throw system_failure("cannot write " + path + ": " + problem.message());
}

std::string dependency_rule(const std::string& target, const std::vector<std::string>& files) {
  std::string rule = escaped_for_make(target) + ':';
  for (const std::string& file : files) rule += " \\\n  " + escaped_for_make(absolute_path(file));
  return rule + '\n';
}

}  // namespace fairway::driver

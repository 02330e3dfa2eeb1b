#include "driver/files.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/raw_ostream.h>
#include <unistd.h>

#include "runtime/console/failure.h"

namespace fairway::driver {
namespace {

std::string escaped_for_make(const std::string& path) {
  std::string escaped;
  size_t backslashes = 0;
  for (const char each : path) {
    if (each == '\n' || each == '\r') throw system_failure("a depfile cannot name a path that holds a line break");
    if (each == ';') throw system_failure("a depfile cannot name " + path + ", because Make ends a rule at ;");
    // Backslashes stand for themselves, except in front of a blank.
    if (each == ' ' || each == '\t') escaped.append(backslashes + 1, '\\');
    if (each == '#' || each == ':') escaped += '\\';
    if (each == '$') escaped += '$';
    escaped += each;
    backslashes = each == '\\' ? backslashes + 1 : 0;
  }
  return escaped;
}

std::error_code write_and_close(int descriptor, std::string_view content, bool syncs) {
  llvm::raw_fd_ostream file(descriptor, /*shouldClose=*/true);
  (file << content).flush();
  const std::error_code unsynced(syncs && fsync(descriptor) != 0 ? errno : 0, std::generic_category());
  file.close();
  const std::error_code problem = file.error();
  file.clear_error();
  return problem ? problem : unsynced;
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
  if (!problem) problem = write_and_close(descriptor, content, /*syncs=*/false);
  if (problem) throw system_failure("cannot write " + path + ": " + problem.message());
}

void replace_file(const std::string& path, std::string_view content) {
  namespace fs = llvm::sys::fs;
  llvm::SmallString<128> target;
  llvm::SmallString<128> temporary;
  fs::file_status status;
  int descriptor = -1;
  std::error_code problem = fs::real_path(path, target);
  if (!problem) problem = fs::access(target, fs::AccessMode::Write);
  if (!problem) problem = fs::status(target, status);
  if (!problem) problem = fs::createUniqueFile(target + ".%%%%%%", descriptor, temporary);
  if (!problem) {
    problem = write_and_close(descriptor, content, /*syncs=*/true);
    if (!problem) problem = fs::setPermissions(temporary, status.permissions());
    if (!problem) problem = fs::rename(temporary, target);
    if (problem) fs::remove(temporary);
  }
  if (problem) throw system_failure("cannot write " + path + ": " + problem.message());
}

std::string dependency_rule(const std::string& target, const std::vector<std::string>& files) {
  std::string rule = escaped_for_make(target) + ':';
  for (const std::string& file : files) rule += " \\\n  " + escaped_for_make(absolute_path(file));
  // With a rule of its own, a file that has been deleted does not stop Make.
  for (const std::string& file : files) rule += '\n' + escaped_for_make(absolute_path(file)) + ':';
  return rule + '\n';
}

}  // namespace fairway::driver

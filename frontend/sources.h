// The files of one model: reads them, and turns spans of them into places that diagnostics and errors point to.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/site.h"

namespace fairway::frontend {

/// Of modules that use each other, and of files that include each other.
inline constexpr size_t kDeepestInclusion = 200;

struct SourceFile {
  size_t id;
  std::string path;
  std::string_view text;  ///< UTF-8, followed by a NUL.
  bool has_undecodable = false;
  const SourceFile* original = nullptr;  ///< Of derived text, whose `id` counts among those.
};

/// The bytes [begin, end) of a file's text.
struct Span {
  uint32_t begin = 0;
  uint32_t end = 0;

  static Span of(size_t begin, size_t size) {
    return {static_cast<uint32_t>(begin), static_cast<uint32_t>(begin + size)};
  }
};

/// Text that was made from a file, with the part of the file that each byte stands for.
struct DerivedText {
  std::string text = {};
  std::vector<Span> origins = {};

  DerivedText& append(std::string_view more, Span origin);
  DerivedText& append(const DerivedText& more);
  DerivedText& append(const SourceFile& file, Span copied);
};

class Sources {
 public:
  Sources() = default;
  Sources(const Sources&) = delete;
  Sources& operator=(const Sources&) = delete;

  /// Text that stands for a file, whether or not one exists at `path`: a bundled module, or a test's model.
  SourceFile* add(const std::string& path, std::string_view text);
  /// Places in the result are places in the original. It is not among the `files`.
  const SourceFile& derive(const SourceFile& original, DerivedText text);
  bool exists(const std::string& path) const;
  /// The same file for the same path. Null, with the reason in `problem`, if it cannot be read.
  const SourceFile* read(const std::string& path, std::string& problem);

  /// The bytes [begin, end) of the file's text. It lives as long as this object.
  At locate(const SourceFile& file, size_t begin, size_t end);

  /// The first character in that span that was not UTF-8; null if there is none.
  At find_undecodable(const SourceFile& file, size_t begin, size_t end);

  const std::deque<SourceFile>& files() const { return files_; }
  /// What was read from disk, in order: the dependencies of a generated checker.
  const std::vector<std::string>& paths_read() const { return paths_read_; }

 private:
  /// With it, finding a place takes no longer in a long line.
  struct Index {
    std::string text;
    std::vector<uint32_t> line_starts = {0};
    std::vector<uint32_t> continuations = {};  ///< The bytes that start no character.
  };

  std::deque<Index> indexes_;
  std::deque<SourceFile> files_;
  std::deque<std::pair<DerivedText, SourceFile>> derived_;
  std::map<std::string, SourceFile*> by_path_;
  std::map<const char*, std::string> lines_;
  std::deque<Site> sites_;
  std::vector<std::string> paths_read_;
};

}  // namespace fairway::frontend

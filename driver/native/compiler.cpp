#include "driver/native/compiler.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Program.h>
#include <llvm/Support/SHA256.h>

#include <cstdlib>
#include <set>

#include "driver/files.h"
#include "runtime/console/build_info.h"

namespace fairway::driver {
namespace {

namespace fs = llvm::sys::fs;

constexpr std::string_view kFlags = "-std=c++20 -fPIC -fno-plt -fvisibility=hidden -pipe -w";

void append_words(std::string_view text, std::vector<std::string>& words) {
  llvm::SmallVector<llvm::StringRef> parts;
  llvm::SplitString(text, parts);
  for (const llvm::StringRef part : parts) words.push_back(part.str());
}

// As in Make, CXX may hold arguments too: "ccache g++", "g++ -march=native".
std::vector<std::string> named_compiler() {
  const char* named = std::getenv("CXX");
  if (named != nullptr && is_file(named)) return {named};
  std::vector<std::string> words;
  if (named != nullptr) append_words(named, words);
  if (words.empty()) words.emplace_back("c++");
  return words;
}

std::optional<std::string> find_program(const std::string& name) {
  const auto path = llvm::sys::findProgramByName(name);
  if (!path || !fs::can_execute(*path)) return std::nullopt;
  return *path;
}

// In a build folder, in an installed tree, and for a test that holds the driver as a library.
std::optional<std::string> find_include_folder() {
  const std::string program = fs::getMainExecutable("fairway", nullptr);
  for (const std::string& folder : {beside(program, "checker-include"), beside(program, "../include/fairway"),
                                    std::string(kBuildInfo.source_folder)}) {
    if (is_file(folder + "/runtime/transition_system.h")) return folder;
  }
  return std::nullopt;
}

class Digest {
 public:
  void add(llvm::StringRef text) {
    hash_.update(std::to_string(text.size()) + ':');
    hash_.update(text);
  }

  // Size and time tell one release of a compiler from another, as they do for ccache.
  void add_program(const std::string& path) {
    fs::file_status status;
    if (fs::status(path, status)) return;
    add(std::to_string(status.getSize()));
    add(std::to_string(status.getLastModificationTime().time_since_epoch().count()));
  }

  void add_with_headers(llvm::StringRef text, const std::string& include_folder) {
    add(text);
    constexpr llvm::StringLiteral kInclude = "\n#include \"";
    for (text = text.split(kInclude).second; !text.empty(); text = text.split(kInclude).second) {
      const std::string name = text.split('"').first.str();
      if (!headers_.insert(name).second) continue;
      add_with_headers(read_file(include_folder + '/' + name).value_or(""), include_folder);
    }
  }

  std::string hexadecimal() { return llvm::toHex(hash_.final(), /*LowerCase=*/true); }

 private:
  llvm::SHA256 hash_;
  std::set<std::string> headers_;
};

}  // namespace

std::optional<Compiler> Compiler::find(std::string& problem) {
  Compiler compiler;
  compiler.command_ = named_compiler();
  const std::optional<std::string> program = find_program(compiler.command_[0]);
  if (!program) {
    problem = "the C++ compiler '" + compiler.command_[0] + "' was not found";
    return std::nullopt;
  }
  const std::optional<std::string> include_folder = find_include_folder();
  if (!include_folder) {
    problem = "the headers of Fairway's runtime were not found, neither beside the program nor in " +
              std::string(kBuildInfo.source_folder);
    return std::nullopt;
  }
  compiler.command_[0] = *program;
  append_words(kFlags, compiler.command_);
  append_words(kBuildInfo.sanitizer_flags, compiler.command_);
  compiler.include_folder_ = *include_folder;
  return compiler;
}

std::string Compiler::digest(const std::string& source_text) const {
  Digest digest;
  digest.add(kBuildInfo.version);
  for (const std::string& word : command_) {
    digest.add(word);
    if (word.starts_with('-')) continue;
    if (const auto program = find_program(word)) digest.add_program(*program);
  }
  digest.add_with_headers('\n' + source_text, include_folder_);
  return digest.hexadecimal();
}

// Generated code mostly calls the runtime, so optimising it further would only make the wait longer.
bool Compiler::compile(const std::string& source, bool optimises, const std::string& object, const std::string& log,
                       const Cancelled& cancelled) const {
  std::vector<std::string> command = command_;
  command.insert(command.end(), {optimises ? "-O1" : "-O0", "-I", include_folder_, "-c", source, "-o", object});
  return run_process(std::move(command), log, cancelled);
}

bool Compiler::link(const std::vector<std::string>& inputs, const std::string& library, const std::string& log,
                    const Cancelled& cancelled) const {
  std::vector<std::string> command = command_;
  command.insert(command.end(), {"-O1", "-I", include_folder_});
  command.insert(command.end(), inputs.begin(), inputs.end());
  command.insert(command.end(), {"-shared", "-o", library});
  return run_process(std::move(command), log, cancelled);
}

}  // namespace fairway::driver

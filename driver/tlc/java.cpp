#include "driver/tlc/java.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/MemoryBuffer.h>
#include <unistd.h>

#include <filesystem>

#include "driver/files.h"
#include "driver/tlc/arguments.h"
#include "driver/tlc/command.h"
#include "driver/translate.h"
#include "runtime/console/console.h"

namespace fairway::driver::tlc {
namespace {

namespace fs = std::filesystem;

using Words = std::vector<std::string>;

constexpr llvm::StringLiteral kTlc = "tlc2.TLC";
constexpr llvm::StringLiteral kIndexOfOverrides = "tlc2/overrides/TLCOverrides.class";

Words parts_of(llvm::StringRef text, char separator) {
  Words parts;
  for (const llvm::StringRef part : llvm::split(text, separator)) {
    if (!part.empty()) parts.push_back(part.str());
  }
  return parts;
}

llvm::StringRef environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// What Java is asked to run.
struct Launch {
  std::string program;  ///< A class, or a jar other than the TLA+ tools'. Empty for a question such as -version.
  Words class_path = parts_of(environment("CLASSPATH"), ':');
  Words arguments;  ///< The -D properties, and then the program's own.
};

Launch launch_of(const Words& words) {
  Launch launch;
  for (const char* variable : {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"}) {
    for (const std::string& option : parts_of(environment(variable), ' ')) {
      if (option.starts_with("-D")) launch.arguments.push_back(option);
    }
  }
  const auto is_one_of = [](llvm::StringRef word, const char* list) {
    return llvm::is_contained(llvm::split(list, ' '), word);
  };
  auto next = words.begin();
  while (next != words.end() && launch.program.empty()) {
    llvm::StringRef word = *next++;
    const bool has_value = next != words.end();
    if (has_value && is_one_of(word, "-cp -classpath --class-path")) {
      launch.class_path = parts_of(*next++, ':');
    } else if (word.consume_front("--class-path=")) {
      launch.class_path = parts_of(word, ':');
    } else if (has_value && word == "-jar") {
      launch.class_path = {*next};
      launch.program = llvm::StringRef(file_name(*next)).contains("tla2tools") ? kTlc.str() : *next;
      ++next;
    } else if (has_value && is_one_of(word, "--add-opens --add-exports --add-modules --add-reads --module-path -p")) {
      ++next;
    } else if (std::string_view(word).starts_with("-D")) {
      launch.arguments.push_back(word.str());
    } else if (!std::string_view(word).starts_with("-")) {
      launch.program = word.str();
    }
  }
  launch.arguments.insert(launch.arguments.end(), next, words.end());
  return launch;
}

/// A folder or a jar on the class path.
class Library {
 public:
  explicit Library(std::string path) : path_(std::move(path)) {
    if (auto file = llvm::MemoryBuffer::getFile(path_, false, false); file && is_file(path_)) jar_ = std::move(*file);
  }

  const std::string& path() const { return path_; }
  bool is_jar() const { return jar_ != nullptr; }

  /// A jar ends with a list of its entries, in each of which the name follows 46 bytes and its length is at byte 28.
  bool has(llvm::StringRef entry) const {
    if (!is_jar()) return is_file(path_ + '/' + entry.str());
    const llvm::StringRef bytes = jar_->getBuffer();
    for (size_t at = bytes.find(entry, 46); at != llvm::StringRef::npos; at = bytes.find(entry, at + 1)) {
      const llvm::StringRef header = bytes.substr(at - 46);
      if (std::string_view(header).starts_with("PK\1\2") && static_cast<uint8_t>(header[28]) == entry.size())
        return true;
    }
    return false;
  }

  /// Fairway has the operators of TLC and of the community modules.
  bool is_known() const { return has("tlc2/TLC.class") || has("tlc2/overrides/SequencesExt.class"); }

 private:
  std::string path_;
  std::unique_ptr<llvm::MemoryBuffer> jar_;
};

std::vector<Library> libraries_of(const Words& class_path) {
  std::vector<Library> libraries;
  for (const std::string& entry : class_path) {
    if (!entry.ends_with('*')) libraries.emplace_back(entry);
    std::error_code error;
    if (!entry.ends_with('*')) continue;
    for (const auto& file : fs::directory_iterator(beside(entry, "."), error)) {
      if (file.path().extension() == ".jar") libraries.emplace_back(file.path());
    }
  }
  return libraries;
}

/// Why the modules of this model need Java; empty if they do not.
std::string need_of_modules(const Request& request, const std::vector<Library>& libraries) {
  frontend::Workspace workspace;
  run_steps([&] {
    frontend::load(request, workspace);
    return SearchResult();
  });
  const Words& files = workspace.sources.paths_read();
  if (const std::string file = class_beside_module(files); !file.empty()) return "the overrides in " + file;
  for (const Library& library : libraries) {
    const auto is_overridden = [&](const std::string& file) {
      return file.ends_with(".tla") && library.has(fs::path(file).stem().string() + ".class");
    };
    if (!library.is_known() && (library.has(kIndexOfOverrides) || llvm::any_of(files, is_overridden)))
      return "the overrides in " + library.path();
    for (const std::string& module : workspace.missing_modules) {
      if (library.has(module + ".tla")) return "the module " + module + " in " + library.path();
    }
  }
  return "";
}

/// Why this run of TLC needs Java; empty if it does not.
std::string need_of_tlc(const Launch& launch, const std::vector<Library>& libraries, const Words& folders) {
  for (const llvm::StringRef word : launch.arguments) {
    if (word == "-debugger" || word.equals_insensitive("-loadTrace") ||
        std::string_view(word).starts_with("-Dtlc2.overrides.TLCOverrides") ||
        std::string_view(word).starts_with("class,")) {
      return "TLC with " + word.str();
    }
  }
  try {
    Request request = parse_arguments(launch.arguments).request;
    llvm::append_range(request.include_folders, folders);
    const std::string need = need_of_modules(request, libraries);
    return need.empty() ? "" : "TLC with " + need;
  } catch (const Failure&) {
    // The run itself reports it.
    return "";
  }
}

/// Empty if there is none. A stand-in is a link to a program called fairway.
std::string find_real_java() {
  Words folders = parts_of(environment("PATH"), ':');
  if (const llvm::StringRef home = environment("JAVA_HOME"); !home.empty())
    folders.insert(folders.begin(), home.str() + "/bin");
  for (const std::string& folder : folders) {
    const std::string path = folder + "/java";
    std::error_code error;
    const bool is_stand_in =
        fs::canonical(path, error).filename() == "fairway" || fs::equivalent(path, "/proc/self/exe", error);
    if (!is_stand_in && is_file(path) && access(path.c_str(), X_OK) == 0) return path;
  }
  return "";
}

[[noreturn]] void hand_over(const std::string& what, Words words) {
  const std::string java = find_real_java();
  const auto say = [](const std::string& text) { write_all(STDERR_FILENO, text + '\n'); };
  if (java.empty() && (llvm::is_contained(words, "-version") || llvm::is_contained(words, "--version"))) {
    // Editors ask this before they run TLC, and give up without a number.
    say("java version \"17\"\nThis is Fairway's stand-in, which runs only TLC. There is no real Java.");
    std::exit(0);
  }
  if (java.empty()) {
    say("fairway: " + what + " needs the real Java, and there is none in JAVA_HOME or on the PATH");
    std::exit(1);
  }
  say("fairway: handing " + what + " to " + java);
  words.insert(words.begin(), java);
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  execv(java.c_str(), pointers.data());
  say("fairway: cannot run " + java);
  std::exit(1);
}

}  // namespace

void stand_in_for_java(const Words& words) {
  const Launch launch = launch_of(words);
  if (launch.program != kTlc) hand_over(launch.program.empty() ? "this call" : launch.program, words);
  const std::vector<Library> libraries = libraries_of(launch.class_path);
  Words folders;
  for (const Library& library : libraries) {
    if (!library.is_jar()) folders.push_back(library.path());
  }
  if (const std::string need = need_of_tlc(launch, libraries, folders); !need.empty()) hand_over(need, words);
  run_and_exit(launch.arguments, folders);
}

std::string class_beside_module(const Words& files) {
  for (const std::string& file : files) {
    std::string compiled = fs::path(file).replace_extension(".class");
    if (file.ends_with(".tla") && is_file(compiled)) return compiled;
  }
  return "";
}

}  // namespace fairway::driver::tlc

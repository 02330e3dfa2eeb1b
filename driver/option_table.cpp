#include "driver/option_table.h"

#include <algorithm>
#include <charconv>

namespace fairway::driver {
namespace {

constexpr unsigned kMostWorkers = 1024;

void set_workers(CommandLine& line, const std::string& value) {
  if (value == "auto") return;
  unsigned& workers = line.check.search.workers;
  const char* end = value.data() + value.size();
  if (std::from_chars(value.data(), end, workers).ptr != end || workers < 1 || workers > kMostWorkers) {
    throw usage_failure("--workers takes 'auto' or a number from 1 to " + std::to_string(kMostWorkers) + ", not '" +
                        value + "'");
  }
}

void set_engine(CommandLine& line, const std::string& value) {
  if (value == "auto") {
    line.check.engine = Engine::kAuto;
  } else if (value == "native") {
    line.check.engine = Engine::kNative;
  } else if (value == "interpret") {
    line.check.engine = Engine::kInterpret;
  } else {
    throw usage_failure("--engine takes auto, native or interpret, not '" + value + "'");
  }
}

// These differ only in when TLC looks for a cycle, and not in its verdict.
void set_liveness_schedule(CommandLine& line, const std::string& value) {
  line.check.search.early_liveness = !value.ends_with("final");
  if (value == "default" || value == "final" || value == "seq" || value == "seqfinal") return;
  throw usage_failure("-lncheck takes default, final, seq or seqfinal, not '" + value + "'");
}

void read_before_parsing(CommandLine& /*line*/, const std::string& /*value*/) {}

constexpr CommandInfo kCommands[] = {
    {"check", CommandLine::Command::kCheck, "MODEL", "Check a .tla or .dfy model",
     "fairway check Peterson.tla --config Broken.cfg --workers 4"},
    {"emit", CommandLine::Command::kEmit, "MODEL -o FILE.cpp", "Write the model's checker as C++",
     "fairway emit Peterson.tla -o peterson.cpp --depfile peterson.d"},
};

constexpr const char* kReservedCommands[] = {"compare", "induct", "simulate", "init"};

constexpr OptionInfo kOptions[] = {
    {.name = "config",
     .value = "FILE",
     .tlc_spelling = "-config",
     .help = "The configuration (default: the .cfg of the model's name)",
     .apply = [](CommandLine& line, const std::string& value) { line.request.config = value; }},
    {.name = "include",
     .value = "DIR",
     .letter = 'I',
     .repeats = true,
     .help = "Also look for modules in DIR; may be repeated",
     .apply = [](CommandLine& line, const std::string& value) { line.request.include_folders.push_back(value); }},
    {.name = "workers",
     .value = "N",
     .tlc_spelling = "-workers",
     .only_for = "check",
     .help = "Threads that search (default: auto, one for each core)",
     .apply = set_workers},
    {.name = "engine",
     .value = "NAME",
     .only_for = "check",
     .help = "native, interpret or auto (default: native, given a compiler)",
     .apply = set_engine},
    {.name = "no-deadlock",
     .tlc_spelling = "-deadlock",
     .only_for = "check",
     .help = "Allow states without a successor",
     .apply = [](CommandLine& line, const std::string&) { line.check.search.check_deadlock = false; }},
    {.name = "lncheck",
     .value = "WHEN",
     .tlc_spelling = "-lncheck",
     .only_for = "check",
     .help = "With final, check liveness only after the search",
     .apply = set_liveness_schedule},
    {.name = "output",
     .value = "FILE",
     .letter = 'o',
     .only_for = "emit",
     .help = "Write to FILE (default: standard output)",
     .apply = [](CommandLine& line, const std::string& value) { line.output = value == "-" ? "" : value; }},
    {.name = "depfile",
     .value = "FILE",
     .only_for = "emit",
     .help = "Write the files that were read as a rule for Make or Ninja",
     .apply = [](CommandLine& line, const std::string& value) { line.depfile = value; }},
    {.name = "ir",
     .only_for = "emit",
     .help = "Give the intermediate representation in place of C++",
     .apply = [](CommandLine& line, const std::string&) { line.ir = true; }},
    {.name = "json", .help = "Print the result as one JSON object", .apply = read_before_parsing},
    {.name = "help", .letter = 'h', .tlc_spelling = "-help", .help = "Show this text", .apply = read_before_parsing},

    {.name = "memory", .value = "SIZE"},
    {.name = "fingerprints"},
    {.name = "checkpoint", .value = "DIR"},
    {.name = "resume", .value = "DIR"},
    {.name = "html", .value = "FILE"},
    {.name = "dot", .value = "FILE"},
    {.name = "itf", .value = "FILE"},
    {.name = "coverage"},
    {.name = "explain"},
    {.name = "simulate", .tlc_spelling = "-simulate"},
    {.name = "depth", .value = "N", .tlc_spelling = "-depth"},
    {.name = "seed", .value = "N", .tlc_spelling = "-seed"},
};

std::string row(const std::string& left, const std::string& right) {
  constexpr size_t kLeftWidth = 26;
  return "  " + left + std::string(kLeftWidth - std::min(left.size(), kLeftWidth - 1), ' ') + right + '\n';
}

std::string option_row(const OptionInfo& option) {
  std::string left = std::string("--") + option.name;
  if (option.letter != '\0') {
    left = std::string{'-', option.letter} + ", " + left;
  } else if (option.tlc_spelling != nullptr) {
    left = option.tlc_spelling + (", " + left);
  }
  if (option.value != nullptr) left += std::string(" ") + option.value;
  return row(left, option.help);
}

std::string program_help() {
  std::string text = "Fairway checks TLA+ and Dafny models by compiling them to C++.\n\n";
  text += "usage: fairway COMMAND [OPTIONS]\n\n";
  for (const CommandInfo& command : kCommands) {
    text += row(std::string(command.name) + ' ' + command.arguments, command.help);
  }
  text += row("COMMAND --help", "Show a command's options") + row("--version", "Show the version");
  text += "\nEnvironment:\n" + row("CXX", "The C++ compiler (default: c++)");
  return text + row("FAIRWAY_CACHE", "The folder for compiled checkers (default: ~/.cache/fairway)");
}

}  // namespace

std::span<const CommandInfo> commands() { return kCommands; }
std::span<const char* const> reserved_commands() { return kReservedCommands; }
std::span<const OptionInfo> options() { return kOptions; }

std::string help_text(const CommandInfo* command) {
  if (command == nullptr) return program_help();
  const std::string name = command->name;
  std::string text = command->help + (".\n\nusage: fairway " + name + ' ' + command->arguments + " [OPTIONS]\n\n");
  for (const OptionInfo& option : kOptions) {
    if (option.apply != nullptr && (option.only_for == nullptr || option.only_for == name)) text += option_row(option);
  }
  return text + "\nExample:\n  " + command->example + '\n';
}

Failure usage_failure(const std::string& problem) {
  return {Verdict::kConfigRefused, "error: " + problem + "\nSee 'fairway --help'."};
}

}  // namespace fairway::driver

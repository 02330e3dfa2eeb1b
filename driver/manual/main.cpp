// Writes the man page and the bash completion from the table of options, so that neither can fall behind.
#include <fstream>
#include <iostream>

#include "runtime/console/build_info.h"
#include "runtime/console/option_table.h"

namespace fairway::driver {
namespace {

std::vector<std::string> spellings(const OptionInfo& option) {
  std::vector<std::string> all = {std::string("--") + option.name};
  if (option.letter != '\0') all.push_back({'-', option.letter});
  if (option.tlc_spelling != nullptr) all.emplace_back(option.tlc_spelling);
  return all;
}

std::string joined(const std::vector<std::string>& words, const char* separator) {
  std::string text;
  for (const std::string& word : words) text += (text.empty() ? "" : separator) + word;
  return text;
}

std::string roff(std::string_view text) {
  std::string escaped;
  for (const char each : text) escaped += each == '-' ? "\\-" : each == '\\' ? "\\e" : std::string(1, each);
  return escaped;
}

std::string man_synopsis() {
  std::string text;
  for (const CommandInfo& command : commands()) {
    text += std::string(".br\n\\fBfairway ") + command.name + "\\fR " + roff(command.arguments) + " [OPTIONS]\n";
  }
  return text.substr(text.find('\n') + 1);
}

std::string man_commands() {
  std::string text;
  for (const CommandInfo& command : commands()) {
    text += std::string(".SS fairway ") + command.name + '\n' + roff(command.help) + ".\n";
    for (const OptionInfo& option : options()) {
      if (!option.is_for(command)) continue;
      text += ".TP\n\\fB" + roff(joined(spellings(option), ", ")) + "\\fR";
      if (option.value != nullptr) text += std::string(" \\fI") + option.value + "\\fR";
      text += '\n' + roff(option.help) + ".\n";
    }
    text += ".PP\nExample:\n.RS\n.nf\n" + roff(command.example) + "\n.fi\n.RE\n";
  }
  return text;
}

std::string command_names() {
  std::vector<std::string> names;
  for (const CommandInfo& command : commands()) names.emplace_back(command.name);
  return joined(names, " ");
}

std::string option_cases() {
  std::string text;
  for (const CommandInfo& command : commands()) {
    std::vector<std::string> names;
    for (const OptionInfo& option : options()) {
      if (option.is_for(command)) names.push_back(spellings(option).front());
    }
    text += std::string("    ") + command.name + ") options='" + joined(names, " ") + "' ;;\n";
  }
  return text;
}

std::string value_cases() {
  std::string text;
  for (const OptionInfo& option : options()) {
    if (option.value == nullptr) continue;
    const std::string_view value = option.value;
    const std::string source = option.choices != nullptr ? std::string("-W '") + option.choices + '\''
                               : value == "FILE"         ? "-f"
                               : value == "DIR"          ? "-d"
                                                         : "-W ''";
    text += "    " + joined(spellings(option), " | ") + ") offer=(" + source + ") ;;\n";
  }
  return text;
}

/// A placeholder that is a line of its own stands for whole lines.
std::string filled_in(std::string text) {
  const std::pair<std::string, std::string> parts[] = {{"@VERSION@", std::string(kBuildInfo.version)},
                                                       {"@SYNOPSIS@\n", man_synopsis()},
                                                       {"@COMMANDS@\n", man_commands()},
                                                       {"@COMMAND_NAMES@", command_names()},
                                                       {"@OPTION_CASES@\n", option_cases()},
                                                       {"@VALUE_CASES@\n", value_cases()}};
  for (const auto& [placeholder, part] : parts) {
    if (const size_t place = text.find(placeholder); place != std::string::npos)
      text.replace(place, placeholder.size(), part);
  }
  return text;
}

}  // namespace
}  // namespace fairway::driver

int main(int argc, char** argv) {
  std::string text;
  if (argc == 3 && std::getline(std::ifstream(argv[1]), text, '\0') &&
      std::ofstream(argv[2]) << fairway::driver::filled_in(text) << std::flush) {
    return 0;
  }
  std::cerr << "usage: fairway_manual TEMPLATE OUTPUT, with files that it can read and write\n";
  return 1;
}

#include "runtime/standalone/arguments.h"

#include "runtime/console/option_table.h"

namespace fairway::standalone {
namespace {

using driver::CommandLine;
using driver::OptionInfo;
using driver::usage_failure;

const OptionInfo& option_spelt(const std::string& word) {
  for (const OptionInfo& option : driver::options()) {
    const bool is_letter = option.letter != '\0' && word == std::string{'-', option.letter};
    const bool is_tlc = option.tlc_spelling != nullptr && word == option.tlc_spelling;
    if (is_letter || is_tlc || word == std::string("--") + option.name) return option;
  }
  throw word.starts_with('-') ? driver::unknown_option(word)
                              : usage_failure("this checker holds its model, and takes no file such as '" + word + "'");
}

CommandLine parse(const driver::CommandInfo& command, const std::vector<std::string>& arguments) {
  CommandLine line;
  line.command = command.command;
  std::vector<std::string> seen;
  for (auto word = arguments.begin(); word != arguments.end(); ++word) {
    const size_t equals = word->starts_with("--") ? word->find('=') : std::string::npos;
    const OptionInfo& option = option_spelt(word->substr(0, equals));
    std::string value;
    if (equals != std::string::npos) {
      if (option.value == nullptr) throw usage_failure(word->substr(0, equals) + " takes no value");
      value = word->substr(equals + 1);
    } else if (option.value != nullptr && word + 1 != arguments.end()) {
      value = *++word;
    }
    apply_option(option, value, command, seen, line);
    if (seen.back() != "--help") continue;
    line.command = CommandLine::Command::kShowText;
    line.text = command.help + ("\n\nusage: " + std::string(command.name) + " [OPTIONS]\n\n") + options_text(command) +
                "\nExample: " + command.name + " --workers 4 --html result.html\n";
  }
  combine_options(seen, line);
  return line;
}

}  // namespace

CommandLine parse_arguments(const std::string& program, const std::vector<std::string>& arguments) {
  const char* help = "Check the model that Fairway compiled into this program.";
  try {
    return parse({program.c_str(), CommandLine::Command::kStandalone, "", help, ""}, arguments);
  } catch (const driver::Failure& failure) {
    const std::string message = failure.what();
    throw driver::Failure(failure.verdict(),
                          message.substr(0, message.rfind('\n')) + "\nSee '" + program + " --help'.");
  }
}

}  // namespace fairway::standalone

// Every command and option of `fairway`, once. Parsing, --help, standalone checkers, the man page and the shell
// completion all read these tables.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "runtime/console/command_line.h"
#include "runtime/console/failure.h"

namespace fairway::driver {

struct CommandInfo {
  const char* name;
  CommandLine::Command command;
  const char* arguments;
  const char* help;
  const char* example;
};

/// A set of commands.
using Commands = unsigned;
constexpr Commands only(CommandLine::Command command) { return 1U << static_cast<unsigned>(command); }

struct OptionInfo {
  const char* name;                    ///< Without its dashes.
  const char* value = nullptr;         ///< What its argument is called, if it takes one.
  char letter = '\0';                  ///< Its short form.
  const char* tlc_spelling = nullptr;  ///< With its dash.
  Commands commands = ~0U;             ///< Those that take it.
  bool repeats = false;
  const char* choices = nullptr;  ///< The words that its argument may be, with spaces between them.
  const char* help = "";
  /// Throws a Failure.
  void (*apply)(CommandLine& line, const std::string& value) = nullptr;

  bool is_for(const CommandInfo& command) const {
    return (commands & only(command.command) & ~only(CommandLine::Command::kTlc)) != 0;
  }
};

std::span<const CommandInfo> commands();
std::span<const OptionInfo> options();

/// For one command, or for the program if that is null.
std::string help_text(const CommandInfo* command);

/// A line for each option that the command takes.
std::string options_text(const CommandInfo& command);

/// Notes the option in `seen`, and throws a Failure if the command does not take it so.
void apply_option(const OptionInfo& option, const std::string& value, const CommandInfo& command,
                  std::vector<std::string>& seen, CommandLine& line);

/// With TLC's `-simulate num=N` as `-simulate --behaviours=N`.
std::vector<std::string> without_tlc_count(std::vector<std::string> arguments);

/// After the last option: settles those that bear on each other, or throws a Failure.
void combine_options(const std::vector<std::string>& seen, CommandLine& line);

/// Answers also for arguments that do not parse, since that failure has to be JSON too.
bool asks_for_json(const std::vector<std::string>& arguments);

Failure usage_failure(const std::string& problem);
Failure unknown_option(const std::string& written);

}  // namespace fairway::driver

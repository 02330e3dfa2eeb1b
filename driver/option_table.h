// Every command and option of `fairway`, once. Parsing and --help both read these tables.
#pragma once

#include <span>
#include <string>

#include "driver/command_line.h"
#include "driver/failure.h"

namespace fairway::driver {

struct CommandInfo {
  const char* name;
  CommandLine::Command command;
  const char* arguments;
  const char* help;
  const char* example;
};

struct OptionInfo {
  const char* name;                    ///< Without its dashes.
  const char* value = nullptr;         ///< What its argument is called, if it takes one.
  char letter = '\0';                  ///< Its short form.
  const char* tlc_spelling = nullptr;  ///< With its dash.
  const char* only_for = nullptr;      ///< The one command that takes it, unless all do.
  bool repeats = false;
  const char* help = "";
  /// Null for an option that is reserved: known, and refused. Throws a Failure.
  void (*apply)(CommandLine& line, const std::string& value) = nullptr;
};

std::span<const CommandInfo> commands();
/// Names that are known, and refused.
std::span<const char* const> reserved_commands();
std::span<const OptionInfo> options();

/// For one command, or for the program if that is null.
std::string help_text(const CommandInfo* command);

Failure usage_failure(const std::string& problem);

}  // namespace fairway::driver

// What the arguments of the `fairway` command ask for.
#pragma once

#include <string>
#include <vector>

#include "driver/options.h"
#include "frontend/load.h"

namespace fairway::driver {

struct CommandLine {
  enum class Command { kCheck, kEmit, kCompare, kInduct, kSimulate, kInit, kStandalone, kShowText };

  Command command = Command::kShowText;
  std::string text;  ///< The help or the version.
  frontend::Request request;
  CheckOptions check;
  CompareOptions compare;
  InductOptions induct;
  bool simulates = false;
  Simulation simulation;
  std::string html;
  std::string dot;
  std::string itf;

  // Of `emit`; the first also of `init`.
  std::string output;  ///< "-" for standard output.
  std::string depfile;
  bool ir = false;
};

/// `arguments` leaves out the program's name. Throws a Failure.
CommandLine parse_command_line(const std::vector<std::string>& arguments);

}  // namespace fairway::driver

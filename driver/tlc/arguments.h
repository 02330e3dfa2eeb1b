// TLC's command line, and the Java properties that bear on a run.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "runtime/console/options.h"
#include "runtime/console/request.h"

namespace fairway::driver::tlc {

/// How the output is written.
struct Style {
  bool is_framed = false;  ///< -tool
  bool shows_only_changes = false;
  bool shows_warnings = true;
  std::set<int> suppressed = {};  ///< Message codes.
};

struct GraphDump {
  std::string path;
  bool is_dot = false;
  bool has_labels = false;
  bool has_colours = false;
  bool has_stuttering = false;
};

struct TraceDump {
  std::string format;
  std::string path;
};

struct Arguments {
  Request request;
  CheckOptions check;
  Style style;
  std::map<std::string, std::string> properties;
  bool wants_help = false;
  bool may_run_commands = false;
  bool wants_coverage = false;
  std::vector<std::string> invariants;  ///< Expressions.
  std::optional<double> stop_after;     ///< In seconds.
  std::string metadir;
  std::string user_file;
  std::string behaviour_files;  ///< The start of their names.
  std::optional<GraphDump> graph;
  std::vector<TraceDump> traces;
  /// A sentence for each option that is taken, and has less effect than in TLC.
  std::vector<std::string> remarks;
};

/// `words` are TLC's own, and may include Java's -Dname=value. Throws a Failure.
Arguments parse_arguments(const std::vector<std::string>& words);

std::string help_text();

}  // namespace fairway::driver::tlc

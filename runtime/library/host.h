// What the program around a model lets it do, and what the library has to tell that program.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// Set before a search, and shared by all models of the process.
struct Host {
  bool may_write = false;
  bool may_run_commands = false;
  /// Takes a line of Print without its end, from any thread. Unset for standard error.
  std::function<void(std::string_view line)> print = {};
  /// What TLCGet("-Dname") reads.
  std::map<std::string, std::string> properties = {};
  /// Where TLC does not know the action either, TLCGet("action") gives its placeholder and a warning, and no error.
  bool allows_unnamed_action = false;
};

Host& host();

/// Fails unless the model may.
void expect_leave_to_write(const std::string& path, At at);
void expect_leave_to_run(const std::string& program, At at);

/// Something that limits the meaning of the verdict. Only the first about each topic is kept.
void add_library_warning(const std::string& topic, const std::string& text);
std::vector<std::string> take_library_warnings();

}  // namespace fairway

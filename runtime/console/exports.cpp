#include "runtime/console/exports.h"

#include <cerrno>
#include <cstring>
#include <fstream>

#include "runtime/console/option_table.h"
#include "runtime/console/page/page.h"
#include "runtime/report/exports.h"

namespace fairway::driver {
namespace {

constexpr size_t kStatesInDot = 50'000;

std::string cannot_write(const std::string& path) { return "cannot write " + path + ": " + std::strerror(errno); }

}  // namespace

void prepare_exports(CommandLine& line) {
  for (const std::string& path : {line.html, line.dot, line.itf}) {
    if (path.ends_with(".tla") || path.ends_with(".dfy") || path.ends_with(".cfg")) {
      throw usage_failure(path + " would be overwritten with a report; give the report's file a name of its own");
    }
    if (!path.empty() && !std::ofstream(path, std::ios::app)) throw system_failure(cannot_write(path));
  }
  const bool has_graph =
      line.command != CommandLine::Command::kCompare && line.command != CommandLine::Command::kInduct;
  if (has_graph)
    line.check.search.pictured_states = !line.dot.empty() ? kStatesInDot : !line.html.empty() ? kStatesOnPage : 0;
}

void write_exports(const CommandLine& line, Outcome& outcome, const OwnReport& own) {
  SearchResult& result = outcome.result;
  const auto write = [&](const std::string& path, const std::string& text) {
    std::ofstream file(path, std::ios::binary);
    if (!(file << text << std::flush)) result.warnings.push_back(cannot_write(path));
  };
  if (!line.dot.empty() && result.picture && result.picture->states.size() < result.distinct) {
    result.warnings.push_back(line.dot + " has only the first " + count_text(result.picture->states.size(), "state"));
  }
  if (!line.dot.empty()) write(line.dot, dot_report(result, outcome.style));
  if (!line.itf.empty()) write(line.itf, itf_report(result, outcome.style));
  if (!line.html.empty()) write(line.html, html_report(outcome, own));
}

}  // namespace fairway::driver

#include "ir/pass_log.h"

#include <algorithm>
#include <utility>

#include "ir/print.h"
#include "ir/program.h"

namespace fairway::ir {
namespace {

template <class Items, class Text>
std::string section(const std::string& title, const Items& items, Text text_of_item) {
  std::string text;
  for (const auto& item : items) text += "  " + text_of_item(item) + '\n';
  return text.empty() ? "" : '\n' + title + ":\n" + text;
}

// Some passes change only this.
std::string print_info(const ModelInfo& info) {
  const auto name = [](const auto& item) { return std::string(item.name); };
  const auto format = [&](const ValueFormat& each) {
    constexpr const char* kKinds[] = {"plain", "character", "set",      "multiset",   "sequence",
                                      "map",   "tuple",     "datatype", "constructor"};
    std::string text = std::to_string(&each - info.formats.begin()) + ' ' + kKinds[static_cast<size_t>(each.kind)];
    if (*each.name != '\0') text += ' ' + name(each);
    for (const FormatPart& part : List<FormatPart>(info.format_parts.begin() + each.first_part, each.part_count))
      text += ' ' + name(part) + '#' + std::to_string(part.format);
    return text;
  };
  return section("actions", info.actions, [&](const ActionInfo& each) { return name(each) + each.constructor; }) +
         section("fairness", info.temporal.fairness, name) + section("liveness", info.temporal.properties, name) +
         section("formats", info.formats, format) + (info.is_repeatable() ? "" : "\nnot repeatable\n");
}

}  // namespace

void PassLog::after(std::string_view pass, const Spec& spec) { add(pass, print(spec)); }

void PassLog::after(std::string_view pass, const Program& program) {
  add(pass, print(program) + print_info(program.info));
}

void PassLog::add(std::string_view pass, const std::string& printed) {
  text_ += "==== " + std::string(pass) + '\n' + std::exchange(remarks_, "");
  const std::set<std::string> before = std::exchange(sections_, {});
  for (size_t begin = 0; begin < printed.size();) {
    const size_t end = std::min(printed.find("\n\n", begin), printed.size() - 1) + 1;
    const std::string part = printed.substr(begin, end - begin);
    if (!before.contains(part)) text_ += part;
    sections_.insert(part);
    begin = end + 1;
  }
}

}  // namespace fairway::ir

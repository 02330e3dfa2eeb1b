#include "driver/arguments.h"

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "driver/files.h"
#include "driver/toolbox.h"
#include "runtime/console/build_info.h"
#include "runtime/console/option_table.h"
#include "runtime/report/suggestion.h"

namespace fairway::driver {
namespace {

namespace po = boost::program_options;

using Arguments = std::vector<std::string>;

/// Everything after "--" is a file's name.
template <class Words>
auto end_of_options(Words& arguments) {
  return std::find(arguments.begin(), arguments.end(), "--");
}

bool mentions(const Arguments& arguments, std::string_view option) {
  const auto end = end_of_options(arguments);
  return std::find(arguments.begin(), end, option) != end;
}

const CommandInfo* find_command(const std::string& name) {
  for (const CommandInfo& command : commands()) {
    if (name == command.name) return &command;
  }
  return nullptr;
}

Failure no_such_command(const std::string& word) {
  if (word.starts_with('-') || word.ends_with(".tla") || word.ends_with(".dfy")) {
    return usage_failure("a command has to come first, as in 'fairway check MODEL'");
  }
  std::vector<std::string> names;
  for (const CommandInfo& command : commands()) names.emplace_back(command.name);
  return usage_failure("unknown command '" + word + "'" + suggestion(word, names));
}

void respell_tlc_options(Arguments& arguments) {
  const auto end = end_of_options(arguments);
  for (const OptionInfo& option : options()) {
    if (option.tlc_spelling == nullptr) continue;
    std::replace(arguments.begin(), end, std::string(option.tlc_spelling), std::string("--") + option.name);
  }
}

po::options_description describe_options() {
  po::options_description description;
  for (const OptionInfo& option : options()) {
    const std::string names = option.name + (option.letter == '\0' ? "" : std::string{',', option.letter});
    description.add_options()(names.c_str(), new po::untyped_value(/*zero_tokens=*/option.value == nullptr));
  }
  return description;
}

std::vector<po::option> split_into_options(Arguments arguments) {
  respell_tlc_options(arguments);
  // An abbreviation that is unique today would break a script once another option is added.
  namespace style = po::command_line_style;
  constexpr int kStyle = style::default_style & ~style::allow_guessing & ~style::allow_sticky;
  try {
    return po::command_line_parser(arguments).options(describe_options()).style(kStyle).run().options;
  } catch (const po::unknown_option& unknown) {
    throw unknown_option(unknown.get_option_name());
  } catch (const po::error& error) {
    throw usage_failure(error.what());
  }
}

const OptionInfo& option_named(const std::string& name) {
  return *std::ranges::find_if(options(), [&](const OptionInfo& each) { return name == each.name; });
}

/// The first that exists; failing that the first, for the error to name.
std::string first_file(const Arguments& candidates) {
  const auto found = std::find_if(candidates.begin(), candidates.end(), is_file);
  return found == candidates.end() ? candidates.front() : *found;
}

// As with TLC, extensions may be left out, and a configuration may be named as seen from the model's folder.
void complete_file_names(std::string& model, std::string& config) {
  if (!model.ends_with(".tla") && !model.ends_with(".dfy")) {
    model = first_file({model + ".tla", model + ".dfy", model});
  }
  if (config.empty()) return;
  Arguments candidates = {config, config + ".cfg"};
  if (!config.starts_with('/')) {
    candidates.insert(candidates.end(), {beside(model, config), beside(model, config + ".cfg")});
  }
  config = first_file(candidates);
}

void take_models(const CommandInfo& command, const Arguments& models, CommandLine& line) {
  const std::string name = command.name;
  if (line.command == CommandLine::Command::kCompare) {
    if (models.size() != 2) throw usage_failure("'compare' takes two models, each a .tla or .dfy file");
    line.compare.model_b = models[1];
    complete_file_names(line.compare.model_b, line.compare.config_b);
  } else if (models.empty()) {
    throw usage_failure("'" + name + "' needs a model: a .tla or .dfy file");
  } else if (models.size() > 1) {
    throw usage_failure("'" + name + "' takes one model, and got '" + models[0] + "' and '" + models[1] + "'");
  }
  line.request.model = models.front();
  if (!is_file(line.request.model + ".tla") && !is_file(line.request.model + ".dfy")) open_toolbox_model(line);
  complete_file_names(line.request.model, line.request.config);
}

CommandLine parse_command(const CommandInfo& command, const Arguments& arguments) {
  CommandLine line;
  line.command = command.command;
  Arguments models;
  Arguments seen;
  for (const po::option& given : split_into_options(arguments)) {
    if (given.position_key < 0) {
      apply_option(option_named(given.string_key), given.value.empty() ? "" : given.value.front(), command, seen, line);
    } else {
      models.push_back(given.value.front());
    }
  }
  combine_options(seen, line);
  take_models(command, models, line);
  if (line.command == CommandLine::Command::kEmit && (line.output.empty() || line.output == "-")) {
    for (const std::string option : {"--depfile", "--json"}) {
      if (mentions(seen, option)) throw usage_failure("'emit' needs -o FILE with " + option);
    }
  }
  if (line.command == CommandLine::Command::kInduct && line.induct.invariant.empty()) {
    throw usage_failure("'induct' needs --invariant NAME");
  }
  if (line.command == CommandLine::Command::kReplay && line.trace.empty()) {
    throw usage_failure("'replay' needs --trace FILE");
  }
  return line;
}

CommandLine show(std::string text) {
  CommandLine line;
  line.text = std::move(text);
  return line;
}

}  // namespace

CommandLine parse_command_line(const Arguments& arguments) {
  if (arguments.empty()) throw usage_failure("a command is missing, as in 'fairway check MODEL'");
  const std::string& first = arguments.front();
  if (first == "help") return show(help_text(find_command(arguments.back())));
  if (mentions(arguments, "--version")) return show("fairway " + std::string(kBuildInfo.version) + '\n');

  const CommandInfo* command = find_command(first);
  const bool wants_help = mentions(arguments, "--help") || mentions(arguments, "-h") || mentions(arguments, "-help");
  if (wants_help && (command != nullptr || first.starts_with('-'))) return show(help_text(command));
  if (command == nullptr) throw no_such_command(first);
  return parse_command(*command, Arguments(arguments.begin() + 1, arguments.end()));
}

}  // namespace fairway::driver

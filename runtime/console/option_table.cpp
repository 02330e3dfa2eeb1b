#include "runtime/console/option_table.h"

#include <algorithm>
#include <charconv>
#include <limits>

#include "runtime/library/host.h"
#include "runtime/report/suggestion.h"

namespace fairway::driver {
namespace {

constexpr unsigned kMostWorkers = 1024;

void set_workers(CommandLine& line, const std::string& value) {
  if (value == "auto") return;
  unsigned& workers = line.check.search.workers;
  const char* end = value.data() + value.size();
  if (std::from_chars(value.data(), end, workers).ptr != end || workers < 1 || workers > kMostWorkers) {
    throw usage_failure("--workers takes 'auto' or a number from 1 to " + std::to_string(kMostWorkers) + ", not '" +
                        value + "'");
  }
}

void set_engine(CommandLine& line, const std::string& value) {
  if (value == "auto") {
    line.check.engine = Engine::kAuto;
  } else if (value == "native") {
    line.check.engine = Engine::kNative;
  } else if (value == "interpret") {
    line.check.engine = Engine::kInterpret;
  } else {
    throw usage_failure("--engine takes auto, native or interpret, not '" + value + "'");
  }
}

// These differ only in when TLC looks for a cycle, and not in its verdict.
void set_liveness_schedule(CommandLine& line, const std::string& value) {
  line.check.search.early_liveness = !value.ends_with("final");
  if (value == "default" || value == "final" || value == "seq" || value == "seqfinal") return;
  throw usage_failure("-lncheck takes default, final, seq or seqfinal, not '" + value + "'");
}

uint64_t number_for(const std::string& option, const std::string& value, uint64_t least) {
  uint64_t number = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), number);
  if (error != std::errc() || end != value.data() + value.size() || number < least) {
    throw usage_failure(option + " takes a whole number from " + std::to_string(least) + " on, not '" + value + "'");
  }
  return number;
}

double seconds_for(const std::string& option, const std::string& value) {
  double seconds = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), seconds);
  if (error != std::errc() || end != value.data() + value.size() || !(seconds >= 0))
    throw usage_failure(option + " takes a number of seconds, not '" + value + "'");
  return seconds;
}

void set_memory(CommandLine& line, const std::string& value) {
  constexpr double kLeast = 48 << 20;
  constexpr double kMost = 1e18;
  double bytes = 0;
  const std::string unit(std::from_chars(value.data(), value.data() + value.size(), bytes).ptr,
                         value.data() + value.size());
  const size_t power = unit.empty() ? 0 : std::string_view(" KMGT").find(static_cast<char>(std::toupper(unit[0])));
  const bool is_unit = unit.empty() || (power != std::string_view::npos &&
                                        (unit.size() == 1 || unit.substr(1) == "B" || unit.substr(1) == "iB"));
  bytes *= is_unit ? static_cast<double>(uint64_t{1} << 10 * power) : 0;
  if (!(bytes >= kLeast && bytes < kMost))
    throw usage_failure("--memory takes a size of 48M or more, such as 512M or 1.5G, not '" + value + "'");
  line.check.search.memory_limit = static_cast<uint64_t>(bytes);
}

void read_before_parsing(CommandLine& /*line*/, const std::string& /*value*/) {}

constexpr CommandInfo kCommands[] = {
    {"check", CommandLine::Command::kCheck, "MODEL", "Check a .tla or .dfy model",
     "fairway check Peterson.tla --config Broken.cfg --workers 4"},
    {"emit", CommandLine::Command::kEmit, "MODEL -o FILE.cpp", "Write the model's checker as C++",
     "fairway emit Peterson.tla -o peterson.cpp --depfile peterson.d"},
    {"compare", CommandLine::Command::kCompare, "A B", "Compare two models, in either notation",
     "fairway compare Ticket.tla ticket.dfy --config-a Small.cfg"},
    {"induct", CommandLine::Command::kInduct, "MODEL --invariant NAME", "Check that an invariant is inductive",
     "fairway induct Peterson.tla --invariant Inductive --implies MutualExclusion"},
    {"simulate", CommandLine::Command::kSimulate, "MODEL",
     "Check random behaviours of a model that is too large to exhaust",
     "fairway simulate Paxos.tla --depth 200 --seconds 600"},
    {"replay", CommandLine::Command::kReplay, "MODEL --trace FILE", "Tell whether a model still allows a saved trace",
     "fairway replay Paxos.tla --trace bug.itf.json"},
    {"init", CommandLine::Command::kInit, "MODEL", "Write a commented configuration to start from",
     "fairway init Paxos.tla"},
    {"tlc", CommandLine::Command::kTlc, "ARGUMENTS", "Check with TLC's options, output and exit codes",
     "fairway tlc -workers auto -config Small Paxos"},
    {"pluscal", CommandLine::Command::kPlusCal, "FILE.tla",
     "Write the translation of a PlusCal algorithm into its file", "fairway pluscal Peterson.tla --check"},
};

constexpr Commands kCheck = only(CommandLine::Command::kCheck);
constexpr Commands kEmit = only(CommandLine::Command::kEmit);
constexpr Commands kCompare = only(CommandLine::Command::kCompare);
constexpr Commands kInduct = only(CommandLine::Command::kInduct);
constexpr Commands kSimulate = only(CommandLine::Command::kSimulate);
constexpr Commands kStandalone = only(CommandLine::Command::kStandalone);
constexpr Commands kInit = only(CommandLine::Command::kInit);
constexpr Commands kReplay = only(CommandLine::Command::kReplay);
constexpr Commands kPlusCal = only(CommandLine::Command::kPlusCal);
constexpr Commands kSearches = ~(kEmit | kInit | kReplay | kPlusCal);
constexpr Commands kCheckers = kCheck | kStandalone;

constexpr OptionInfo kOptions[] = {
    {.name = "config",
     .value = "FILE",
     .tlc_spelling = "-config",
     .commands = kCheck | kEmit | kInduct | kSimulate | kReplay,
     .help = "The configuration (default: the .cfg of the model's name)",
     .apply = [](CommandLine& line, const std::string& value) { line.request.config = value; }},
    {.name = "config-a",
     .value = "FILE",
     .commands = kCompare,
     .help = "The configuration of A (default: the .cfg of its name)",
     .apply = [](CommandLine& line, const std::string& value) { line.request.config = value; }},
    {.name = "config-b",
     .value = "FILE",
     .commands = kCompare,
     .help = "The configuration of B (default: the .cfg of its name)",
     .apply = [](CommandLine& line, const std::string& value) { line.compare.config_b = value; }},
    {.name = "map",
     .value = "FILE",
     .commands = kCompare,
     .help = "B's variables in terms of A's: a TLA+ module, or FILE.dfy:FUNCTION",
     .apply = [](CommandLine& line, const std::string& value) { line.compare.map = value; }},
    {.name = "refines",
     .commands = kCompare,
     .help = "Ask only whether every behaviour of A is one of B, fairness included",
     .apply = [](CommandLine& line, const std::string&) { line.compare.refines = true; }},
    {.name = "invariant",
     .value = "NAME",
     .commands = kInduct,
     .help = "The predicate that should be inductive",
     .apply = [](CommandLine& line, const std::string& value) { line.induct.invariant = value; }},
    {.name = "implies",
     .value = "NAME",
     .commands = kInduct,
     .help = "A predicate that the invariant should imply",
     .apply = [](CommandLine& line, const std::string& value) { line.induct.implies = value; }},
    {.name = "trace",
     .value = "FILE",
     .commands = kReplay,
     .help = "The trace, as --itf or --json saved it",
     .apply = [](CommandLine& line, const std::string& value) { line.trace = value; }},
    {.name = "include",
     .value = "DIR",
     .letter = 'I',
     .commands = ~(kStandalone | kPlusCal),
     .repeats = true,
     .help = "Also look for modules in DIR; may be repeated",
     .apply = [](CommandLine& line, const std::string& value) { line.request.include_folders.push_back(value); }},
    {.name = "workers",
     .value = "N",
     .tlc_spelling = "-workers",
     .commands = kSearches,
     .help = "Threads that search (default: auto, one for each core)",
     .apply = set_workers},
    {.name = "engine",
     .value = "NAME",
     .commands = kCheck | kCompare | kInduct | kSimulate,
     .choices = "auto native interpret",
     .help = "native, interpret or auto (default: auto)",
     .apply = set_engine},
    {.name = "no-deadlock",
     .tlc_spelling = "-deadlock",
     .commands = kCheckers | kSimulate | kReplay,
     .help = "Allow states without a successor",
     .apply = [](CommandLine& line, const std::string&) { line.check.search.check_deadlock = false; }},
    {.name = "continue",
     .tlc_spelling = "-continue",
     .commands = kCheckers,
     .help = "Go on after a violation, and report each violated name once",
     .apply = [](CommandLine& line, const std::string&) { line.check.search.continues = true; }},
    {.name = "lncheck",
     .value = "WHEN",
     .tlc_spelling = "-lncheck",
     .commands = kCheckers,
     .choices = "default final seq seqfinal",
     .help = "With final, check liveness only after the search",
     .apply = set_liveness_schedule},
    {.name = "memory",
     .value = "SIZE",
     .commands = kSearches,
     .help = "Stay within SIZE, such as 4G (default: 3/4 of the machine's)",
     .apply = set_memory},
    {.name = "fingerprints",
     .commands = kCheckers,
     .help = "Keep only a hash of each state in memory, at a small risk",
     .apply = [](CommandLine& line, const std::string&) { line.check.search.fingerprints = true; }},
    {.name = "checkpoint",
     .value = "DIR",
     .commands = kCheckers,
     .help = "Save the search in DIR, from time to time and when stopped",
     .apply = [](CommandLine& line, const std::string& value) { line.check.search.checkpoint = value; }},
    {.name = "checkpoint-every",
     .value = "SECONDS",
     .commands = kCheckers,
     .help = "The time between saves (default: 60)",
     .apply =
         [](CommandLine& line, const std::string& value) {
           line.check.search.checkpoint_seconds = seconds_for("--checkpoint-every", value);
         }},
    {.name = "resume",
     .value = "DIR",
     .commands = kCheckers,
     .help = "Go on from the checkpoint in DIR, and keep saving there",
     .apply = [](CommandLine& line, const std::string& value) { line.check.search.resume = value; }},
    {.name = "simulate",
     .tlc_spelling = "-simulate",
     .commands = kCheckers | kSimulate,
     .help = "Check random behaviours, in place of all states",
     .apply = [](CommandLine& line, const std::string&) { line.simulates = true; }},
    {.name = "depth",
     .value = "N",
     .tlc_spelling = "-depth",
     .commands = kCheckers | kSimulate,
     .help = "The most states of a random behaviour (default: 100)",
     .apply = [](CommandLine& line,
                 const std::string& value) { line.simulation.depth = number_for("--depth", value, 1); }},
    {.name = "behaviours",
     .value = "N",
     .commands = kCheckers | kSimulate,
     .help = "End a simulation after N behaviours",
     .apply = [](CommandLine& line,
                 const std::string& value) { line.simulation.behaviours = number_for("--behaviours", value, 1); }},
    {.name = "seconds",
     .value = "SECONDS",
     .commands = kCheckers | kSimulate,
     .help = "End a simulation after this time (default: 60 without --behaviours)",
     .apply = [](CommandLine& line,
                 const std::string& value) { line.simulation.seconds = seconds_for("--seconds", value); }},
    {.name = "no-shrink",
     .commands = kCheckers | kSimulate,
     .help = "Show a simulation's trace as it was found",
     .apply = [](CommandLine& line, const std::string&) { line.simulation.shrinks = false; }},
    {.name = "seed",
     .value = "N",
     .tlc_spelling = "-seed",
     .commands = kCheckers | kSimulate,
     .help = "The seed of all random choices",
     .apply =
         [](CommandLine& line, const std::string& value) {
           // TLC's seeds may be negative.
           const bool is_negative = value.starts_with('-');
           line.check.search.seed =
               number_for("--seed", value.substr(is_negative ? 1 : 0), 0) * (is_negative ? UINT64_MAX : 1);
         }},
    {.name = "coverage",
     .commands = kCheckers,
     .help = "List how often each action was taken",
     .apply = [](CommandLine& line,
                 const std::string&) { line.check.search.coverage = SearchOptions::Coverage::kAll; }},
    {.name = "depth-first",
     .commands = kCheckers,
     .help = "Follow one behaviour as far as it goes, for validating a log",
     .apply = [](CommandLine& line, const std::string&) { line.check.search.depth_first = true; }},
    {.name = "accept-bounded",
     .commands = kCheckers | kSimulate,
     .help = "Exit 0 if a simulation, or a search that the model ends, finds nothing",
     .apply = [](CommandLine& line, const std::string&) { line.accepts_bounded = true; }},
    {.name = "allow-write",
     .commands = kSearches,
     .help = "Let the model write files",
     .apply = [](CommandLine&, const std::string&) { host().may_write = true; }},
    {.name = "allow-exec",
     .commands = kSearches,
     .help = "Let the model run commands",
     .apply = [](CommandLine&, const std::string&) { host().may_run_commands = true; }},
    {.name = "full-states",
     .commands = kCheckers | kSimulate | kInduct | kReplay,
     .help = "On a terminal too, show all of a large state",
     .apply = [](CommandLine& line, const std::string&) { line.full_states = true; }},
    {.name = "html",
     .value = "FILE",
     .commands = kSearches | kReplay,
     .help = "Write the result as one web page",
     .apply = [](CommandLine& line, const std::string& value) { line.html = value; }},
    {.name = "dot",
     .value = "FILE",
     .commands = kCheckers,
     .help = "Write the state graph for Graphviz",
     .apply = [](CommandLine& line, const std::string& value) { line.dot = value; }},
    {.name = "itf",
     .value = "FILE",
     .commands = kSearches,
     .help = "Write the trace in the Informal Trace Format",
     .apply = [](CommandLine& line, const std::string& value) { line.itf = value; }},
    {.name = "output",
     .value = "FILE",
     .letter = 'o',
     .commands = kEmit | kInit,
     .help = "Write to FILE, or with - to standard output",
     .apply = [](CommandLine& line, const std::string& value) { line.output = value; }},
    {.name = "depfile",
     .value = "FILE",
     .commands = kEmit,
     .help = "Write the files that were read as a rule for Make or Ninja",
     .apply = [](CommandLine& line, const std::string& value) { line.depfile = value; }},
    {.name = "ir",
     .commands = kEmit,
     .help = "Give the intermediate representation in place of C++",
     .apply = [](CommandLine& line, const std::string&) { line.ir = true; }},
    {.name = "passes",
     .commands = kEmit,
     .help = "Give what each pass changes in that representation, and the solver's tactics",
     .apply = [](CommandLine& line, const std::string&) { line.passes = true; }},
    {.name = "types",
     .value = "NAME",
     .commands = kEmit,
     .help = "Give a header with the model's types for the C++ API, in fairway::types::NAME",
     .apply = [](CommandLine& line, const std::string& name) { line.types = name; }},
    {.name = "explain",
     .commands = kEmit,
     .help = "Print the types that were inferred, and how each variable is stored",
     .apply = [](CommandLine& line, const std::string&) { line.check.explain = true; }},
    {.name = "check",
     .commands = kPlusCal,
     .help = "Write nothing, and fail unless the translation is current",
     .apply = [](CommandLine& line, const std::string&) { line.pluscal.only_checks = true; }},
    {.name = "force",
     .commands = kPlusCal,
     .help = "Replace a translation that was edited by hand",
     .apply = [](CommandLine& line, const std::string&) { line.pluscal.forces = true; }},
    {.name = "wf",
     .tlc_spelling = "-wf",
     .commands = kPlusCal,
     .help = "Make each process weakly fair",
     .apply = [](CommandLine& line, const std::string&) { line.pluscal.flags += " wf"; }},
    {.name = "sf",
     .tlc_spelling = "-sf",
     .commands = kPlusCal,
     .help = "Make each process strongly fair",
     .apply = [](CommandLine& line, const std::string&) { line.pluscal.flags += " sf"; }},
    {.name = "wf-next",
     .tlc_spelling = "-wfNext",
     .commands = kPlusCal,
     .help = "Make the algorithm as a whole weakly fair",
     .apply = [](CommandLine& line, const std::string&) { line.pluscal.flags += " wfNext"; }},
    {.name = "nof",
     .tlc_spelling = "-nof",
     .commands = kPlusCal,
     .help = "Leave out all fairness",
     .apply = [](CommandLine& line, const std::string&) { line.pluscal.flags += " nof"; }},
    {.name = "termination",
     .tlc_spelling = "-termination",
     .commands = kPlusCal,
     .help = "As --wf, unless another of these four is given",
     .apply = [](CommandLine& line, const std::string&) { line.pluscal.flags += " termination"; }},
    {.name = "label",
     .tlc_spelling = "-label",
     .commands = kPlusCal,
     .help = "Add the labels that are missing",
     .apply = [](CommandLine& line, const std::string&) { line.pluscal.flags += " label"; }},
    {.name = "no-done-disjunct",
     .tlc_spelling = "-noDoneDisjunct",
     .commands = kPlusCal,
     .help = "Let an algorithm that has ended be in a deadlock",
     .apply = [](CommandLine& line, const std::string&) { line.pluscal.flags += " noDoneDisjunct"; }},
    {.name = "json", .help = "Print the result as one JSON object", .apply = read_before_parsing},
    {.name = "help", .letter = 'h', .tlc_spelling = "-help", .help = "Show this text", .apply = read_before_parsing},
};

std::string row(const std::string& left, const std::string& right) {
  constexpr size_t kLeftWidth = 26;
  if (left.size() >= kLeftWidth) return "  " + left + '\n' + row("", right);
  return "  " + left + std::string(kLeftWidth - left.size(), ' ') + right + '\n';
}

std::string option_row(const OptionInfo& option) {
  std::string left = std::string("--") + option.name;
  if (option.letter != '\0') {
    left = std::string{'-', option.letter} + ", " + left;
  } else if (option.tlc_spelling != nullptr) {
    left = option.tlc_spelling + (", " + left);
  }
  if (option.value != nullptr) left += std::string(" ") + option.value;
  return row(left, option.help);
}

std::string program_help() {
  std::string text = "Fairway checks TLA+ and Dafny models by compiling them to C++.\n\n";
  text += "usage: fairway COMMAND [OPTIONS]\n\n";
  for (const CommandInfo& command : kCommands) {
    text += row(std::string(command.name) + ' ' + command.arguments, command.help);
  }
  text += row("COMMAND --help", "Show a command's options") + row("--version", "Show the version");
  text += "\nEnvironment:\n" + row("CXX", "The C++ compiler (default: c++)");
  return text + row("FAIRWAY_CACHE", "The folder for compiled checkers (default: ~/.cache/fairway)");
}

}  // namespace

std::span<const CommandInfo> commands() { return kCommands; }
std::span<const OptionInfo> options() { return kOptions; }

std::string help_text(const CommandInfo* command) {
  if (command == nullptr) return program_help();
  const std::string name = command->name;
  std::string text = command->help + (".\n\nusage: fairway " + name + ' ' + command->arguments + " [OPTIONS]\n\n");
  return text + options_text(*command) + "\nExample:\n  " + command->example + '\n';
}

std::string options_text(const CommandInfo& command) {
  std::string text;
  for (const OptionInfo& option : kOptions) {
    if (option.is_for(command)) text += option_row(option);
  }
  return text;
}

void apply_option(const OptionInfo& option, const std::string& value, const CommandInfo& command,
                  std::vector<std::string>& seen, CommandLine& line) {
  const std::string name = std::string("--") + option.name;
  if (!option.is_for(command)) {
    const auto* owner = std::ranges::find_if(kCommands, [&](const CommandInfo& each) { return option.is_for(each); });
    throw usage_failure(name + " is an option of '" + owner->name + "', not of '" + command.name + "'");
  }
  if (option.value != nullptr && value.empty()) throw usage_failure(name + " needs a " + option.value);
  if (option.value != nullptr && !option.repeats && std::ranges::count(seen, name) > 0) {
    throw usage_failure(name + " is given twice");
  }
  seen.push_back(name);
  option.apply(line, value);
}

std::vector<std::string> without_tlc_count(std::vector<std::string> arguments) {
  const auto option = std::ranges::find(arguments, "-simulate");
  if (arguments.end() - option < 2 || !option[1].starts_with("num=")) return arguments;
  option[1].replace(0, option[1].find('='), "--behaviours");
  return arguments;
}

void combine_options(const std::vector<std::string>& seen, CommandLine& line) {
  const auto has = [&](const char* option) { return std::ranges::count(seen, option) > 0; };
  SearchOptions& search = line.check.search;
  const bool simulates = line.simulates || line.command == CommandLine::Command::kSimulate;
  for (const std::string option : {"--depth", "--behaviours", "--seconds", "--no-shrink"}) {
    if (!simulates && has(option.c_str()))
      throw usage_failure(option + " is about a simulation, so it needs --simulate");
  }
  for (const std::string option : {"--fingerprints", "--checkpoint", "--resume", "--dot", "--coverage"}) {
    if (simulates && has(option.c_str()))
      throw usage_failure("a simulation stores no states, and so takes no " + option);
  }
  if (has("--behaviours") && !has("--seconds")) line.simulation.seconds = std::numeric_limits<double>::infinity();
  if (simulates) search.simulation = line.simulation;
  if (search.checkpoint.empty()) search.checkpoint = search.resume;
  if (has("--checkpoint-every") && search.checkpoint.empty())
    throw usage_failure("--checkpoint-every needs --checkpoint DIR");
  search.rescues = (only(line.command) & kCheckers) != 0;
  if (search.rescues && !has("--coverage")) search.coverage = SearchOptions::Coverage::kNeverFired;
}

bool asks_for_json(const std::vector<std::string>& arguments) {
  const auto end_of_options = std::ranges::find(arguments, "--");
  return std::find(arguments.begin(), end_of_options, "--json") != end_of_options;
}

Failure unknown_option(const std::string& written) {
  std::vector<std::string> known;
  for (const OptionInfo& option : kOptions) known.push_back(std::string("--") + option.name);
  return usage_failure("unrecognised option '" + written + "'" + suggestion(written, known));
}

Failure usage_failure(const std::string& problem) {
  return {Verdict::kConfigRefused, "error: " + problem + "\nSee 'fairway --help'."};
}

}  // namespace fairway::driver

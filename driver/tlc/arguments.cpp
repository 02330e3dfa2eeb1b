#include "driver/tlc/arguments.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include <limits>

#include "driver/files.h"
#include "runtime/console/failure.h"
#include "runtime/report/suggestion.h"
#include "runtime/storage/worker_pool.h"

namespace fairway::driver::tlc {
namespace {

constexpr int64_t kMostWorkers = 1024;
constexpr int64_t kUsualDepth = 100;
constexpr double kSecondsInMinute = 60;

[[noreturn]] void refuse(const std::string& problem) { throw Failure(Verdict::kConfigRefused, problem); }

std::string with_extension(const std::string& path, const char* extension) {
  return path.ends_with(extension) ? path : path + extension;
}

class Parser {
 public:
  explicit Parser(const std::vector<std::string>& words) : words_(words) { search().workers = 1; }

  Arguments parse() &&;

  std::string value(const char* what) {
    if (next_ == words_.size()) refuse(flag_ + " needs " + what);
    return words_[next_++];
  }
  int64_t number_in(llvm::StringRef text, int64_t least, int64_t most = INT64_MAX) const {
    int64_t number = 0;
    if (text.getAsInteger(10, number)) refuse(flag_ + " takes a whole number, not '" + text.str() + "'");
    if (number < least || number > most) refuse(text.str() + " is out of range for " + flag_);
    return number;
  }
  int64_t number(int64_t least) { return number_in(value("a number"), least); }
  void remark(const std::string& text) { result.remarks.push_back(flag_ + ' ' + text); }
  bool sees_any(std::initializer_list<const char*> parts) const {
    return next_ < words_.size() &&
           llvm::any_of(parts, [&](const char* part) { return words_[next_].find(part) != std::string::npos; });
  }
  SearchOptions& search() { return result.check.search; }

  void read_workers();
  void read_simulation();
  void read_dump();
  void read_trace_dump();
  void read_postcondition();
  void read_suppressed();
  void read_engine();
  void read_liveness_schedule();

  Arguments result;
  int64_t depth = kUsualDepth;
  int64_t checkpoint_minutes = 0;

 private:
  void read_word();
  void apply_properties();
  void settle_simulation();
  void find_files();

  const std::vector<std::string>& words_;
  size_t next_ = 0;
  std::string flag_;
  std::optional<int64_t> behaviours_;  ///< For each worker.
};

struct Flag {
  const char* name;
  const char* value;
  const char* help;  ///< Null if it only tunes TLC, or is refused.
  void (*read)(Parser& parser);
  bool is_in_any_case = false;
};

void accept(Parser& /*parser*/) {}
void accept_value(Parser& parser) { parser.value("a value"); }
void accept_number(Parser& parser) { parser.number(0); }

constexpr Flag kFlags[] = {
    {"-config", "FILE", "The configuration", [](Parser& p) { p.result.request.config = p.value("a file"); }},
    {"-workers", "N|auto", "Threads that search (default: 1)", [](Parser& p) { p.read_workers(); }},
    {"-deadlock", "", "Allow states without a successor", [](Parser& p) { p.search().check_deadlock = false; }},
    {"-tool", "", "Frame each message with its code", [](Parser& p) { p.result.style.is_framed = true; }},
    {"-simulate", "[num=N,file=F]", "Check random behaviours", [](Parser& p) { p.read_simulation(); }},
    {"-generate", "[num=N,file=F]", "The same, checking only the steps taken", [](Parser& p) { p.read_simulation(); }},
    {"-depth", "N", "The most steps of a random behaviour (default: 100)", [](Parser& p) { p.depth = p.number(-1); }},
    {"-seed", "N", "The seed of all random choices", [](Parser& p) { p.search().seed = p.number(INT64_MIN); }},
    {"-continue", "", "Go on after a violation, and report each name once",
     [](Parser& p) { p.search().continues = true; }},
    {"-coverage", "MINUTES", "List the steps of each action, at the end",
     [](Parser& p) { p.result.wants_coverage = p.number(0) >= 0; }},
    {"-difftrace", "", "Show only the variables that change",
     [](Parser& p) { p.result.style.shows_only_changes = true; }},
    {"-dump", "[dot,...] FILE", "Write all states, or their graph", [](Parser& p) { p.read_dump(); }},
    {"-dumpTrace", "json|tla FILE", "Write the counterexample", [](Parser& p) { p.read_trace_dump(); }, true},
    {"-userFile", "FILE", "Where Print writes", [](Parser& p) { p.result.user_file = p.value("a file"); }},
    {"-postCondition", "MODULE!NAME", "One more POSTCONDITION", [](Parser& p) { p.read_postcondition(); }, true},
    {"-inv", "EXPRESSION", "One more invariant",
     [](Parser& p) { p.result.invariants.push_back(p.value("an expression")); }},
    {"-invlevel", "N", "Show a behaviour of N states as a violation",
     [](Parser& p) {
       p.result.invariants.push_back("LET _T == INSTANCE TLC _N == INSTANCE Naturals IN _N!<(_T!TLCGet(\"level\"), " +
                                     std::to_string(p.number(0)) + ')');
     }},
    {"-checkpoint", "MINUTES", "Save the search so often (default: never)",
     [](Parser& p) { p.checkpoint_minutes = p.number(0); }},
    {"-recover", "DIR", "Go on from a checkpoint", [](Parser& p) { p.search().resume = p.value("a folder"); }},
    {"-metadir", "DIR", "For checkpoints and temporary files",
     [](Parser& p) { p.result.metadir = p.value("a folder"); }},
    {"-lncheck", "WHEN", "With final, check liveness only after the search",
     [](Parser& p) { p.read_liveness_schedule(); }},
    {"-nowarning", "", "Show no warnings", [](Parser& p) { p.result.style.shows_warnings = false; }},
    {"-suppressMessages", "CODE,...", "Leave out these messages", [](Parser& p) { p.read_suppressed(); }},
    {"--allow-exec", "", "Let the model run commands", [](Parser& p) { p.result.may_run_commands = true; }},
    {"--engine", "NAME", "native, interpret or auto (default: auto)", [](Parser& p) { p.read_engine(); }},
    {"-help", "", "Show this text", [](Parser& p) { p.result.wants_help = true; }},
    {"-h", "", nullptr, [](Parser& p) { p.result.wants_help = true; }},
    {"--help", "", nullptr, [](Parser& p) { p.result.wants_help = true; }},

    {"--allow-write", "", nullptr, accept},
    {"-modelcheck", "", nullptr, accept},
    {"-cleanup", "", nullptr, accept},
    {"-gzip", "", nullptr, accept},
    {"-terse", "", nullptr, accept},
    {"-debug", "", nullptr, accept},
    {"-noGenerateSpecTE", "", nullptr, accept},
    {"-noGenerateSpecTEBin", "", nullptr, accept},
    {"-noTE", "", nullptr, accept, true},
    {"-noTEBin", "", nullptr, accept, true},
    {"-teSpecOutDir", "", nullptr, accept_value},
    {"-fpmem", "", nullptr, accept_value},
    {"-fp", "", nullptr, accept_number},
    {"-fpbits", "", nullptr, accept_number},
    {"-maxSetSize", "", nullptr, accept_number},

    {"-view", "", nullptr, [](Parser& p) { p.remark("has no effect: a trace shows the variables, or the ALIAS"); }},
    {"-aril", "", nullptr,
     [](Parser& p) {
       if (p.number(INT64_MIN) != 0) p.remark("has no effect: the seed alone gives the random choices");
     }},
    {"-generateSpecTE", "", nullptr,
     [](Parser& p) {
       if (p.sees_any({"nomonolith"})) p.value("");
       p.remark("has no effect: Fairway writes no spec for exploring a trace; use ALIAS");
     }},

    {"-dfid", "", nullptr,
     [](Parser&) { refuse("-dfid is not supported; bound the depth with a CONSTRAINT on TLCGet(\"level\")"); }},
    {"-messagesAsErrors", "", nullptr,
     [](Parser&) { refuse("-messagesAsErrors is not supported, since Fairway's warnings are not TLC's"); }},
    {"-debugger", "", nullptr, [](Parser&) { refuse("-debugger is not supported; run TLC for that"); }},
    {"-loadTrace", "", nullptr, [](Parser&) { refuse("-loadTrace is not supported; run TLC for that"); }, true},
};

void Parser::read_workers() {
  const std::string count = llvm::StringRef(value("a number or auto")).trim().lower();
  search().workers = count == "auto" ? 0 : static_cast<unsigned>(number_in(count, 1, kMostWorkers));
}

void Parser::read_simulation() {
  search().simulation.emplace().checks_only_steps_taken = flag_ == "-generate";
  if (!sees_any({"num=", "file=", "stats=", "sched="})) return;
  const std::string settings = value("");
  for (llvm::StringRef setting : llvm::split(settings, ',')) {
    if (setting.consume_front("num=")) {
      behaviours_ = number_in(setting, 1, INT64_MAX / kMostWorkers);
    } else if (setting.consume_front("file=")) {
      result.behaviour_files = setting.str();
    } else {
      remark(setting.str() + " has no effect: each action is drawn evenly, and no graph of actions is written");
    }
  }
  if (!result.behaviour_files.empty() && !behaviours_) refuse(flag_ + " needs num= with file=");
}

void Parser::read_dump() {
  const std::string first = value("a file");
  if (first.starts_with("class,")) refuse("-dump class is not supported, since Fairway runs no Java");
  if (!first.starts_with("dot") || next_ == words_.size()) {
    result.graph = {with_extension(first, ".dump")};
    return;
  }
  const std::string options = llvm::StringRef(first).lower();
  const auto has = [&](const char* option) { return options.find(option) != std::string::npos; };
  result.graph = {with_extension(value("a file"), ".dot"), true, has("actionlabels"), has("colorize"),
                  has("stuttering")};
  if (has("constrained") || has("snapshot")) remark("writes one graph, of the states within the constraints");
}

void Parser::read_trace_dump() {
  const std::string format = llvm::StringRef(value("a format and a file")).lower();
  if (!llvm::is_contained(llvm::split("json tla tlc tlcplain tlctespec tlcaction dot", ' '), format))
    refuse(flag_ + " has no format " + format + "; use json or tla");
  result.traces.push_back({format, value("a format and a file")});
}

void Parser::read_postcondition() {
  const std::string written = value("MODULE!NAME");
  const auto [module, name] = llvm::StringRef(written).split('!');
  if (module.empty() || name.empty()) refuse(flag_ + " takes MODULE!NAME, not '" + written + "'");
  result.request.postconditions.push_back({module.str(), name.str()});
}

void Parser::read_suppressed() {
  const std::string codes = value("a list of codes");
  for (const llvm::StringRef code : llvm::split(codes, ','))
    result.style.suppressed.insert(static_cast<int>(number_in(code.trim(), 0, INT32_MAX)));
}

void Parser::read_engine() {
  const std::map<std::string, Engine> engines = {
      {"auto", Engine::kAuto}, {"native", Engine::kNative}, {"interpret", Engine::kInterpret}};
  const auto found = engines.find(value("a name"));
  if (found == engines.end()) refuse("--engine takes auto, native or interpret");
  result.check.engine = found->second;
}

void Parser::read_liveness_schedule() {
  const std::string schedule = llvm::StringRef(value("a strategy, such as final")).lower();
  search().early_liveness = !schedule.ends_with("final");
  if (schedule.starts_with("off")) remark("off has no effect: liveness is checked");
}

void Parser::read_word() {
  flag_ = words_[next_++];
  if (llvm::StringRef word = flag_; word.consume_front("-D")) {
    result.properties[word.split('=').first.str()] = word.split('=').second.str();
    return;
  }
  if (!flag_.starts_with('-')) {
    if (!result.request.model.empty()) refuse("more than one input file: " + result.request.model + " and " + flag_);
    result.request.model = with_extension(flag_, ".tla");
    return;
  }
  std::vector<std::string> known;
  for (const Flag& flag : kFlags) {
    if (flag_ == flag.name || (flag.is_in_any_case && llvm::StringRef(flag_).equals_insensitive(flag.name)))
      return flag.read(*this);
    known.emplace_back(flag.name);
  }
  refuse("unrecognized option: " + flag_ + suggestion(flag_, known));
}

void Parser::apply_properties() {
  for (const auto& [name, setting] : result.properties) {
    flag_ = "-D" + name;
    if (name == "TLA-Library") {
      for (const llvm::StringRef folder : llvm::split(setting, ':')) {
        if (!folder.empty()) result.request.include_folders.push_back(folder.str());
      }
    } else if (name == "tlc2.TLC.stopAfter") {
      if (const int64_t seconds = number_in(setting, INT64_MIN); seconds > 0) result.stop_after = seconds;
    } else if (name == "tlc2.TLC.progressInterval") {
      search().periodic_seconds = static_cast<double>(number_in(setting, 0));
    } else if (name == "tlc2.tool.queue.IStateQueue") {
      search().depth_first = setting == "StateDeque" && !search().simulation;
    } else if (name == "tlc2.tool.impl.Tool.probabilistic" && search().simulation) {
      search().simulation->checks_only_steps_taken = setting == "true";
    } else if (name == "tlc2.overrides.TLCOverrides") {
      refuse(flag_ + " names Java overrides, which Fairway cannot run");
    } else if (name.starts_with("tlc2.") && name != "tlc2.TLC.ide" && name != "tlc2.tool.impl.Tool.cdot" &&
               !name.starts_with("tlc2.tool.fp.") && !name.starts_with("tlc2.tool.ModelChecker.")) {
      remark("has no effect");
    }
  }
}

// TLC counts the steps of a behaviour, and the behaviours of each worker.
void Parser::settle_simulation() {
  Simulation& simulation = *search().simulation;
  simulation.seconds = std::numeric_limits<double>::infinity();
  simulation.depth = depth < 0 ? UINT64_MAX : static_cast<uint64_t>(depth) + 1;
  simulation.stated_depth = depth;
  simulation.draws_actions = true;
  if (behaviours_) simulation.behaviours = static_cast<uint64_t>(*behaviours_) * search().workers;
  if (result.graph) result.remarks.emplace_back("-dump has no effect in a simulation");
  if (!search().resume.empty()) refuse("a simulation has no checkpoint to recover");
  result.graph.reset();
}

void Parser::find_files() {
  Request& request = result.request;
  if (request.model.empty()) refuse("Missing input TLA+ module.");
  if (request.config.empty()) return;
  if (!request.config.ends_with(".tla")) request.config = with_extension(request.config, ".cfg");
  const std::string nearby = beside(request.model, request.config);
  if (!request.config.starts_with('/') && !is_file(request.config) && is_file(nearby)) request.config = nearby;
}

Arguments Parser::parse() && {
  while (next_ < words_.size()) read_word();
  if (result.wants_help) return std::move(result);
  find_files();
  apply_properties();
  if (search().workers == 0) search().workers = available_cores();
  if (search().simulation) settle_simulation();
  search().checkpoint_seconds = kSecondsInMinute * static_cast<double>(checkpoint_minutes);
  search().concludes_after_violation = true;
  search().groups_steps = false;
  if (result.wants_coverage) search().coverage = SearchOptions::Coverage::kAll;
  return std::move(result);
}

}  // namespace

Arguments parse_arguments(const std::vector<std::string>& words) { return Parser(words).parse(); }

std::string help_text() {
  constexpr size_t kLeftWidth = 30;
  std::string text =
      "Check a TLA+ model with TLC's options, output and exit codes.\n\n"
      "usage: fairway tlc [-Dname=value ...] [OPTIONS] SPEC\n\n";
  for (const Flag& flag : kFlags) {
    if (flag.help == nullptr) continue;
    const std::string left = std::string(flag.name) + ' ' + flag.value;
    text += "  " + left + std::string(kLeftWidth - left.size(), ' ') + flag.help + '\n';
  }
  return text + "\nOptions that only tune TLC, such as -cleanup and -fp, are accepted.\n";
}

}  // namespace fairway::driver::tlc

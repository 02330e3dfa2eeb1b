// What is done with a counterexample: going on after it, shrinking it, and ordering its steps. And finding a lasso by
// simulation.
#include <catch2/catch.hpp>

#include "driver/pipeline.h"
#include "tests/support/check.h"

namespace fairway::testing {
namespace {

using Names = std::vector<std::string>;

/// Owns what the result points into.
struct Run {
  Run(const std::string& body, const std::string& config, const SearchOptions& options) {
    for (const File& file : tla_files(body, config)) workspace.sources.add(file.name, file.text);
    result = driver::check({"Test.tla", "", {}}, workspace, {.engine = driver::Engine::kInterpret, .search = options})
                 .result;
  }

  Names actions() const {
    Names names;
    for (const TraceStep& step : result.trace) names.push_back(action_text(step));
    return names;
  }
  /// Each as its name or verdict, and the length of its trace.
  Names findings() {
    Names names;
    result.for_each_finding([&](const Finding& finding) {
      const std::string verdict(verdict_name(finding.verdict));
      names.push_back((finding.violated.empty() ? verdict : finding.violated) + ' ' +
                      std::to_string(finding.trace.size()));
    });
    return names;
  }

  frontend::Workspace workspace;
  SearchResult result;
};

SearchOptions simulation(uint64_t seed, bool shrinks = true, unsigned workers = 1) {
  return {
      .workers = workers, .simulation = Simulation{.depth = 60, .behaviours = 300, .shrinks = shrinks}, .seed = seed};
}

/// Four workers, each of which counts up to 3 and may start again, and may flip a switch that nothing reads.
const std::string kWorkers = R"(VARIABLES at, switch
Init == at = [p \in 1..4 |-> 0] /\ switch = at
Up(p) == at[p] < 3 /\ at' = [at EXCEPT ![p] = @ + 1] /\ UNCHANGED switch
Back(p) == at[p] = 2 /\ at' = [at EXCEPT ![p] = 0] /\ UNCHANGED switch
Flip(p) == at[p] < 3 /\ switch' = [switch EXCEPT ![p] = 1 - @] /\ UNCHANGED at
Next == \E p \in 1..4 : Up(p) \/ Back(p) \/ Flip(p)
NotBoth == ~(at[1] = 3 /\ at[2] = 3)
NeverBack == [][at'[3] >= at[3]]_at
Divides == 6 \div (6 - at[1] - at[4]) >= 0
Guarded == Next /\ Assert(at[2] + at[3] < 5, "five")
)";

TEST_CASE("a search that continues reports each name once, with its own shortest trace") {
  const std::string body = R"(VARIABLES x, y
Init == x = 0 /\ y = 0
Next == (x < 4 /\ x' = x + 1 /\ y' = y) \/ (y < 3 /\ y' = y + 1 /\ x' = x)
Late == x + y < 6
Early == y < 1
Holds == x < 9
Partial == <<1, 1>>[x + 1] = 1
Steady == [][x' < 4]_x /\ [](y < 3)
Ends == <>(x = 4)
Stays == <>[](y = 3)
Starts == <>(x = 0)
)";
  const std::string config =
      "INIT Init NEXT Next INVARIANTS Late Early Holds Partial PROPERTIES Steady Ends Starts Stays";
  Run run(body, config, {.workers = GENERATE(1U, 3U), .continues = true});
  CHECK(run.findings() == Names{"Early 2", "error 3", "Steady 4", "Late 7", "deadlock 8", "Ends 1", "Stays 1"});
  CHECK(run.result.verdict == Verdict::kInvariant);
  CHECK(run.result.distinct == 20);
  CHECK(Run(body, config, {}).findings() == Names{"Early 2"});
}

TEST_CASE("an error in a step ends a search that continues, and the report says so") {
  Run run("VARIABLE x\nInit == x = 3\nNext == x' = x - 1 /\\ 6 \\div x > 0\nHigh == x > 1",
          "INIT Init NEXT Next INVARIANT High", {.continues = true});
  CHECK(run.findings() == Names{"High 3", "error 4"});
  CHECK_THAT(warnings_text(run.result), Catch::Contains("there may be more violations"));
}

TEST_CASE("a simulated counterexample of each kind shrinks to a shortest one") {
  const std::string config = GENERATE("NEXT Next INVARIANT NotBoth", "NEXT Next PROPERTY NeverBack",
                                      "NEXT Next INVARIANT Divides", "NEXT Guarded", "NEXT Next");
  const SearchResult shortest = Run(kWorkers, "INIT Init " + config, {}).result;
  size_t shrunk = 0;
  for (uint64_t seed = 0; seed < 4; ++seed) {
    CAPTURE(config, seed);
    const Run found(kWorkers, "INIT Init " + config, simulation(seed, false));
    const Run run(kWorkers, "INIT Init " + config, simulation(seed));
    REQUIRE(run.result.verdict == found.result.verdict);
    CHECK_FALSE(found.result.shrunk_from);
    CHECK(run.result.shrunk_from.value_or(run.result.trace.size()) == found.result.trace.size());
    if (run.result.verdict == shortest.verdict) CHECK(run.result.trace.size() == shortest.trace.size());
    if (seed == 0) CHECK(Run(kWorkers, "INIT Init " + config, simulation(seed, true, 3)).actions() == run.actions());
    shrunk += run.result.shrunk_from ? 1 : 0;
  }
  CHECK(shrunk > 0);
}

TEST_CASE("the steps of one process stay together, unless they depend on another's") {
  const std::string body = R"(VARIABLE at
Init == at = [p \in 1..3 |-> 0]
Go(p, from) == at[p] = from /\ at' = [at EXCEPT ![p] = from + 1]
A(p) == Go(p, 0) /\ TRUE = (p > 0)
B(p) == Go(p, 1) /\ TRUE = (p > 0)
Late(p) == Go(p, 1) /\ \A q \in 1..3 : at[q] > 0
Free == (\E p \in 1..3 : A(p)) \/ (\E p \in 1..3 : B(p))
Barrier == (\E p \in 1..3 : A(p)) \/ (\E p \in 1..3 : Late(p))
Nameless == \E from \in 0..1, p \in 1..3 : at[p] = from /\ at' = [at EXCEPT ![p] = from + 1]
Busy == \E p \in 1..3 : at[p] < 2
)";
  const auto runs = [&](const std::string& next, const SearchOptions& options) {
    const Checked checked = check_tla(body, "INIT Init INVARIANT Busy NEXT " + next, {.workers = options.workers});
    REQUIRE(checked.trace.size() == 7);
    std::string movers;
    for (size_t index = 1; index < checked.trace.size(); ++index) {
      const std::string& before = checked.trace[index - 1].state;
      const auto place = std::ranges::mismatch(before, checked.trace[index].state).in1 - before.begin();
      if (!movers.ends_with(static_cast<char>(place))) movers += static_cast<char>(place);
    }
    return movers.size();
  };
  const SearchOptions options = {.workers = GENERATE(1U, 3U)};
  CHECK(runs("Free", options) == 3);
  CHECK(runs("Nameless", options) == 3);
  CHECK(runs("Barrier", options) == 5);
  CHECK(Run(body, "INIT Init INVARIANT Busy NEXT Free", {.groups_steps = false}).actions() ==
        Names{"Init", "A(1)", "A(2)", "A(3)", "B(1)", "B(2)", "B(3)"});
}

TEST_CASE("a simulation finds a fair cycle that violates a property, and no unfair one") {
  const std::string body = R"(VARIABLES holder, noise
vars == <<holder, noise>>
Init == holder = 0 /\ noise = 0
Take(p) == holder = 0 /\ holder' = p /\ noise' \in 0..3
Give == holder # 0 /\ holder' = 0 /\ UNCHANGED noise
Safe == Init /\ [][Give \/ \E p \in 1..2 : Take(p)]_vars /\ WF_vars(Give)
Weak == Safe /\ \A p \in 1..2 : WF_vars(Take(p))
Strong == Safe /\ \A p \in 1..2 : SF_vars(Take(p))
Served == []<>(holder = 1)
)";
  const uint64_t seed = GENERATE(1, 2, 3);
  const Run weak(body, "SPECIFICATION Weak PROPERTY Served", simulation(seed));
  CHECK(weak.result.violated == "Served");
  REQUIRE(weak.result.loop);
  CHECK(weak.result.trace.size() <= 4);
  CHECK(std::ranges::count(weak.actions(), "Take(1)") == 0);
  SearchOptions few = simulation(seed);
  few.simulation->behaviours = 20;
  const Run strong(body, "SPECIFICATION Strong PROPERTY Served", few);
  CHECK(strong.result.verdict == Verdict::kIncomplete);
  CHECK(strong.result.warnings.empty());
}

}  // namespace
}  // namespace fairway::testing

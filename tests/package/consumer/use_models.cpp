// The whole C++ API, on two models in one program.
#include <cstdio>
#include <thread>
#include <unordered_set>

#include "counter_model.h"
#include "jar-model.h"

namespace {

using namespace fairway::api;
using Names = std::vector<std::string>;

int failures = 0;

void expect(bool holds, int line) {
  if (!holds) std::printf("use_models.cpp:%d: this is false\n", line);
  failures += holds ? 0 : 1;
}

bool throws(std::string_view words, const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return std::string_view(error.what()).find(words) != std::string_view::npos;
  }
  return false;
}

#define EXPECT(...) expect(__VA_ARGS__, __LINE__)

void use_counter(const Model& counter) {
  EXPECT(counter.name() == "Counter" && counter.variables() == Names{"n", "log"});
  EXPECT(counter.invariants() == Names{"Divides"});
  const State start = counter.initial_states().at(0);
  EXPECT(start["n"].as_int() == 0 && start["log"]["last"].as_string() == "none");
  EXPECT(start["log"].kind() == Value::Kind::kFunction && start["log"]["seen"].kind() == Value::Kind::kSet);
  EXPECT(start["log"][start["log"].keys().at(0)] == start["log"].elements().at(0));
  EXPECT(throws("no variable m", [&] { start["m"]; }));
  EXPECT(throws("expected a boolean, but the value is 0", [&] { start["n"].as_bool(); }));
  EXPECT(throws("\"first\" is not in the domain", [&] { start["log"]["first"]; }));
  EXPECT(throws("no invariant Small", [&] { counter.holds("Small", start); }));

  const std::vector<Step> steps = counter.successors(start);
  EXPECT(steps.size() == 2 && steps[0].action == "Add" && steps[0].arguments.at(0).as_int() == 1);
  EXPECT(steps[0].state["log"]["seen"].text() == "{1}" && steps.at(1).action == "Rest" && steps[1].state == start);

  std::unordered_set<State> states;
  size_t paths = 0;
  State last = start;
  EXPECT(counter.for_each_transition([&](std::span<const Step> path) {
    EXPECT(path.front().action == "Init" && counter.holds("Divides", path.back().state));
    states.insert(last = path.back().state);
    return ++paths > 0;
  }));
  EXPECT(states.size() == 3 && paths == 1 + 2 + 3 && last["n"].as_int() == 2);
  EXPECT(counter.is_within_bounds(last) && !counter.is_within_bounds(counter.successors(last).at(0).state));
  EXPECT(counter.check().ok() && counter.check({.workers = 1}).distinct == 3);
}

void use_jar(const Model& jar) {
  const std::vector<Step> steps = jar.successors(jar.initial_states().at(0));
  EXPECT(steps.size() == 3);
  for (const Step& step : steps) {
    EXPECT(step.action == "Lid" ? step.arguments.empty() && !step.state["open"].as_bool()
                                : step.action == "Drop" && step.state["coins"][1] == step.arguments.at(0));
  }
  EXPECT(!jar.for_each_transition([](std::span<const Step> path) { return path.size() < 3; }));
  const CheckResult result = jar.check();
  EXPECT(result.verdict == "invariant" && result.violated == "Roomy" && result.trace.size() == 3 && !result.loop);
  EXPECT(result.trace.at(2).action == "Drop" && !jar.holds("Roomy", result.trace[2].state));
  EXPECT(result.trace[2].state.text() == "coins = [1, 1], open = true");
  EXPECT(result.report.find("State 3: Drop(1)") != std::string::npos);
}

}  // namespace

int main() {
  const Model& counter = fairway::models::counter_model();
  const Model& jar = fairway::models::jar_model();
  use_counter(counter);
  std::thread([&] { use_jar(jar); }).join();
  EXPECT(throws("another model", [&] { jar.successors(counter.initial_states().at(0)); }));
  return failures == 0 ? 0 : 1;
}

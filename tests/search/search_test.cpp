// What the search reports, case by case, and what the replay makes of false reports.
#include <catch2/catch.hpp>

#include "runtime/error.h"
#include "runtime/report/json.h"
#include "runtime/report/text.h"
#include "runtime/values/construct.h"
#include "tests/search/toy_system.h"

namespace fairway::test {
namespace {

using Catch::Contains;
using Words = std::vector<Word>;

/// Counts from 0 to 9, by one or by three.
struct Counter : ToySystem {
  Counter() {
    append(model.actions, {"Add", nullptr});
    next = [](State s, Steps out) {
      for (const Word step : {1, 3}) {
        if (s[0] + step <= 9) out.add(0, step, {s[0] + step});
      }
    };
  }
};

SearchResult replayed(const ToySystem& system, const SearchOptions& options = {}) {
  SearchResult result = search(system, options);
  CHECK(replay_fault(result, system).empty());
  return result;
}

TEST_CASE("states and levels are counted as TLC counts them") {
  Counter counter;
  const SearchResult whole = replayed(counter);
  CHECK(whole.verdict == Verdict::kOk);
  CHECK(whole.distinct == 10);
  CHECK(whole.generated == 17);
  CHECK(whole.depth == 5);

  counter.check(counter.model.constraints, "Small", [](State s, State) { return s[0] < 4; });
  const SearchResult bounded = replayed(counter, {.check_deadlock = true});
  CHECK(bounded.verdict == Verdict::kOk);
  CHECK(bounded.distinct == 4);
  CHECK_THAT(text_report(bounded), Contains("bounded: a constraint cut 4 steps"));

  counter.check(counter.model.invariants, "NotSix", [](State s, State) { return s[0] != 6; });
  CHECK(first_variable(replayed(counter)) == Words{0, 3, 6});
}

TEST_CASE("an action constraint drops steps") {
  Counter counter;
  counter.check(counter.model.action_constraints, "Long", [](State s, State t) { return t[0] == s[0] + 3; });
  CHECK(replayed(counter).distinct == 4);
}

TEST_CASE("a violation comes with a shortest trace that names its actions") {
  Counter counter;
  counter.check(counter.model.invariants, "NotFour", [](State s, State) { return s[0] != 4; });
  const SearchResult result = replayed(counter);
  CHECK(exit_code(result.verdict) == 12);
  CHECK(text_report(result) == R"(error: the invariant NotFour is violated

Trace of 3 states (* marks a change):

State 1: Init
    x = 0

State 2: Add(1)
  * x = 1

State 3: Add(3)
  * x = 4

6 distinct states, 7 generated, depth 3.
)");
  const std::string json = json_report(result, {"native"});
  CHECK_THAT(json, Contains(R"({"verdict": "invariant", "violated": "NotFour", "distinct": 6,)"));
  CHECK_THAT(json, Contains(R"j({"action": "Add(3)", "name": "Add", "arguments": [{"#bigint": "3"}], )j"
                            R"("state": {"x": {"#bigint": "4"}}}], "loop": null)"));
}

TEST_CASE("of the faults in one level, the one with the shorter trace is reported") {
  Counter counter;
  counter.check(counter.model.invariants, "NotTwo", [](State s, State) { return s[0] != 2; });
  counter.next = [next = counter.next](State s, Steps out) {
    if (s[0] != 3) next(s, out);
  };
  CHECK(replayed(counter).verdict == Verdict::kInvariant);
  const SearchResult result = replayed(counter, {.check_deadlock = true});
  CHECK(result.verdict == Verdict::kDeadlock);
  CHECK(first_variable(result) == Words{0, 3});
}

TEST_CASE("a step that changes nothing is no deadlock") {
  ToySystem idle;
  idle.next = [](State s, Steps out) { out.add({s[0]}); };
  CHECK(replayed(idle, {.check_deadlock = true}).verdict == Verdict::kOk);
}

TEST_CASE("an error anywhere ends with the trace that leads to it") {
  static constexpr Site kSite = {"M.tla", 3, 2, 4, " f[x]"};
  const auto fails_at_four = [](State s, State) {
    if (s[0] == 4) fail(&kSite, "no value");
    return true;
  };
  Counter counter;
  Words expected = {0, 1, 4};
  SECTION("invariant") { counter.check(counter.model.invariants, "I", fails_at_four); }
  SECTION("constraint") { counter.check(counter.model.constraints, "C", fails_at_four); }
  SECTION("view") {
    counter.model.view =
        counter.query([&](State s, State) { return Value::from_word(fails_at_four(s, s) ? s[0] : 0); });
  }
  SECTION("action constraint") {
    counter.check(counter.model.action_constraints, "C", fails_at_four);
    expected.push_back(5);
  }
  SECTION("next") {
    counter.next = [&, next = counter.next](State s, Steps out) {
      next(s, out);
      fails_at_four(s, s);
    };
  }
  SECTION("init") {
    counter.init = [](Steps) { fail(&kSite, "no value"); };
    expected.clear();
  }
  const SearchResult result = replayed(counter);
  CHECK(exit_code(result.verdict) == 75);
  CHECK_THAT(result.message, Contains("M.tla:3:2: error: no value"));
  CHECK(first_variable(result) == expected);
}

TEST_CASE("assertions and assumptions have verdicts of their own") {
  Counter counter;
  counter.next = [](State, Steps) { throw EvalError(EvalError::Kind::kAssertion, nullptr, "no"); };
  CHECK(replayed(counter).verdict == Verdict::kAssertion);
  counter.check(counter.model.assumptions, "Sane", [](State, State) { return false; });
  const SearchResult result = replayed(counter);
  CHECK(result.verdict == Verdict::kAssumption);
  CHECK(result.violated == "Sane");
}

TEST_CASE("a violation among endless initial states is found") {
  ToySystem system;
  system.init = [](Steps out) {
    for (Word x = 0; x < UINT64_MAX; ++x) out.add({x});
  };
  system.check(system.model.invariants, "I", [](State s, State) { return s[0] != 200'000; });
  CHECK(first_variable(replayed(system, {.workers = 3})) == Words{200'000});
}

TEST_CASE("a search that cannot finish is incomplete") {
  std::atomic<bool> stop = false;
  SearchOptions options{.stop = &stop};
  ToySystem endless;
  endless.next = [](State s, Steps out) { out.add({s[0] + 1}); };
  SECTION("limit") { options.state_limit = 1000; }
  SECTION("stop") {
    options.progress = [&](const Progress& progress) { stop = progress.distinct > 1000; };
    options.progress_seconds = 0;
  }
  SECTION("memory") {
    endless.check(endless.model.invariants, "I",
                  [](State s, State) { return s[0] <= 1000 ? true : throw std::bad_alloc(); });
  }
  const SearchResult result = search(endless, options);
  CHECK(result.verdict == Verdict::kIncomplete);
  CHECK(result.distinct == 1001);
}

TEST_CASE("ALIAS takes the place of the state wherever it has a value") {
  Counter counter;
  const Value key[] = {counter.names.declare_string("step")};
  counter.check(counter.model.invariants, "NotFour", [](State s, State) { return s[0] != 4; });
  counter.model.alias = counter.query([&](State s, State t) {
    if (s[0] == t[0]) fail(nullptr, "no step");
    const Value difference[] = {Value::from_word(t[0] - s[0])};
    return make_record(make_set(key), difference);
  });
  const SearchResult result = replayed(counter);
  CHECK_THAT(text_report(result), Contains("step = 1\n") && Contains("* step = 3\n") && Contains("x = 4\n"));
  CHECK_THAT(warnings_text(result), Contains("no step"));
}

TEST_CASE("the replay refutes what is not a counterexample") {
  Counter counter;
  counter.check(counter.model.invariants, "NotFour", [](State s, State) { return s[0] != 4; });
  const SearchResult real = search(counter);
  const auto fault_with = [&](size_t index, int64_t x) {
    SearchResult forged = real;
    forged.trace[index].state = {Value::integer(x)};
    return replay_fault(forged, counter);
  };
  CHECK_THAT(fault_with(0, 1), Contains("not an initial state"));
  CHECK_THAT(fault_with(1, 2), Contains("state 2 does not follow"));
  CHECK_THAT(fault_with(2, 2), Contains("holds"));
  SearchResult forged = real;
  forged.verdict = Verdict::kDeadlock;
  CHECK_THAT(replay_fault(forged, counter), Contains("has a successor"));
  forged.verdict = Verdict::kEvaluationError;
  CHECK_THAT(replay_fault(forged, counter), Contains("does not occur"));
}

TEST_CASE("values become ITF, and any bytes valid JSON") {
  Symbols symbols;
  const ModelScope scope(symbols, true);
  const Value names[] = {symbols.declare_string("a"), symbols.declare_string("b")};
  const Value items[] = {kTrue, symbols.declare_model_value("m")};
  const Value reserved[] = {names[0], symbols.declare_string("#set")};
  CHECK(to_itf(make_tuple(items)) == R"([true, "m"])");
  CHECK(to_itf(make_set(names)) == R"({"#set": ["a", "b"]})");
  CHECK(to_itf(make_function(names, items)) == R"({"a": true, "b": "m"})");
  CHECK(to_itf(make_function(items, names)) == R"({"#map": [["m", "b"], [true, "a"]]})");
  CHECK(to_itf(make_function(reserved, items)) == R"({"#map": [["a", true], ["#set", "m"]]})");
  CHECK(json_string("\"\\\n\x01 \xc3\xa9 \xe9 \xed\xa0\x80 \xf0\x9f") ==
        "\"\\\"\\\\\\n\\u0001 \xc3\xa9 \\ufffd \\ufffd\\ufffd\\ufffd \\ufffd\\ufffd\"");
}

}  // namespace
}  // namespace fairway::test

// Liveness on systems written in C++: large graphs, many conditions, and what a lasso says.
#include <catch2/catch.hpp>

#include "runtime/report/text.h"
#include "tests/liveness/temporal_system.h"

namespace fairway::test {
namespace {

using Catch::Contains;

/// Goes round 0 .. size - 1, and must keep going.
struct Ring : TemporalSystem {
  explicit Ring(Word size) {
    next = [size](State s, Steps out) { out.add({(s[0] + 1) % size}); };
    fair(
        "WF(Tick)", false, [](State, State) { return true; },
        [size](State s, State t) { return t[0] == (s[0] + 1) % size; });
  }
};

/// A ring of two, which can be left from 1 for 2.
struct RingWithExit : Ring {
  explicit RingWithExit(bool strong) : Ring(2) {
    model.temporal.fairness = {};
    next = [](State s, Steps out) {
      if (s[0] < 2) out.add({1 - s[0]});
      if (s[0] == 1) out.add({2});
    };
    fair(
        "WF(Tick)", false, [](State s, State) { return s[0] < 2; }, [](State, State t) { return t[0] < 2; });
    fair(
        "F(Exit)", strong, [](State s, State) { return s[0] == 1; }, [](State, State t) { return t[0] == 2; });
    require(eventually(is(2)));
  }
};

TEST_CASE("only strong fairness forces an action that is enabled now and then") {
  CHECK(search(RingWithExit(true)).verdict == Verdict::kOk);
  const RingWithExit weak(false);
  const SearchResult result = search(weak);
  CHECK(text_report(result) == R"(error: the property P is violated

Trace of 2 states (* marks a change):

State 1: Init  <- the loop starts here
    x = 0

State 2: Next
  * x = 1

Back to state 1: Next

The loop is fair:
    WF(Tick): taken from state 1
    F(Exit): disabled in state 1

3 distinct states, 4 generated, depth 3.
)");
  CHECK(replay_fault(result, weak).empty());
  CHECK_THAT(replay_fault(result, RingWithExit(true)), Contains("not fair"));
  SearchResult forged = result;
  forged.loop->start = 1;
  CHECK_THAT(replay_fault(forged, weak), Contains("does not close"));
}

TEST_CASE("a very long cycle is found, and not in the part of it that is expanded first") {
  Ring ring(300'000);
  ring.require(ring.always(ring.eventually(ring.is(0))));
  CHECK(search(ring).verdict == Verdict::kOk);
  ring.require(ring.eventually(ring.always(ring.is(0))));
  CHECK(search(ring).trace.size() == 300'000);
}

TEST_CASE("a violation is found among infinitely many states") {
  TemporalSystem counter;
  counter.next = [](State s, Steps out) { out.add({s[0] + 1}); };
  counter.require(counter.eventually(counter.is(5)));
  const SearchResult result = search(counter, {.state_limit = 1'000'000});
  CHECK(result.verdict == Verdict::kProperty);
  CHECK(result.trace.size() == 1);
}

TEST_CASE("strong fairness is refined as often as it takes, with more than 64 conditions") {
  constexpr Word kRungs = 70;
  const Word unfair = GENERATE(as<Word>(), 3, 68, 1000);
  // Each rung of a ladder can step down to 0, and must some time step up.
  TemporalSystem ladder;
  ladder.next = [](State s, Steps out) {
    if (s[0] == kRungs) return;
    out.add({0});
    out.add({s[0] + 1});
  };
  for (Word rung = 0; rung < kRungs; ++rung) {
    ladder.fair(
        "F(Up)", rung != unfair, [rung](State s, State) { return s[0] == rung; },
        [](State s, State t) { return t[0] > s[0]; });
  }
  ladder.require(ladder.eventually(ladder.is(kRungs)));
  const SearchResult result = search(ladder);
  CHECK(result.trace.size() == (unfair < kRungs ? unfair + 1 : 0));
  CHECK(result.warnings.empty());
}

TEST_CASE("the lasso is the same for any number of workers") {
  constexpr Word kSize = 20'000;
  TemporalSystem system;
  system.next = [](State s, Steps out) {
    for (Word i = 0; i < 3; ++i) out.add({mix(s[0], i) % kSize});
  };
  for (Word i = 0; i < 3; ++i) {
    system.fair(
        "SF", true, [i](State s, State) { return s[0] % 5 == i; },
        [i](State s, State t) { return t[0] == mix(s[0], i) % kSize; });
  }
  for (Word x = 0; x < 4; ++x)
    system.require(system.always(system.implies(system.is(mix(x, 0) % kSize), system.eventually(system.is(x)))));
  const SearchResult alone = search(system, {.workers = 1});
  CHECK(alone.verdict == Verdict::kProperty);
  CHECK(text_report(search(system, {.workers = 4})) == text_report(alone));
}

}  // namespace
}  // namespace fairway::test

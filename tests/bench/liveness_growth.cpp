// Shows how the liveness phase grows with the states and with strong fairness. Usage: liveness_growth [WORKERS]
//
// A walker roams a random graph and climbs a ladder, from which it can fall at any rung but the top. It gets there only
// because each rung has a strong fairness condition, and the check has to give up those conditions one at a time, which
// is its worst case. With short jumps the graph is as friendly to the caches at any size; with long ones it is not.
#include <chrono>
#include <cstdio>
#include <cstdlib>

#include "tests/liveness/temporal_system.h"

namespace fairway::test {
namespace {

struct Climb : TemporalSystem {
  Climb(Word states, Word rungs, Word longest_jump) : TemporalSystem(std::vector{"rung", "place"}) {
    const Word places = states / (rungs + 1);
    const auto can_climb = [](State s) { return s[1] % 3 == 0; };
    const auto walks = [places](State s, State t) { return t[1] == (s[1] + 1) % places; };
    init = [](Steps out) { out.add({0, 0}); };
    next = [=](State s, Steps out) {
      out.add({s[0], (s[1] + 1) % places});
      out.add({s[0], (s[1] + mix(s[1], 0) % longest_jump) % places / 3 * 3});
      if (s[0] < rungs) out.add({0, s[1]});
      if (s[0] < rungs && can_climb(s)) out.add({s[0] + 1, s[1]});
    };
    const auto anywhere = [](State, State) { return true; };
    fair("WF(Walk)", false, anywhere, walks);
    for (Word rung = 0; rung < rungs; ++rung) {
      const auto is_due = [=](State s, State) { return s[0] == rung && can_climb(s); };
      fair("SF(Climb)", true, is_due, [](State s, State t) { return t[0] > s[0]; });
    }
    require(always(implies(is(0), eventually(is(rungs)))));
  }
};

struct Timing {
  double whole;
  double liveness;
  uint64_t states;
};

Timing measure(const Climb& model, unsigned workers) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  Clock::time_point liveness_start;
  const auto note_start = [&](const Progress& progress) {
    if (progress.checking_liveness) liveness_start = Clock::now();
  };
  const SearchResult result =
      search(model, {.workers = workers, .progress = note_start, .progress_seconds = 0, .early_liveness = false});
  if (result.verdict != Verdict::kOk) {
    std::fprintf(stderr, "%s\n", result.message.c_str());
    std::exit(EXIT_FAILURE);
  }
  const auto since = [](Clock::time_point then) { return std::chrono::duration<double>(Clock::now() - then).count(); };
  return {since(start), since(liveness_start), result.distinct};
}

void print_row(Word states, Word rungs, bool long_jumps, unsigned workers) {
  const Timing timing = measure(Climb(states, rungs, long_jumps ? states : 30), workers);
  std::printf("| %s | %lu | %lu | %.2f | %.2f | %.0f |\n", long_jumps ? "long" : "short", rungs, timing.states,
              timing.whole, timing.liveness, timing.liveness * 1e9 / static_cast<double>(timing.states));
}

void print_table(unsigned workers) {
  std::puts("| Jumps | Strong conditions | States | Whole check (s) | Liveness phase (s) | Per state (ns) |");
  std::puts("|---|---|---|---|---|---|");
  for (const bool long_jumps : {false, true}) {
    for (const Word rungs : {1, 20}) {
      for (const Word states : {100'000, 1'000'000}) print_row(states, rungs, long_jumps, workers);
    }
  }
}

}  // namespace
}  // namespace fairway::test

int main(int argc, char** argv) {
  fairway::test::print_table(argc > 1 ? static_cast<unsigned>(std::strtoul(argv[1], nullptr, 10)) : 0);
}

// The parallel search against a plain sequential one, on random graphs, and symmetry against counts known in advance.
#include <algorithm>
#include <catch2/catch.hpp>

#include "runtime/explore/named_steps.h"
#include "runtime/values/construct.h"
#include "tests/search/toy_system.h"

namespace fairway::test {
namespace {

/// A graph on numbers whose edges, bounds and bad states come from hashing the seed. Its view is no bisimulation, so
/// the counts depend on which state stands for each view.
struct RandomGraph {
  Word seed;
  Word states = 50 + mix(seed, 1) % 30'000;
  Word views = seed % 2 == 0 ? states : states / 3;

  bool one_in(Word odds, Word x, Word salt) const { return mix(mix(seed, salt), x) % odds == 0; }
  bool is_inside(Word x) const { return seed % 3 != 0 || !one_in(10, x, 2); }
  bool is_bad(Word x) const { return seed % 5 < 2 && one_in(states / 2, x, 3); }

  std::vector<Word> initial() const { return {0, 1 + seed % 7, 0}; }
  std::vector<Word> successors(Word x) const {
    std::vector<Word> targets(1 + mix(x, seed) % 6);
    for (size_t i = 0; i < targets.size(); ++i) targets[i] = mix(mix(x, seed), i) % states;
    return targets;
  }
};

struct Reference {
  size_t distinct = 0;
  size_t depth = 0;
  size_t trace_length = 0;
};

Reference plain_search(const RandomGraph& graph) {
  Reference reference;
  std::vector<bool> seen(graph.views);
  for (std::vector<Word> found = graph.initial(); !found.empty() && reference.trace_length == 0;) {
    std::vector<Word> next;
    const size_t length = reference.depth + 1;
    for (const Word x : found) {
      if (graph.is_inside(x) && seen[x % graph.views]) continue;
      if (graph.is_bad(x)) reference.trace_length = length;
      if (!graph.is_inside(x)) continue;
      seen[x % graph.views] = true;
      ++reference.distinct;
      reference.depth = length;
      for (const Word target : graph.successors(x)) next.push_back(target);
    }
    found = next;
  }
  return reference;
}

void implement(const RandomGraph& graph, ToySystem& system) {
  const auto add = [width = system.width()](Word x, Steps out) {
    if (width == 1) out.add({x});
    if (width == 2) out.add({x, x % 2});
    if (width == 3) out.add({x, 0, x / 2});
  };
  system.init = [=](Steps out) {
    for (const Word x : graph.initial()) add(x, out);
  };
  system.next = [=](State s, Steps out) {
    for (const Word x : graph.successors(s[0])) add(x, out);
  };
  system.check(system.model.invariants, "Good", [=](State s, State) { return !graph.is_bad(s[0]); });
  if (graph.seed % 3 == 0) {
    system.check(system.model.constraints, "Inside", [=](State s, State) { return graph.is_inside(s[0]); });
  }
  if (graph.views != graph.states) {
    system.model.view = system.query([=](State s, State) { return Value::from_word(s[0] % graph.views); });
  }
}

TEST_CASE("any number of workers finds what a plain search finds") {
  for (Word seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    const RandomGraph graph{seed};
    ToySystem system(std::vector<const char*>(1 + seed / 10, "x"));
    implement(graph, system);
    const Reference expected = plain_search(graph);
    const SearchResult alone = search(system, {.workers = 1});
    for (const SearchResult& result : {alone, search(system, {.workers = 2 + static_cast<unsigned>(seed % 4)})}) {
      CHECK(result.verdict == (expected.trace_length == 0 ? Verdict::kOk : Verdict::kInvariant));
      CHECK(result.distinct == expected.distinct);
      CHECK(result.depth == expected.depth);
      CHECK(result.trace.size() == expected.trace_length);
      CHECK(result.generated == alone.generated);
      CHECK(first_variable(result) == first_variable(alone));
    }
    CHECK(replay_fault(alone, system).empty());
  }
}

/// The same graph in rows of another width, whose words stand in another order.
struct Reversed final : TransitionSystem {
  explicit Reversed(const ToySystem& plain) : plain(plain) {}

  const ModelInfo& info() const override { return plain.info(); }
  const Symbols& symbols() const override { return plain.symbols(); }
  size_t width() const override { return plain.width() + 1; }
  void initial(Successors& out) const override { forward(nullptr, out); }
  void successors(const Word* state, Successors& out) const override { forward(plain_row(state).data(), out); }
  Value evaluate(Query query, const Word* state, const Word* /*next*/) const override {
    return plain.evaluate(query, plain_row(state).data(), nullptr);
  }
  void decode(const Word* state, Value* variables) const override { plain.decode(plain_row(state).data(), variables); }
  void encode(const Value* variables, Word* state) const override {
    state[0] = ~Word{0};
    for (size_t i = 0; i < plain.width(); ++i) state[plain.width() - i] = variables[i].word();
  }

  Row plain_row(const Word* state) const {
    return {std::reverse_iterator(state + width()), std::reverse_iterator(state + 1)};
  }
  void forward(const Word* from, Successors& out) const {
    expanded += from != nullptr ? 1 : 0;
    for_each_step(plain, from, [&](const FoundStep& step) {
      encode(step.shown.state.data(), out.add(width()));
      return true;
    });
  }

  const ToySystem& plain;
  mutable std::atomic<size_t> expanded = 0;
};

TEST_CASE("a faster system takes over at any round, repeats no work, and changes no result") {
  for (Word seed = 0; seed < 15; ++seed) {
    CAPTURE(seed);
    const RandomGraph graph{seed, 50 + mix(seed, 1) % 3000};
    ToySystem system(std::vector<const char*>(1 + seed % 3, "x"));
    implement(graph, system);
    SearchOptions options = {
        .workers = 1 + static_cast<unsigned>(seed % 3), .fingerprints = seed % 4 == 3, .seed = seed};
    const bool simulates = seed >= 11;
    if (simulates) options.simulation = Simulation{.depth = 10, .behaviours = 200, .shrinks = false};
    const SearchResult expected = search(system, options);

    const Reversed faster(system);
    options.faster_system = [&faster, polls = 1 + seed % 5]() mutable { return --polls == 0 ? &faster : nullptr; };
    const SearchResult result = search(system, options);
    CHECK(result.verdict == expected.verdict);
    CHECK(result.distinct == expected.distinct);
    CHECK(result.depth == expected.depth);
    CHECK(first_variable(result) == first_variable(expected));
    if (!simulates || result.trace.empty()) CHECK(result.generated == expected.generated);
    if (result.verdict == Verdict::kOk)
      CHECK((faster.expanded > 0 && faster.expanded < result.distinct + (seed % 5 == 0)));
  }
}

/// All directed graphs on some model values, built an edge at a time. A state is a function to sets of neighbours.
struct Digraphs : ToySystem {
  explicit Digraphs(size_t size) {
    for (size_t i = 0; i < size; ++i) nodes.push_back(names.declare_model_value("n" + std::to_string(i)));
    init = [this](Steps out) { out.add({function(std::vector<Value>(nodes.size(), make_set({}))).word()}); };
    next = [this](State s, Steps out) {
      const Object& graph = Value::from_word(s[0]).object();
      for (size_t from = 0; from < nodes.size(); ++from) {
        for (const Value to : nodes) {
          if (to.is(nodes[from])) continue;
          std::vector<Value> neighbours(graph[from].object().begin(), graph[from].object().end());
          neighbours.push_back(to);
          std::vector<Value> images(graph.begin(), graph.end());
          images[from] = make_set({neighbours.data(), neighbours.size()});
          out.add({function(images).word()});
        }
      }
    };
  }

  Value function(const std::vector<Value>& images) const {
    return intern(make_function({nodes.data(), nodes.size()}, {images.data(), images.size()}));
  }

  void generate(const std::vector<std::vector<size_t>>& generators) {
    model.symmetry = query([this, generators](State, State) {
      Collector permutations;
      for (const std::vector<size_t>& generator : generators) {
        std::vector<Value> images(generator.size());
        std::ranges::transform(generator, images.begin(), [&](size_t index) { return nodes[index]; });
        permutations.add(function(images));
      }
      return permutations.set();
    });
  }

  std::vector<Value> nodes;
};

TEST_CASE("symmetry leaves one state of each orbit of the generated group") {
  Digraphs graphs(4);
  CHECK(search(graphs).distinct == 4096);
  graphs.generate({{1, 0, 2, 3}, {1, 2, 3, 0}});
  CHECK(search(graphs, {.workers = 3}).distinct == 218);
  graphs.generate({{1, 2, 3, 0}});
  CHECK(search(graphs).distinct == (4096 + 8 + 64 + 8) / 4);

  graphs.check(graphs.model.invariants, "NoTwoEdges", [](State s, State) {
    return std::ranges::all_of(Value::from_word(s[0]).object(), [](Value set) { return set.object().size < 2; });
  });
  const SearchResult result = search(graphs);
  CHECK(result.trace.size() == 3);
  CHECK(replay_fault(result, graphs).empty());
}

TEST_CASE("a symmetry that is no set of permutations is refused") {
  Digraphs graphs(2);
  SECTION("not one to one") { graphs.generate({{0, 0}}); }
  SECTION("not a set") {
    graphs.model.symmetry = graphs.query([](State, State) { return kTrue; });
  }
  const SearchResult result = search(graphs);
  CHECK(result.verdict == Verdict::kConfigRefused);
  CHECK_THAT(result.message, Catch::Contains("SYMMETRY must be"));
}

}  // namespace
}  // namespace fairway::test

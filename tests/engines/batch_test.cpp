// A search takes states one by one wherever a batch gives up, which would hide a batch that always does. So these ask a
// batch itself, about states in a random order.
#include "runtime/typed/batch.h"

#include <catch2/catch.hpp>
#include <random>
#include <set>

#include "driver/translate.h"
#include "ir/eval/interpreter.h"
#include "runtime/search/search.h"
#include "runtime/storage/state_values.h"
#include "runtime/values/context.h"
#include "tests/support/check.h"
#include "tests/support/engines.h"

namespace fairway::testing {
namespace {

// It has more messages than 64 words have bits, a bag, a union, and logs that are one cell each.
constexpr const char* kPost = R"(
INSTANCE Bags
VARIABLES sent, lost, pile, log, clock
vars == <<sent, lost, pile, log, clock>>
Nodes == {"a", "b", "c"}
Init == sent = {} /\ lost = {} /\ pile = EmptyBag /\ log = [n \in Nodes |-> <<>>] /\ clock \in 0..1499
Send(n) == /\ ~\E m \in sent \cup lost : m.from = n /\ m.size = Len(log[n])
           /\ sent' = sent \cup {[from |-> n, size |-> Len(log[n]), at |-> clock]}
           /\ UNCHANGED <<lost, pile, log, clock>>
Lose(m) == sent' = sent \ {m} /\ lost' = {[m EXCEPT !.at = 0]} /\ UNCHANGED <<pile, log, clock>>
Take(m) == /\ log' = [log EXCEPT ![m.from] = Append(@, m.at % 3)]
           /\ pile' = pile (+) SetToBag({m.at % 4})
           /\ sent' = sent \ {m} /\ UNCHANGED <<lost, clock>>
Drop == \E k \in DOMAIN pile : pile' = pile (-) SetToBag({k}) /\ UNCHANGED <<sent, lost, log, clock>>
Next == (\E n \in Nodes : Send(n)) \/ (\E m \in sent : Lose(m) \/ Take(m)) \/ Drop \/ UNCHANGED vars
Small == Cardinality(sent) + BagCardinality(pile) <= 3
Short == \A n \in Nodes : Len(log[n]) < 2 \/ log[n][2] = 1
Pairs == \A m, k \in sent : Len(log[m.from]) = 1 /\ m # k => k.size = 0
Quiet == sent = {} \/ pile = EmptyBag \/ Cardinality(DOMAIN pile) = Len(log["a"])
Known == \A m \in sent \cup lost : m.size <= Len(log["b"])
Keeps == [][UNCHANGED <<sent, lost>> \/ log' = log]_vars
Takes == [][\E m \in sent : Take(m)]_vars
)";

class Engines {
 public:
  Engines(const std::string& body, const std::string& config) {
    const std::vector<File> files = tla_files(body, config);
    for (const File& file : files) workspace_.sources.add(file.name, file.text);
    program = driver::compile_spec(driver::load_spec({files[0].name, "", {}}, workspace_), workspace_);
    evaluator = ir::interpret(program, workspace_.builder);
    checker = compile_checker(program, workspace_.builder).get();
  }

 private:
  frontend::Workspace workspace_;

 public:
  ir::Program program;
  std::unique_ptr<TransitionSystem> evaluator;
  std::unique_ptr<TransitionSystem> checker;
};

struct Sample {
  std::vector<State> states;
  std::vector<State> successors;
};

Sample walk(const TransitionSystem& system, const std::vector<State>& initial, size_t count, std::mt19937& random) {
  Sample sample;
  State state;
  while (sample.states.size() < count) {
    if (state.empty() || random() % 8 == 0) state = initial[random() % initial.size()];
    const std::vector<State> next = steps_from(system, state).states;
    sample.states.push_back(state);
    state = sample.successors.emplace_back(next[random() % next.size()]);
  }
  return sample;
}

Row rows_of(const TransitionSystem& system, const std::vector<State>& states) {
  Row rows(states.size() * system.width());
  for (size_t i = 0; i < states.size(); ++i) system.encode(states[i].data(), &rows[i * system.width()]);
  return rows;
}

std::string first_wrong_steps(const Engines& engines, const Sample& sample, const typed::BatchSteps& steps) {
  std::vector<std::vector<std::string>> found(sample.states.size());
  for (size_t i = 0; i < steps.size(); ++i) {
    const Word* row = steps.rows() + i * engines.checker->width();
    found[steps.sources()[i]].push_back(text_of(values_of(*engines.checker, row)));
  }
  for (size_t lane = 0; lane < found.size(); ++lane) {
    if (found[lane] != successors_of(*engines.evaluator, sample.states[lane]))
      return "the steps from " + text_of(sample.states[lane]);
  }
  return "";
}

TEST_CASE("a batch gives each state the evaluator's steps and answers") {
  std::set<std::string> seen;
  const std::string failure = run_guarded([&]() -> std::string {
    const Engines engines(kPost, "INIT Init NEXT Next INVARIANTS Small Short Pairs Quiet Known PROPERTIES Keeps Takes");
    const ModelScope scope(engines.evaluator->symbols(), true);
    const std::vector<State> initial = steps_from(*engines.evaluator, {}).states;
    typed::Batch batch(dynamic_cast<const typed::System&>(*engines.checker));
    std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp)
    for (int round = 0; round < 60; ++round) {
      const size_t count = round % 2 == 0 ? typed::kLanes : 1 + random() % typed::kLanes;
      const Sample sample = walk(*engines.evaluator, initial, count, random);
      const Row states = rows_of(*engines.checker, sample.states);
      const Row next = rows_of(*engines.checker, sample.successors);
      batch.load(states.data(), nullptr, count);
      if (std::string wrong = first_wrong_steps(engines, sample, batch.successors()); !wrong.empty()) return wrong;
      batch.load(states.data(), next.data(), count);
      for (Query query = 0; query < engines.program.queries.size(); ++query) {
        const std::string& name = engines.program.queries[query].name;
        const typed::Lanes holds = batch.where_true(query, batch.all());
        for (size_t lane = 0; lane < count; ++lane) {
          const std::string expected = answer(*engines.evaluator, query, sample.states[lane], sample.successors[lane]);
          if (expected != (holds.has(lane) ? "TRUE" : "FALSE")) return name + " in " + text_of(sample.states[lane]);
          seen.insert(std::to_string(query) + expected);
        }
      }
    }
    return "";
  });
  INFO(failure);
  CHECK(failure.empty());
  CHECK(seen.size() == 2 * 7);
}

TEST_CASE("a search in batches counts what the evaluator counts") {
  const std::string bounded =
      std::string(kPost) + "Bound == Small /\\ Short /\\ clock < 60 /\\ \\A n \\in Nodes : Len(log[n]) < 3\n";
  const std::string failure = run_guarded([&]() -> std::string {
    const Engines engines(bounded, "INIT Init NEXT Next CONSTRAINT Bound");
    const auto counts = [](const SearchResult& result) {
      return std::vector{result.distinct, result.generated, result.depth, result.cut_by_constraint};
    };
    const SearchResult expected = search(*engines.evaluator, {.workers = 1});
    if (expected.distinct < 10 * typed::kLanes) return "too few states";
    for (const unsigned workers : {1U, 3U}) {
      if (counts(search(*engines.checker, {.workers = workers})) != counts(expected)) return "other counts";
    }
    return "";
  });
  INFO(failure);
  CHECK(failure.empty());
}

TEST_CASE("in a union, a witness hides only the errors of later elements") {
  const auto verdict = [](const std::string& witness, const std::string& faulty) {
    const std::string body =
        "VARIABLES a, b, n\nInit == a = {} /\\ b = {} /\\ n = 0\n"
        "Next == n < 3 /\\ n' = n + 1 /\\ a' = a \\cup {" +
        witness + "} /\\ b' = b \\cup {" + faulty + "}\nFound == n = 0 \\/ \\E k \\in a \\cup b : 6 \\div k # 0\n";
    return check_tla(body, "INIT Init NEXT Next INVARIANT Found CHECK_DEADLOCK FALSE", {.engine = "native"}).verdict;
  };
  CHECK(verdict("-1", "0") == "ok");
  CHECK(verdict("1", "0") == "error");
}

}  // namespace
}  // namespace fairway::testing

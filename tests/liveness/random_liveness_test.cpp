// The checker against a brute-force evaluation of every short lasso, on random graphs, formulas and fairness.
#include <bit>
#include <catch2/catch.hpp>
#include <random>

#include "tests/liveness/temporal_system.h"

namespace fairway::test {
namespace {

constexpr Word kStates = 4;
constexpr size_t kLongestLasso = 6;

/// A set of steps: the bit `from * kStates + to`.
using Relation = uint32_t;
/// A set of positions in a lasso.
using Positions = uint64_t;

bool relates(Relation relation, Word from, Word to) { return (relation >> (from * kStates + to) & 1U) != 0; }
bool is_enabled(Relation relation, Word from) { return (relation >> from * kStates) % (1U << kStates) != 0; }

struct Path {
  std::vector<Word> states;
  size_t loop_start = 0;

  Positions all() const { return (Positions{1} << states.size()) - 1; }
  Positions loop() const { return all() >> loop_start << loop_start; }
  Word after(size_t position) const { return states[position + 1 < states.size() ? position + 1 : loop_start]; }

  Positions eventually(Positions now) const {
    if ((now & loop()) != 0) return all();
    return now == 0 ? 0 : (std::bit_floor(now) << 1U) - 1;
  }
};

class RandomModel : public TemporalSystem {
 public:
  explicit RandomModel(unsigned seed) : random_(seed) {
    constexpr Relation kStuttering = 0x8421;
    steps_ = some() & (some() | some()) & ~kStuttering;
    init = [this](Steps out) {
      for (Word x = 0; x < initial_states_; ++x) out.add({x});
    };
    next = [this](State s, Steps out) {
      for (Word to = 0; to < kStates; ++to) {
        if (relates(steps_, s[0], to)) out.add({to});
      }
    };
    for (int i = 0; i < 3; ++i)
      atom(Atom::Kind::kState, [set = some()](State s, State) { return relates(set, 0, s[0]); });
    atom(Atom::Kind::kChange, test_of(some() & ~kStuttering));
    atom(below(4) == 0 ? Atom::Kind::kStep : Atom::Kind::kChange, test_of(some() & ~kStuttering));
    if (model.temporal.atoms[4].kind == Atom::Kind::kStep) atom(Atom::Kind::kStep, test_of(some()));
    for (size_t i = below(4); i > 0; --i) {
      // Now and then the action can go where Next cannot.
      const Relation action = some() & (below(8) == 0 ? ~kStuttering : steps_);
      fair(
          "F", below(2) == 0, [action](State s, State) { return is_enabled(action, s[0]); }, test_of(action));
    }
    if (below(5) == 0) append(model.temporal.assumed, {"A", random_formula(2), nullptr});
    require(random_formula(1 + below(4)));
  }

  bool is_violated_by(const Path& path, bool must_be_fair) const {
    const TemporalInfo& info = model.temporal;
    if ((meaning(info.properties[0].formula, path) & 1U) != 0) return false;
    if (!must_be_fair) return true;
    if (!info.assumed.empty() && (meaning(info.assumed[0].formula, path) & 1U) == 0) return false;
    return std::ranges::all_of(info.fairness, [&](const Fairness& fairness) {
      const Positions enabled = where(fairness.enabled, path) & path.loop();
      const bool is_due = fairness.strong ? enabled != 0 : enabled == path.loop();
      return !is_due || (where(fairness.taken, path) & path.loop()) != 0;
    });
  }

  bool has_short_violation() const {
    for (Word x = 0; x < initial_states_; ++x) {
      if (extends_to_violation({{x}})) return true;
    }
    return false;
  }

  bool extends_to_violation(Path path) const {
    const auto can_step = [&](Word to) { return to == path.states.back() || relates(steps_, path.states.back(), to); };
    for (path.loop_start = 0; path.loop_start < path.states.size(); ++path.loop_start) {
      if (can_step(path.states[path.loop_start]) && is_violated_by(path, true)) return true;
    }
    for (Word to = 0; to < kStates && path.states.size() < kLongestLasso; ++to) {
      Path longer = path;
      longer.states.push_back(to);
      if (can_step(to) && extends_to_violation(longer)) return true;
    }
    return false;
  }

 private:
  Relation some() { return random_() % (1U << kStates * kStates); }
  uint32_t below(size_t limit) { return static_cast<uint32_t>(random_() % limit); }
  static Predicate test_of(Relation relation) {
    return [relation](State s, State t) { return relates(relation, s[0], t[0]); };
  }

  uint32_t random_formula(uint32_t depth) {
    if (depth == 0)
      return below(30) == 0 ? formula(Kind::kTrue) : formula(Kind::kAtom, below(model.temporal.atoms.size()));
    const uint32_t operand = random_formula(depth - 1);
    switch (below(8)) {
      case 0: return formula(Kind::kNot, operand);
      case 1: return formula(Kind::kAnd, operand, random_formula(below(depth)));
      case 2: return formula(Kind::kOr, operand, random_formula(depth - 1));
      case 3: return always(operand);
      case 4: return eventually(operand);
      case 5: return always(eventually(operand));
      case 6: return eventually(always(operand));
      default: return implies(operand, random_formula(depth - 1));
    }
  }

  Positions where(uint32_t atom, const Path& path) const {
    Positions positions = 0;
    for (size_t i = 0; i < path.states.size(); ++i) {
      const Word after = path.after(i);
      if (evaluate(model.temporal.atoms[atom].query, &path.states[i], &after).truth()) positions |= Positions{1} << i;
    }
    return positions;
  }

  Positions meaning(uint32_t index, const Path& path) const {
    const Formula& node = model.temporal.formulas[index];
    switch (node.kind) {
      case Kind::kTrue: return path.all();
      case Kind::kAtom: return where(node.left, path);
      case Kind::kNot: return path.all() ^ meaning(node.left, path);
      case Kind::kAnd: return meaning(node.left, path) & meaning(node.right, path);
      case Kind::kOr: return meaning(node.left, path) | meaning(node.right, path);
      case Kind::kAlways: return path.all() ^ path.eventually(path.all() ^ meaning(node.left, path));
      case Kind::kForall:
      case Kind::kExists: throw std::logic_error("these formulas have no quantifiers");
      case Kind::kEventually: break;
    }
    return path.eventually(meaning(node.left, path));
  }

  std::mt19937 random_;
  Word initial_states_ = 1 + below(2);
  Relation steps_ = 0;
};

TEST_CASE("a property is violated exactly when some fair lasso violates it") {
  constexpr unsigned kModels = 1500;
  unsigned violated = 0;
  for (unsigned seed = 0; seed < kModels; ++seed) {
    CAPTURE(seed);
    const RandomModel model(seed);
    const SearchResult result = search(model, {.workers = 1, .depth_first = seed % 3 == 0});
    INFO(result.message);
    if (result.verdict == Verdict::kOk) {
      REQUIRE_FALSE(model.has_short_violation());
      continue;
    }
    ++violated;
    REQUIRE(result.verdict == Verdict::kProperty);
    REQUIRE(replay_fault(result, model).empty());
    if (result.loop) {
      REQUIRE(model.is_violated_by({first_variable(result), result.loop->start}, true));
    } else {
      REQUIRE(model.is_violated_by({first_variable(result), result.trace.size() - 1}, false));
    }
  }
  CHECK(violated > kModels / 4);
  CHECK(violated < kModels * 3 / 4);
}

}  // namespace
}  // namespace fairway::test

#include "runtime/typed/system.h"

#include <algorithm>
#include <functional>

#include "runtime/error.h"
#include "runtime/typed/constant_text.h"

namespace fairway::typed {
namespace {

/// Next or a query that has effects so often is no longer tried with the memo.
constexpr uint32_t kMostEffects = 64;

Steps steps;

}  // namespace

struct System::Turn::Seat {
  explicit Seat(std::shared_ptr<Shared> of) : shared(std::move(of)), own(shared->layout, shared->origins) {}

  /// Next is root 0, and the queries follow.
  uint32_t& effects_of(size_t root) {
    if (root >= effects.size()) effects.resize(root + 1);
    return effects[root];
  }

  static Seat* find(const std::shared_ptr<Shared>& shared) {
    thread_local std::vector<std::unique_ptr<Seat>> seats;
    const auto is_free = [&](const auto& seat) { return seat->shared == shared && !seat->is_taken; };
    if (const auto seat = std::ranges::find_if(seats, is_free); seat != seats.end()) return seat->get();
    std::erase_if(seats, [](const auto& seat) { return seat->shared->is_abandoned.load(); });
    return seats.emplace_back(std::make_unique<Seat>(shared)).get();
  }

  std::shared_ptr<Shared> shared;
  bool is_taken = false;
  std::vector<uint32_t> effects;
  Machine own;
};

[[gnu::always_inline]] inline void System::Turn::sit(const System& system) {
  static constinit thread_local Seat* last = nullptr;
  seat_ = last != nullptr&& last->shared == system.shared_&& !last->is_taken ? last : last = Seat::find(system.shared_);
  seat_->is_taken = true;
  machine = &seat_->own;
  machine->cells().catch_up();
}

System::Turn::Turn(const System& system) : outer_(machine) { sit(system); }

System::Turn::~Turn() {
  seat_->is_taken = false;
  machine = outer_;
}

System::System(const Code& code, const ModelInfo& info, List<Origin> origins)
    : code_(code), info_(info), symbols_(symbols_of(*code.vocabulary)) {
  const ModelScope scope(symbols_, info.strict);
  shared_ = std::make_shared<Shared>(code, origins);
  const Turn turn(*this);
  for (const Side side : {Side::kCurrent, Side::kNext}) {
    for (const Part& part : shared_->layout.variables())
      places_[static_cast<size_t>(side)].push_back(place_of(part, side));
  }
}

System::~System() { shared_->is_abandoned = true; }

const Value* System::variables_of(const Word* state, Side side, bool plain) const {
  if (plain && state != nullptr) {
    Value* variables = allocate(Kind::kSequence, info_.variables.size()).items();
    decode(state, variables);
    return variables;
  }
  if (state != nullptr) machine->load(state, side);
  return places_[static_cast<size_t>(side)].data();
}

void System::initial(Successors& out) const {
  const Turn turn(*this);
  machine->memo().begin(Memo::Mode::kPlain);
  machine->writer().begin(out, nullptr, nullptr);
  code_.initial(steps);
}

Unit& System::begin_next() const {
  const auto run = [](const void* captured, Any /*argument*/) -> Any {
    const System& system = **static_cast<const System* const*>(captured);
    system.code_.successors(system.places(), steps);
    return true;
  };
  const System* self = this;
  machine->memo().begin(Memo::Mode::kRemembering);
  return machine->memo().root(0, {run, &self, 1, 0}, {Role::Kind::kSteps});
}

Unit& System::begin_query(Query query) const {
  const std::array<Word, 2> captures = {reinterpret_cast<Word>(this), query};
  const auto run = [](const void* captured, Any /*argument*/) -> Any {
    const auto* words = static_cast<const Word*>(captured);
    const auto& system = *std::bit_cast<const System*>(words[0]);
    return system.code_.evaluate(static_cast<Query>(words[1]), system.places(), system.places_[1].data());
  };
  machine->memo().begin(Memo::Mode::kRemembering);
  return machine->memo().root(query + 1, {run, captures.data(), 2, 0}, {Role::Kind::kValue});
}

void System::successors(const Word* state, Successors& out) const {
  const Turn turn(*this);
  Memo& memo = machine->memo();
  StepWriter& writer = machine->writer();
  const bool plain = is_whole(state);
  const Value* variables = variables_of(state, Side::kCurrent, plain);
  writer.begin(out, plain ? nullptr : state, plain ? nullptr : variables);
  if (uint32_t& effects = turn.seat_->effects_of(0); !plain && !out.naming() && effects < kMostEffects) {
    try {
      return memo.steps_of(begin_next());
    } catch (const Unrepeatable&) {
      ++effects;
      writer.begin(out, state, variables, writer.written());
    }
  }
  memo.begin(Memo::Mode::kPlain);
  code_.successors(variables, steps);
}

Value System::evaluate(Query query, const Word* state, const Word* next) const {
  const Turn turn(*this);
  Memo& memo = machine->memo();
  const bool plain = is_whole(state) || is_whole(next);
  const Value* current = variables_of(state, Side::kCurrent, plain);
  const Value* following = variables_of(next, Side::kNext, plain);
  if (next != nullptr) machine->find_changes();
  if (uint32_t& effects = turn.seat_->effects_of(query + 1); !plain && state != nullptr && effects < kMostEffects) {
    try {
      return memo.value_of(begin_query(query)).value();
    } catch (const Unrepeatable&) {
      ++effects;
    }
  }
  memo.begin(Memo::Mode::kPlain);
  return code_.evaluate(query, current, following).value();
}

std::optional<std::vector<bool>> System::variables_listed_by(Query query) const {
  const Turn turn(*this);
  const ArenaScope temporaries;
  std::vector<bool> listed(places_[0].size());
  const std::function<bool(Value)> add = [&](Value part) {
    const auto place = std::ranges::find_if(places_[0], [&](Value each) { return each.is(part); });
    if (place != places_[0].end()) listed[static_cast<size_t>(place - places_[0].begin())] = true;
    return place != places_[0].end() || (is_kind(part, kOpenFunction) && std::ranges::all_of(part.object(), add));
  };
  try {
    machine->memo().begin(Memo::Mode::kProbing);
    if (add(code_.evaluate(query, places_[0].data(), places_[1].data()).held())) return listed;
  } catch (const Unrepeatable&) {
    // It reads the state.
  } catch (const EvalError&) {
    // It fails again where a trace can be given.
  }
  return std::nullopt;
}

void System::decode(const Word* state, Value* variables) const {
  if (is_whole(state)) {
    std::ranges::copy(shared_->layout.whole(state), variables);
    return;
  }
  const Turn turn(*this);
  machine->memo().begin(Memo::Mode::kPlain);
  machine->load(state, Side::kCurrent);
  std::ranges::transform(places_[0], variables, resolve);
}

void System::encode(const Value* variables, Word* state) const {
  const Turn turn(*this);
  machine->memo().begin(Memo::Mode::kPlain);
  const std::vector<Part>& parts = shared_->layout.variables();
  Patch patch;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (!write_part(parts[i], kNothing, variables[i], patch)) return store_whole(variables, state);
  }
  patch.reach(width());
  shared_->layout.store(patch.set.data(), patch.used, state);
}

TransitionSystem* make_system(const Code& code, const ModelInfo& info, List<Origin> origins) {
  return new System(code, info, origins);
}

}  // namespace fairway::typed

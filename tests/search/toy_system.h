// A TransitionSystem made of lambdas, whose rows hold one interned value for each variable.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "runtime/search/replay.h"
#include "runtime/search/search.h"
#include "runtime/values/context.h"
#include "runtime/values/intern.h"
#include "runtime/values/symbols.h"

namespace fairway::test {

class ToySystem : public TransitionSystem {
 public:
  /// Integers are their own words, so most toys never see a Value.
  using State = const Word*;
  using Predicate = std::function<bool(State, State)>;

  class Steps {
   public:
    explicit Steps(Successors& out) : out_(out) {}

    void add(std::initializer_list<Word> state) { std::copy(state.begin(), state.end(), out_.add(state.size())); }
    void add(uint32_t action, Word argument, std::initializer_list<Word> state) {
      const Value arguments[] = {Value::from_word(argument)};
      if (out_.naming()) out_.enter(action, arguments);
      add(state);
      if (out_.naming()) out_.leave();
    }

   private:
    Successors& out_;
  };

  explicit ToySystem(const std::vector<const char*>& variables = {"x"}) {
    for (const char* name : variables) variables_.push_back({name});
    model.variables = {variables_.data(), variables_.size()};
    model.check_deadlock = false;
  }

  Query query(std::function<Value(State, State)> compute) {
    queries_.push_back(std::move(compute));
    return static_cast<Query>(queries_.size() - 1);
  }
  Query predicate(const Predicate& holds) {
    return query([holds](State state, State next) { return Value::boolean(holds(state, next)); });
  }
  void check(List<Check>& list, const char* name, const Predicate& holds) {
    append(list, {name, predicate(holds), nullptr});
  }

  /// Adds to one of the lists of `model`, and gives the index.
  template <class T>
  uint32_t append(List<T>& list, T item) {
    auto items = std::make_shared<std::vector<T>>(list.begin(), list.end());
    items->push_back(item);
    list = {items->data(), items->size()};
    lists_.push_back(items);
    return static_cast<uint32_t>(list.size() - 1);
  }

  const ModelInfo& info() const override { return model; }
  const Symbols& symbols() const override { return names; }
  size_t width() const override { return variables_.size(); }
  void initial(Successors& out) const override { init(Steps(out)); }
  void successors(const Word* state, Successors& out) const override { next(state, Steps(out)); }
  Value evaluate(Query query, const Word* state, const Word* after) const override {
    return queries_[query](state, after);
  }
  void decode(const Word* state, Value* variables) const override {
    for (size_t i = 0; i < width(); ++i) variables[i] = Value::from_word(state[i]);
  }
  void encode(const Value* variables, Word* state) const override {
    for (size_t i = 0; i < width(); ++i) state[i] = intern(variables[i]).word();
  }

  ModelInfo model;
  Symbols names;
  std::function<void(Steps)> init = [](Steps out) { out.add({0}); };
  std::function<void(State, Steps)> next = [](State, Steps) {};

 private:
  std::vector<VariableInfo> variables_;
  std::vector<std::function<Value(State, State)>> queries_;
  std::vector<std::shared_ptr<void>> lists_;
};

using State = ToySystem::State;
using Steps = ToySystem::Steps;

/// The first variable along the trace.
inline std::vector<Word> first_variable(const SearchResult& result) {
  std::vector<Word> words;
  words.reserve(result.trace.size());
  for (const TraceStep& step : result.trace) words.push_back(step.state.front().word());
  return words;
}

/// Empty if the replay accepts the result.
inline std::string replay_fault(const SearchResult& result, const TransitionSystem& system) {
  return find_replay_fault(result, system).value_or("");
}

}  // namespace fairway::test

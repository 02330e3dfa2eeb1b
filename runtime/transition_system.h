// The one interface that the search sees. The evaluator, generated code and a user's own C++ implement it.
#pragma once

#include "runtime/model_info.h"
#include "runtime/values/value.h"

namespace fairway {

/// Where a model writes the states that it finds.
class Successors {
 public:
  /// Room for one state, which the caller fills before it calls again.
  Word* add(size_t width) {
    if (next_ == end_) make_room();
    Word* row = next_;
    next_ += width;
    ++added_;
    return row;
  }

  /// Whether anyone wants to know the actions' names. Only a trace does, so the search pays nothing for them.
  bool naming() const { return naming_; }
  /// Null unless someone wants to know how many states each action has added.
  uint64_t* step_counts() const { return fired_; }
  /// Called only when naming(). The states added until the matching leave() come from this action; the innermost
  /// counts. The arguments may be temporaries.
  virtual void enter(uint32_t /*action*/, List<Value> /*arguments*/) {}
  virtual void leave() {}

 protected:
  friend class ActionScope;

  Successors() = default;
  ~Successors() = default;

  /// Sets next_ and end_ to room for a whole number of states. It may evaluate the model, in an ArenaScope.
  virtual void make_room() = 0;

  Word* next_ = nullptr;
  Word* end_ = nullptr;
  bool naming_ = false;
  uint64_t added_ = 0;
  uint64_t* fired_ = nullptr;  ///< If set, and not naming: for each action, the states that it has added.
};

/// A state is a row of width() words whose layout is the system's own; equal states have equal rows.
///
/// All methods may be called from many threads at once, each within a ModelScope for symbols(). They leave
/// temporaries in the thread's arena for the caller's ArenaScope to free, and throw EvalError.
class TransitionSystem {
 public:
  virtual ~TransitionSystem() = default;

  virtual const ModelInfo& info() const = 0;
  virtual const class Symbols& symbols() const = 0;
  /// At least 1.
  virtual size_t width() const = 0;

  /// States come in the same order on every call and every engine, and may repeat.
  virtual void initial(Successors& out) const = 0;
  virtual void successors(const Word* state, Successors& out) const = 0;

  /// A state that the query is not over may be null. The query of a Check gives kTrue or kFalse.
  virtual Value evaluate(Query query, const Word* state, const Word* next) const = 0;

  /// Between a row and a value for each variable. Decoded values may be temporaries.
  virtual void decode(const Word* state, Value* variables) const = 0;
  virtual void encode(const Value* variables, Word* state) const = 0;
};

/// What a compiled checker exports, with C linkage, under the name kCheckerEntry. The caller owns the result.
using CheckerEntry = TransitionSystem* (*)();
inline constexpr const char* kCheckerEntry = "fairway_checker";

}  // namespace fairway

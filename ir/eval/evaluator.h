// Runs IR on the runtime's values. Each expression is first turned into a tree of closures with numbered slots, so
// that running it looks nothing up.
#pragma once

#include <deque>
#include <memory>
#include <unordered_map>

#include "ir/expr.h"
#include "runtime/operators/lazy.h"
#include "runtime/transition_system.h"

namespace fairway::ir::eval {

/// One call's locals, and where its commands write.
struct Frame {
  Value* slots;
  Successors* out;
};

class Node {
 public:
  virtual ~Node() = default;
  /// A command gives kFalse.
  virtual Value run(Frame frame) const = 0;
};

/// An expression or a function, ready to run on any thread. Its parameters take the first slots.
struct Code {
  const Node* body = nullptr;
  size_t slot_count = 0;
  mutable Once constant;

  /// `fill` writes the parameters' slots.
  template <class Fill>
  Value enter(Successors* out, const Fill& fill) const {
    auto* slots = static_cast<Value*>(__builtin_alloca((slot_count + 1) * sizeof(Value)));
    fill(slots);
    return body->run({slots, out});
  }
};

/// Thrown when a metered evaluation has used its fuel.
struct OutOfFuel {};

class Evaluator {
 public:
  /// If `fuel` is given, every call and every round of a loop takes one from it.
  explicit Evaluator(int64_t* fuel = nullptr) : fuel_(fuel) {}

  /// The parameters are passed as values. Not thread-safe, unlike the result.
  const Code& prepare(const Expr* expr, const std::vector<const Local*>& parameters);

  /// Of an expression that reads nothing.
  Value evaluate(const Expr* expr) {
    return prepare(expr, {}).enter(nullptr, [](Value*) {});
  }

 private:
  friend class Translator;

  const Code& prepare(const Function* function);

  int64_t* fuel_;
  std::vector<std::unique_ptr<Node>> nodes_;
  std::deque<Code> codes_;
  std::unordered_map<const Function*, const Code*> functions_;
};

}  // namespace fairway::ir::eval

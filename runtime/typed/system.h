// Generated code as a TransitionSystem.
#pragma once

#include "runtime/typed/memo/machine.h"

namespace fairway::typed {

class System final : public TransitionSystem {
 public:
  System(const Code& code, const ModelInfo& info, List<Origin> origins);
  ~System() override;

  const ModelInfo& info() const override { return info_; }
  const Symbols& symbols() const override { return symbols_; }
  size_t width() const override { return shared_->layout.width(); }

  void initial(Successors& out) const override;
  void successors(const Word* state, Successors& out) const override;
  Value evaluate(Query query, const Word* state, const Word* next) const override;
  void decode(const Word* state, Value* variables) const override;
  void encode(const Value* variables, Word* state) const override;

  RowLayout& layout() const { return shared_->layout; }
  /// The deferred variables of the state at hand.
  const Value* places() const { return places_[0].data(); }
  // Each needs a Turn. It begins a run of the memo, and gives the unit to start from.
  Unit& begin_next() const;
  Unit& begin_query(Query query) const;
  /// The variables of which the query is a tuple, perhaps nested; nothing if it is anything else.
  std::optional<std::vector<bool>> variables_listed_by(Query query) const;

  /// Readies a machine of this thread for as long as it lives. These nest, since taking a successor may evaluate.
  class Turn {
   public:
    explicit Turn(const System& system);
    ~Turn();
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;

   private:
    friend class System;
    struct Seat;

    void sit(const System& system);

    Seat* seat_;
    Machine* outer_;
  };

 private:
  /// What a thread's machine points to, and so keeps alive.
  struct Shared {
    Shared(const Code& code, List<Origin> sites) : layout(code), origins(sites) {}

    RowLayout layout;
    Origins origins;
    std::atomic<bool> is_abandoned = false;
  };

  /// The variables to give to generated code: deferred ones, with the row loaded, or else plain ones.
  const Value* variables_of(const Word* state, Side side, bool plain) const;
  bool is_whole(const Word* state) const { return state != nullptr && shared_->layout.is_whole(state); }

  Code code_;
  const ModelInfo& info_;
  const Symbols& symbols_;
  std::shared_ptr<Shared> shared_;
  std::array<std::vector<Value>, 2> places_;  ///< By side.
};

}  // namespace fairway::typed

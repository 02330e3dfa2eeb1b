// A pair as one system for the ordinary search: A's states, with the steps that B shares and no bound cuts.
//
// A mismatch is raised as an evaluation error, so the search finds the first, at the least depth, for any number of
// workers. Ask `mismatch_at` to tell it from an error of the models.
#pragma once

#include <deque>

#include "runtime/compare/matcher.h"
#include "runtime/compare/product_info.h"

namespace fairway::comparing {

class Product final : public TransitionSystem {
 public:
  explicit Product(const Question& question);

  const ModelInfo& info() const override { return info_.info(); }
  const Symbols& symbols() const override { return a_.symbols(); }
  size_t width() const override { return a_.width(); }
  void initial(Successors& out) const override;
  void successors(const Word* state, Successors& out) const override;
  Value evaluate(Query query, const Word* state, const Word* next) const override;
  void decode(const Word* state, Value* variables) const override { a_.decode(state, variables); }
  void encode(const Value* variables, Word* state) const override { a_.encode(variables, state); }

  /// Of the initial states, if `state` is null.
  std::optional<Mismatch> mismatch_at(const Word* state) const;
  /// After the search. Also completes the question's coverage.
  Counts finish();

 private:
  struct alignas(64) Worker {
    explicit Worker(const Question& question) : matcher(question), image(question.pair.b.width()) {}

    Matcher matcher;
    Row image;
  };

  Worker& worker() const;
  void add_shared_steps(const Word* from, Successors& out) const;
  Value evaluate_in_b(const ProductInfo::Source& source, const Word* state, const Word* next) const;

  const Question question_;
  const Side& a_;
  const ProductInfo info_;
  const uint64_t identity_;
  mutable std::mutex mutex_;
  mutable std::deque<Worker> workers_;
};

}  // namespace fairway::comparing

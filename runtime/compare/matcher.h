// Holds the steps from one state of A against those from its image in B.
#pragma once

#include <set>

#include "runtime/compare/coverage.h"
#include "runtime/compare/targets.h"

namespace fairway::comparing {

struct Question {
  const Pair& pair;
  const Pair& reference;  ///< The same on the evaluator, which can hold any state, also one that only the other has.
  bool refines;
  Coverage* coverage;              ///< Null for a renaming.
  bool is_coverage_final = false;  ///< A search has filled it, and this one looks for the way to what it lacks.
};

/// A step, or an initial state, that one side alone has.
struct Mismatch {
  bool is_of_a;
  std::vector<Value> state;  ///< The side's own.
  bool is_certain = true;
};

struct Counts {
  uint64_t steps = 0;
  uint64_t hidden_steps = 0;  ///< Those that keep the image.
  uint64_t cut = 0;
  std::set<std::pair<std::string, std::string>> actions;  ///< Of A and of B. The second is empty for a hidden step.
};

/// Each thread needs its own.
class Matcher {
 public:
  explicit Matcher(const Question& question);

  /// Of the initial states, if `from` is null. Throws EvalError.
  std::optional<Mismatch> match(const Word* from);
  /// After a match: the states that A goes on to within the bounds.
  const std::vector<const Word*>& kept() const { return kept_; }

  Images& images() { return images_; }
  /// After the search: adds to the counts, and to the question's coverage.
  void hand_in(Counts& counts);

 private:
  void collect_targets(const Word* image);
  bool is_kept(const Word* state);
  bool follow(const Word* from, const Word* image, size_t step);
  std::optional<Mismatch> find_untaken(const Word* from, const Word* image);
  const Word* image_unless_cut(const Word* to, bool is_cut);
  bool b_would_cut(const Word* from, const Word* to) const;
  bool a_would_cut(const Word* image, const Word* target) const;
  void pair_actions(Label a, size_t column);

  const Question& question_;
  const Side& a_;
  const Side& b_;
  Images images_;
  LabelledSteps a_steps_;
  std::optional<Coverage::Notes> notes_;

  // Of the current state.
  Row image_;
  bool has_targets_ = false;
  Targets targets_;
  std::vector<uint8_t> is_taken_;  ///< By target.
  std::vector<const Word*> kept_;
  RowIndex kept_index_;
  size_t indexed_ = 0;  ///< How many of `kept_` are in the index.
  Row untaken_;
  Row cut_hidden_;

  Counts counts_;
  std::vector<std::vector<uint8_t>> paired_;  ///< By A's label, and then 0 for a hidden step or B's label plus one.
};

}  // namespace fairway::comparing

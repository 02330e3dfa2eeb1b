// Remembers what generated code did, by the bits of the state that it read.
//
// An action of one server reads a few cells, and those take few values: across millions of states, it does the same few
// hundred things. So each closure that generated code hands over (a quantifier's body, a branch of Next) is a unit with
// a decision tree. The first time, it runs, and its reads become a path to a leaf with its result, or with its steps as
// bits to clear and to set. From then on, a state with the same bits gets there without running anything.
//
//     Timeout(s1):   state[s1]? ─ Leader ──── no step
//                               └ Follower ── currentTerm[s1]? ─ 1 ── set currentTerm[s1] = 2, state[s1] = Candidate
//
// This is the transition caching of LTSmin (Blom, van de Pol and Weber), but the reads are observed, not declared.
//
// A loop over a set of messages is a Family. Its body is a unit for each message. A message that it rejects without
// reading the state never matters again, so what is left is a mask.
//
// Nothing here can change an answer: a tree only repeats what the code gave for the same reads. An operation with an
// effect, such as Print, ends the attempt, and the state is then worked on without any tree.
#pragma once

#include "runtime/typed/memo/units.h"

namespace fairway::typed {

/// Thrown when generated code that is being tried or remembered turns out to need more than that allows.
struct Unrepeatable {};

/// A part of a leaf: a new state, or further steps to take.
struct Item {
  enum class Kind : uint8_t {
    kState,  ///< `words` has a mask to clear and one to set for each stored word, then `tail_words` triples with an
             ///< index.
    kWhole,  ///< `words` is the stored row.
    kCall,
    kEach,
  };

  Kind kind;
  bool changes_tail;
  uint16_t tail_words;
  uint32_t actions;  ///< See ActionCounts.
  union {
    Word* words;
    Unit* unit;
    Family* family;
  };
};

class Memo {
 public:
  enum class Mode : uint8_t {
    kPlain,
    kRemembering,
    kProbing,  ///< There is no state.
  };

  Memo(Cells& cells, const Word* wide) : cells_(cells), wide_(wide), units_(std::make_unique<Units>()) {}

  /// Before each state.
  void begin(Mode mode) {
    if (mode == Mode::kRemembering && (needs_tidying_ || version_ != cells_.version())) tidy();
    run_ = {.mode = mode,
            .is_watched = mode == Mode::kProbing,
            .splits_values = mode == Mode::kRemembering,
            .number = ++runs_};
  }
  Mode mode() const { return run_.mode; }
  /// Differs between any two runs of units.
  Word run_number() const { return run_.number; }
  Unit& root(size_t number, const Closure& closure, Role role) {
    return number < roots_.size() && roots_[number] != nullptr ? *roots_[number] : add_root(number, closure, role);
  }

  // What the running code reads and does.
  void note_read(Bits bits, Side side) {
    if (run_.is_watched) record_read(bits, side);
  }
  void note_keys(uint32_t collection);
  void note_written(const Patch& patch);
  bool is_recording() const { return run_.unit != nullptr; }
  void note_item(const Item& item) { items_.push_back(item); }
  Pool& pool() { return units_->pool(); }

  /// The closure's value, or that of a loop with it as the body.
  Any value(const Closure& closure, Loop loop, Any argument);
  void steps(const Closure& closure, Any argument);
  Any value_of(Unit& unit);
  void steps_of(Unit& unit);
  /// Runs it so that an error within leaves the caller with all that was read.
  bool succeeds(const Closure& closure);
  /// For a closure that reads no state, and may have effects.
  Any plainly(const Closure& closure);

  /// Null unless the set is a collection of the state without edits. `loop` is kNone for steps.
  Family* family(const Closure& closure, Loop loop, Value set);
  /// Whether a key that is present passes the test; for kAll, whether one fails it.
  bool has_witness(Family& family);
  /// Makes the running unit depend on the family's mask, which the caller reads.
  void depend_on(Family& family);
  bool is_witness(Family& family, uint32_t cell);
  void steps_of_each(Family& family);

 private:
  struct Run {
    Mode mode = Mode::kPlain;
    bool is_watched = false;
    bool splits_values = false;
    Unit* unit = nullptr;  ///< That is being recorded.
    Word number = 0;
    Word* seen = nullptr;  ///< The bits that it has read.
    bool catches = false;  ///< An error is an answer here, so no other unit may be asked.
  };
  class Scope;
  static constexpr size_t kMostCallsAtOnce = 64;

  bool is_recent(const Unit& unit) const;
  Any look_up(Unit& unit);
  const Node* find_leaf(Unit& unit);
  Any record(Unit& unit);
  Any run_unrecorded(Unit& unit);
  void replay(const Node& leaf);
  void record_read(Bits bits, Side side);
  void take_calls(std::span<const Item> items);
  void replay(const Item& item);
  void note_call(Unit& unit);
  Unit& add_root(size_t number, const Closure& closure, Role role);
  void tidy();
  void drop_stale_trees();

  // families.cpp
  void probe_new_keys(Family& family);
  Family::Outcome probe(Family& family, uint32_t cell);
  bool visit(Family& family, uint32_t cell);
  bool visit_first(Family& family, uint32_t cell);
  void run_each(Family& family);
  bool scan(Family& family);

  Cells& cells_;
  const Word* wide_;
  std::unique_ptr<Units> units_;
  std::vector<Unit*> roots_;
  size_t version_ = 0;
  size_t cells_known_ = 0;
  Word runs_ = 0;
  bool needs_tidying_ = false;
  bool has_new_splits_ = false;
  Run run_;
  std::vector<Question> questions_;
  std::vector<Item> items_;
};

/// Makes another run the current one.
class Memo::Scope {
 public:
  Scope(Memo& memo, Run run)
      : memo_(memo), outer_(memo.run_), questions_(memo.questions_.size()), items_(memo.items_.size()) {
    memo.run_ = run;
    memo.run_.number = ++memo.runs_;
  }
  ~Scope() {
    memo_.run_ = outer_;
    memo_.questions_.resize(questions_);
    memo_.items_.resize(items_);
  }
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

  std::span<const Question> questions() const { return std::span(memo_.questions_).subspan(questions_); }
  std::span<const Item> items() const { return std::span(memo_.items_).subspan(items_); }

 private:
  Memo& memo_;
  Run outer_;
  size_t questions_;
  size_t items_;
};

}  // namespace fairway::typed

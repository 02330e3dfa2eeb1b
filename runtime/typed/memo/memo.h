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
  bool is_watched() const { return run_.is_watched; }
  /// It has read only whether one of the bits is set.
  void note_any(Bits bits, Side side, bool is_set) { record_read(bits, side, Node::Kind::kAny, !is_set); }
  void note_read(Bits bits, Side side) {
    if (run_.is_watched) record_read(bits, side);
  }
  void note_keys(uint32_t collection);
  void note_written(const Patch& patch);
  /// Whether the running unit may yet have to read the cell.
  bool is_unread(Value place) const;
  bool is_recording() const { return run_.unit != nullptr; }
  void note_item(const Item& item) { items_.push_back(item); }
  /// The trees may take more room when they serve more states.
  void note_states(size_t count) { runs_ += count; }
  Pool& pool() { return units_->pool(); }

  /// A batch has taken many ways through the unit's tree.
  void note_long_walk(Unit& unit) { needs_tidying_ |= has_new_splits_ |= unit.review_long_walk(); }

  /// The closure's value, or that of a loop with it as the body.
  Any value(const Closure& closure, Loop loop, Any argument);
  void steps(const Closure& closure, Any argument);
  /// Of a collection that has one; see totals.h.
  Any total(Value collection);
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
  /// Finds out, without a state, whether the key is a witness in every state or in none.
  void classify(Family& family, uint32_t cell);
  bool is_witness(Family& family, uint32_t cell);
  /// Runs the closure on a key that is present and new to the family, and gives whether that is a witness.
  bool visit_first(Family& family, uint32_t cell);
  void steps_of_each(Family& family);

 private:
  struct Run {
    Mode mode = Mode::kPlain;
    bool is_watched = false;
    bool splits_values = false;
    Unit* unit = nullptr;  ///< That is being recorded.
    Word number = 0;
    bool catches = false;  ///< An error is an answer here, so no other unit may be asked.
  };
  /// The bits of a word that the run at some depth has read.
  struct Seen {
    size_t depth = 0;
    Word bits = 0;
  };
  class Scope;
  static constexpr size_t kMostCallsAtOnce = 64;

  bool is_recent(const Unit& unit) const;
  Any look_up(Unit& unit);
  const Node* find_leaf(Unit& unit);
  Any record(Unit& unit);
  Any run_unrecorded(Unit& unit);
  void replay(const Node& leaf);
  Word seen(size_t word) const { return seen_[word].depth == depth_ ? seen_[word].bits : 0; }
  void record_read(Bits bits, Side side, Node::Kind kind = Node::Kind::kTest, bool learns_all = true);
  void take_calls(std::span<const Item> items);
  void replay(const Item& item);
  void note_value(Unit& unit, Any result);
  void note_call(Unit& unit);
  Unit& add_root(size_t number, const Closure& closure, Role role);
  void tidy();
  void drop_stale_trees();

  // families.cpp
  void probe_new_keys(Family& family);
  Family::Outcome probe(Family& family, uint32_t cell);
  bool visit(Family& family, uint32_t cell);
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
  std::array<Seen, 3 * kWideWords> seen_;
  std::vector<std::pair<size_t, Seen>> hidden_;  ///< What inner runs have overwritten there.
  size_t depth_ = 0;
};

/// Makes another run the current one.
class Memo::Scope {
 public:
  Scope(Memo& memo, Run run)
      : memo_(memo),
        outer_(memo.run_),
        questions_(memo.questions_.size()),
        items_(memo.items_.size()),
        hidden_(memo.hidden_.size()) {
    memo.run_ = run;
    memo.run_.number = ++memo.runs_;
    ++memo.depth_;
  }
  ~Scope() {
    memo_.run_ = outer_;
    memo_.questions_.resize(questions_);
    memo_.items_.resize(items_);
    for (; memo_.hidden_.size() > hidden_; memo_.hidden_.pop_back())
      memo_.seen_[memo_.hidden_.back().first] = memo_.hidden_.back().second;
    --memo_.depth_;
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
  size_t hidden_;
};

}  // namespace fairway::typed

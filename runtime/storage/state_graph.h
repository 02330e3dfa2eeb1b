// The graph that liveness is checked on: eight bytes for each state and for each step.
#pragma once

#include <mutex>
#include <span>

#include "runtime/storage/rows.h"
#include "runtime/support/page_array.h"

namespace fairway {

inline size_t words_for_bits(size_t bits) { return bits / 64 + 1; }
inline bool test_bit(const Word* words, size_t bit) { return (words[bit / 64] >> bit % 64 & 1U) != 0; }
inline void set_bit(Word* words, size_t bit) { words[bit / 64] |= Word{1} << bit % 64; }

/// Stands for the truth of every atom on a step; an atom over one state is read in the state before the step. Which
/// number a letter gets depends on timing, so nothing may be ordered by it.
using Letter = uint32_t;

class Alphabet {
 public:
  explicit Alphabet(size_t atoms) : atoms_(atoms), letters_(words()) {}

  /// A letter has a bit for each atom, and then this one: set on the stuttering step of a state at which a constraint
  /// cut some step.
  size_t at_bound_bit() const { return atoms_; }
  size_t words() const { return words_for_bits(atoms_); }

  /// The only method that may be called during a round of the search.
  Letter letter_for(const Word* bits) {
    const std::lock_guard lock(mutex_);
    return letters_.insert(bits).index;
  }

  size_t size() const { return letters_.size(); }
  const Word* bits(Letter letter) const { return letters_[letter]; }

 private:
  size_t atoms_;
  std::mutex mutex_;
  RowSet letters_;
};

struct Edge {
  uint32_t target;
  Letter letter;

  bool operator==(const Edge&) const = default;
};

/// The edges of nodes 0, 1, ..., one list after another.
class EdgeLists {
 public:
  size_t nodes() const { return nodes_; }
  size_t size() const { return size_; }
  std::span<const Edge> operator[](size_t node) const {
    return {edges_.data() + starts_[node], edges_.data() + starts_[node + 1]};
  }
  void prefetch(size_t node) const { __builtin_prefetch(&starts_[node]); }

  /// Makes room, and gives the index of the first new edge. Threads may then fill in data() and set_end() at once.
  size_t extend(size_t nodes, size_t edges) {
    starts_.reserve((nodes_ += nodes) + 1);
    edges_.reserve(size_ += edges);
    return size_ - edges;
  }
  Edge* data() { return edges_.data(); }
  void set_end(size_t node, size_t end) { starts_[node + 1] = end; }

  // On one thread: add the edges of the next node, and then end it.
  void add(Edge edge) {
    edges_.reserve(size_ + 1);
    edges_[size_++] = edge;
  }
  void end_node() {
    extend(1, 0);
    set_end(nodes_ - 1, size_);
  }

 private:
  size_t nodes_ = 0;
  size_t size_ = 0;
  PageArray<size_t> starts_;
  PageArray<Edge> edges_;
};

struct StateGraph {
  explicit StateGraph(size_t atoms) : alphabet(atoms) {}

  const Edge& stuttering(StateId state) const { return edges[state].front(); }

  Alphabet alphabet;
  /// Of the states expanded so far. Every state can stutter, and that is its first edge.
  EdgeLists edges;
  size_t initial_states = 0;  ///< They come first.
};

}  // namespace fairway

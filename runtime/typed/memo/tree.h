// A decision tree from the bits that a closure read to what it gave.
#pragma once

#include <span>
#include <vector>

#include "runtime/typed/memo/pool.h"
#include "runtime/typed/rows/row_layout.h"

namespace fairway::typed {

struct Edge;
struct Family;
struct Unit;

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
  uint32_t actions;  ///< See StepWriter::actions.
  union {
    Word* words;
    Unit* unit;
    Family* family;
  };

  std::span<Word> all_words(size_t width) const {
    if (is_call()) return {};
    return {words, words + (kind == Kind::kWhole ? width : 2 * width + 3 * size_t{tail_words})};
  }
  bool is_call() const { return kind == Kind::kCall || kind == Kind::kEach; }
  bool is_same_call(const Item& other) const {
    return is_call() && kind == other.kind && actions == other.actions &&
           (kind == Kind::kCall ? unit == other.unit : family == other.family);
  }
};

struct Node {
  enum class Kind : uint8_t {
    kEmpty,
    kTest,  ///< Goes on by the bits of `word` under `mask`.
    kAny,   ///< Goes on by whether one of those is set.
    kCall,  ///< Goes on by the value of `unit`.
    kScan,  ///< Goes on by whether `family` has a witness.
    kLeaf,  ///< A `result`, or `count` of `items`.
  };

  Kind kind;
  uint8_t shift;  ///< Of a hash, which leaves an index in `edges`. Up to two children are simply listed.
  uint16_t word;
  uint32_t count;
  union {
    Word mask;
    Unit* unit;
    Family* family;
    Word result;
    const Item* items;
  };
  Edge* edges;

  bool reads_bits() const { return kind == Kind::kTest || kind == Kind::kAny; }
  Word key_in(const Word* wide) const {
    const Word bits = wide[word] & mask;
    return kind == Kind::kAny ? Word{bits != 0} : bits;
  }
  /// An empty node if the key has none yet.
  inline const Node& child(Word key) const;
  size_t edge_count() const { return count <= 2 ? count : size_t{1} << (kWordBits - shift); }
};

struct Edge {
  Word key;
  Node node;
};

inline constexpr Node kNoNode = {};

inline const Node& Node::child(Word key) const {
  if (count <= 2) {
    const Edge& edge = edges[static_cast<size_t>(edges[0].key != key) & (count - 1)];
    return edge.key == key ? edge.node : kNoNode;
  }
  const size_t last = ~Word{0} >> shift;
  size_t index = key * 0x9e3779b97f4a7c15 >> shift;
  // The second place is tried without a branch.
  index = (index + (static_cast<size_t>(edges[index].key != key) &
                    static_cast<size_t>(edges[index].node.kind != Kind::kEmpty))) &
          last;
  while (edges[index].key != key && edges[index].node.kind != Kind::kEmpty) index = (index + 1) & last;
  return edges[index].node;
}

/// Something that a closure asked, as the node that asks it again, and the answer to a call or a scan.
struct Question {
  Node node;
  Word answer;
};

/// Adds the way to a leaf. `wide` is the words that the tests read.
void add_path(Node& root, std::span<const Question> questions, const Word* wide, const Node& leaf, Pool& pool);
/// Gives the memory of a tree back. A state has `width` stored words.
void release_tree(const Node& root, size_t width, Pool& pool);

}  // namespace fairway::typed

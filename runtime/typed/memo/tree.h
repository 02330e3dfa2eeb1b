// A decision tree from the bits that a closure read to what it gave.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "runtime/typed/rows/row_layout.h"

namespace fairway::typed {

struct Edge;
struct Family;
struct Item;
struct Unit;

/// Memory that is given back all at once.
class Pool {
 public:
  template <class T>
  T* make(size_t count = 1) {
    T* first = static_cast<T*>(allocate(count * sizeof(T)));
    std::uninitialized_value_construct_n(first, count);
    return first;
  }
  size_t bytes() const { return bytes_; }

 private:
  void* allocate(size_t bytes);

  std::vector<std::unique_ptr<Word[]>> blocks_;
  std::span<Word> room_;
  size_t bytes_ = 0;
};

struct Node {
  enum class Kind : uint8_t {
    kEmpty,
    kTest,  ///< Goes on by the bits of `word` under `mask`.
    kCall,  ///< Goes on by the value of `unit`.
    kScan,  ///< Goes on by whether `family` has a witness.
    kLeaf,  ///< A `result`, or `count` of `items`.
  };

  Kind kind;
  uint8_t shift;  ///< Of a hash, which leaves an index in `edges`.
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

  /// An empty node if the key has none yet.
  inline Node& child(Word key) const;
};

struct Edge {
  Word key;
  Node node;
};

inline Node& Node::child(Word key) const {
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

}  // namespace fairway::typed

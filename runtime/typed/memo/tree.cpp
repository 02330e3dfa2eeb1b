// A path need not test bits in the order in which they were read, nor only those. It is right as long as it tests all
// that was read, and asks a call only after all that came before it, since that may guard the call against an error.
// So reads of one word are tested together, up to a few bits: more would multiply the leaves.
#include "runtime/typed/memo/tree.h"

#include <algorithm>

namespace fairway::typed {
namespace {

constexpr int kMostMergedBits = 8;

class PathMaker {
 public:
  PathMaker(std::span<const Question> questions, const Word* wide, Pool& pool)
      : questions_(questions), wide_(wide), pool_(pool) {}

  void add(Node* node, const Node& leaf) {
    while (node->kind != Node::Kind::kLeaf) {
      if (node->kind == Node::Kind::kEmpty && !ask_next(*node)) {
        *node = leaf;
        return;
      }
      const std::optional<Word> key = answer_to(*node);
      if (!key) return;
      node = &branch(*node, *key);
    }
  }

 private:
  Word untested(const Node& read) const { return read.mask & ~tested_[read.word]; }

  void skip_tested() {
    while (!questions_.empty() && questions_.front().node.kind == Node::Kind::kTest &&
           untested(questions_.front().node) == 0)
      questions_ = questions_.subspan(1);
  }

  bool ask_next(Node& node) {
    skip_tested();
    if (questions_.empty()) return false;
    node = questions_.front().node;
    if (node.kind == Node::Kind::kTest) {
      node.mask = untested(node);
      for (const Question& later : questions_) {
        if (later.node.kind != Node::Kind::kTest) break;
        const Word merged = node.mask | untested(later.node);
        if (later.node.word == node.word && std::popcount(merged) <= kMostMergedBits) node.mask = merged;
      }
    }
    node.shift = kWordBits - 1;
    node.edges = pool_.make<Edge>(2);
    return true;
  }

  // None if an earlier run made a call that this one did not, as happens when a closure stops getting units.
  std::optional<Word> answer_to(const Node& node) {
    if (node.kind == Node::Kind::kTest) {
      tested_[node.word] |= node.mask;
      return wide_[node.word] & node.mask;
    }
    skip_tested();
    if (questions_.empty()) return std::nullopt;
    const Question& asked = questions_.front();
    questions_ = questions_.subspan(1);
    if (asked.node.kind != node.kind) return std::nullopt;
    const bool is_same =
        node.kind == Node::Kind::kCall ? asked.node.unit == node.unit : asked.node.family == node.family;
    return is_same ? std::optional(asked.answer) : std::nullopt;
  }

  // The caller fills a new child at once.
  Node& branch(Node& node, Word key) {
    if (Node& known = node.child(key); known.kind != Node::Kind::kEmpty) return known;
    if (const size_t size = size_t{1} << (kWordBits - node.shift); 2 * size_t{++node.count} > size) {
      const std::span<const Edge> old(node.edges, size);
      --node.shift;
      node.edges = pool_.make<Edge>(2 * size);
      for (const Edge& edge : old) {
        if (edge.node.kind != Node::Kind::kEmpty) keyed(node, edge.key) = edge.node;
      }
    }
    return keyed(node, key);
  }

  static Node& keyed(const Node& node, Word key) {
    Node& child = node.child(key);
    node.edges[static_cast<size_t>(reinterpret_cast<char*>(&child) - reinterpret_cast<char*>(node.edges)) /
               sizeof(Edge)]
        .key = key;
    return child;
  }

  std::span<const Question> questions_;
  const Word* wide_;
  Pool& pool_;
  std::array<Word, 3 * kWideWords> tested_ = {};
};

}  // namespace

void* Pool::allocate(size_t bytes) {
  constexpr size_t kBlockWords = size_t{1} << 13;
  const size_t words = (bytes + sizeof(Word) - 1) / sizeof(Word);
  if (words > room_.size()) {
    const size_t size = std::max(words, kBlockWords);
    room_ = {blocks_.emplace_back(std::make_unique_for_overwrite<Word[]>(size)).get(), size};
    bytes_ += size * sizeof(Word);
  }
  Word* first = room_.data();
  room_ = room_.subspan(words);
  return first;
}

void add_path(Node& root, std::span<const Question> questions, const Word* wide, const Node& leaf, Pool& pool) {
  PathMaker(questions, wide, pool).add(&root, leaf);
}

}  // namespace fairway::typed

// A path need not test bits in the order in which they were read, nor only those. It is right as long as it tests all
// that was read, and asks a call only after all that came before it, since that may guard the call against an error.
// So reads of one word are tested together, up to a few bits: more would multiply the leaves. Bits that
// only have to be zero are tested together without limit.
#include "runtime/typed/memo/tree.h"

#include <algorithm>

namespace fairway::typed {
namespace {

constexpr int kMostMergedBits = 8;

class PathMaker {
 public:
  PathMaker(std::span<const Question> questions, const Word* wide, Pool& pool)
      : questions_(questions), wide_(wide), pool_(pool) {}
  ~PathMaker() {
    for (size_t i = 0; i < tested_count_; ++i) tested_[tested_words_[i]] = 0;
  }
  PathMaker(const PathMaker&) = delete;
  PathMaker& operator=(const PathMaker&) = delete;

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

  bool has_tested_bit(const Node& read) const { return (wide_[read.word] & read.mask & tested_[read.word]) != 0; }

  bool is_answered(const Node& read) const {
    if (untested(read) == 0) return true;
    const auto is_within = [&](const Node* other) {
      return other->word == read.word && (untested(*other) & ~read.mask) == 0 && !has_tested_bit(*other);
    };
    return read.kind == Node::Kind::kAny && (has_tested_bit(read) || std::ranges::any_of(found_set_, is_within));
  }

  void skip_tested() {
    while (!questions_.empty() && questions_.front().node.reads_bits() && is_answered(questions_.front().node))
      questions_ = questions_.subspan(1);
  }

  bool ask_next(Node& node) {
    skip_tested();
    if (questions_.empty()) return false;
    node = questions_.front().node;
    if (node.reads_bits()) {
      node.mask = untested(node);
      for (const Question& later : questions_) {
        if (!later.node.reads_bits()) break;
        if (later.node.word != node.word || later.node.kind != node.kind) continue;
        const Word merged = node.mask | untested(later.node);
        if (node.kind == Node::Kind::kAny ? (wide_[node.word] & merged) == 0 : std::popcount(merged) <= kMostMergedBits)
          node.mask = merged;
      }
    }
    return true;
  }

  // None if an earlier run made a call that this one did not, as happens when a closure stops getting units.
  std::optional<Word> answer_to(const Node& node) {
    if (node.reads_bits()) {
      const Word key = node.key_in(wide_);
      if (node.kind == Node::Kind::kAny && key != 0) {
        found_set_.push_back(&node);
        return key;
      }
      if (tested_[node.word] == 0) tested_words_[tested_count_++] = node.word;
      tested_[node.word] |= node.mask;
      return key;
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
    if (node.count > 0 && node.child(key).kind != Node::Kind::kEmpty) return const_cast<Node&>(node.child(key));
    const std::span<Edge> old(node.edges, node.edge_count());
    if (++node.count <= 2) {
      node.edges = pool_.make<Edge>(node.count);
      std::ranges::copy(old, node.edges);
      pool_.release(old);
      return (node.edges[node.count - 1] = {key, {}}).node;
    }
    if (3 * size_t{node.count} > 2 * old.size()) {
      const size_t size = std::bit_ceil(3 * size_t{node.count} / 2 + 1);
      node.shift = static_cast<uint8_t>(kWordBits - static_cast<size_t>(std::countr_zero(size)));
      node.edges = pool_.make<Edge>(size);
      for (const Edge& edge : old) {
        if (edge.node.kind != Node::Kind::kEmpty) keyed(node, edge.key) = edge.node;
      }
      pool_.release(old);
    }
    return keyed(node, key);
  }

  static Node& keyed(const Node& node, Word key) {
    Edge& edge = node.edges[static_cast<size_t>(reinterpret_cast<const char*>(&node.child(key)) -
                                                reinterpret_cast<const char*>(node.edges)) /
                            sizeof(Edge)];
    edge.key = key;
    return edge.node;
  }

  std::span<const Question> questions_;
  const Word* wide_;
  Pool& pool_;
  /// Zero between paths: it is too large to clear for each.
  static inline thread_local std::array<Word, 3 * kWideWords> tested_ = {};
  std::array<uint16_t, 3 * kWideWords> tested_words_;
  size_t tested_count_ = 0;
  std::vector<const Node*> found_set_;  ///< The kAny nodes so far that found a bit.
};

}  // namespace

void add_path(Node& root, std::span<const Question> questions, const Word* wide, const Node& leaf, Pool& pool) {
  PathMaker(questions, wide, pool).add(&root, leaf);
}

void release_tree(const Node& root, size_t width, Pool& pool) {
  std::vector<Node> open = {root};
  while (!open.empty()) {
    const Node node = open.back();
    open.pop_back();
    if (node.kind != Node::Kind::kLeaf) {
      const std::span<Edge> edges(node.edges, node.edge_count());
      for (const Edge& edge : edges) open.push_back(edge.node);
      pool.release(edges);
    } else if (node.count > 0) {
      for (const Item& item : std::span(node.items, node.count)) pool.release(item.all_words(width));
      pool.release(std::span(node.items, node.count));
    }
  }
}

}  // namespace fairway::typed

#include "runtime/liveness/components.h"

#include <algorithm>

namespace fairway {
namespace {

class ComponentFinder {
 public:
  ComponentFinder(const Product& product, Acceptance& acceptance, const Monitor& monitor)
      : product_(product), acceptance_(acceptance), monitor_(monitor), words_(acceptance.words()), low_(product.size) {}

  std::optional<FairComponent> find() {
    forbidden_.assign(words_, 0);
    for (NodeId node = 0; node < product_.size; ++node) split_from(node);
    while (!to_refine_.empty()) {
      const Region region = std::move(to_refine_.back());
      to_refine_.pop_back();
      forbidden_ = region.forbidden;
      refining_ = true;
      for (const NodeId node : region.nodes) low_[node] = kUnvisited;
      for (const NodeId node : region.nodes) split_from(node);
    }
    return std::move(best_);
  }

 private:
  static constexpr uint32_t kUnvisited = 0;
  /// Also every node outside the region that is being split.
  static constexpr uint32_t kFinished = UINT32_MAX;

  struct Region {
    std::vector<NodeId> nodes;
    Row forbidden;
  };
  struct Frame {
    NodeId node;
    uint32_t height;  ///< Of `open_` with the node on top, which serves as its index.
    const Edge* next;
    const Edge* end;
    bool has_edge = false;
  };
  /// For 64 conditions, over the edges of a frame's component that it and the frames above it have met.
  struct Marks {
    Word requested = 0;
    Word always_requested = ~Word{0};
    Word granted = 0;

    void add(const Marks& other) {
      requested |= other.requested;
      always_requested &= other.always_requested;
      granted |= other.granted;
    }
  };

  std::span<Marks> top_marks() { return std::span(marks_).last(words_); }

  bool is_usable(const Edge& edge) {
    return !refining_ || !acceptance_.overlap(acceptance_.requests(edge.letter), forbidden_.data());
  }

  void open(NodeId node) {
    monitor_.throw_if_stopped();
    const std::span<const Edge> edges = product_.edges[node];
    if (edges.empty()) {
      low_[node] = kFinished;
      return;
    }
    for (const Edge& edge : edges) {
      __builtin_prefetch(&low_[edge.target]);
      product_.edges.prefetch(edge.target);
    }
    open_.push_back(node);
    low_[node] = static_cast<uint32_t>(open_.size());
    frames_.push_back({node, low_[node], edges.data(), edges.data() + edges.size()});
    marks_.resize(marks_.size() + words_);
    if (!acceptance_.depends_on_phases()) return;
    const Word* grants = acceptance_.phase_grants(product_.nodes[node].phase);
    for (Marks& marks : top_marks()) marks.granted = *grants++;
  }

  void split_from(NodeId root) {
    if (low_[root] == kUnvisited) open(root);
    while (!frames_.empty()) {
      Frame& frame = frames_.back();
      follow_visited_edges(frame);
      if (frame.next != frame.end) {
        open(frame.next->target);
      } else {
        leave(frame);
      }
    }
  }

  // An edge to a new node is met twice: to descend, and afterwards like any other. One whose target is still open lies
  // within the component.
  void follow_visited_edges(Frame& frame) {
    for (; frame.next != frame.end; ++frame.next) {
      const uint32_t link = low_[frame.next->target];
      if (link == kFinished || !is_usable(*frame.next)) continue;
      if (link == kUnvisited) return;
      low_[frame.node] = std::min(low_[frame.node], link);
      frame.has_edge = true;
      const Word* requests = acceptance_.requests(frame.next->letter);
      const Word* grants = acceptance_.grants(frame.next->letter);
      for (size_t i = 0; i < words_; ++i) top_marks()[i].add({requests[i], requests[i], grants[i]});
    }
  }

  void leave(const Frame& frame) {
    if (low_[frame.node] == frame.height) {
      const std::span<const NodeId> nodes = std::span(open_).subspan(frame.height - 1);
      if (frame.has_edge) judge(nodes);
      for (const NodeId node : nodes) low_[node] = kFinished;
      open_.resize(frame.height - 1);
    } else {
      for (size_t i = marks_.size() - words_; i < marks_.size(); ++i) marks_[i - words_].add(marks_[i]);
    }
    marks_.resize(marks_.size() - words_);
    frames_.pop_back();
  }

  void judge(std::span<const NodeId> nodes) {
    const auto unmet = [](const Marks& marks) { return marks.requested & ~marks.granted; };
    const auto leaves_no_edge = [&](const Marks& marks) { return (unmet(marks) & marks.always_requested) != 0; };
    if (std::ranges::any_of(top_marks(), leaves_no_edge)) return;
    const NodeId entry = std::ranges::min(nodes);
    if (best_ && best_->entry < entry) return;

    Row forbidden = forbidden_;
    for (size_t i = 0; i < words_; ++i) forbidden[i] |= unmet(top_marks()[i]);
    if (forbidden == forbidden_) {
      best_ = {{nodes.begin(), nodes.end()}, entry, std::move(forbidden)};
    } else {
      to_refine_.push_back({{nodes.begin(), nodes.end()}, std::move(forbidden)});
    }
  }

  const Product& product_;
  Acceptance& acceptance_;
  const Monitor& monitor_;
  size_t words_;

  PageArray<uint32_t> low_;
  std::vector<NodeId> open_;
  std::vector<Frame> frames_;
  std::vector<Marks> marks_;  ///< `words_` for each frame.

  bool refining_ = false;
  Row forbidden_;
  std::vector<Region> to_refine_;
  std::optional<FairComponent> best_;
};

}  // namespace

std::optional<FairComponent> nearest_fair_component(const Product& product, Acceptance& acceptance,
                                                    const Monitor& monitor) {
  return ComponentFinder(product, acceptance, monitor).find();
}

}  // namespace fairway

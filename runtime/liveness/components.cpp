#include "runtime/liveness/components.h"

#include <algorithm>

namespace fairway {
namespace {

class ComponentFinder {
 public:
  ComponentFinder(const Product& product, Acceptance& acceptance, const Monitor& monitor)
      : product_(product), acceptance_(acceptance), monitor_(monitor), low_(product.size) {}

  std::optional<FairComponent> find() {
    forbidden_.assign(acceptance_.words(), 0);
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
  /// Also every node outside the region that is being split. As the largest number, it lowers no link.
  static constexpr uint32_t kFinished = UINT32_MAX;

  struct Region {
    std::vector<NodeId> nodes;
    Row forbidden;
  };
  struct Frame {
    NodeId node;
    uint32_t height;  ///< Of `open_` with the node on top, which serves as its index.
    const Edge* next;
  };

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
    for (const Edge& edge : edges) __builtin_prefetch(&low_[edge.target]);
    open_.push_back(node);
    low_[node] = static_cast<uint32_t>(open_.size());
    frames_.push_back({node, low_[node], edges.data()});
  }

  void split_from(NodeId root) {
    if (low_[root] == kUnvisited) open(root);
    while (!frames_.empty()) {
      Frame& frame = frames_.back();
      const Edge* const end = std::to_address(product_.edges[frame.node].end());
      // An edge to a new node is met twice: to descend, and afterwards to take that node's link.
      for (; frame.next != end; ++frame.next) {
        if (!is_usable(*frame.next)) continue;
        if (low_[frame.next->target] == kUnvisited) break;
        low_[frame.node] = std::min(low_[frame.node], low_[frame.next->target]);
      }
      if (frame.next != end) {
        open(frame.next->target);
        continue;
      }
      if (low_[frame.node] == frame.height) close_component(frame.height - 1);
      frames_.pop_back();
    }
  }

  void close_component(size_t first) {
    const std::span<const NodeId> nodes = std::span(open_).subspan(first);
    const NodeId entry = std::ranges::min(nodes);
    if ((!best_ || entry < best_->entry) && gather_marks(nodes)) judge(nodes, entry);
    for (const NodeId node : nodes) low_[node] = kFinished;
    open_.resize(first);
  }

  /// False if the component has no edge.
  bool gather_marks(std::span<const NodeId> nodes) {
    const size_t words = acceptance_.words();
    requested_.assign(words, 0);
    granted_.assign(words, 0);
    always_requested_.assign(words, ~Word{0});
    bool has_edge = false;
    for (const NodeId node : nodes) {
      const Word* phase_grants = acceptance_.phase_grants(product_.nodes[node].phase);
      for (const Edge& edge : product_.edges[node]) {
        if (low_[edge.target] == kFinished || !is_usable(edge)) continue;
        has_edge = true;
        const Word* requests = acceptance_.requests(edge.letter);
        const Word* grants = acceptance_.grants(edge.letter);
        for (size_t i = 0; i < words; ++i) {
          requested_[i] |= requests[i];
          always_requested_[i] &= requests[i];
          granted_[i] |= grants[i] | phase_grants[i];
        }
      }
    }
    return has_edge;
  }

  void judge(std::span<const NodeId> nodes, NodeId entry) {
    Row& unmet = requested_;
    for (size_t i = 0; i < unmet.size(); ++i) unmet[i] &= ~granted_[i];
    if (!acceptance_.overlap(unmet.data(), unmet.data())) {
      best_ = {{nodes.begin(), nodes.end()}, entry, forbidden_};
    } else if (!acceptance_.overlap(unmet.data(), always_requested_.data())) {
      for (size_t i = 0; i < unmet.size(); ++i) unmet[i] |= forbidden_[i];
      to_refine_.push_back({{nodes.begin(), nodes.end()}, unmet});
    }
  }

  const Product& product_;
  Acceptance& acceptance_;
  const Monitor& monitor_;

  PageArray<uint32_t> low_;
  std::vector<NodeId> open_;
  std::vector<Frame> frames_;

  bool refining_ = false;
  Row forbidden_;
  std::vector<Region> to_refine_;
  Row requested_;
  Row granted_;
  Row always_requested_;
  std::optional<FairComponent> best_;
};

}  // namespace

std::optional<FairComponent> nearest_fair_component(const Product& product, Acceptance& acceptance,
                                                    const Monitor& monitor) {
  return ComponentFinder(product, acceptance, monitor).find();
}

}  // namespace fairway

#include "runtime/library/graphs.h"

#include <algorithm>
#include <vector>

#include "runtime/values/compare.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"

namespace fairway {
namespace {

/// Nodes are numbered in their order.
class Graph {
 public:
  Graph(Value nodes, Value edges, At at) : nodes_(as_set(nodes, at)), successors_(nodes_.size) {
    for (const Value edge : as_set(edges, at)) {
      if (!edge.is_sequence() || edge.object().size != 2) continue;
      const Object& ends = edge.object();
      const size_t from = number(ends[0]);
      const size_t to = number(ends[1]);
      if (from != size() && to != size()) successors_[from].push_back(to);
    }
  }

  size_t size() const { return nodes_.size; }
  Value node(size_t index) const { return nodes_[index]; }
  const std::vector<size_t>& successors(size_t index) const { return successors_[index]; }

  /// size() for what is not a node.
  size_t number(Value node) const {
    const Value* found =
        std::lower_bound(nodes_.begin(), nodes_.end(), node, [](Value a, Value b) { return compare(a, b) < 0; });
    return found != nodes_.end() && same(*found, node) ? static_cast<size_t>(found - nodes_.begin()) : size();
  }

  /// By one or more edges.
  std::vector<size_t> reachable(size_t start) const {
    std::vector<bool> seen(size());
    std::vector<size_t> found = {start};
    for (size_t i = 0; i < found.size(); ++i) {
      for (const size_t next : successors_[found[i]]) {
        if (!seen[next]) found.push_back(next);
        seen[next] = true;
      }
    }
    found.erase(found.begin());
    return found;
  }

 private:
  const Object& nodes_;
  std::vector<std::vector<size_t>> successors_;
};

void add_paths(const Graph& graph, size_t next, std::vector<Value>& path, Collector& paths, At at) {
  check_depth(at);
  if (std::any_of(path.begin(), path.end(), [&](Value visited) { return visited.is(graph.node(next)); })) return;
  path.push_back(graph.node(next));
  paths.add(make_tuple({path.data(), path.size()}));
  for (const size_t successor : graph.successors(next)) add_paths(graph, successor, path, paths, at);
  path.pop_back();
}

}  // namespace

Value reachable_nodes(Value start, Value nodes, Value edges, At at) {
  const Graph graph(nodes, edges, at);
  Collector found;
  if (const size_t from = graph.number(start); from != graph.size()) {
    for (const size_t to : graph.reachable(from)) found.add(graph.node(to));
  }
  return found.set();
}

Value transitive_closure(Value nodes, Value edges, At at) {
  const Graph graph(nodes, edges, at);
  Collector pairs;
  for (size_t from = 0; from < graph.size(); ++from) {
    for (const size_t to : graph.reachable(from)) {
      const Value ends[] = {graph.node(from), graph.node(to)};
      pairs.add(make_tuple(ends));
    }
  }
  return pairs.set();
}

Value simple_paths(Value nodes, Value edges, At at) {
  const Graph graph(nodes, edges, at);
  Collector paths;
  std::vector<Value> path;
  for (size_t start = 0; start < graph.size(); ++start) add_paths(graph, start, path, paths, at);
  return paths.set();
}

}  // namespace fairway

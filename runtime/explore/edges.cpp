#include "runtime/explore/edges.h"

#include "runtime/support/assertion.h"

namespace fairway {

void reserve_edges(Slice& slice, StateGraph& graph) {
  if (slice.ends.empty()) return;
  FAIRWAY_ASSERT(slice.first == graph.edges.nodes(), "states get their edges in the order of their numbers");
  FAIRWAY_ASSERT(slice.letters.size() == slice.ends.size() + slice.bundle.count,
                 "each step has a letter, as has each state's stuttering");
  slice.first_edge = graph.edges.extend(slice.ends.size(), slice.letters.size());
}

void write_edges(const Slice& slice, size_t width, const VisitedSet& table, StateGraph& graph) {
  Edge* const edges = graph.edges.data() + slice.first_edge;
  size_t edge = 0;
  size_t row = 0;
  for (StateId offset = 0; offset < slice.ends.size(); ++offset) {
    const StateId number = slice.first + offset;
    edges[edge] = {number, slice.letters[edge]};
    for (++edge; row * width < slice.ends[offset]; ++row, ++edge) {
      edges[edge] = {table.number_of(slice.bundle, row), slice.letters[edge]};
    }
    graph.edges.set_end(number, slice.first_edge + edge);
  }
}

}  // namespace fairway

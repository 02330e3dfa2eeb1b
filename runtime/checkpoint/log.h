// One rank's states and graph, as records that are only ever appended. Each save adds what is new.
#pragma once

#include <functional>

#include "runtime/checkpoint/manifest.h"
#include "runtime/storage/portable_states.h"
#include "runtime/storage/state_graph.h"
#include "runtime/storage/state_store.h"

namespace fairway {

class LogWriter {
 public:
  /// Goes on after what `saved` covers, and drops whatever an unfinished save left beyond it.
  LogWriter(const std::string& path, const Manifest::Part& saved, const StateLayout& layout);

  /// Throws Interrupted, after which this writer is of no more use.
  Manifest::Part append(const Position& position, const StateStore& store, const StateGraph* graph);

 private:
  void add_record(char type, std::string& payload);
  void add_states(size_t end, const StateStore& store);
  void add_edges(size_t end, const StateGraph& graph);

  File file_;
  Manifest::Part saved_;
  const StateLayout& layout_;
  StateWriter states_;
  bool has_layout_ = false;
  size_t letters_written_ = 0;
};

/// Takes states in the order of their numbers, each with its parent.
using StateSink = std::function<void(const Word* states, const std::vector<Link>& parents)>;

/// Without a graph, the edges are passed over. Throws Refused if the log is damaged.
void read_log(const std::string& path, const Manifest::Part& part, const StateLayout& layout, const StateSink& sink,
              StateGraph* graph);

}  // namespace fairway

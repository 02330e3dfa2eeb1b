// The states that a search has found, for the checks that follow it.
#pragma once

#include "runtime/explore/trace.h"
#include "runtime/storage/state_graph.h"

namespace fairway {

/// States are numbered from 0. Those that were expanded come first, and each comes after the one that it was found
/// from.
class Explored {
 public:
  virtual size_t size() const = 0;
  virtual Row state(StateId number) const = 0;
  /// kNoState for an initial state.
  virtual StateId parent(StateId number) const = 0;
  /// From an initial state to this one.
  virtual Path path_to(Link last) const = 0;
  virtual bool exhausted() const = 0;
  /// Null unless the model needs it.
  virtual const StateGraph* graph() const = 0;

 protected:
  ~Explored() = default;
};

}  // namespace fairway

// A model as `fairway induct` sees it: with its steps and its bounds, and with the claims of the command line in place
// of those of its configuration.
#pragma once

#include "frontend/config/config.h"
#include "frontend/load.h"

namespace fairway::frontend {

struct Induction {
  /// Given: the predicates that become the spec's first invariants, in this order.
  std::vector<std::string> claims;

  /// Of a typed notation: what every state satisfies by its types and its constant fields.
  const ir::Expr* well_typed = nullptr;
  /// Of TLA+: what `TYPE int` and `MAX_SIZE` give for Nat, Int and Seq.
  std::optional<Value> integers = {};
  std::optional<int64_t> max_size = {};

  /// Puts the claims in, and takes out what an inductive check has no use for.
  void focus(config::Config& config) const;
};

/// As `load`. In TLA+, the configured invariants with "type" in their names follow the claims.
std::optional<ir::Spec> load_for_induction(const Request& request, Workspace& workspace, Induction& induction);

}  // namespace fairway::frontend

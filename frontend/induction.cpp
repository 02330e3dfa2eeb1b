#include "frontend/induction.h"

#include "frontend/dafny/load.h"
#include "frontend/tla/load.h"

namespace fairway::frontend {

void Induction::focus(config::Config& config) const {
  config.invariants.clear();
  for (const std::string& name : claims) config.invariants.push_back({name});
  for (auto* lines : {&config.properties, &config.action_constraints, &config.weak_fairness, &config.strong_fairness,
                      &config.always_possible}) {
    lines->clear();
  }
  config.leads_to.clear();
  config.expects.clear();
  // Neither need be sound for states that cannot be reached.
  config.view.reset();
  config.symmetry.reset();
  config.check_deadlock = false;
}

std::optional<ir::Spec> load_for_induction(const Request& request, Workspace& workspace, Induction& induction) {
  return is_dafny(request.model) ? dafny::load(request, workspace, &induction)
                                 : tla::load(request, workspace, &induction);
}

}  // namespace fairway::frontend

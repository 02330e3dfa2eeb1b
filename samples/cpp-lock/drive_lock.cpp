// Drives the real lock along every transition of its model, and stops where the two disagree.
#include <iostream>
#include <map>

#include "lock_model.h"
#include "ticket_lock.h"

namespace {

using fairway::api::Step;
using fairway::types::lock_model::Phase;
using fairway::types::lock_model::State;
using fairway::types::lock_model::typed;

/// Replays the path on a new lock. Says how the lock departs from the model, if it does.
std::string replay(std::span<const Step> path) {
  TicketLock<4> lock;
  std::map<int64_t, unsigned> tickets;
  for (const Step& step : path.subspan(1)) {
    const int64_t thread = step.arguments.at(0).as_int();
    const State state = typed(step.state);
    if (step.action == "Draw") {
      tickets[thread] = lock.draw();
      if (tickets[thread] != state.ticket[thread]) return "the lock gives out another ticket";
    } else if (step.action == "Poll") {
      const bool may_enter = state.phase[thread] == Phase::inside;
      if (lock.is_turn_of(tickets[thread]) != may_enter) {
        return may_enter ? "the lock keeps out the thread whose turn it is" : "the lock lets a thread in out of turn";
      }
    } else if (step.action == "Unlock") {
      lock.unlock();
    } else {
      return "the test does not know the action " + step.action;
    }
  }
  return "";
}

}  // namespace

int main() {
  const fairway::api::Model& model = fairway::models::lock_model();
  if (const fairway::api::CheckResult checked = model.check(); !checked.ok()) {
    std::cout << checked.report;
    return 1;
  }

  size_t transitions = 0;
  const bool agrees = model.for_each_transition([&](std::span<const Step> path) {
    transitions += path.size() > 1 ? 1 : 0;
    const std::string fault = replay(path);
    if (fault.empty()) return true;
    for (const Step& step : path.subspan(1)) std::cout << step.action << '(' << step.arguments.at(0).text() << ")\n";
    std::cout << "In step " << path.size() - 1 << ", " << fault << ". The model has " << path.back().state.text()
              << '\n';
    return false;
  });
  if (agrees) std::cout << "The lock follows all " << transitions << " transitions of the model.\n";
  return agrees ? 0 : 1;
}

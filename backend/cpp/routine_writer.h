// Writes a definition, an action or a query as a C++ function.
#pragma once

#include "backend/cpp/unit.h"
#include "ir/facts.h"

namespace fairway::backend {

struct WrittenRoutine {
  const Routine* routine;
  std::string declaration;
  std::string definition;
  std::set<const Routine*> callees;
  std::set<const Constant*> constants;
};

WrittenRoutine write_routine(const Routine& routine, Unit& unit, ir::Facts& facts);

}  // namespace fairway::backend

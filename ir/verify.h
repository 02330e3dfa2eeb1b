// Checks that IR is well formed, so that a faulty front end or pass is caught where it is at fault.
#pragma once

#include <string>
#include <vector>

namespace fairway::ir {

struct Program;
struct Spec;

/// A line for each fault: wrong arity, a name out of scope, an operation that does not belong at this level.
std::vector<std::string> verify(const Spec& spec);
std::vector<std::string> verify(const Program& program);

}  // namespace fairway::ir

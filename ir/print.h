// The IR as text, for `fairway emit --ir` and for tests.
#pragma once

#include <string>

namespace fairway::ir {

struct Expr;
struct Program;
struct Spec;

/// On one line, without the functions that it calls.
std::string print(const Expr* expr);
std::string print(const Spec& spec);
std::string print(const Program& program);

}  // namespace fairway::ir

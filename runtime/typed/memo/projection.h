// Lets a tree go on by what an operation makes of a cell, and not by the cell.
//
// `Len(log[i]) < 3 /\ Len(log[j]) < 3` reads two cells, so its tree has a leaf for each pair of logs. If each Len is a
// unit of its own, there is a leaf for each pair of lengths.
#pragma once

#include "runtime/typed/memo/machine.h"

namespace fairway::typed {

/// Whether an operation on these operands is worth a unit.
inline bool projects(Value a, Value b) {
  if (!a.is_symbolic() && !b.is_symbolic()) return false;
  const Memo& memo = machine->memo();
  const auto is_unread_cell = [&](Value value) { return is_kind(value, kDeferredCell) && memo.is_unread(value); };
  return memo.is_recording() && (is_unread_cell(a) || is_unread_cell(b));
}

template <auto kOperation>
[[gnu::noinline]] Any as_unit(Any a, Any b, Line line) {
  const std::array<Any, 2> captures = {b, line};
  const auto run = [](const void* captured, Any first) -> Any {
    const auto* words = static_cast<const Any*>(captured);
    return kOperation(first, words[0], static_cast<Line>(words[1].held().number()));
  };
  return machine->memo().value({run, captures.data(), 2, line}, Loop::kNone, a);
}

/// Gives `kOperation(a, b, line)`.
template <auto kOperation>
[[gnu::always_inline]] inline Any projected(Any a, Any b, Line line) {
  return projects(a.held(), b.held()) ? as_unit<kOperation>(a, b, line) : Any(kOperation(a, b, line));
}

}  // namespace fairway::typed

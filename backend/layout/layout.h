// Decides how each variable is stored.
//
// The aim is that a step reads and writes few bits, and that those bits take few values, since that is what the runtime
// remembers steps by. So a variable is cut where actions cut it:
//
//     currentTerm   a function on a fixed set    a cell for each server, which holds the number of its value
//     log           the same, of sequences       a cell for each server; a whole log is one number
//     messages      a set, or a bag              a bit, or a small cell, for each message that the search meets
//
// No sizes are decided here. Cells grow while the search runs (runtime/typed/rows/row_layout.h), and the estimates only
// choose how wide a stored row is. A state that does not have its layout's form is still stored, though slowly.
#pragma once

#include "backend/types/typed_program.h"
#include "runtime/typed/description.h"

namespace fairway::backend {

struct PartLayout {
  typed::Storage::Kind kind = typed::Storage::Kind::kCell;
  Value keys = kNothing;               ///< Of an array or a record: a listed set.
  std::vector<PartLayout> parts = {};  ///< One for all keys of an array, and one for each of a record.

  // Over all its parts.
  size_t cells = 1;
  size_t cell_bits = 0;    ///< An estimate.
  size_t member_bits = 0;  ///< An estimate, for members and entries.
};

struct Layout {
  std::vector<PartLayout> variables;
  uint32_t words;
  uint32_t cell_bits;
};

Layout choose_layout(const TypedProgram& program);

/// For people.
std::string print(const Layout& layout, const TypedProgram& program);

/// What is wrong with it; empty if nothing is.
std::vector<std::string> verify(const Layout& layout);

}  // namespace fairway::backend

// The constant data of packed states: shapes, and tables of results.
#pragma once

#include "backend/tables.h"
#include "ir/passes/pack_states.h"
#include "ir/shapes/machine.h"

namespace fairway::backend {

class ShapeTables {
 public:
  explicit ShapeTables(Tables& tables) : tables_(tables) {}

  /// C++ names, whose definitions they add.
  std::string shape(const Shape* shape);
  std::string table(const ir::Table* table);
  std::string layout(const ir::PackedProgram& packed);

  const Lines& definitions() const { return lines_; }

 private:
  Tables& tables_;
  std::unordered_map<const Shape*, std::string> shapes_;
  std::unordered_map<const ir::Table*, std::string> table_names_;
  Lines lines_;
};

/// The entry that starts at that word.
std::string entry_text(const ir::Table& table, size_t first);

}  // namespace fairway::backend

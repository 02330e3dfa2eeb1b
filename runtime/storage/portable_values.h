// Values in a form that another process, or another build, can read.
#pragma once

#include <vector>

#include "runtime/storage/rows.h"
#include "runtime/support/bytes.h"

namespace fairway {

/// The whole value, with no names in it.
void put_value(std::string& out, Value value);

/// Defines each interned value once, under its handle as a name.
class ValueWriter {
 public:
  /// Adds the definitions that a reader still lacks for this handle, parts first.
  void define(std::string& out, int64_t handle);
  /// Writes a temporary out, and names its interned parts, so that nothing has to be interned for this.
  void write(std::string& definitions, std::string& out, Value value);

 private:
  std::vector<bool> defined_;
};

/// It needs a ModelScope, and gives interned values. Every method may throw Malformed.
class ValueReader {
 public:
  void read_definitions(std::string_view bytes);
  Value read(ByteReader& in, int depth = 0) const;
  /// Interns nothing that is written out.
  Value read_temporary(ByteReader& in, int depth = 0) const;
  Value named(Word name) const;

 private:
  Value read_compound(ByteReader& in, Word tag, int depth) const;

  RowSet names_{1};
  std::vector<Value> values_;
};

}  // namespace fairway

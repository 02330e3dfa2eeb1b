// States in a form that another process, or another build, can read: packed rows, after a description of their layout
// and the definitions of the handles in them.
#pragma once

#include "runtime/packed/packed_system.h"
#include "runtime/storage/portable_values.h"

namespace fairway {

/// How a system's states are written: as they are if they are packed, and otherwise with a handle for each variable.
class StateLayout {
 public:
  explicit StateLayout(const TransitionSystem& system);

  const TransitionSystem& system() const { return system_; }
  /// The same for the same layout.
  const std::string& description() const { return description_; }
  size_t width() const { return width_; }
  bool is_packed() const { return is_packed_; }
  const std::vector<uint32_t>& handle_offsets() const { return handle_offsets_; }

  /// The state in this layout, in the buffer unless it is so already.
  const Word* row_of(const Word* state, Row& buffer) const;
  /// The same in every process that has this layout.
  Word content_hash(const Word* state, Row& buffer) const;

 private:
  void describe(const Shape& shape, uint32_t offset);

  const TransitionSystem& system_;
  bool is_packed_;
  size_t width_;
  std::string description_;
  std::vector<uint32_t> handle_offsets_;
};

/// What one reader has been told is not written again.
class StateWriter {
 public:
  explicit StateWriter(const StateLayout& layout) : layout_(layout) {}

  void write(const Word* state, std::string& definitions, std::string& rows);

 private:
  const StateLayout& layout_;
  ValueWriter values_;
  Row buffer_;
};

/// Every method may throw Malformed.
class StateReader {
 public:
  /// `description` is the writer's.
  StateReader(const StateLayout& own, std::string_view description);

  void read_definitions(std::string_view bytes) { values_.read_definitions(bytes); }
  /// Throws ShapeTooNarrow if the state does not fit the reader's system.
  void read(ByteReader& in, Word* state);

 private:
  struct StoredShape {
    Shape::Kind kind;
    uint32_t width;
    int64_t low = 0;
    std::vector<Value> values = {};
    std::vector<StoredShape> parts = {};
  };

  StoredShape read_shape(ByteReader& in, int depth) const;
  Value value_at(const StoredShape& shape, Word offset) const;

  const StateLayout& own_;
  bool is_own_layout_;
  std::vector<std::pair<StoredShape, Word>> variables_;  ///< With their offsets.
  ValueReader values_;
  Row row_;
};

}  // namespace fairway

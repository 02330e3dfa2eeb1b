// States in a form that another process, or another build, can read: a value for each variable, after the definitions
// of the interned values that these name.
//
// Checkpoints of format 1 hold packed rows, so the reader also knows their shapes.
#pragma once

#include "runtime/storage/portable_values.h"
#include "runtime/transition_system.h"

namespace fairway {

/// How a system's states are written.
class StateLayout {
 public:
  explicit StateLayout(const TransitionSystem& system);

  const TransitionSystem& system() const { return system_; }
  /// The same for the same layout.
  const std::string& description() const { return description_; }

  /// The same in every process that has this layout.
  Word content_hash(const Word* state) const;

 private:
  const TransitionSystem& system_;
  std::string description_;
};

/// What one reader has been told is not written again.
class StateWriter {
 public:
  explicit StateWriter(const StateLayout& layout) : layout_(layout) {}

  void write(const Word* state, std::string& definitions, std::string& rows);

 private:
  const StateLayout& layout_;
  ValueWriter values_;
};

/// Every method may throw Malformed.
class StateReader {
 public:
  /// `description` is the writer's.
  StateReader(const StateLayout& own, std::string_view description);

  void read_definitions(std::string_view bytes) { values_.read_definitions(bytes); }
  void read(ByteReader& in, Word* state);

 private:
  struct StoredShape {
    /// The numbers are stored.
    enum class Kind : uint8_t {
      kAny,  ///< A handle.
      kBoolean,
      kInteger,      ///< The distance from `low`.
      kEnumeration,  ///< The index in `values`.
      kStruct,       ///< A function on `values`: the codes of `parts`, the first lowest.
      kBitSet,       ///< A bit for each of `values`.
    };

    Kind kind;
    uint32_t width;
    int64_t low = 0;
    std::vector<Value> values = {};
    std::vector<StoredShape> parts = {};
  };

  StoredShape read_shape(ByteReader& in, int depth) const;
  Value value_at(const StoredShape& shape, Word offset) const;

  const StateLayout& own_;
  std::vector<std::pair<StoredShape, Word>> variables_;  ///< With their offsets.
  ValueReader values_;
  Row row_;
};

}  // namespace fairway

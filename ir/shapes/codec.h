// Lowered code together with its shape, and the conversions between shapes.
#pragma once

#include <deque>

#include "ir/shapes/assembler.h"
#include "ir/shapes/catalogue.h"
#include "ir/shapes/costs.h"

namespace fairway::ir::shapes {

/// The unpacked value of a local, which all its uses share. Made at the first.
struct Box {
  const Local* local = nullptr;
};

/// A shape here is a fact, which a guard has checked where need be.
struct Coded {
  const Expr* code;
  const Shape* shape = nullptr;                 ///< Null if the code gives a plain value.
  const std::vector<bool>* possible = nullptr;  ///< By code, if some cannot occur.
  const std::vector<bool>* members = nullptr;   ///< Of a bit set, by element, if some cannot be in it.
  Box* box = nullptr;

  bool is_known() const { return shape == nullptr && code->is_literal(); }
  bool is(Shape::Kind kind) const { return shape != nullptr && shape->kind == kind; }
  /// Whether its values can be gone through.
  bool is_small() const { return is_known() || code_count(shape) != 0; }
  /// Whether it is anything but a value that is only known during the run.
  bool is_shaped() const { return is_known() || (shape != nullptr && shape->kind != Shape::Kind::kAny); }
};

struct Number {
  const Expr* code;
  Interval range;
};

struct Index {
  const Expr* code;  ///< Negative where the key is absent.
  bool may_miss;
};

inline Held held_by(const Shape* shape) { return held_in_bits(shape->width); }

class Codec {
 public:
  Codec(Builder& owner, Extents& all_extents) : builder(owner), extents(all_extents) {}

  const Expr* plain(const Coded& value);
  /// Throws ShapeTooNarrow during the run if the value does not fit.
  const Expr* coerce(const Coded& value, const Shape* shape);
  /// The elements of a set that are in the universe of a bit set.
  const Expr* projected(const Coded& set, const Shape* bits, At at);
  /// The key must not fail, and `keys` is a listed set.
  Index index_in(const Coded& key, Value keys);

  /// Nothing unless it is sure to be an integer.
  std::optional<Number> number(const Coded& value);
  Coded from_number(Number number);
  /// As a bit set or a struct, if it is a constant or an enumeration that can be one; otherwise as it is.
  Coded opened(const Coded& value);
  /// With a shape, if it is a constant or sure to be a boolean; otherwise as it is.
  Coded shaped(const Coded& value);
  /// Of a struct that does not fail.
  Coded part(const Coded& whole, size_t index);
  const Expr* assemble(const Shape* structure, const std::vector<Coded>& parts);

  /// Of a small value, by code; kNothing where that cannot occur.
  std::vector<Value> values(const Coded& value);
  /// What its values are sure to be.
  const Extent* facts(const Coded& value);

  Builder& builder;
  Extents& extents;
  Catalogue catalogue{builder, extents};
  Assembler assembler{builder};
  Costs costs{builder};

 private:
  const Expr* unpacked(const Coded& value);
  const Expr* pack(const Expr* value, const Shape* shape);
  const Expr* coerce_small(const Coded& value, const Shape* shape);
  const Expr* moved_bits(const Coded& set, const Shape* bits, bool guard);
};

/// Operands that are computed once and in order, even if the result turns out not to read them.
class Shared {
 public:
  explicit Shared(Codec& codec) : codec_(codec) {}

  /// What comes back is short and cannot fail.
  const Expr* operator()(const Expr* code);
  Coded operator()(Coded value) {
    value.code = (*this)(value.code);
    return value;
  }

  const Expr* around(const Expr* code) const;
  Coded around(const Coded& value) const { return {around(value.code), value.shape, value.possible, value.members}; }

 private:
  Codec& codec_;
  std::vector<std::pair<const Local*, const Expr*>> definitions_;
};

}  // namespace fairway::ir::shapes
